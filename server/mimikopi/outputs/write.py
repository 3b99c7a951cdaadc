"""Writes a take in the format that the file's extension names."""

from __future__ import annotations

import os
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from mimikopi.errors import MimikopiError
from mimikopi.outputs.sheet import make_sheet
from mimikopi.settings import Settings
from mimikopi.system.files import write_atomically
from mimikopi.take import Take


@dataclass(frozen=True)
class _Format:
    """`function` in `module` beside this one turns a Sheet into bytes; it is imported on use."""

    module: str
    function: str = "render"
    libraries: tuple[str, ...] = ()  # the optional ones that it needs
    needs_beats: bool = False


_FORMATS = {
    ".mid": _Format("smf"),
    ".midi": _Format("smf"),
    ".csv": _Format("tables", "render_csv"),
    ".json": _Format("tables", "render_json"),
    ".png": _Format("picture", "render_png", ("matplotlib",)),
    ".svg": _Format("picture", "render_svg", ("matplotlib",)),
    ".musicxml": _Format("score.musicxml", needs_beats=True),
    ".pdf": _Format("score.pdf", libraries=("verovio", "typst"), needs_beats=True),
    ".txt": _Format("chord_chart", needs_beats=True),
}
OUTPUT_SUFFIXES = tuple(_FORMATS)


def check_format(path: Path) -> None:
    """Raises now what `write_take` would raise about this extension after all the work."""
    kind = _FORMATS.get(path.suffix.lower())
    if kind is None:
        raise MimikopiError(
            f"cannot tell what to write to {path}; end its name in {', '.join(OUTPUT_SUFFIXES)}"
        )
    if missing := [name for name in kind.libraries if find_spec(name) is None]:
        raise MimikopiError(
            f"{path.suffix} files need {' and '.join(missing)}; "
            "install mimikopi again with its extras, [pictures,score]"
        )


def write_take(
    take: Take,
    path: str | os.PathLike[str],
    settings: Settings,
    audio_path: str | os.PathLike[str] | None = None,
) -> None:
    """Whole or not at all. `audio_path` gives pictures their background, and a title."""
    path = Path(path)
    check_format(path)
    kind = _FORMATS[path.suffix.lower()]
    render = getattr(import_module(f"mimikopi.outputs.{kind.module}"), kind.function)
    audio = None if audio_path is None else Path(audio_path)
    sheet = make_sheet(take, settings, audio, needs_beats=kind.needs_beats)
    write_atomically(path, render(sheet))

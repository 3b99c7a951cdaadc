"""Which files each input becomes. What can go wrong with them is found before any work."""

from __future__ import annotations

import glob
import os
import unicodedata
from itertools import count
from pathlib import Path

from mimikopi.cli.transcribe.job import Job
from mimikopi.errors import MimikopiError
from mimikopi.outputs.write import check_format
from mimikopi.settings import Settings
from mimikopi.sources.files.folders import recordings_in


def plan_jobs(
    mode: str,
    settings: Settings,
    patterns: list[str],
    outputs: list[Path],
    out_dir: Path | None,
    formats: list[str],
) -> list[Job]:
    inputs = [path for pattern in patterns for name in _expand(pattern) for path in _files(name)]
    if outputs:
        if len(inputs) > 1:
            raise MimikopiError("-o takes one input; use --out-dir for several")
        if formats:
            raise MimikopiError("-o chooses the format by its extension; leave out --format")
        for output in outputs:
            check_format(output)
            if not os.path.isdir(output.parent):
                raise MimikopiError(f"cannot write {output}: make the folder {output.parent} first")
        return [Job(mode, settings, inputs[0], tuple(outputs))]

    folder = out_dir or Path()
    suffixes = list(dict.fromkeys(f".{name.lower().lstrip('.')}" for name in formats or ["mid"]))
    for suffix in suffixes:
        check_format(folder / f"*{suffix}")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Where the user named no place, a song.mid beside song.wav may well be their own work.
        present = (
            []
            if out_dir
            else [path.stem for path in folder.iterdir() if path.suffix.lower() in suffixes]
        )
    except OSError as error:
        raise MimikopiError(
            f"cannot use the folder {folder}: {error.strerror}; choose another with --out-dir"
        ) from error
    return [
        Job(mode, settings, path, tuple(folder / f"{stem}{suffix}" for suffix in suffixes))
        for path, stem in zip(inputs, _distinct_stems(inputs, present), strict=True)
    ]


def _expand(pattern: str) -> list[str]:
    """Windows shells leave wildcards to the program."""
    if os.path.lexists(pattern) or not {"*", "?"} & set(pattern):
        return [pattern]
    return sorted(glob.glob(pattern)) or [pattern]


def _files(name: str) -> list[Path]:
    if not os.path.isdir(name):
        return [Path(name)]
    if found := recordings_in(Path(name)):
        return found
    raise MimikopiError(f"the folder {name} holds no audio or video files; name one that does")


def _distinct_stems(inputs: list[Path], present: list[str]) -> list[str]:
    """The second `take` becomes `take-2`, unless an input has that name of its own."""
    taken = {_folded(stem) for stem in present}
    own = {_folded(path.stem) for path in inputs}
    stems = []
    for path in inputs:
        stem, numbers = path.stem, count(2)
        while _folded(stem) in taken or (stem != path.stem and _folded(stem) in own):
            stem = f"{path.stem}-{next(numbers)}"
        taken.add(_folded(stem))
        stems.append(stem)
    return stems


def _folded(name: str) -> str:
    """As the file systems of macOS and Windows compare names."""
    return unicodedata.normalize("NFC", name).casefold()

"""Headless Pure Data."""

from __future__ import annotations

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from support.programs import require, stop

# With -callback, Pd computes inside JACK's cycle, and so loses no sample on a busy machine.
ON_JACK = ("-jack", "-callback", "-nojackconnect", "-jackname", "pd", "-r", "48000")
ON_JACK += ("-inchannels", "0", "-outchannels", "1")
WITHOUT_AUDIO = ("-noaudio", "-r", "48000")


@contextmanager
def running_pd(
    folder: Path, boxes: list[str], cords: str, audio: tuple[str, ...]
) -> Iterator[Path]:
    """Runs a patch of those boxes, joined as in "0>1 1.1>2", and gives the file of its console.

    A box is `obj TEXT` or `msg TEXT`; `1.1` is the second outlet of the second box.
    """
    lines = ["#N canvas 0 0 400 400 12"]
    for box in boxes:
        kind, text = box.replace(",", " \\,").replace(";", "\\;").split(" ", 1)
        lines.append(f"#X {kind} 0 0 {text}")
    for cord in cords.split():
        start, end = (f"{side}.0".split(".")[:2] for side in cord.split(">"))
        lines.append(f"#X connect {' '.join(start + end)}")
    patch, console = folder / "test.pd", folder / "pd.log"
    patch.write_text("".join(f"{line};\n" for line in lines))
    command = [require("pd", "puredata"), "-nogui", "-noprefs", "-nrt", "-nomidi", "-stderr"]
    with console.open("wb") as log:
        process = subprocess.Popen([*command, *audio, patch], stdout=log, stderr=log, cwd=folder)
    try:
        yield console
    finally:
        stop(process)


def printed(console: Path, *words: str) -> list[list[str]]:
    """What follows those words, in each whole line from a [print] that begins with them."""
    lines = [line.split() for line in console.read_text().split("\n")[:-1]]
    rows = [line[1:] for line in lines if line[:1] == ["print:"]]
    rows = [row[1:] if row[:1] == ["list"] else row for row in rows]
    return [row[len(words) :] for row in rows if tuple(row[: len(words)]) == words]

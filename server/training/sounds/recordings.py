"""Real recordings that training uses whole: rooms, guitar tracks, singing and fret noise."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from mimikopi.arrays import Floats
from training.sounds.files import read
from training.workspace import Workspace

GUITAR_SONGS = Path("/usr/share/games/fretsonfire/data/songs")


@cache
def load_recordings(workspace: Workspace, kind: str, held_out: bool) -> list[Floats]:
    """Every eighth one is held out."""
    folder, pattern = {
        "rooms": (workspace.samples, "rooms/*.flac"),
        "singing": (workspace.samples, "singing/*/*.ogg"),
        "fret noise": (workspace.samples, "percussion/guitar-noise/*.ogg"),
        "guitar tracks": (GUITAR_SONGS, "*/*/guitar.ogg"),
    }[kind]
    paths = sorted(folder.glob(pattern))
    if not paths:
        raise FileNotFoundError(f"no {folder / pattern}; see docs/training.md")
    recordings = workspace.cached(kind, lambda: [read(path, 300) for path in paths])
    return [audio for number, audio in enumerate(recordings) if (number % 8 == 7) == held_out]

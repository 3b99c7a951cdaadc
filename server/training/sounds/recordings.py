"""Real recordings that training uses whole: rooms, guitar tracks and fret noise."""

from __future__ import annotations

from functools import cache
from pathlib import Path

import numpy as np
from scipy.signal import resample_poly

from mimikopi.arrays import Floats
from training.chance import Rng, pick
from training.sounds.files import read
from training.workspace import Workspace, files_in

GUITAR_SONGS = Path("/usr/share/games/fretsonfire/data/songs")


def is_held_out(number: int) -> bool:
    return number % 8 == 7


@cache
def load_recordings(workspace: Workspace, kind: str, held_out: bool) -> list[Floats]:
    folder, pattern = {
        "rooms": (workspace.samples, "rooms/*.flac"),
        "fret noise": (workspace.samples, "percussion/guitar-noise/*.ogg"),
        "guitar tracks": (GUITAR_SONGS, "*/*/guitar.ogg"),
    }[kind]
    paths = files_in(folder, pattern)
    recordings = workspace.cached(kind, paths, lambda: [read(path, 300) for path in paths])
    return [audio for number, audio in enumerate(recordings) if is_held_out(number) == held_out]


def excerpt(rng: Rng, recordings: list[Floats], length: int) -> Floats:
    """Played at another speed, and so in another key."""
    audio, speed = pick(rng, recordings), int(rng.integers(16, 29))
    wanted = length * speed // 20 + 64
    audio = np.take(audio, rng.integers(len(audio)) + np.arange(wanted), mode="wrap")
    return np.asarray(resample_poly(audio, 20, speed)[:length], np.float32)

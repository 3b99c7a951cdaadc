"""Labelled audio in memory, and the halves of a corpus."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np
import soundfile
from scipy.signal import resample_poly

from mimikopi.arrays import Floats
from training.labels import Label, labelled_recordings, read_labels

# The first, third and so on by name, on which thresholds are fitted; or the others, which judge.
Half = Literal["odd", "even"]
BLOCK_FRAMES = 32768


@dataclass(frozen=True)
class Clip:
    name: str
    audio: Floats  # mono
    rate_hz: int
    labels: list[Label]

    def blocks(self) -> Iterator[Floats]:
        return (
            self.audio[at : at + BLOCK_FRAMES] for at in range(0, len(self.audio), BLOCK_FRAMES)
        )

    def at_rate(self, rate_hz: int) -> Clip:
        audio = resample_poly(self.audio, rate_hz, self.rate_hz).astype(np.float32)
        return Clip(self.name, audio, rate_hz, self.labels)


def half_of(half: Half) -> slice:
    return slice(half == "even", None, 2)


def read_clip(path: Path, part: str | None = None) -> Clip:
    audio, rate_hz = soundfile.read(path, dtype="float32", always_2d=True)
    labels = [label for label in read_labels(path) if part in (None, label.part)]
    return Clip(path.stem, audio.mean(axis=1), rate_hz, labels)


def corpus_clips(
    corpus: Path | None, suite: str, half: Half, part: str | None = None
) -> list[Clip]:
    """None, if there is no such suite."""
    paths = labelled_recordings(corpus / suite) if corpus else []
    return [read_clip(path, part) for path in paths[half_of(half)]]

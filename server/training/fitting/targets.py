"""Training targets and input variations that the drum and pitch networks share."""

from __future__ import annotations

import math

import numpy as np

from mimikopi.arrays import Floats, Ints
from training.chance import Rng, wander
from training.fitting.outputs import AGES


def mark_age(ages: Ints, frame: float) -> None:
    """Write the frames since an onset; `AGES` stands for no recent one. Go in order of time."""
    first = int(np.floor(frame))
    span = np.arange(max(first, 0), min(first + AGES, len(ages)))
    ages[span] = span - first


def mark_peak(peaks: Floats, frame: float, width: float) -> None:
    """A bell whose centre keeps the onset's place between frames."""
    for at in range(max(int(frame) - 3, 0), min(int(frame) + 4, len(peaks))):
        peaks[at] = max(peaks[at], math.exp(-0.5 * ((at + 0.5 - frame) / width) ** 2))


def tone_db(rng: Rng, bands: int, depth_db: float) -> Floats:
    curve = wander(rng, bands, bands / 6) + 0.4 * wander(rng, bands, bands / 25)
    return np.asarray(
        depth_db * (curve + rng.normal(0, 1) * np.linspace(-1.3, 1.3, bands)), np.float32
    )

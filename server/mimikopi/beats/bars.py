"""Which beats begin a bar: each onset's evidence for each meter and each place of its bar lines."""

from __future__ import annotations

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.beats.network import FIRSTS, METERS, PHASES

_LEAST_CHANCE = 2e-3


def barrings(meter: int | None) -> list[tuple[int, int]]:
    """Each way to bar the beats: how many are in a bar, and one that begins a bar."""
    return [(beats, first) for beats in ((meter,) if meter else METERS) for first in range(beats)]


def bar_evidence(fits: Floats, beats: Floats, meter: int | None) -> Floats:
    """[onset, barring], as logarithms. The fits are [onset, beat of a bar, phase] at the tempo
    that was followed, and `beats` say where each onset lay."""
    chances = np.exp(fits - fits.max(axis=(1, 2), keepdims=True))
    ways = np.array(barrings(meter)).T
    if meter not in (None, 2, *METERS):
        # Of other bars it knows only how the first beat sounds.
        is_first = chances[:, list(FIRSTS.values())][..., (0, 1, -1)].sum(axis=(1, 2))
        is_first = (is_first / chances.sum(axis=(1, 2)))[:, None]
        is_there = np.abs((beats[:, None] - ways[1] + 0.5) % ways[0] - 0.5) < 0.25
        return np.asarray(np.log(np.where(is_there, is_first, (1 - is_first) / 3) + _LEAST_CHANCE))
    if meter == 2:
        chances = chances[:, :2] + chances[:, 2:4]
    starts = PHASES * np.array([FIRSTS.get(count, 0) for count in ways[0]])
    places = np.rint(PHASES * (beats[:, None] - ways[1])).astype(int)
    flat = chances.reshape(len(beats), -1)
    found = sum(
        weight * np.take_along_axis(flat, starts + (places + step) % (PHASES * ways[0]), 1)
        for step, weight in ((-1, 0.5), (0, 1), (1, 0.5))
    )
    found = np.asarray(found) + 1e-20
    return np.asarray(np.log(found / found.sum(axis=1, keepdims=True) + _LEAST_CHANCE))

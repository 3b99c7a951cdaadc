"""Random choices that numpy's generator spells awkwardly."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypeVar

import numpy as np

from mimikopi.arrays import Floats

T = TypeVar("T")
Rng = np.random.Generator


def pick(rng: Rng, options: Sequence[T]) -> T:
    return options[int(rng.integers(len(options)))]


def weighted(rng: Rng, weights: Mapping[T, float]) -> T:
    total = np.cumsum(list(weights.values()))
    return list(weights)[int(np.searchsorted(total, rng.random() * total[-1], side="right"))]


def log_uniform(rng: Rng, low: float, high: float) -> float:
    return float(low * (high / low) ** rng.random())


def gain(rng: Rng, low_db: float, high_db: float) -> float:
    return float(10 ** (rng.uniform(low_db, high_db) / 20))


def wander(rng: Rng, count: int, step: float) -> Floats:
    """A unit-variance curve of `count` points that changes course every `step` points."""
    knots = rng.standard_normal(int(count / step) + 3)
    return np.interp(np.arange(count) / step + rng.random(), np.arange(len(knots)), knots)

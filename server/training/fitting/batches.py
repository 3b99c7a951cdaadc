"""Batches for a network, rendered by a second process while the first one learns."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import cache
from multiprocessing import get_context
from typing import Protocol

import numpy as np

from mimikopi.arrays import Floats
from training.chance import Rng, weighted
from training.clip_stream import Seed
from training.recipe import Data
from training.workspace import Workspace

STEPS_AHEAD = 40
# The fields of the examples, each as [example, ...].
Batch = tuple[Floats, ...]


class Examples(Protocol):
    def draw(self, rng: Rng, step: int) -> tuple[Floats, ...]: ...


@dataclass(frozen=True)
class Batches:
    """A batch depends on the seed and its step alone."""

    examples_of: Callable[[Workspace, Data, Seed], Examples]
    size: int
    workspace: Workspace
    data: tuple[Data, ...]  # whose `after` counts batches here
    seed: Seed

    def batch(self, step: int) -> Batch:
        rng, sources = np.random.default_rng([*self.seed, step]), _sources(self)
        shares = {
            number: entry.share for number, entry in enumerate(self.data) if entry.after <= step
        }
        numbers = (weighted(rng, shares) for _ in range(self.size))
        drawn = [sources[number].draw(rng, step - self.data[number].after) for number in numbers]
        return tuple(np.stack(part) for part in zip(*drawn, strict=True))

    def rendered_ahead(self, steps: range) -> Iterator[tuple[Batch, float]]:
        """Each batch, with the seconds of CPU that it took."""
        renderer = ProcessPoolExecutor(1, get_context("spawn"))
        try:
            ordered = {step: renderer.submit(_timed, self, step) for step in steps[:STEPS_AHEAD]}
            for step in steps:
                if step + STEPS_AHEAD in steps:
                    ordered[step + STEPS_AHEAD] = renderer.submit(_timed, self, step + STEPS_AHEAD)
                yield ordered.pop(step).result()
        finally:
            renderer.shutdown(cancel_futures=True)


@cache
def _sources(batches: Batches) -> list[Examples]:
    def as_it_joins(entry: Data) -> Data:
        total = sum(other.share for other in batches.data if other.after <= entry.after)
        return replace(entry, share=entry.share / total)

    return [
        batches.examples_of(batches.workspace, as_it_joins(entry), (*batches.seed, number))
        for number, entry in enumerate(batches.data)
    ]


def _timed(batches: Batches, step: int) -> tuple[Batch, float]:
    began_s = time.process_time()
    return batches.batch(step), time.process_time() - began_s

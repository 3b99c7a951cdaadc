"""Batches for a network, rendered by a second process while the first one learns."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context
from typing import Protocol

import numpy as np

from mimikopi.arrays import Floats
from training.chance import Rng
from training.workspace import Workspace

STEPS_AHEAD = 120
# The fields of the examples, each as [example, ...].
Batch = tuple[Floats, ...]


class Examples(Protocol):
    def draw(self, rng: Rng, step: int) -> tuple[Floats, ...]: ...


MakeExamples = Callable[[Workspace, bool], Examples]


@cache
def _examples(make: MakeExamples, workspace: Workspace, held_out: bool) -> Examples:
    return make(workspace, held_out)


def _batch(
    make: MakeExamples, size: int, workspace: Workspace, held_out: bool, number: int
) -> Batch:
    rng, examples = np.random.default_rng(number), _examples(make, workspace, held_out)
    drawn = [examples.draw(rng, 0 if held_out else number) for _ in range(size)]
    return tuple(np.stack(part) for part in zip(*drawn, strict=True))


class Batches:
    """A batch depends on its number alone."""

    def __init__(self, make: MakeExamples, size: int, workspace: Workspace) -> None:
        self._recipe = make, size, workspace
        self._renderer = ProcessPoolExecutor(1, get_context("spawn"))
        self._ordered: dict[int, Future[Batch]] = {}
        self._held_out: dict[int, Batch] = {}

    def fresh(self, step: int) -> Batch:
        for ahead in range(step, step + STEPS_AHEAD):
            if ahead not in self._ordered:
                self._ordered[ahead] = self._renderer.submit(_batch, *self._recipe, False, ahead)
        return self._ordered.pop(step).result()

    def held_out(self, number: int) -> Batch:
        if number not in self._held_out:
            self._held_out[number] = _batch(*self._recipe, True, number)
        return self._held_out[number]

"""Batches for the drum network, rendered by a second process while the first one learns."""

from __future__ import annotations

from concurrent.futures import Future, ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context

import numpy as np

from training.fitting.drum_examples import DrumExamples, Example
from training.workspace import Workspace

BATCH = 6
STEPS_AHEAD = 120


@cache
def _examples(workspace: Workspace, held_out: bool) -> DrumExamples:
    return DrumExamples(workspace, held_out)


def _batch(workspace: Workspace, held_out: bool, seed: int, step: int) -> Example:
    rng = np.random.default_rng(seed)
    drawn = [_examples(workspace, held_out).draw(rng, step) for _ in range(BATCH)]
    return Example(*(np.stack(part) for part in zip(*drawn, strict=True)))


class DrumBatches:
    """Each field of a batch is [example, frame, ...]. A batch depends on its number alone."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._renderer = ProcessPoolExecutor(1, get_context("spawn"))
        self._ordered: dict[int, Future[Example]] = {}
        self._held_out: dict[int, Example] = {}

    def fresh(self, step: int) -> Example:
        for ahead in range(step, step + STEPS_AHEAD):
            if ahead not in self._ordered:
                order = self._renderer.submit(_batch, self._workspace, False, ahead, ahead)
                self._ordered[ahead] = order
        return self._ordered.pop(step).result()

    def held_out(self, number: int) -> Example:
        if number not in self._held_out:
            self._held_out[number] = _batch(self._workspace, True, number, 0)
        return self._held_out[number]

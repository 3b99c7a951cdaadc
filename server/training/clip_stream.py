"""An endless supply of fresh clips, of which training draws from the latest."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import numpy as np

from training.chance import Rng
from training.workspace import Workspace

T = TypeVar("T")


@dataclass
class ClipStream(Generic[T]):
    """A clip depends on its number alone, and the numbers on offer on the step alone.

    So a run that is resumed draws what it would have drawn, and nothing is kept on disk.
    """

    workspace: Workspace
    render: Callable[[Workspace, Rng, int, bool], T]
    held_out: bool
    clips_per_step: float
    most_kept: int
    _kept: dict[int, T] = field(default_factory=dict)

    def draw(self, rng: Rng, step: int, remainder: int = 0, modulus: int = 1) -> T:
        """One whose number leaves this remainder."""
        end = self.most_kept // 4 + int(step * self.clips_per_step)
        first = max(end - self.most_kept, 0)
        for number in [number for number in self._kept if number < first]:
            del self._kept[number]
        first += (remainder - first) % modulus
        number = int(rng.choice(np.arange(first, end, modulus)))
        if number not in self._kept:
            seed = [zlib.crc32(self.render.__name__.encode()), self.held_out, number]
            own = np.random.default_rng(seed)
            self._kept[number] = self.render(self.workspace, own, number, self.held_out)
        return self._kept[number]

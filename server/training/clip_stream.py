"""An endless supply of fresh clips, of which training draws from the latest."""

from __future__ import annotations

import sys
import traceback
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import numpy as np

from training.chance import Rng

T = TypeVar("T")
Seed = tuple[int, ...]


@dataclass
class ClipStream(Generic[T]):
    """A clip depends on the seed and its number alone, and the numbers on offer on the step alone.

    So a run that is resumed draws what it would have drawn, and no clip is kept on disk.
    """

    name: str
    seed: Seed
    render: Callable[[Rng, int], T]
    clips_per_step: float
    most_kept: int
    _kept: dict[int, T] = field(default_factory=dict)

    def draw(self, rng: Rng, step: int, remainder: int = 0, modulus: int = 1) -> T:
        """One whose number leaves this remainder."""
        end = self.most_kept // 8 + int(step * self.clips_per_step)
        first = max(end - self.most_kept, 0)
        for number in [number for number in self._kept if number < first]:
            del self._kept[number]
        first += (remainder - first) % modulus
        number = int(rng.choice(np.arange(first, end, modulus)))
        if number not in self._kept:
            self._kept[number] = self._rendered(number)
        return self._kept[number]

    def _rendered(self, number: int) -> T:
        """A fault that one clip in thousands meets would stop a run, and again at each resume."""
        seed = [zlib.crc32(self.name.encode()), *self.seed, number]
        try:
            return self.render(np.random.default_rng(seed), number)
        except (ValueError, IndexError, ZeroDivisionError):
            print(f"clip {seed} could not be rendered, and is replaced:", file=sys.stderr)
            traceback.print_exc()
        return self.render(np.random.default_rng([*seed, 1]), number)

"""A stream's level and load."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Sequence

import numpy as np

from mimikopi.arrays import Floats

FLOOR_DB = -100.0
_WINDOW_S = 0.05
_LOAD_SMOOTHING = 0.05  # for each window, so about a second


class Meter:
    """It only keeps the latest blocks; a peak is worked out when somebody asks."""

    def __init__(self, rate_hz: int) -> None:
        self._rate_hz = rate_hz
        self._window_frames = round(_WINDOW_S * rate_hz)
        self._windows: deque[list[Floats]] = deque(maxlen=3)
        self._blocks: list[Floats] = []
        self._frames = self._surplus_frames = 0
        self._busy_s = 0.0
        self.load = 0.0

    def add(self, block: Floats, busy_s: float) -> bool:
        """True when a window is full."""
        self._blocks.append(block)
        self._frames += len(block)
        self._busy_s += busy_s
        if self._frames + self._surplus_frames < self._window_frames:
            return False
        weight = min(1.0, _LOAD_SMOOTHING * self._frames / self._window_frames)
        self.load += weight * (self._busy_s * self._rate_hz / self._frames - self.load)
        self._windows.append(self._blocks)
        self._surplus_frames = (self._frames + self._surplus_frames) % self._window_frames
        self._blocks, self._frames, self._busy_s = [], 0, 0.0
        return True

    @property
    def frames_until_full(self) -> int:
        return self._window_frames - self._frames - self._surplus_frames

    def clear(self) -> None:
        self._windows.clear()

    def window_db(self) -> float:
        return peak_db(self._windows[-1])

    def recent_db(self) -> float:
        return peak_db([block for window in tuple(self._windows) for block in window])


def peak_db(blocks: Sequence[Floats]) -> float:
    if not blocks:
        return FLOOR_DB
    sizes = np.abs(np.concatenate(blocks))
    peak = float(sizes.max(initial=0, where=np.isfinite(sizes)))
    return max(20 * math.log10(peak), FLOOR_DB) if peak else FLOOR_DB

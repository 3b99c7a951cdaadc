"""When a time of the stream is, on the computer's clock."""

from __future__ import annotations

import math

# Audio comes late by a varying amount and never early, so the earliest in this time is believed.
_WINDOW_S = 1.0
# The answer moves by at most this much at a time, unless it is far out.
_MOST_SLEW_S, _FAR_OUT_S = 1e-4, 0.025


class WallClock:
    def __init__(self) -> None:
        self._offset_s = self._least_s = self._least_before_s = math.inf
        self._window_end_s = -math.inf

    def observe(self, stream_s: float, arrived_s: float) -> None:
        if stream_s > self._window_end_s:
            self._least_before_s, self._least_s = self._least_s, math.inf
            self._window_end_s = stream_s + _WINDOW_S
        self._least_s = min(self._least_s, arrived_s - stream_s)

    def time_of(self, stream_s: float) -> float:
        wanted_s = min(self._least_s, self._least_before_s)
        if abs(wanted_s - self._offset_s) > _FAR_OUT_S:
            self._offset_s = wanted_s
        self._offset_s += min(max(wanted_s - self._offset_s, -_MOST_SLEW_S), _MOST_SLEW_S)
        return stream_s + self._offset_s

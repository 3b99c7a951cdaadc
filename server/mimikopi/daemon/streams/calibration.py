"""Finds the gate's level from a few seconds in which the player rests."""

from __future__ import annotations

import math

from mimikopi.arrays import Floats
from mimikopi.daemon.net.request import Request
from mimikopi.daemon.streams.meter import peak_db
from mimikopi.settings.controls import LOWEST_GATE_DB

USUAL_S, SHORTEST_S, LONGEST_S = 3.0, 0.1, 60.0
# The band will get louder than it was in those seconds.
_MARGIN_DB = 6


class Calibration:
    def __init__(self, request: Request, frames: int) -> None:
        self.request, self._frames_left = request, frames
        self._peak_db = -math.inf

    def hear(self, block: Floats) -> float | None:
        """The gate, once it has heard enough."""
        self._peak_db = max(self._peak_db, peak_db([block[: self._frames_left]]))
        self._frames_left -= len(block)
        gate_db = min(max(round(self._peak_db + _MARGIN_DB), LOWEST_GATE_DB), 0)
        return float(gate_db) if self._frames_left <= 0 else None

"""Records an instrument played alone, from a stream or from files."""

from __future__ import annotations

import numpy as np

from mimikopi import _core
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.analysis.common.shapes import core_source
from mimikopi.analysis.parts.instrument import LONGEST_S, RATE_HZ, Instrument, checked_name
from mimikopi.arrays import Floats
from mimikopi.events import Learned


class InstrumentRecorder:
    def __init__(self, name: str, origin: Origin) -> None:
        self.name = checked_name(name)
        self._notes_heard = 0
        self._recorder = _core.Recorder(core_source(origin), RATE_HZ, LONGEST_S * RATE_HZ)

    def process(self, block: Floats) -> None:
        self._recorder.process(block)

    def count(self, note_start: int) -> Learned:
        self._notes_heard += 1
        return Learned(note_start, self.name, self._notes_heard)

    def instrument(self, earlier: Instrument | None = None) -> Instrument:
        """What was heard so far, after the earlier audio as far as there is room for it."""
        takes = [earlier.audio] if earlier else []
        audio = np.concatenate([*takes, self._recorder.samples])
        return Instrument(self.name, audio[-LONGEST_S * RATE_HZ :])

"""Collects the examples of one label, from a stream or from a file."""

from __future__ import annotations

import numpy as np

from mimikopi import _core
from mimikopi.analysis.common.core_analyser import CoreEvent
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.analysis.common.shapes import core_source
from mimikopi.analysis.drums.kit import MOST_EXAMPLES
from mimikopi.arrays import Floats
from mimikopi.events import Event, Learned

# Anything this far below the label's loudest example is a stray noise.
FAINTEST_SHARE = 10 ** (-30 / 20)


class KitRecorder:
    def __init__(self, label: str, origin: Origin, first_sample: int = 0) -> None:
        self.label = label
        self.examples: list[Floats] = []
        self._cutter = _core.ExampleCutter(core_source(origin))
        self._first_sample = first_sample
        self._count = 0
        self._loudest = 0.0

    def _keep(self, found: list[CoreEvent]) -> list[Event]:
        events: list[Event] = []
        for (_, _, sample, _, _), example in zip(found, self._cutter.take_examples(), strict=True):
            peak = float(np.abs(example).max())
            self._loudest = max(self._loudest, peak)
            faintest = FAINTEST_SHARE * self._loudest
            if peak > faintest:
                kept = [earlier for earlier in self.examples if np.abs(earlier).max() > faintest]
                self._count += 1 + len(kept) - len(self.examples)
                self.examples = [*kept, example][-MOST_EXAMPLES:]
                events.append(Learned(self._first_sample + sample, self.label, self._count))
        return events

    def process(self, block: Floats) -> list[Event]:
        return self._keep(self._cutter.process(block))

    def finish(self) -> list[Event]:
        return self._keep(self._cutter.flush())

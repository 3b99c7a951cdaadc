"""The part of an analyser that drives one of the core's processors."""

from __future__ import annotations

import math
from abc import abstractmethod
from enum import IntEnum
from typing import Generic, TypeVar

from mimikopi import _core
from mimikopi.analysis.common.interfaces import ENDLESS_FRAMES, Analyser, HeadStart, Origin
from mimikopi.analysis.common.models import Model, Network
from mimikopi.arrays import Floats
from mimikopi.events import Event
from mimikopi.settings import Settings

ProcessorT = TypeVar("ProcessorT", bound=_core.Processor)
# kind, index, sample, values, and the step in which it was decided; cpp/stream/processor.hpp
CoreEvent = tuple[int, int, int, list[float], int]


class Kind(IntEnum):
    HIT, MUTE, NOTE_ON, NOTE_OFF, BEND, LOUDNESS, EXPRESSION, SALIENCE = range(8)
    MISSED_HIT = 9


def confidence_of(value: float) -> float | None:
    """Rounded down, so that it stays on its side of a sensitivity. 1 is kept for a person."""
    return None if value < 0 else min(math.floor(100 * value + 1e-4), 99) / 100


class CoreAnalyser(Analyser, Generic[ProcessorT]):
    # What `lookahead auto` means for a stream.
    LIVE_LOOKAHEAD_MS: float
    # From this look-ahead on, a network's far output is used.
    FAR_LOOKAHEAD_MS: float
    _waiting: list[Event]

    def __init__(self, settings: Settings, origin: Origin, model: Model) -> None:
        self.settings, self.origin, self._model = settings, origin, model
        self.reset()

    @abstractmethod
    def _make_processor(self) -> ProcessorT: ...

    @abstractmethod
    def _translate(self, kind: int, index: int, sample: int, values: list[float]) -> Event | None:
        """None for a miss, which it keeps."""

    @property
    def _lookahead_ms(self) -> float:
        usual = self.FAR_LOOKAHEAD_MS if self.origin.is_file else self.LIVE_LOOKAHEAD_MS
        return usual if self.settings.lookahead is None else self.settings.lookahead

    @property
    def _uses_far_output(self) -> bool:
        return self._lookahead_ms >= self.FAR_LOOKAHEAD_MS

    @property
    def _network(self) -> Network:
        return self._model.far if self._uses_far_output else self._model.live

    def _apply_options(self) -> None:
        self.processor.options.sensitivity = self.settings.sensitivity
        gate_db = self.settings.gate
        self.processor.options.gate_db = -math.inf if gate_db is None else gate_db
        self.processor.options.lookahead_s = self._lookahead_ms / 1000

    def _start_processor(self) -> None:
        self.processor = self._make_processor()
        self._first_sample = self._samples
        self._apply_options()

    def _events(self, found: list[CoreEvent]) -> list[Event]:
        events, self._waiting = self._waiting, []
        for kind, index, sample, values, _ in found:
            if event := self._translate(kind, index, self._first_sample + sample, values):
                events.append(event)
        return events

    def reset(self) -> None:
        self._samples = 0
        self._waiting = []
        self._start_processor()

    def process(self, block: Floats) -> list[Event]:
        found = self.processor.process(block)
        self._samples += len(block)
        return self._events(found) if found or self._waiting else []

    def flush(self) -> list[Event]:
        return self._events(self.processor.flush())

    def configure(self, settings: Settings) -> None:
        used_far_output, self.settings = self._uses_far_output, settings
        if used_far_output != self._uses_far_output:
            self._waiting = self._events(self.processor.flush())
            self._start_processor()
        self._apply_options()

    @property
    def latency_s(self) -> float:
        return self.processor.latency_s

    @property
    def frames_until_due(self) -> int:
        return self.processor.frames_until_due

    def head_start(self) -> HeadStart:
        return (self.processor,), 0 if self._waiting else ENDLESS_FRAMES

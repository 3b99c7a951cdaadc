"""Keeps a stream's take in a journal, and begins the next one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from mimikopi.events import Event
from mimikopi.settings import Settings
from mimikopi.take import Position
from mimikopi.takes.excerpt import carried
from mimikopi.takes.journal import Journal

# An event comes no later than this after its sound: the longest look-ahead, and a shortest note.
_LATEST_EVENT_S = 2.5


class Recorder:
    """It is given the stream's clock. A take's own begins at zero."""

    def __init__(self, begin: Callable[[], Journal], rate_hz: int) -> None:
        self.journal = begin()
        self._begin, self._rate_hz = begin, rate_hz
        self._origin = 0
        self._settings = self.journal.settings
        self._parts: Sequence[str] = ()
        self._is_followed = False
        self._position: Position | None = None
        # The take before, with its origin, while sounds of its last moments may still be reported.
        self._ending: tuple[Journal, int] | None = None

    def describe(self, settings: Settings, parts: Sequence[str]) -> None:
        self._settings, self._parts = settings, parts
        # A number for `tempo` was only where the following started.
        self.journal.describe(
            replace(settings, tempo="off") if self._is_followed else settings, parts
        )

    def follow(self, beat: Position) -> None:
        """A DAW's grid comes first."""
        if self._position:
            return
        if not self._is_followed:
            self._is_followed = True
            self.describe(self._settings, self._parts)
        self.journal.locate(replace(beat, sample=beat.sample - self._origin))

    def locate(self, position: Position) -> None:
        self._position = position
        self.journal.locate(replace(position, sample=position.sample - self._origin))

    def add(self, events: list[Event]) -> None:
        if self._ending:
            journal, origin = self._ending
            journal.add(_between(events, origin, self._origin))
        self.journal.add(_between(events, self._origin) if self._origin else events)

    def tick(self, sample: int) -> None:
        self.journal.samples = sample - self._origin
        self.journal.tick()
        if self.journal.samples > _LATEST_EVENT_S * self._rate_hz:
            self._close_earlier()

    def mark(self, sample: int, report: dict[str, float]) -> int:
        """The number of journal records that make up the take so far."""
        self.journal.samples = sample - self._origin
        return self.journal.mark(report)

    def begin_next(self, sample: int, report: dict[str, float]) -> Journal:
        """Returns the take that has ended."""
        self._close_earlier()
        self.mark(sample, report)
        ended, self.journal = self.journal, self._begin()
        self._ending, self._origin = (ended, self._origin), sample
        self.journal.origin_s = sample / self._rate_hz
        self._is_followed = False
        self.describe(self._settings, self._parts)
        if self._position:
            self.locate(carried(self._position, sample, self._rate_hz))
        return ended

    def close(self, sample: int, report: dict[str, float]) -> None:
        self._close_earlier()
        self.journal.samples = sample - self._origin
        self.journal.close(report)

    def _close_earlier(self) -> None:
        if self._ending:
            self._ending[0].end()
        self._ending = None


def _between(events: list[Event], first: int, end: float = float("inf")) -> list[Event]:
    return [replace(e, sample=e.sample - first) for e in events if first <= e.sample < end]

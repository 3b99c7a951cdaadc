"""Shapes the velocities, and drops a hit that comes too soon after the last of its piece."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from mimikopi.events import Event, Hit, Mute, NoteOn
from mimikopi.settings import Settings

# At either end of `velocity_curve`, the velocity is raised to this power or to its inverse.
_STEEPEST_POWER = 3


def _shaped(event: Hit | NoteOn, settings: Settings) -> Hit | NoteOn:
    share = ((event.velocity - 1) / 126) ** (_STEEPEST_POWER**-settings.velocity_curve)
    span = settings.velocity_high - settings.velocity_low
    velocity = int(settings.velocity_low + round(share * span))
    return event if velocity == event.velocity else replace(event, velocity=velocity)


class Touch:
    def __init__(self, rate_hz: int) -> None:
        self._rate_hz = rate_hz
        self._struck: dict[str, int] = {}
        self._unmuted: set[str] = set()  # the pieces whose last hit was dropped

    def apply(self, events: list[Event], settings: Settings) -> Iterator[Event]:
        for event in events:
            if isinstance(event, Hit) and self._is_too_soon(event, settings):
                self._unmuted.add(event.piece)
            elif isinstance(event, Hit):
                self._unmuted.discard(event.piece)
                self._struck[event.piece] = event.sample
                yield _shaped(event, settings)
            elif isinstance(event, NoteOn):
                yield _shaped(event, settings)
            elif not (isinstance(event, Mute) and event.piece in self._unmuted):
                yield event

    def _is_too_soon(self, hit: Hit, settings: Settings) -> bool:
        if hit.piece not in self._struck:
            return False
        return 1000 * abs(hit.sample - self._struck[hit.piece]) / self._rate_hz < settings.retrigger

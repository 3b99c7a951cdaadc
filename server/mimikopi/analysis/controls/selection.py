"""Leaves out the hits and notes that are not wanted, and shapes the velocity of the rest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from mimikopi.analysis.drums.groups import check_names, stands_for
from mimikopi.errors import MimikopiError
from mimikopi.events import Bend, Event, Expression, Hit, Loudness, Mute, NoteOff, NoteOn
from mimikopi.settings import Settings
from mimikopi.settings.declare import suggestion

# At either end of `velocity_curve`, the velocity is raised to this power or to its inverse.
_STEEPEST_POWER = 3


def check_selection(
    setting: str, names: Sequence[str], pieces: Sequence[str], parts: Sequence[str]
) -> None:
    others = [name for name in names if name.casefold() not in map(str.casefold, parts)]
    if pieces:
        check_names(setting, others, (*pieces, *parts))
    elif others:
        known = suggestion(others[0], parts)
        raise MimikopiError(f"{setting} names nothing called {others[0][:40]!r}; {known}")


def _shaped(velocity: int, settings: Settings) -> int:
    share = ((velocity - 1) / 126) ** (_STEEPEST_POWER**-settings.velocity_curve)
    return int(
        settings.velocity_low + round(share * (settings.velocity_high - settings.velocity_low))
    )


class Selection:
    """What was left out at its start stays out to its end, whatever is set in between."""

    def __init__(self, rate_hz: int) -> None:
        self._rate_hz = rate_hz
        self._struck: dict[str, int] = {}
        self._unmuted: set[str] = set()  # the pieces whose last hit was left out
        self._left_out: set[tuple[str, int]] = set()

    def apply(self, events: list[Event], settings: Settings) -> Iterator[Event]:
        for event in events:
            match event:
                case Hit() | NoteOn():
                    if self._starts(event, settings):
                        velocity = _shaped(event.velocity, settings)
                        same = velocity == event.velocity
                        yield event if same else replace(event, velocity=velocity)
                case Mute():
                    if event.piece not in self._unmuted:
                        yield event
                case NoteOff() | Bend() | Loudness() | Expression():
                    if (event.part, event.key) not in self._left_out:
                        yield event
                case _:
                    yield event

    def _starts(self, event: Hit | NoteOn, settings: Settings) -> bool:
        def names_it(name: str) -> bool:
            if isinstance(event, Hit):
                return stands_for(name, event.piece)
            return name.casefold() == event.part.casefold()

        wanted = not settings.only or any(map(names_it, settings.only))
        wanted = wanted and not any(map(names_it, settings.ignore))
        if isinstance(event, NoteOn):
            (self._left_out.discard if wanted else self._left_out.add)((event.part, event.key))
            return wanted
        if event.piece in self._struck:
            since_ms = 1000 * abs(event.sample - self._struck[event.piece]) / self._rate_hz
            wanted = wanted and since_ms >= settings.retrigger
        if wanted:
            self._struck[event.piece] = event.sample
        (self._unmuted.discard if wanted else self._unmuted.add)(event.piece)
        return wanted

"""Which notes and open hi-hats a listener has heard start, and not yet end."""

from __future__ import annotations

from collections.abc import Iterable

from mimikopi.events import Bend, Event, Expression, Hit, Loudness, Mute, NoteOff, NoteOn


class HeldNotes:
    def __init__(self) -> None:
        # The sample at which each began.
        self._notes: dict[tuple[str, int], int] = {}
        self._ringing: dict[tuple[str, int], int] = {}

    def follow(self, events: Iterable[Event]) -> list[Event]:
        """The events, less those about something that `release` has already ended."""
        return [event for event in events if self._follow(event)]

    def release(self, sample: int) -> list[Event]:
        ends: list[Event] = [
            NoteOff(max(sample, began), *note) for note, began in self._notes.items()
        ]
        ends += [Mute(max(sample, began), *piece) for piece, began in self._ringing.items()]
        self._notes.clear()
        self._ringing.clear()
        return ends

    def _follow(self, event: Event) -> bool:
        match event:
            case Bend() | Loudness() | Expression():
                return (event.part, event.key) in self._notes
            case NoteOn():
                self._notes[event.part, event.key] = event.sample
            case NoteOff():
                return self._notes.pop((event.part, event.key), None) is not None
            case Hit(piece="hihat_open"):
                self._ringing[event.piece, event.key] = event.sample
            case Mute():
                return self._ringing.pop((event.piece, event.key), None) is not None
        return True

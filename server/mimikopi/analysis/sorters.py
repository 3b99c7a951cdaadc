"""From measured notes to the events of parts: note by note for a stream, at the end for a file."""

from __future__ import annotations

import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from mimikopi import _core
from mimikopi.analysis.cast import Cast
from mimikopi.analysis.note_portraits import Portrait
from mimikopi.analysis.parts_names import OTHER
from mimikopi.arrays import Floats
from mimikopi.events import Event, NoteOff, NoteOn

CUES = ("timbre", "similarity", "direction", "transition")
EQUAL_WEIGHTS = (1.0,) * len(CUES)
LIVE_BEAM_WIDTH = 32
# The tracker finds a line for every name. So many of its notes tell whether that instrument plays.
TELLING_NOTES = 48


def heard_note(note: Portrait, cast: Cast, rate_hz: int) -> _core.HeardNote:
    end_s = math.inf if note.end is None else note.end / rate_hz
    timbre = cast.timbre(note.place)
    return _core.HeardNote(
        note.start / rate_hz, end_s, note.key, timbre, note.print.tolist(), note.direction
    )


@dataclass
class _Sounding:
    part: str
    number: int


class LiveSorter:
    def __init__(self, cast: Cast, rate_hz: int) -> None:
        self.weights = list(EQUAL_WEIGHTS)
        self._rate_hz = rate_hz
        self._sounding: dict[Portrait, _Sounding] = {}
        self.recast(cast)

    def recast(self, cast: Cast) -> None:
        self._cast = cast
        self._tracker = _core.Tracker(cast.plays_chords, self.weights, LIVE_BEAM_WIDTH)
        self._added = 0
        self._recent: list[deque[tuple[Floats, float]]] = [
            deque(maxlen=TELLING_NOTES) for _ in cast.names
        ]
        for sounding in self._sounding.values():
            sounding.number = -1

    def add(self, notes: list[Portrait]) -> list[Event]:
        notes = sorted(notes, key=lambda note: (note.start, note.key))
        for note in notes:
            self._tracker.add(heard_note(note, self._cast, self._rate_hz))
        events: list[Event] = []
        for note, line in zip(notes, self._tracker.best(len(notes)), strict=True):
            named = line < len(self._cast.names)
            if named:
                self._recent[line].append((note.place, self._cast.timbre(note.place)[line]))
                named = self._cast.is_playing(line, self._recent[line])
            part = self._cast.names[line] if named else OTHER
            if named and not self._cast.plays_chords[line]:
                for before in [
                    n for n, sounding in self._sounding.items() if sounding.part == part
                ]:
                    events += self._release(before, max(note.start, before.start + 1))
            self._sounding[note] = _Sounding(part, self._added)
            self._added += 1
            events.append(NoteOn(note.start, part, note.key, note.velocity))
            events += self.end(note)
        self._tracker.keep(0)
        return events

    def _release(self, note: Portrait, sample: int) -> list[Event]:
        sounding = self._sounding.pop(note)
        self._tracker.set_end(sounding.number, sample / self._rate_hz)
        return [NoteOff(sample, sounding.part, note.key)]

    def end(self, note: Portrait) -> list[Event]:
        ended = note.end is not None and note in self._sounding
        return self._release(note, note.end or 0) if ended else []

    def finish(self) -> list[Event]:
        return []


def _leave_out_absentees(cast: Cast, notes: list[Portrait], lines: list[int]) -> None:
    for line in range(len(cast.names)):
        own = np.flatnonzero(np.equal(lines, line))
        for stretch in np.array_split(own, max(len(own) // TELLING_NOTES, 1)):
            heard = [(notes[at].place, cast.timbre(notes[at].place)[line]) for at in stretch]
            if heard and not cast.is_playing(line, heard):
                for at in stretch:
                    lines[at] = len(cast.names)


class FileSorter:
    def __init__(self, cast: Cast, rate_hz: int, automatic: bool) -> None:
        self.weights = list(EQUAL_WEIGHTS)
        self._cast, self._rate_hz, self._automatic = cast, rate_hz, automatic
        self._notes: list[Portrait] = []

    def recast(self, cast: Cast) -> None:
        self._cast = cast

    def add(self, notes: list[Portrait]) -> list[Event]:
        self._notes += notes
        return []

    def end(self, note: Portrait) -> list[Event]:
        return []

    def finish(self) -> list[Event]:
        cast, notes = self._cast, sorted(self._notes, key=lambda note: (note.start, note.key))
        self._notes = []
        heard = [heard_note(note, cast, self._rate_hz) for note in notes]
        if self._automatic:
            self.weights = _core.choose_weights(heard, cast.plays_chords, EQUAL_WEIGHTS)
        lines = _core.sort_into_parts(heard, cast.plays_chords, self.weights)
        _leave_out_absentees(cast, notes, lines)
        events: list[Event] = []
        next_start = [math.inf] * len(cast.names)
        for note, line in zip(reversed(notes), reversed(lines), strict=True):
            end: float = note.end or note.start
            if line < len(cast.names) and not cast.plays_chords[line]:
                end, next_start[line] = min(end, next_start[line]), note.start
            part = (*cast.names, OTHER)[line]
            events.append(NoteOff(max(int(end), note.start + 1), part, note.key))
            events.append(NoteOn(note.start, part, note.key, note.velocity))
        events.reverse()  # so that an end comes before a beginning at the same sample
        return sorted(events, key=lambda event: event.sample)

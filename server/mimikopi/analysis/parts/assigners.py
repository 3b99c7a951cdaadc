"""From measured notes to the events of parts: note by note for a stream, at the end for a file."""

from __future__ import annotations

import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from mimikopi import _core
from mimikopi.analysis.parts.ensemble import Ensemble
from mimikopi.analysis.parts.names import OTHER
from mimikopi.analysis.parts.note_features import NoteFeatures
from mimikopi.analysis.parts.presence import RULED_OUT, absent_lines, heard_notes
from mimikopi.analysis.parts.unisons import doubled_notes
from mimikopi.events import Event, NoteOff, NoteOn

CUES = ("timbre", "similarity", "direction", "transition")
EQUAL_WEIGHTS = (1.0,) * len(CUES)
# Hypotheses that a stream's tracker keeps after each note.
LIVE_BEAM_WIDTH = 32
# The tracker finds a line for every name. So many of its notes tell whether that instrument plays.
TELLING_NOTES = 48
# A stream asks which parts are absent after every so many notes, of at most so many recent ones.
ROLL_CALL_NOTES, REMEMBERED_NOTES = 16, 128
# Off an absent part's timbre cue. It is mild, so that an instrument that comes in late is heard.
LIVE_HANDICAP = 3.0


@dataclass
class _Sounding:
    part: str
    number: int


class LiveAssigner:
    def __init__(self, ensemble: Ensemble, rate_hz: int, automatic: bool) -> None:
        self.weights = list(EQUAL_WEIGHTS)
        self._rate_hz, self._automatic = rate_hz, automatic
        self._unweighed: list[NoteFeatures] = []
        self._sounding: dict[NoteFeatures, _Sounding] = {}
        self.set_ensemble(ensemble)

    def set_ensemble(self, ensemble: Ensemble) -> None:
        self._ensemble = ensemble
        self._tracker = _core.Tracker(ensemble.plays_chords, self.weights, LIVE_BEAM_WIDTH)
        self._added = 0
        self._handicaps: dict[int, float] = {}
        self._heard: deque[NoteFeatures] = deque(maxlen=REMEMBERED_NOTES)
        self._recent: list[deque[NoteFeatures]] = [
            deque(maxlen=TELLING_NOTES) for _ in ensemble.names
        ]
        for sounding in self._sounding.values():
            sounding.number = -1

    def add(self, notes: list[NoteFeatures]) -> list[Event]:
        notes = sorted(notes, key=lambda note: (note.start, note.key))
        for heard in heard_notes(notes, self._ensemble, self._rate_hz, self._handicaps):
            self._tracker.add(heard)
        events: list[Event] = []
        for note, line in zip(notes, self._tracker.best(len(notes)), strict=True):
            named = line < len(self._ensemble.names)
            if named:
                self._recent[line].append(note)
                named = self._ensemble.is_playing(line, self._recent[line])
            part = self._ensemble.names[line] if named else OTHER
            if named and not self._ensemble.plays_chords[line]:
                for before in [
                    n for n, sounding in self._sounding.items() if sounding.part == part
                ]:
                    events += self._release(before, max(note.start, before.start + 1))
            self._sounding[note] = _Sounding(part, self._added)
            self._added += 1
            events.append(NoteOn(note.start, part, note.key, note.velocity, note.confidence))
            events += self.end(note)
        self._tracker.keep(0)
        self._weigh(notes)
        self._heard += notes
        if self._added % ROLL_CALL_NOTES < len(notes):
            absent = absent_lines(self._heard, self._ensemble, self._rate_hz)
            self._handicaps = dict.fromkeys(absent, LIVE_HANDICAP)
        return events

    def _weigh(self, notes: list[NoteFeatures]) -> None:
        """Each stretch of notes moves the weights half way to those that it would choose."""
        self._unweighed += notes if self._automatic and self._ensemble.names else []
        if len(self._unweighed) >= TELLING_NOTES:
            heard = heard_notes(self._unweighed, self._ensemble, self._rate_hz, self._handicaps)
            chosen = _core.choose_weights(heard, self._ensemble.plays_chords, EQUAL_WEIGHTS)
            self.weights = np.sqrt(np.multiply(self.weights, chosen)).tolist()
            self._tracker.set_weights(self.weights)
            self._unweighed = []

    def _release(self, note: NoteFeatures, sample: int) -> list[Event]:
        sounding = self._sounding.pop(note)
        self._tracker.set_end(sounding.number, sample / self._rate_hz)
        return [NoteOff(sample, sounding.part, note.key)]

    def end(self, note: NoteFeatures) -> list[Event]:
        ended = note.end is not None and note in self._sounding
        return self._release(note, note.end or 0) if ended else []

    def finish(self) -> list[Event]:
        return []


def _leave_out_absentees(ensemble: Ensemble, notes: list[NoteFeatures], lines: list[int]) -> None:
    for line in range(len(ensemble.names)):
        own = np.flatnonzero(np.equal(lines, line))
        for stretch in np.array_split(own, max(len(own) // TELLING_NOTES, 1)):
            if len(stretch) and not ensemble.is_playing(line, [notes[at] for at in stretch]):
                for at in stretch:
                    lines[at] = len(ensemble.names)


class FileAssigner:
    def __init__(self, ensemble: Ensemble, rate_hz: int, automatic: bool) -> None:
        self.weights = list(EQUAL_WEIGHTS)
        self._ensemble, self._rate_hz, self._automatic = ensemble, rate_hz, automatic
        self._notes: list[NoteFeatures] = []

    def set_ensemble(self, ensemble: Ensemble) -> None:
        self._ensemble = ensemble

    def add(self, notes: list[NoteFeatures]) -> list[Event]:
        self._notes += notes
        return []

    def end(self, note: NoteFeatures) -> list[Event]:
        return []

    def finish(self) -> list[Event]:
        ensemble, notes = (
            self._ensemble,
            sorted(self._notes, key=lambda note: (note.start, note.key)),
        )
        self._notes = []
        handicaps = dict.fromkeys(absent_lines(notes, ensemble, self._rate_hz), RULED_OUT)
        heard = heard_notes(notes, ensemble, self._rate_hz, handicaps)
        if self._automatic:
            self.weights = _core.choose_weights(heard, ensemble.plays_chords, EQUAL_WEIGHTS)
        lines = _core.sort_into_parts(heard, ensemble.plays_chords, self.weights)
        _leave_out_absentees(ensemble, notes, lines)
        played = [*zip(notes, lines, strict=True)]
        played += doubled_notes(notes, lines, ensemble, self._rate_hz)
        events: list[Event] = []
        next_start = [math.inf] * len(ensemble.names)
        played.sort(key=lambda pair: pair[0].start)
        for note, line in reversed(played):
            end: float = note.end or note.start
            if line < len(ensemble.names) and not ensemble.plays_chords[line]:
                end, next_start[line] = min(end, next_start[line]), note.start
            part = (*ensemble.names, OTHER)[line]
            events.append(NoteOff(max(int(end), note.start + 1), part, note.key))
            events.append(NoteOn(note.start, part, note.key, note.velocity, note.confidence))
        events.reverse()  # so that an end comes before a beginning at the same sample
        return sorted(events, key=lambda event: event.sample)

"""A take's events gathered into whole notes, which is what every file format holds."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from mimikopi.events import Bend, Chord, Expression, Hit, Loudness, Mute, NoteOff, NoteOn
from mimikopi.take import Take

DRUMS = "drums"
# A note that still sounds when the take ends lasts at least this long.
_SHORTEST_OPEN_NOTE_S = 0.06
# Notes are played together if each is this near the one before, and that near the first.
_TOGETHER_S, _WIDEST_STRUM_S = 0.045, 0.09


@dataclass(slots=True)
class Note:
    """A note, or a drum hit: then `part` is "drums" and `piece` names what was struck."""

    start_s: float
    end_s: float
    part: str
    key: int
    velocity: int
    piece: str = ""
    bends: list[tuple[float, float]] = field(default_factory=list)  # (seconds, cents)
    loudness: list[tuple[float, int]] = field(default_factory=list)  # (seconds, 0 to 127)
    vibrato_hz: float = 0.0
    vibrato_cents: float = 0.0
    tremolo_hz: float = 0.0
    tremolo_db: float = 0.0
    confidence: float | None = field(default=None, compare=False)  # as in the events

    @property
    def is_hit(self) -> bool:
        return bool(self.piece)


class ChordSpan(NamedTuple):
    start_s: float
    end_s: float
    label: str


def spans_of(changes: list[Chord], rate_hz: int) -> list[ChordSpan]:
    """The last change only ends the chord before it."""
    return [
        ChordSpan(chord.sample / rate_hz, following.sample / rate_hz, chord.label)
        for chord, following in pairwise(changes)
        if chord.sample < following.sample
    ]


def chords_of(take: Take) -> list[ChordSpan]:
    """From the first chord to the end of the last, without a gap."""
    changes = [event for event in take.events if isinstance(event, Chord)]
    changes.sort(key=lambda chord: (chord.sample, chord.label))
    spans = spans_of([*changes, Chord(take.samples, "N")], take.rate_hz)
    return spans[:-1] if spans and spans[-1].label == "N" else spans


def notes_of(take: Take, hit_length_ms: float) -> list[Note]:
    """In order of time. What still sounds, as in a stream that is open, ends with the take."""
    notes: list[Note] = []
    sounding: dict[tuple[str, int], Note] = {}
    latest_hit: dict[int, Note] = {}
    take_end_s = take.samples / take.rate_hz
    for event in take.events:
        time_s = max(0, event.sample) / take.rate_hz
        open_end_s = max(take_end_s, time_s + _SHORTEST_OPEN_NOTE_S)
        match event:
            case Hit():
                if (before := latest_hit.get(event.key)) and before.start_s <= time_s:
                    before.end_s = min(before.end_s, time_s)
                end_s = open_end_s if event.piece == "hihat_open" else time_s + hit_length_ms / 1000
                hit = Note(time_s, end_s, DRUMS, int(event.key), int(event.velocity), event.piece)
                hit.confidence = event.confidence
                latest_hit[event.key] = hit
                notes.append(hit)
            case Mute():
                if (ringing := latest_hit.get(event.key)) and ringing.start_s < time_s:
                    ringing.end_s = time_s
            case NoteOn():
                if unended := sounding.get((event.part, event.key)):
                    unended.end_s = max(unended.start_s, time_s)
                note = Note(time_s, open_end_s, event.part, int(event.key), int(event.velocity))
                note.confidence = event.confidence
                sounding[event.part, event.key] = note
                notes.append(note)
            case NoteOff():
                if ended := sounding.pop((event.part, event.key), None):
                    ended.end_s = max(ended.start_s, time_s)
            case Bend() | Loudness() | Expression():
                if shaped := sounding.get((event.part, event.key)):
                    _shape(shaped, event, time_s)
    return sorted(notes, key=lambda note: (note.start_s, note.key))


def pitched_parts(take: Take, notes: list[Note]) -> list[str]:
    """In track order, with those that stayed silent."""
    return list(dict.fromkeys([*take.parts, *(note.part for note in notes if not note.is_hit)]))


def played_together(notes: list[Note]) -> list[list[Note]]:
    """A strummed chord or a flam is one moment."""
    groups: list[list[Note]] = []
    for note in notes:
        if (
            groups
            and note.start_s - groups[-1][-1].start_s < _TOGETHER_S
            and note.start_s - groups[-1][0].start_s < _WIDEST_STRUM_S
        ):
            groups[-1].append(note)
        else:
            groups.append([note])
    return groups


def _shape(note: Note, event: Bend | Loudness | Expression, time_s: float) -> None:
    if isinstance(event, Bend):
        note.bends.append((time_s, float(event.cents)))
    elif isinstance(event, Loudness):
        note.loudness.append((time_s, int(event.value)))
    else:  # a note keeps the deepest vibrato and tremolo that it reached
        if event.vibrato_cents > note.vibrato_cents:
            note.vibrato_hz, note.vibrato_cents = event.vibrato_hz, event.vibrato_cents
        if event.tremolo_db > note.tremolo_db:
            note.tremolo_hz, note.tremolo_db = event.tremolo_hz, event.tremolo_db

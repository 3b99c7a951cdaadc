"""Holds notes to a scale, and transposes them."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from statistics import median

from mimikopi.events import Bend, Event, Expression, Loudness, NoteOff, NoteOn
from mimikopi.settings import Settings
from mimikopi.settings.music import pitch_classes_of

# Live, a note moves to another key of the scale only once its pitch has stayed this far past
# the border for this long, which is longer than half a cycle of any vibrato.
_PAST_BORDER_SEMITONES, _SETTLED_S = 0.2, 0.15


@dataclass
class _Sounding:
    start: NoteOn
    scale: set[int]
    transpose: int
    degree: int  # the key of the scale, before it is transposed
    strayed: int | None = None  # the sample since which it has been nearer another

    @property
    def key(self) -> int:
        return self.degree + self.transpose


def _nearest(pitch: float, scale: set[int]) -> int:
    keys = (key for key in range(round(pitch) - 6, round(pitch) + 7) if key % 12 in scale)
    return min(keys, key=lambda key: abs(key - pitch))


def _cents_of_notes(events: list[Event], whole: bool) -> dict[NoteOn, float]:
    """The median of each note's bends if its whole life is known, or else its first."""
    latest: dict[tuple[str, int], NoteOn] = {}
    bends: dict[NoteOn, list[float]] = defaultdict(list)
    for event in events:
        if isinstance(event, NoteOn):
            latest[event.part, event.key] = event
        elif isinstance(event, Bend) and (note := latest.get((event.part, event.key))):
            bends[note].append(event.cents)
    return {note: median(cents) if whole else cents[0] for note, cents in bends.items()}


class KeyMap:
    """A note keeps the scale and transposition with which it began."""

    def __init__(self, rate_hz: int, is_file: bool) -> None:
        self._rate_hz, self._is_file = rate_hz, is_file
        self._sounding: dict[tuple[str, int], _Sounding] = {}

    def apply(self, events: list[Event], settings: Settings) -> list[Event]:
        scale = pitch_classes_of(settings.scale) if settings.scale else set()
        cents = _cents_of_notes(events, self._is_file) if scale else {}
        out: list[Event] = []
        ended: _Sounding | None = None
        for event in events:
            if isinstance(event, NoteOn):
                pitch = event.key + cents.get(event, 0) / 100
                degree = _nearest(pitch, scale) if scale else event.key
                self._begin(_Sounding(event, scale, settings.transpose, degree), ended, out)
            elif not isinstance(event, NoteOff | Bend | Loudness | Expression):
                out.append(event)
            elif note := self._sounding.get((event.part, event.key)):
                if isinstance(event, NoteOff):
                    ended = self._sounding.pop((event.part, event.key))
                if not (isinstance(event, Bend) and note.scale):
                    out.append(event if event.key == note.key else replace(event, key=note.key))
                elif not self._is_file:
                    self._follow(note, event, out)
        return out

    def _begin(self, note: _Sounding, ended: _Sounding | None, out: list[Event]) -> None:
        start = note.start
        if not 0 <= note.key <= 127:
            return
        end = NoteOff(start.sample, start.part, note.key)
        for place, other in list(self._sounding.items()):
            if place[0] == start.part and other.key == note.key:  # two keys have become one
                del self._sounding[place]
                start = replace(start, sample=max(start.sample, other.start.sample + 1))
                out.append(replace(end, sample=start.sample))
                ended = None
        self._sounding[start.part, start.key] = note
        if ended and ended.start.key != start.key and out[-1] == end:
            out.pop()  # it has only drifted from one key to the next
        else:
            out.append(start if start.key == note.key else replace(start, key=note.key))

    def _follow(self, note: _Sounding, bend: Bend, out: list[Event]) -> None:
        pitch = bend.key + bend.cents / 100
        nearest = _nearest(pitch, note.scale)
        if abs(pitch - note.degree) - abs(pitch - nearest) < 2 * _PAST_BORDER_SEMITONES:
            note.strayed = None
        elif note.strayed is None:
            note.strayed = bend.sample
        elif bend.sample - note.strayed > _SETTLED_S * self._rate_hz:
            del self._sounding[bend.part, bend.key]
            out.append(NoteOff(bend.sample, bend.part, note.key))
            start = replace(note.start, sample=bend.sample)
            self._begin(replace(note, start=start, degree=nearest, strayed=None), None, out)

"""Notes as one line of chords and rests, cut into values that can be written and read."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from mimikopi.notation.notes import Note
from mimikopi.notation.quantize import Grid
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.settings.music import Meter

# A note that sounds for this much of the way to the next one is written up to it.
_LEGATO = 0.7
_HALF = Fraction(1, 2)
_PLAIN_VALUES = tuple(Fraction(eighths, 8) for eighths in (48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1))
_TRIPLET_VALUES = tuple(Fraction(sixths, 6) for sixths in (4, 2, 1))

# A chord with the beats at which it starts and ends.
Span = tuple[Fraction, Fraction, tuple[Note, ...]]


@dataclass(frozen=True)
class Symbol:
    """A chord, or without notes a rest. Times are beats."""

    start: Fraction
    length: Fraction
    notes: tuple[Note, ...]
    tied_from: bool = False
    tied_on: bool = False


def bar_lines(tempo_map: TempoMap, parts: list[tuple[list[Note], Grid]]) -> list[int]:
    """The beats at which bars begin, from the first that is played in, and where the last ends."""
    starts = [_start(note, grid, tempo_map) for notes, grid in parts for note in notes]
    # A last note that only spills over a bar line does not earn another bar.
    ends = [tempo_map.beat_at(note.end_s) - 1 for notes, _ in parts for note in notes]
    bars = [(beat - tempo_map.pickup) // tempo_map.meter.beats for beat in starts] or [0]
    last = max([*bars, *(int((beat - tempo_map.pickup) // tempo_map.meter.beats) for beat in ends)])
    return [tempo_map.pickup + bar * tempo_map.meter.beats for bar in range(min(bars), last + 2)]


def spans_on(grid: Grid, notes: list[Note], tempo_map: TempoMap, bars: list[int]) -> list[Span]:
    """A chord ends, at the latest, where the next begins."""
    chords: dict[Fraction, dict[int, Note]] = {}
    for note in notes:
        start = max(_start(note, grid, tempo_map), Fraction(bars[0]))
        if start >= bars[-1]:
            start = _exact(bars[-1] - 1 / grid.steps_in(bars[-1] - 1))
        chords.setdefault(start, {})[note.key] = note
    spans = []
    for start, following in pairwise([*sorted(chords), Fraction(bars[-1])]):
        chord = tuple(note for _, note in sorted(chords[start].items()))
        sounds_to = tempo_map.beat_at(max(note.end_s for note in chord))
        if chord[0].is_hit:  # drums are written up to the end of their beat
            end = min(following, Fraction(math.floor(start) + 1))
        elif following - sounds_to <= max(0.25, min(0.75, (1 - _LEGATO) * (following - start))):
            end = following
        else:
            end = min(following, _exact(grid.span(float(start), sounds_to)[1]))
        spans.append((start, end, chord))
    return spans


def write_line(spans: list[Span], meter: Meter, bars: list[int]) -> list[list[Symbol]]:
    """The symbols of each bar, which fill it; or none, where the whole bar rests."""
    in_thirds = {edge // 1 for span in spans for edge in span[:2] if edge.denominator % 3 == 0}
    line: list[list[Symbol]] = [[] for _ in bars[1:]]

    def write(start: Fraction, end: Fraction, chord: tuple[Note, ...]) -> None:
        at = start
        while at < end:
            bar, place = divmod(at - bars[0], meter.beats)
            length = min(end - at, meter.beats - place)
            if not chord and length == meter.beats:
                at += (end - at) // meter.beats * meter.beats
                continue
            if meter.is_compound:
                length = _compound_value(place, length)
            else:
                whole_beats = math.floor(length)
                if not place % 1 and whole_beats and (at + length) // 1 in in_thirds:
                    length = Fraction(whole_beats)
                length = _value(place, length, at // 1 in in_thirds, is_rest=not chord)
            if chord and not chord[0].is_hit:
                line[bar].append(Symbol(at, length, chord, at > start, at + length < end))
            else:  # drums are not tied
                line[bar].append(Symbol(at, length, chord if at == start else ()))
            at += length

    written_to = Fraction(bars[0])
    for start, end, chord in spans:
        write(written_to, start, ())
        write(start, end, chord)
        written_to = end
    write(written_to, Fraction(bars[-1]), ())
    return line


def _value(place: Fraction, length: Fraction, in_thirds: bool, is_rest: bool) -> Fraction:
    """The longest value at this place in the bar that keeps the beats in sight."""
    if place % 1:
        # A quarter or a dotted one on the "and" of one or three is read at a glance.
        is_syncope = place % 2 == _HALF and length in (1, 3 * _HALF) and not is_rest
        if in_thirds or not is_syncope:
            length = min(length, 1 - place % 1)
    elif length >= 1:
        in_thirds = False
        if is_rest and place % 2:
            length = Fraction(1)
        elif is_rest and length < 4:  # which is not dotted
            length = Fraction(min(math.floor(length), 2))
        elif is_rest or length % _HALF:
            length = Fraction(math.floor(length))
    values = _TRIPLET_VALUES if in_thirds else _PLAIN_VALUES
    return next((value for value in values if value <= length), length)


def _compound_value(place: Fraction, length: Fraction) -> Fraction:
    length = min(length, 1 - place % 1) if place % 1 else length
    return next((v for v in (*map(Fraction, (4, 2, 1)), *_TRIPLET_VALUES) if v <= length), length)


def _start(note: Note, grid: Grid, tempo_map: TempoMap) -> Fraction:
    return _exact(grid.nearest(tempo_map.beat_at(note.start_s)))


def _exact(beat: float) -> Fraction:
    return Fraction(round(beat * 24), 24)

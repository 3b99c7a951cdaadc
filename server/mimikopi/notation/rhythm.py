"""Notes as one line of chords and rests, cut into values that can be written and read."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from mimikopi.notation.notes import Note
from mimikopi.notation.quantize import Grid
from mimikopi.notation.tempo_map import TempoMap

# A note that sounds for this much of the way to the next one is written up to it.
_LEGATO = 0.7
_HALF = Fraction(1, 2)
_PLAIN_VALUES = tuple(Fraction(eighths, 8) for eighths in (48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1))
_TRIPLET_VALUES = tuple(Fraction(sixths, 6) for sixths in (4, 2, 1))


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


def write_line(
    notes: list[Note], grid: Grid, tempo_map: TempoMap, bars: list[int]
) -> Iterator[list[Symbol]]:
    """The symbols of each bar. A chord ends, at the latest, where the next begins."""
    spans = _spans(notes, grid, tempo_map, bars)
    index = 0
    for bar_start, bar_end in pairwise(map(Fraction, bars)):
        symbols = []
        while index < len(spans) and spans[index][0] < bar_end:
            start, end, chord = spans[index]
            at, stop = max(start, bar_start), min(end, bar_end)
            while at < stop:
                length = stop - at
                if chord or length < bar_end - bar_start:
                    in_thirds = grid.steps_in(float(at)) % 3 == 0
                    if tempo_map.meter.is_compound:
                        length = _compound_value(at - bar_start, length)
                    else:
                        length = _value(at - bar_start, length, in_thirds, is_rest=not chord)
                if chord and not chord[0].is_hit:
                    symbols.append(Symbol(at, length, chord, at > start, at + length < end))
                else:  # drums are not tied
                    symbols.append(Symbol(at, length, chord if at == start else ()))
                at += length
            if end > bar_end:
                break
            index += 1
        yield symbols


def _spans(
    notes: list[Note], grid: Grid, tempo_map: TempoMap, bars: list[int]
) -> list[tuple[Fraction, Fraction, tuple[Note, ...]]]:
    """(start, end, chord) without a gap, from the first bar line to the last."""
    chords: dict[Fraction, dict[int, Note]] = {}
    for note in notes:
        chords.setdefault(_start(note, grid, tempo_map), {})[note.key] = note
    starts = [*sorted(chords), Fraction(bars[-1])]
    spans: list[tuple[Fraction, Fraction, tuple[Note, ...]]] = [(Fraction(bars[0]), starts[0], ())]
    for start, following in pairwise(starts):
        chord = tuple(note for _, note in sorted(chords[start].items()))
        sounds_to = tempo_map.beat_at(max(note.end_s for note in chord))
        if chord[0].is_hit:  # drums are written up to the end of their beat
            end = min(following, Fraction(math.floor(start) + 1))
        elif following - sounds_to <= max(0.25, min(0.75, (1 - _LEGATO) * (following - start))):
            end = following
        else:
            end = min(following, _exact(grid.span(float(start), sounds_to)[1]))
        spans += [(start, end, chord), (end, following, ())]
    return [span for span in spans if span[0] < span[1]]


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

"""One line in the rhythm that a copyist would write: simple values, and no small rests."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from mimikopi.notation.notes import Note, played_together
from mimikopi.notation.rhythm import Span
from mimikopi.notation.tempo_map import TempoMap

# The standard deviation that is assumed of the timing, between a tight player's and a singer's.
_TIGHTEST_S, _LOOSEST_S = 0.035, 0.065
# The distance to the written places understates it, since those were chosen to be near.
_SPREAD_OVER_DISTANCE = 1.5
# How hard a note is to read at each place in a beat, by the beat's length in quarter notes. Like
# the other costs, it is in log likelihood.
_PLACE_COSTS = {
    1.0: {"0": 0, "1/2": 0.4, "3/4": 1.7, "1/4": 2.0, "1/3": 3.6, "2/3": 3.6},
    1.5: {"0": 0, "2/3": 0.4, "1/3": 0.6, "5/6": 1.8, "1/2": 2.0, "1/6": 2.0},
    0.5: {"0": 0, "1/2": 1.8},
}
# A triplet's last note is no harder, once its second has been read.
_TRIPLET_END_COST = -0.2
# For leaving a note out, as an ornament; and for each second that it lasts.
_OMISSION_COST, _OMISSION_COST_PER_S = 0.8, 25.0
_REACH_BEATS, _BEAM_WIDTH = 0.6, 8
# A shorter gap is a consonant or a breath, and no rest.
_SHORTEST_REST_BEATS, _SHORTEST_REST_S = 0.7, 0.3
# A note that outlasts the next one's start by this much is held over an accompaniment.
_HELD_S = 0.12


@dataclass(frozen=True)
class _Path:
    cost: float
    beat: Fraction  # of its last note
    note: Note | None = None
    before: _Path | None = None


def top_line(notes: list[Note]) -> list[Note]:
    """The highest note of each moment, unless a higher one still sounds."""
    line: list[Note] = []
    for group in played_together(notes):
        top = max(group, key=lambda note: note.key)
        if not (line and line[-1].key > top.key and line[-1].end_s > top.start_s + _HELD_S):
            line.append(top)
    return line


def _lag_beats(beats: list[float], steps: int) -> float:
    """How far behind the plainest places the line lies, as far as its notes agree on that."""
    mean = np.exp(2j * np.pi * steps * np.array(beats)).sum() / (len(beats) + 4)
    return float(np.angle(mean) / (2 * np.pi * steps) * min(3 * abs(mean), 1))


def _starts(
    notes: list[Note], tempo_map: TempoMap, bars: list[int], spread_s: float
) -> list[tuple[Fraction, Note]]:
    meter = tempo_map.meter
    costs = {Fraction(place): cost for place, cost in _PLACE_COSTS[meter.quarters_in_beat].items()}
    played = [tempo_map.beat_at(note.start_s) for note in notes]
    lag = _lag_beats(played, round(2 * meter.quarters_in_beat))
    spread = spread_s / tempo_map.usual_beat_s
    paths = [_Path(0, Fraction(bars[0] - 1))]
    for note, heard in zip(notes, (beat - lag for beat in played), strict=True):
        omission = _OMISSION_COST + _OMISSION_COST_PER_S * (note.end_s - note.start_s)
        onward = [replace(path, cost=path.cost + omission) for path in paths]
        for whole in range(max(round(heard) - 1, bars[0]), min(round(heard) + 1, bars[-1])):
            for place in (p for p in costs if abs(whole + p - heard) < _REACH_BEATS):
                beat = whole + place
                misfit = 0.5 * ((beat - heard) / spread) ** 2
                for path in paths:
                    cost = costs[place]
                    if place and whole < path.beat < beat and not meter.is_compound:
                        is_triplet = place.denominator == 3
                        if is_triplet != (path.beat.denominator == 3):
                            continue
                        cost = _TRIPLET_END_COST if is_triplet else cost
                    if path.beat < beat:
                        onward.append(_Path(path.cost + cost + misfit, beat, note, path))
        best: dict[Fraction, _Path] = {}
        for path in sorted(onward, key=lambda path: path.cost):
            best.setdefault(path.beat, path)
        paths = list(best.values())[:_BEAM_WIDTH]
    starts, last = [], paths[0]
    while last.note and last.before:
        starts.append((last.beat, last.note))
        last = last.before
    return starts[::-1]


def copied(notes: list[Note], tempo_map: TempoMap, bars: list[int]) -> list[Span]:
    """A note that a rest follows ends on a beat."""
    line = top_line(notes)
    starts = _starts(line, tempo_map, bars, _LOOSEST_S)
    distances_s = [tempo_map.time_at(float(beat)) - note.start_s for beat, note in starts] or [0]
    spread_s = np.clip(_SPREAD_OVER_DISTANCE * np.std(distances_s), _TIGHTEST_S, _LOOSEST_S)
    starts = _starts(line, tempo_map, bars, float(spread_s))
    shortest_rest = max(_SHORTEST_REST_BEATS, _SHORTEST_REST_S / tempo_map.usual_beat_s)
    spans: list[Span] = []
    for index, (start, note) in enumerate(starts, 1):
        end = starts[index][0] if index < len(starts) else Fraction(bars[-1])
        sounds_to = tempo_map.beat_at(note.end_s)
        if end - sounds_to >= shortest_rest:
            end = min(end, Fraction(max(math.floor(sounds_to + 0.6), start // 1 + 1)))
        spans.append((start, end, (note,)))
    return spans

"""The sections that repeat, from how alike the bars are."""

from __future__ import annotations

from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.beats.onsets import DRUM_KINDS, kind_of
from mimikopi.notation.notes import Note
from mimikopi.notation.tempo_map import TempoMap

_TUNES = ("voice", "melody")
# Of the harmony, the tune and the drums, in the likeness of two bars.
_WEIGHTS = (0.5, 0.3, 0.2)
# A section has so many bars, and usually a multiple of four.
_LENGTHS, _SHORT_LENGTHS, _SQUARE_BONUS = range(7, 13), range(4, 7), 1.2
# Two passes are the same section if their bars are this alike on average.
_LEAST_LIKENESS, _LEAST_SHORT_LIKENESS = 0.33, 0.6
# And if they are nearly as alike as its best two.
_SHARE_OF_BEST = 0.75
# What it counts that the music changes where a pass begins and ends.
_EDGE_WEIGHT = 0.6
# Fewer bars between two sections belong to the one before.
_SHORTEST_OWN_BARS, _MOST_BARS = 3, 600
_LONGEST_JOINED_BARS, _CLEAR_EDGE = 17, 0.55


class Section(NamedTuple):
    first_beat: int
    end_beat: int
    label: str


def _features(notes: list[Note], tempo_map: TempoMap, first_beat: int, bars: int) -> list[Floats]:
    """Each is [bar, anything]."""
    beats = bars * tempo_map.meter.beats
    harmony, tune = np.zeros((beats, 12)), np.zeros((2 * beats, 12))
    drums = np.zeros((2 * beats, len(DRUM_KINDS)))
    for note in notes:
        start, end = (
            tempo_map.beat_at(time_s) - first_beat for time_s in (note.start_s, note.end_s)
        )
        if note.is_hit:
            drums[min(max(round(2 * start), 0), 2 * beats - 1), kind_of(note.piece)] = 1
            continue
        table, steps = (tune, 2) if note.part in _TUNES else (harmony, 1)
        first = max(round(steps * start), 0)
        table[first : max(round(steps * end), first + 1), note.key % 12] += 1
    # A tune is sung a little earlier or later in each verse.
    tune = tune + 0.5 * (np.roll(tune, 1, axis=0) + np.roll(tune, -1, axis=0))
    return [np.sqrt(table).reshape(bars, -1) for table in (harmony, tune, drums)]


def _likeness(features: list[Floats]) -> Floats:
    """[bar, bar], which is about 0 for unrelated ones."""
    total, weights = np.zeros((len(features[0]),) * 2), 1e-9
    for table, weight in zip(features, _WEIGHTS, strict=True):
        if table.any():
            # With a little of what all share, or a piece of one repeated bar would be noise.
            centred = table - 0.85 * table.mean(axis=0)
            centred /= np.linalg.norm(centred, axis=1, keepdims=True) + 1e-9
            total, weights = total + weight * centred @ centred.T, weights + weight
    return total / weights


def _edges(features: list[Floats]) -> Floats:
    """For each bar line, from 0 to 1: how much the four bars after it differ from those before."""
    bars = len(features[0])
    kinds = (12, 12, len(DRUM_KINDS))
    textures = np.hstack(
        [t.reshape(bars, -1, n).mean(axis=1) for t, n in zip(features, kinds, strict=True)]
    )
    sung = 0.5 * features[1].any(axis=1, keepdims=True)
    sums = np.cumsum(np.pad(np.hstack([textures, sung]), ((5, 4), (0, 0)), "edge"), axis=0)
    changes = np.linalg.norm(sums[8:] - 2 * sums[4:-4] + sums[:-8], axis=1)
    edges = changes / (changes.max() + 1e-9)
    edges[[0, -1]] = 1
    return np.asarray(edges)


def _best_repeat(
    likeness: Floats, edges: Floats, is_free: Floats, lengths: range, least: float
) -> tuple[list[int], int]:
    """The first bars of its passes, and its length."""
    best: tuple[float, list[int], int] = (0.0, [], 0)
    sums = np.zeros_like(likeness)
    for length in range(1, min(lengths[-1], len(likeness) // 2) + 1):
        count = len(likeness) - length + 1
        sums = sums[:count, :count] + likeness[length - 1 :, length - 1 :]
        if length not in lengths:
            continue
        fits = np.convolve(is_free, np.ones(length), "valid") == length
        framed = 1 + _EDGE_WEIGHT * (edges[:count] + edges[length:]) / 2
        for first in np.flatnonzero(fits).tolist():
            alike = sums[first] / length * fits
            alike[max(first - length + 1, 0) : first + length] = 0
            alike[alike < _SHARE_OF_BEST * alike.max()] = 0
            starts, merit = [first], 0.0
            for other in sorted(
                np.flatnonzero(alike > least).tolist(), key=lambda bar: -alike[bar]
            ):
                if all(abs(other - start) >= length for start in starts):
                    starts.append(other)
                    # A repeat that was under way a bar earlier does not begin here.
                    before = max(likeness[first - 1, other - 1], 0) if first and other else 0
                    merit += (alike[other] - least / 2) * framed[other] * (1 - before / 4)
            merit *= length * framed[first] * len(starts) ** 1.25 / max(len(starts) - 1, 1)
            if merit:
                best = max(
                    best, (merit * (_SQUARE_BONUS if length % 4 == 0 else 1), starts, length)
                )
    return best[1:]


def find_sections(notes: list[Note], tempo_map: TempoMap) -> list[Section]:
    """Without a gap, and lettered as they first come. None if nothing repeats."""
    if not notes:
        return []
    beats, pickup = tempo_map.meter.beats, tempo_map.pickup
    first = pickup + beats * int((tempo_map.beat_at(notes[0].start_s) - pickup + 0.25) // beats)
    bars = int((tempo_map.beat_at(notes[-1].start_s) - first + 0.25) // beats) + 1
    if not 2 * _SHORT_LENGTHS[0] <= bars <= _MOST_BARS:
        return []
    features = _features(notes, tempo_map, first, bars)
    likeness, edges, is_free = _likeness(features), _edges(features), np.ones(bars, bool)
    kinds: dict[int, int] = {}  # of the section that begins in that bar, by its first such bar
    for wanted in ((_LENGTHS, _LEAST_LIKENESS), (_SHORT_LENGTHS, _LEAST_SHORT_LIKENESS)):
        while (repeat := _best_repeat(likeness, edges, is_free, *wanted))[0]:
            for start in repeat[0]:
                kinds[start], is_free[start : start + repeat[1]] = min(repeat[0]), False
    if not kinds:
        return []
    for start, end in np.flatnonzero(np.diff(np.pad(is_free, 1))).reshape(-1, 2).tolist():
        # An upbeat needs no letter, and an intro does.
        if end - start >= (_SHORTEST_OWN_BARS if start else 2):
            kinds[start] = start
    kinds = _joined(kinds, edges)
    starts, order = sorted(kinds), sorted(set(kinds.values()))
    return [
        Section(first + beats * start, first + beats * end, _letter(order.index(kinds[start])))
        for start, end in zip(starts, [*starts[1:], bars], strict=True)
    ]


def _joined(kinds: dict[int, int], edges: Floats) -> dict[int, int]:
    """Two that always come together, with no clear change between them, are one."""
    starts = sorted(kinds)
    ends = dict(pairwise([*starts, len(edges) - 1]))
    for kind in sorted(set(kinds.values())):
        passes = [start for start in starts if kinds[start] == kind]
        after = [ends[start] for start in passes]
        nexts = [start for start in starts if kinds[start] == kinds.get(after[0])]
        is_short = ends.get(after[0], np.inf) - passes[0] <= _LONGEST_JOINED_BARS
        if len(passes) > 1 and after == nexts and is_short and edges[after].mean() < _CLEAR_EDGE:
            return _joined({start: kinds[start] for start in starts if start not in after}, edges)
    return kinds


def _letter(index: int) -> str:
    return ascii_uppercase[index % 26] * (1 + index // 26)

"""A whole take's chords: the best path, whose changes fall on beats."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from mimikopi.analysis.harmony.fits import Vocabulary, steps_of, vocabulary_of
from mimikopi.analysis.harmony.keys import chord_chances
from mimikopi.analysis.harmony.labels import NO_CHORD, spelled
from mimikopi.arrays import Floats
from mimikopi.events import Chord, NoteOff
from mimikopi.notation.form import Section
from mimikopi.notation.notes import ChordSpan, spans_of
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.notation.tonality import key_at, keys_of_chords
from mimikopi.settings.music import Key
from mimikopi.take import Take

# What a change costs where a note begins, and where none does.
_NOTE_COST, _REST_COST = 1.7, 2.2
# In each step, the weight of a chord's chance in the key; and of what other passes played there.
_KEY_WEIGHT, _OTHER_PASSES_WEIGHT = 0.01, 0.55
# Changes are put on the beats if this share of them is near one, or else the grid is in doubt.
_LEAST_AGREEMENT, _NEAR_BEATS = 0.4, 0.25


class _Cell(NamedTuple):
    """A stretch that has one chord."""

    sample: int
    fits: Floats
    cost: float  # of a change at its start


def _best_path(cells: Iterable[_Cell], labels: tuple[str, ...], end: int) -> list[Chord]:
    totals = np.where(np.array(labels) == NO_CHORD, 0.0, -np.inf)
    steps: list[tuple[int, int, Floats]] = []
    for cell in cells:
        best = int(totals.argmax())
        changed = totals[best] - cell.cost
        steps.append((cell.sample, best, totals < changed))
        totals = np.maximum(totals, changed) + cell.fits
    label = int(totals.argmax())
    chords = [] if labels[label] == NO_CHORD else [Chord(end, NO_CHORD)]
    for sample, before, changes in reversed(steps):
        if changes[label]:
            chords.append(Chord(sample, labels[label]))
            label = before
    return chords[::-1]


def _end_of(take: Take) -> int:
    return max((e.sample for e in take.events if isinstance(e, NoteOff)), default=0)


def _cells(take: Take, vocabulary: Vocabulary) -> Iterator[_Cell]:
    for (sample, begun, *_), fits in steps_of(take.events, take.missed, take.rate_hz, vocabulary):
        yield _Cell(sample, fits, _REST_COST) if begun is None else _Cell(begun, fits, _NOTE_COST)


def rough_chords(take: Take) -> list[ChordSpan]:
    """Enough to tell the key by."""
    vocabulary = vocabulary_of(True)
    return spans_of(
        _best_path(_cells(take, vocabulary), vocabulary.labels, _end_of(take)), take.rate_hz
    )


def _with_other_passes(
    cells: list[_Cell], beats: list[float], sections: list[Section]
) -> list[_Cell]:
    places = {
        beat: (section.label, beat - section.first_beat)
        for section in sections
        for beat in range(section.first_beat, section.end_beat)
    }
    passes: dict[object, list[Floats]] = {}
    own_places = [places.get(math.floor(beat + 0.1)) for beat in beats]
    for cell, place in zip(cells, own_places, strict=True):
        passes.setdefault(place, []).append(cell.fits)
    shared = {place: np.mean(fits, axis=0) for place, fits in passes.items() if place}
    return [
        cell._replace(
            fits=cell.fits + _OTHER_PASSES_WEIGHT * (shared.get(place, cell.fits) - cell.fits)
        )
        for cell, place in zip(cells, own_places, strict=True)
    ]


def _on_beats(chords: list[Chord], tempo_map: TempoMap, rate_hz: int) -> list[Chord]:
    beats = np.array([tempo_map.beat_at(chord.sample / rate_hz) for chord in chords])
    if np.mean(np.abs(beats - np.round(beats)) < _NEAR_BEATS) < _LEAST_AGREEMENT:
        return chords
    # A chord that is played an eighth note early belongs to the beat after it.
    labels = {math.floor(beat + 0.6): c.label for beat, c in zip(beats, chords, strict=True)}
    changes = (next(run) for _, run in groupby(labels.items(), lambda change: change[1]))
    return [
        Chord(max(round(tempo_map.time_at(beat) * rate_hz), 0), label) for beat, label in changes
    ]


def find_chords(
    take: Take,
    setting: bool | str,
    given_key: Key | None,
    tempo_map: TempoMap | None,
    sections: list[Section],
) -> list[Chord]:
    """A first path gives the keys, and those weigh the chords of a second."""
    vocabulary = vocabulary_of(setting, is_band=take.mode == "song")
    rate_hz, end = take.rate_hz, _end_of(take)
    cells = list(_cells(take, vocabulary))
    if tempo_map:
        beats = [tempo_map.beat_at(cell.sample / rate_hz) for cell in cells]
        cells = _with_other_passes(cells, beats, sections)
    keys = keys_of_chords(spans_of(_best_path(cells, vocabulary.labels, end), rate_hz), given_key)
    if not keys:
        return []
    priors = {}
    for key in {span.key for span in keys}:
        chances = chord_chances(key, vocabulary.roots, vocabulary.families)
        priors[key] = _KEY_WEIGHT * np.concatenate([chances - chances.max(), [-1.5]])
    weighed = (c._replace(fits=c.fits + priors[key_at(keys, c.sample / rate_hz)]) for c in cells)
    chords = _best_path(weighed, vocabulary.labels, end)
    if tempo_map and chords:
        chords = _on_beats(chords, tempo_map, rate_hz)
    keys = keys_of_chords(spans_of(chords, rate_hz), given_key) or keys
    return [Chord(c.sample, spelled(c.label, key_at(keys, c.sample / rate_hz))) for c in chords]

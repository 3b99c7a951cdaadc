"""Makes a written tune singable, and finds a second voice for it."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from training.chance import Rng, pick
from training.music.composer import Played

SHORTEST_S = 0.075


def _step(scale: list[int], key: int, steps: int) -> int:
    keys = [k for k in range(key - 14, key + 15) if k % 12 in scale or k == key]
    return keys[int(np.clip(keys.index(key) + steps, 0, len(keys) - 1))]


def _ornamented(rng: Rng, note: Played, scale: list[int]) -> list[Played]:
    """A step into the note, or a turn or a run out of it, all on one syllable."""
    step_s = rng.uniform(0.085, 0.16)
    ending = pick(rng, ((), (-1,), (-1,), (1, 0), (-1, -2), (1, 0, -1)))
    if note.end_s - note.start_s < (max(len(ending), 1) + 1.2) * step_s:
        return [note]
    if not ending:
        first = replace(note, end_s=note.start_s + step_s, key=_step(scale, note.key, -1))
        return [first, replace(note, start_s=first.end_s, slurred=True)]
    notes = [replace(note, end_s=note.end_s - len(ending) * step_s)]
    for steps in ending:
        start_s, key = notes[-1].end_s, _step(scale, note.key, steps)
        notes.append(Played(start_s, start_s + step_s, key, note.force, True))
    return notes


def singable(rng: Rng, tune: list[Played], scale: list[int], middle_key: int) -> list[Played]:
    """One note at a time, in the octave nearest to `middle_key`, and mostly without gaps."""
    octaves = round((middle_key - np.median([note.key for note in tune])) / 12)
    looseness_s, force = rng.uniform(0.003, 0.025), rng.uniform(0.6, 0.9)
    notes: list[Played] = []
    for note in tune:
        start_s = max(note.start_s + rng.normal(0, looseness_s), 0)
        if not notes or start_s > notes[-1].start_s + SHORTEST_S:
            end_s = max(note.end_s, start_s + SHORTEST_S)
            touch = float(np.clip(rng.normal(force, 0.12), 0.3, 1))
            notes.append(Played(start_s, end_s, note.key + 12 * octaves, touch))
    legato_s, melismas = pick(rng, (0.06, 0.2, 0.3, 0.4)), pick(rng, (0, 0.1, 0.3))
    for note, following in pairwise(notes):
        if following.start_s < note.end_s + legato_s:
            note.end_s = following.start_s
            following.slurred = following.key != note.key and rng.random() < melismas
    share = pick(rng, (0, 0.15, 0.5))
    return [
        n
        for note in notes
        for n in (_ornamented(rng, note, scale) if rng.random() < share else [note])
    ]


def harmony_to(rng: Rng, tune: list[Played], scale: list[int]) -> list[Played]:
    """In the same rhythm, a little apart in time, and often for only a part of the tune."""
    steps, late_s = pick(rng, (2, 2, -2, -2, -3, 4, -5)), rng.uniform(0, 0.03)
    first = pick(rng, (0, int(rng.integers(len(tune)))))
    notes = [
        replace(
            n, start_s=n.start_s + late_s, end_s=n.end_s + late_s, key=_step(scale, n.key, steps)
        )
        for n in tune[first:]
    ]
    notes[0].slurred = False
    return notes

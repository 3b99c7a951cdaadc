"""A tempo map from the notes themselves."""

from __future__ import annotations

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.notation.bars import find_bars
from mimikopi.notation.beats import follow_beats
from mimikopi.notation.notes import Note
from mimikopi.notation.onsets import find_onsets
from mimikopi.notation.tempo_map import TICKS_PER_BEAT, TempoMap

_FEWEST_ONSETS = 4
# A first beat this near the start, in beats, is the start: there is no room for a lead-in.
_AT_THE_START = 0.125


def follow_tempo(notes: list[Note], meter: int | None) -> TempoMap | None:
    """None where there are too few notes to tell."""
    onsets = find_onsets(notes)
    if len(onsets.times_s) < _FEWEST_ONSETS:
        return None
    beats_s = follow_beats(onsets)
    meter, downbeat = find_bars(onsets, beats_s, meter)
    tempo_bpm = 60 / float(np.median(np.diff(beats_s)))
    beats_s, added = _from_zero(beats_s)
    return TempoMap(_changes(beats_s, 60 / tempo_bpm), tempo_bpm, meter, (downbeat + added) % meter)


def _from_zero(beats_s: Floats) -> tuple[Floats, int]:
    """The beats with a first one at 0 s, and how many were put in front (or taken, if negative).

    The file must play at the audio's own times, so the first beat takes up the odd remainder.
    """
    length_s = beats_s[1] - beats_s[0]
    lead = beats_s[0] / length_s
    if lead >= _AT_THE_START:
        added = max(1, round(lead))
        before_s = beats_s[0] - length_s * np.arange(added - 1, 0, -1)
        return np.concatenate([[0], before_s, beats_s]), added
    kept_s = beats_s[1:][beats_s[1:] > _AT_THE_START * length_s]
    return np.concatenate([[0], kept_s]), len(kept_s) + 1 - len(beats_s)


def _changes(beats_s: Floats, usual_s: float) -> list[tuple[float, float]]:
    lengths_s = np.diff(beats_s).tolist()
    # Many programs read only a file's first tempo, so the first tick has the usual one.
    tick = 1 / TICKS_PER_BEAT
    changes = [(0.0, usual_s), (tick, (lengths_s[0] - tick * usual_s) / (1 - tick))]
    if abs(lengths_s[0] - usual_s) < 0.002:
        del changes[1]
    for beat, length_s in enumerate(lengths_s[1:], 1):
        if abs(length_s - changes[-1][1]) > 1e-6:
            changes.append((beat, length_s))
    return changes

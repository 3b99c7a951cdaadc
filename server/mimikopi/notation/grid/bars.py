"""Which beats begin a bar, by the kick and the backbeat, the bass, the harmony and the accents."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np

from mimikopi.analysis.common.shapes import DATA
from mimikopi.arrays import Floats
from mimikopi.notation.grid.onsets import DRUM_KINDS, KIND_COUNT, Onsets
from mimikopi.settings.music import Meter

SLOTS = 16  # the sixteenth notes of a bar of four
_FOUR, _THREE = Meter(4, 4), Meter(3, 4)
_ON_BEAT = 0.15  # an onset within this part of a beat falls on it
# Taken from the merit of bars in three, so that four wins a close call.
_THREE_HANDICAP = 0.5
# The weight of each cue, in standard deviations, for a beat's being the first of its bar.
_ACCENT, _BASS, _HARMONY = 0.2, 0.6, 1.2
# Each of those is also felt half a bar on.
_MIDDLE_SHARE = 0.25
# The weight of the drums: of their pattern in a bar of four, or else of kick and crash.
_PATTERN, _LOW_DRUMS = 0.4, 0.8
# Added to the pattern's merit for a snare on the third beat alone, and for a kick just after that
# beat rather than after the first. The drummers that it was learned from seldom play either.
_HALF_TIME, _LATE_KICK = 5.0, 0.5
# Music ends with a bar, or on the first beat of the next. This only settles a pattern whose halves
# are alike, since an excerpt can end anywhere.
_ENDING = 0.15
# The weight of the share of the bass that falls on beats at all, and not between them.
_BASS_ON_BEATS = 1.0


class Bars(NamedTuple):
    merit: float
    meter: Meter
    downbeat: int  # the index of the first


@cache
def _pattern_weights() -> Floats:
    return np.asarray(np.load(DATA / "bars.npy"))


def drum_pattern(beats: Floats, drums: Floats, first_beat: int, end_beat: int) -> Floats:
    """[slot, kind]: how much each is struck there, from 0 to 1, with beat 0 in slot 0."""
    pattern = np.zeros((SLOTS, KIND_COUNT))
    np.add.at(pattern, np.rint(4 * beats).astype(int) % SLOTS, drums)
    visits = np.bincount(np.arange(4 * first_beat, 4 * end_beat) % SLOTS, minlength=SLOTS)
    pattern /= np.maximum(visits, 1)[:, None]
    return np.asarray(pattern / (pattern.max(axis=0) + 0.1))


def find_bars(onsets: Onsets, beats_s: Floats, meter: Meter | None) -> Bars:
    count = len(beats_s)
    position = np.interp(onsets.times_s, beats_s, np.arange(count))
    beat = np.floor(position + _ON_BEAT).astype(int)
    is_on_beat = position - beat < _ON_BEAT

    def struck(values: Floats) -> Floats:
        return _standardised(np.bincount(beat, values * is_on_beat, count))

    stress = _ACCENT * struck(onsets.accents) + _BASS * struck(onsets.basses)
    stress += _HARMONY * _standardised(_harmony_changes(onsets, position, count))
    low_drums = struck(onsets.drums[:, [DRUM_KINDS["kick"], DRUM_KINDS["crash"]]].sum(axis=1))
    pattern = drum_pattern(position, onsets.drums, 0, max(int(position[-1]) + 1, 1))
    turns = np.array([np.roll(pattern, -4 * first, 0) for first in range(4)])
    drum_merits = (turns * _pattern_weights()).sum(axis=(1, 2))
    snares = turns[:, :, DRUM_KINDS["snare"]]
    drum_merits += _HALF_TIME * np.maximum(snares[:, 8] - np.delete(snares, 8, 1).max(axis=1), 0)
    offbeat_kicks = turns[:, (2, 10), DRUM_KINDS["kick"]]
    drum_merits += _LATE_KICK * (offbeat_kicks[:, 1] - offbeat_kicks[:, 0])

    closing = beat[-1] + (not is_on_beat[-1] or _is_backbeat(onsets.drums[-1]))
    on_beats = onsets.basses @ is_on_beat / (onsets.basses.sum() + 1e-9)

    def judged(meter: Meter, first: int) -> Bars:
        def mean(cue: Floats, place: int = 0) -> float:
            # The added count keeps a few bars from deciding by chance.
            chosen = cue[(first + place) % meter.beats :: meter.beats]
            return float(chosen.sum()) / (len(chosen) + 1)

        merit = mean(stress) - _THREE_HANDICAP * (meter.beats == 3) - 1e-3 * first
        merit += _BASS_ON_BEATS * on_beats + _ENDING * ((closing - first) % meter.beats == 0)
        if meter.beats % 2 == 0 and meter.beats > 2:
            merit += _MIDDLE_SHARE * mean(stress, meter.beats // 2)
        if meter == _FOUR:
            merit += _PATTERN * (drum_merits[first] - drum_merits.mean())
        else:
            merit += _LOW_DRUMS * mean(low_drums)
        return Bars(merit, meter, first)

    meters = (meter,) if meter else (_FOUR, _THREE)
    return max(judged(one, first) for one in meters for first in range(one.beats))


def _is_backbeat(struck: Floats) -> bool:
    return bool(struck[DRUM_KINDS["snare"]] and not struck[DRUM_KINDS["kick"]])


def _standardised(cue: Floats) -> Floats:
    """A cue that hardly varies, or is hardly there, says little."""
    return np.asarray((cue - cue.mean()) / (cue.std() + 0.2 * cue.mean() + 0.05))


def _harmony_changes(onsets: Onsets, position: Floats, count: int) -> Floats:
    """Between the two beats before each beat and the two from it on."""
    harmony = np.zeros((count + 4, 12))
    # A chord is often played an eighth note early.
    for early in (_ON_BEAT, 0.6):
        place = np.floor(position + early).astype(int) + 2
        np.add.at(harmony, place, onsets.sounds[:, :12] * onsets.accents[:, None])
    pairs = harmony[:-1] + harmony[1:]
    sizes = np.linalg.norm(pairs, axis=1, keepdims=True)
    pairs /= sizes + 1e-9
    changes = np.linalg.norm(pairs[2:] - pairs[:-2], axis=1)[:count]
    known = (sizes[2:] * sizes[:-2])[:count, 0] > 0
    return np.where(known, changes, changes[known].mean() if known.any() else 0)

"""Which beats begin a bar."""

from __future__ import annotations

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.notation.onsets import Onsets

_FIRST_BEAT_BONUS = 0.5  # in most takes, the first beat that is played is a downbeat
# Taken from the mean downbeat stress of bars in three, so that four wins a close call.
_THREE_HANDICAP = 0.35


def find_bars(onsets: Onsets, beats_s: Floats, meter: int | None) -> tuple[int, int]:
    """Beats in a bar, and the index of the first downbeat."""
    stress = _stress(onsets, beats_s)
    opening = int(onsets.times_s[0] > np.interp(0.25, (0, 1), beats_s[:2]))  # after an upbeat

    def merit(bars: tuple[int, int]) -> float:
        beats, first = bars
        downbeats = stress[first::beats]
        # The added count keeps a few bars from deciding by chance.
        mean = float(downbeats.sum()) / (len(downbeats) + 2)
        return mean + _FIRST_BEAT_BONUS * (first == opening) - _THREE_HANDICAP * (beats == 3)

    meters = (meter,) if meter else (4, 3)
    return max(((beats, first) for beats in meters for first in range(beats)), key=merit)


def _stress(onsets: Onsets, beats_s: Floats) -> Floats:
    """For each beat: weight, bass and change of harmony, in standard deviations."""
    count = len(beats_s)
    position = np.interp(onsets.times_s, beats_s, np.arange(count))
    beat = np.floor(position + 0.15).astype(int)
    on_beat = np.abs(position - beat) < 0.15
    harmony = np.zeros((count + 3, 12))
    np.add.at(harmony, beat + 2, onsets.sounds[:, :12] * onsets.accents[:, None])
    pairs = harmony[:-1] + harmony[1:]
    pairs /= np.linalg.norm(pairs, axis=1, keepdims=True) + 1e-9
    change = np.linalg.norm(pairs[2:] - pairs[:-2], axis=1)
    cues = (
        np.bincount(beat, onsets.accents * on_beat, count),
        np.bincount(beat, onsets.depths * on_beat, count),
        change,
    )
    return np.asarray(
        sum((cue - cue.mean()) / (cue.std() + 0.2 * cue.mean() + 1e-9) for cue in cues) / 2
    )

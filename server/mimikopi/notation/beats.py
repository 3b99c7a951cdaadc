"""Where the beats fall: the likeliest path through every beat's time and length, then a fit."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.linalg import solveh_banded

from mimikopi.arrays import Floats
from mimikopi.notation.onsets import Onsets
from mimikopi.notation.tempo import count_beats

# The search's resolution, at the usual tempo.
_FRAMES_IN_BEAT = 48
# The standard deviation of the Gaussian that smears each onset.
_ONSET_SPREAD_S = 0.022
_DRIFT = 1.25  # a beat may be this many times longer or shorter than those around it
# What an onset earns at each place in a beat that divides in two, or in three.
_FEELS = (
    {0: 1.0, 1 / 2: 0.55, 1 / 4: 0.25, 3 / 4: 0.25},
    {0: 1.0, 2 / 3: 0.5, 1 / 3: 0.35},
)
_CHANGE_COST = 60.0  # for the squared logarithm of one beat's length over the last one's
_STRAY_COST = 2.0  # the same, over the usual length
_FIRST_ONSET_BONUS = 2.0  # most takes begin on a beat
# In the fit, the weight of changes in beat length against the onsets' distances from the grid.
_STIFFNESS = 12.0
# One tempo serves if it stays this close to the beats that were followed.
_STEADY_RMS_S, _STEADY_WORST_S = 0.022, 0.06


def follow_beats(onsets: Onsets) -> Floats:
    """Beat times from the first onset or just before it, to past the last."""
    # The search runs on a clock that is stretched so that the tempo is about even.
    times_s, beats = count_beats(onsets)
    usual_s = float(np.median(np.diff(times_s) / np.diff(beats)))
    even = replace(onsets, times_s=np.interp(onsets.times_s, times_s, beats * usual_s))
    _, rough_s, places = max(
        ((*_best_path(even, usual_s / _FRAMES_IN_BEAT, feel), tuple(feel)) for feel in _FEELS),
        key=lambda path: path[0],
    )
    rough_s = np.interp(rough_s, beats * usual_s, times_s)
    beats_s = _fit(onsets, _fit(onsets, rough_s, places), places)
    first = np.searchsorted(beats_s, onsets.times_s[0] + usual_s / 8) - 1
    last = np.searchsorted(beats_s, onsets.times_s[-1] - usual_s / 8)
    return _steadied(beats_s[max(0, first) : max(last, first + 2) + 1])


def _best_path(onsets: Onsets, frame_s: float, feel: dict[float, float]) -> tuple[float, Floats]:
    usual = _FRAMES_IN_BEAT
    lengths = np.arange(round(usual / _DRIFT), round(usual * _DRIFT) + 1)
    shortest, longest = int(lengths[0]), int(lengths[-1])
    origin_s = onsets.times_s[0] - 3 * longest * frame_s
    strength = _strength(onsets, origin_s, frame_s, 2 * longest)
    change = _CHANGE_COST * np.log(lengths[:, None] / lengths) ** 2
    stray = _STRAY_COST * np.log(lengths / usual) ** 2

    # ahead[frame % ring, length]: the best score of a path whose next beat starts on that frame
    # and has that length. before[frame, length]: the length of the beat that ends there.
    ring, columns = 2 * longest, np.arange(len(lengths))
    ahead = np.zeros((ring, len(lengths)))
    before = np.zeros((len(strength), len(lengths)), np.uint8)
    for first in range(longest, len(strength), shortest):
        ends = np.arange(first, min(first + shortest, len(strength)))
        starts = ends[:, None] - lengths
        score = ahead[starts % ring, columns] - stray
        for place, worth in feel.items():
            score += worth * strength[starts + np.rint(place * lengths).astype(int)]
        onward = score[:, None, :] - change
        before[ends] = onward.argmax(axis=2)
        ahead[ends % ring] = np.take_along_axis(onward, before[ends][..., None], 2)[..., 0]

    last_frames = np.arange(len(strength) - longest, len(strength))
    row, length = divmod(int(ahead[last_frames % ring].argmax()), len(lengths))
    frames = [int(last_frames[row])]
    total = float(ahead[frames[0] % ring, length])
    while frames[-1] >= longest:
        length = int(before[frames[-1], length])
        frames.append(frames[-1] - int(lengths[length]))
    return total, origin_s + frame_s * np.array(frames[::-1])


def _strength(onsets: Onsets, origin_s: float, frame_s: float, spare_frames: int) -> Floats:
    frames = np.rint((onsets.times_s - origin_s) / frame_s).astype(int)
    spikes = np.bincount(frames, onsets.accents, frames[-1] + spare_frames)
    spikes[frames[0]] += _FIRST_ONSET_BONUS
    gaussian = np.exp(-0.5 * (np.arange(-8, 9) * frame_s / _ONSET_SPREAD_S) ** 2)
    strength = np.convolve(spikes, gaussian, "same")
    # Less its local mean, so that a path gains nothing by merely holding more beats.
    window = np.hanning(4 * _FRAMES_IN_BEAT + 1)
    return np.asarray(strength - np.convolve(strength, window / window.sum(), "same"))


def _fit(onsets: Onsets, beats_s: Floats, places: tuple[float, ...]) -> Floats:
    """Least squares: beats that pass near the onsets and change their length slowly."""
    count = len(beats_s)
    position = np.interp(onsets.times_s, beats_s, np.arange(count))
    beat = np.minimum(position.astype(int), count - 2)
    choices = np.array([*places, 1.0])
    place = choices[np.abs((position - beat)[:, None] - choices).argmin(axis=1)]
    error_s = onsets.times_s - np.interp(beat + place, np.arange(count), beats_s)
    weight = onsets.accents * np.exp(-0.5 * (error_s / 0.04) ** 2)

    anchor = 0.02  # holds beats in place through a silence
    bands = np.zeros((3, count))
    bands[0] = anchor + np.bincount(beat, weight * (1 - place) ** 2, count)
    bands[0] += np.bincount(beat + 1, weight * place**2, count)
    bands[1] = np.bincount(beat, weight * place * (1 - place), count)
    bands[0] += _STIFFNESS * np.convolve(np.ones(count - 2), [1, 4, 1])
    bands[1, :-1] += _STIFFNESS * np.convolve(np.ones(count - 2), [-2, -2])
    bands[2, :-2] = _STIFFNESS
    pull = anchor * beats_s + np.bincount(beat, weight * (1 - place) * onsets.times_s, count)
    pull += np.bincount(beat + 1, weight * place * onsets.times_s, count)
    return np.asarray(solveh_banded(bands, pull, lower=True))


def _steadied(beats_s: Floats) -> Floats:
    """A take played to a click gets one tempo, and a whole number of BPM if that fits as well."""
    index = np.arange(len(beats_s))
    length_s = np.polyfit(index, beats_s, 1)[0]

    def evenly(step_s: float) -> tuple[Floats, float]:
        even_s = index * step_s + np.mean(beats_s - index * step_s)
        return even_s, float(np.std(beats_s - even_s))

    even_s, error_s = evenly(length_s)
    if error_s > _STEADY_RMS_S or np.abs(even_s - beats_s).max() > _STEADY_WORST_S:
        return beats_s
    whole_s, whole_error_s = evenly(60 / round(60 / length_s))
    return whole_s if whole_error_s < error_s + 0.004 else even_s

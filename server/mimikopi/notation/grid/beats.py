"""Beats that pass close to the onsets and change their length slowly, from a rough count."""

from __future__ import annotations

import numpy as np
from scipy.linalg import solveh_banded

from mimikopi.arrays import Floats
from mimikopi.beats.onsets import Onsets

# Where in a beat an onset may be meant, if it divides in two or in three.
_FEELS = ((0, 1 / 4, 1 / 2, 3 / 4, 1), (0, 1 / 3, 2 / 3, 1))
_SPREAD_S = 0.04
# In the fit, the weight of changes in beat length against the onsets' distances from the grid.
_STIFFNESS, _TREND_BEATS = 6.0, 6
# One tempo serves if it stays this close to the beats that were followed.
_STEADY_RMS_S, _STEADY_WORST_S = 0.022, 0.06


def beats_through(onsets: Onsets, counts: Floats) -> Floats:
    """Beat times from the first onset or just before it, to past the last."""
    times_s, counts = onsets.times_s, np.maximum.accumulate(counts) + 1e-6 * np.arange(len(counts))
    whole = np.arange(np.floor(counts[0]) - 1, counts[-1] + 2)
    beats_s = np.interp(whole, counts, times_s)
    for outside, end, inner in (
        (whole < counts[0], 0, counts[0] + 2),
        (whole > counts[-1], -1, counts[-1] - 2),
    ):
        inner = np.clip(inner, counts[0], counts[-1])
        beat_s = (np.interp(inner, counts, times_s) - times_s[end]) / (inner - counts[end])
        beats_s[outside] = times_s[end] + (whole[outside] - counts[end]) * beat_s
    for _ in range(3):
        beats_s = _fit(onsets, beats_s)
    first = np.searchsorted(beats_s, times_s[0] + (beats_s[1] - beats_s[0]) / 8) - 1
    last = np.searchsorted(beats_s, times_s[-1] - (beats_s[-1] - beats_s[-2]) / 8)
    return _steadied(beats_s[max(0, first) : max(last, first + 2) + 1])


def _meant(onsets: Onsets, beats_s: Floats) -> tuple[Floats, Floats, Floats]:
    """Each onset's beat, its place in that, and its weight."""
    count = len(beats_s)
    position = np.interp(onsets.times_s, beats_s, np.arange(count))
    beat = np.minimum(position.astype(int), count - 2)
    ways = []
    for places in map(np.array, _FEELS):
        place = places[np.abs((position - beat)[:, None] - places).argmin(axis=1)]
        error_s = onsets.times_s - np.interp(beat + place, np.arange(count), beats_s)
        ways.append((place, np.exp(-0.5 * (error_s / _SPREAD_S) ** 2)))
    place, weight = max(ways, key=lambda way: float(np.sum(way[1] ** 4)))
    # Swing moves the notes between the beats.
    return beat, place, weight * np.where(place % 1, 0.5, 1.5)


def lag_s(onsets: Onsets, beats_s: Floats) -> float:
    """How much later than those beats the onsets lie."""
    beat, place, weight = _meant(onsets, beats_s)
    errors_s = onsets.times_s - np.interp(beat + place, np.arange(len(beats_s)), beats_s)
    return float(weight @ errors_s / (weight.sum() + 1e-9))


def _fit(onsets: Onsets, beats_s: Floats) -> Floats:
    """By least squares."""
    count, (beat, place, weight) = len(beats_s), _meant(onsets, beats_s)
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
    # A steady slowing or speeding up is no roughness.
    changes_s = np.pad(np.diff(beats_s, 2), _TREND_BEATS, "reflect")
    window = np.hanning(2 * _TREND_BEATS + 1)
    pull += _STIFFNESS * np.convolve(
        np.convolve(changes_s, window / window.sum(), "valid"), [1, -2, 1]
    )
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

"""Where the beats fall: the likeliest path through every beat's time and length, then a fit."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.linalg import solveh_banded

from mimikopi.arrays import Floats
from mimikopi.notation.grid.onsets import Onsets
from mimikopi.notation.grid.tempo import count_beats
from mimikopi.settings.music import Meter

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
_JUMP_COST = 1.0  # no change costs more: the stretched clock knows a jump's time only roughly
# One even tempo is tried if the tempo's logarithm spans less than this, and is taken if it has
# this share of the free path's merit.
_EVEN_SPREAD, _EVEN_SHARE = 0.06, 0.85
_SPARSE_EVEN_SHARE = 0.5  # with fewer onsets than beats, a free path can be bent to any of them
_MOST_TEMPI = 600  # tried on either side
# In the fit, the weight of changes in beat length against the onsets' distances from the grid.
_STIFFNESS = 12.0
# One tempo serves if it stays this close to the beats that were followed.
_STEADY_RMS_S, _STEADY_WORST_S = 0.022, 0.06


def follow_beats(onsets: Onsets, meter: Meter | None) -> Floats:
    """Beat times from the first onset or just before it, to past the last."""
    # The search runs on a clock that is stretched so that the tempo is about even.
    times_s, beats = count_beats(onsets, meter)
    usual_s = float(np.median(np.diff(times_s) / np.diff(beats)))
    even = replace(onsets, times_s=np.interp(onsets.times_s, times_s, beats * usual_s))
    merit, rough_s, places = max(
        ((*_best_path(even, usual_s / _FRAMES_IN_BEAT, feel), tuple(feel)) for feel in _FEELS),
        key=lambda path: path[0],
    )
    # Syncopation can lure a free path off the beat, where an even one holds.
    if np.ptp(np.log(np.diff(times_s) / np.diff(beats))) < _EVEN_SPREAD:
        even_merit, even_s, even_places = _best_even_path(onsets, usual_s)
        is_sparse = len(onsets.times_s) < np.ptp(onsets.times_s) / usual_s
        if even_merit > (_SPARSE_EVEN_SHARE if is_sparse else _EVEN_SHARE) * merit:
            return _trimmed(onsets, _fit(onsets, even_s, even_places), usual_s)
    rough_s = np.interp(rough_s, beats * usual_s, times_s)
    return _trimmed(onsets, _fit(onsets, _fit(onsets, rough_s, places), places), usual_s)


def _trimmed(onsets: Onsets, beats_s: Floats, usual_s: float) -> Floats:
    first = np.searchsorted(beats_s, onsets.times_s[0] + usual_s / 8) - 1
    last = np.searchsorted(beats_s, onsets.times_s[-1] - usual_s / 8)
    return _steadied(beats_s[max(0, first) : max(last, first + 2) + 1])


def beats_at_tempo(onsets: Onsets, beat_s: float) -> Floats:
    """As `follow_beats`, where the tempo is known and steady."""
    beats_s = _best_even_path(onsets, beat_s, 0)[1]
    return beats_s[np.searchsorted(beats_s, onsets.times_s[0] + beat_s / 8) - 1 :]


def _best_even_path(
    onsets: Onsets, usual_s: float, reach: float = 0.03
) -> tuple[float, Floats, tuple[float, ...]]:
    """Its merit as `_best_path` counts it, its beats, and its feel's places in a beat."""
    span_s, frames = np.ptp(onsets.times_s) + usual_s, _FRAMES_IN_BEAT
    trials = min(int(reach * span_s / _ONSET_SPREAD_S), _MOST_TEMPI)
    away_s = np.abs((np.arange(frames) + frames // 2) % frames - frames // 2) * usual_s / frames
    bell = np.fft.rfft(np.exp(-0.5 * (away_s / _ONSET_SPREAD_S) ** 2))
    bell[0] = 0
    paths = []
    for beat_s in usual_s * (1 + reach * np.arange(-trials, trials + 1) / max(trials, 1)):
        places = np.rint(onsets.times_s / beat_s * frames).astype(int) % frames
        folded = np.fft.irfft(np.fft.rfft(np.bincount(places, onsets.accents, frames)) * bell)
        for feel in _FEELS:
            merits = sum(worth * np.roll(folded, -round(p * frames)) for p, worth in feel.items())
            paths.append((float(np.max(merits)), beat_s, np.argmax(merits) / frames, tuple(feel)))
    merit, beat_s, phase, feel_places = max(paths)
    first, last = onsets.times_s[[0, -1]] / beat_s
    return merit, beat_s * (phase + np.arange(np.floor(first) - 2, last + 3)), feel_places


def _best_path(onsets: Onsets, frame_s: float, feel: dict[float, float]) -> tuple[float, Floats]:
    usual = _FRAMES_IN_BEAT
    lengths = np.arange(round(usual / _DRIFT), round(usual * _DRIFT) + 1)
    shortest, longest = int(lengths[0]), int(lengths[-1])
    origin_s = onsets.times_s[0] - 3 * longest * frame_s
    strength = _strength(onsets, origin_s, frame_s, 2 * longest)
    change = np.minimum(_CHANGE_COST * np.log(lengths[:, None] / lengths) ** 2, _JUMP_COST)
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

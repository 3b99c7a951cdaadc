"""The tempo as time goes by, from the distances at which the music repeats itself."""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy.ndimage import convolve1d

from mimikopi.arrays import Floats
from mimikopi.notation.grid.onsets import Onsets
from mimikopi.settings.music import Meter

# The tempo is estimated once in this time.
_HOP_S = 2.0
# The histogram of distances between onsets, which reaches 8 s.
_BIN_S, _BINS = 0.01, 800
_TEMPI_BPM = np.geomspace(45, 220, 240)
# People tap near this tempo when the music leaves them the choice.
_USUAL_BPM, _USUAL_SPREAD_OCTAVES = 110.0, 1.0
# A true beat repeats at its bars too, in four or in three, and divides in two or in three.
_IN_FOUR, _IN_THREE = (1, 2, 4, 8), (1, 3, 6, 12)
# The weights of the evidence for bars in three, and for a beat's divisions; bars in four have 1.
_IN_THREE_WEIGHT = 0.7
_DIVISION_WEIGHT = 0.5
# The share of a tempo's evidence that should come from neighbouring beats.
_LEAST_PULSE = 0.12
# What two onsets count that have nothing in common; two that are the same count 1 more.
_UNLIKE_WEIGHT = 0.4
# The weights of a hop and of those around it.
_NEIGHBOURS = (0.15, 0.2, 0.3, 0.6, 1, 0.6, 0.3, 0.2, 0.15)
# Costs from one hop to the next: for the squared logarithm of a change, and for a new tempo.
_DRIFT_COST, _JUMP_COST = 40.0, 1.1


def count_beats(onsets: Onsets, meter: Meter | None) -> tuple[Floats, Floats]:
    """Some times, reaching well past both ends, and roughly how many beats have passed by each."""
    tempi_bpm = _TEMPI_BPM[_best_path(_merits(_repetition(onsets), meter))]
    if meter and meter.quarters_in_beat < 1:
        tempi_bpm = tempi_bpm / meter.quarters_in_beat
    times_s = onsets.times_s[0] + _HOP_S * np.arange(-6, len(tempi_bpm) + 7)
    beats = np.cumsum(np.pad(tempi_bpm, 6, "edge") / 60 * _HOP_S)
    return times_s, np.concatenate([[0], beats])


def _repetition(onsets: Onsets) -> Floats:
    """[hop, lag]: how much alike the onsets around there are that lie that far apart."""
    times_s, accents, sounds = onsets.times_s - onsets.times_s[0], onsets.accents, onsets.sounds
    counts = np.zeros((int(times_s[-1] / _HOP_S) + 1, _BINS))
    for apart in range(1, len(times_s)):
        lags = np.rint((times_s[apart:] - times_s[:-apart]) / _BIN_S).astype(int)
        if not (near := lags < _BINS).any():
            break
        hops = ((times_s[apart:] + times_s[:-apart]) / 2 / _HOP_S).astype(int)
        likeness = _UNLIKE_WEIGHT + (sounds[apart:] * sounds[:-apart]).sum(axis=1)
        weights = accents[apart:] * accents[:-apart] * likeness
        np.add.at(counts, (hops[near], lags[near]), weights[near])
    return np.asarray(convolve1d(counts, _NEIGHBOURS, axis=0, mode="constant"))


def _merits(repetition: Floats, meter: Meter | None) -> Floats:
    """[hop, tempo], at most 1."""

    def at(*multiples: float) -> Floats:
        return np.asarray(repetition @ _comb(multiples))

    if meter is None:
        merits = np.maximum(at(*_IN_FOUR), _IN_THREE_WEIGHT * at(*_IN_THREE))
    else:
        bar = meter.beats * min(meter.quarters_in_beat, 1)  # eighths are followed in pairs
        merits = at(*(_IN_FOUR if bar in (2, 4) else (1, bar, 2 * bar, 4 * bar)))
    if meter and meter.is_compound:
        merits += at(1 / 3, 2 / 3)
    else:
        merits += _DIVISION_WEIGHT * np.maximum(at(1 / 2), at(1 / 3))
    # Bars repeat at three halves of the tempo too, but nothing happens on those beats.
    merits *= np.minimum(0.5 + 0.5 * at(1) / (_LEAST_PULSE * merits + 1e-9), 1)
    merits *= np.exp(-0.5 * (np.log2(_TEMPI_BPM / _USUAL_BPM) / _USUAL_SPREAD_OCTAVES) ** 2)
    best = merits.max(axis=1, keepdims=True)
    # A thin passage says little, and should not count as much as a full one.
    return np.asarray(merits / (best + 0.2 * best.mean() + 1e-9))


@cache
def _comb(multiples: tuple[float, ...]) -> Floats:
    """[lag, tempo]: a tooth at each multiple of the beat."""
    comb = np.zeros((_BINS, len(_TEMPI_BPM)))
    for multiple in multiples:
        lags_s = multiple * 60 / _TEMPI_BPM
        spreads_s = 0.02 + 0.006 * lags_s  # a player's timing is looser over longer distances
        comb += np.exp(-0.5 * ((np.arange(_BINS)[:, None] * _BIN_S - lags_s) / spreads_s) ** 2)
    return comb


def _best_path(merits: Floats) -> list[int]:
    costs = np.minimum(_DRIFT_COST * np.log(_TEMPI_BPM[:, None] / _TEMPI_BPM) ** 2, _JUMP_COST)
    total = -1e-6 * np.abs(_TEMPI_BPM - _USUAL_BPM)
    before = np.zeros(merits.shape, np.uint8)
    for hop, merit in enumerate(merits):
        onward = total - costs
        before[hop] = onward.argmax(axis=1)
        total = onward.max(axis=1) + merit
    path = [int(total.argmax())]
    for hop in range(len(merits) - 1, 0, -1):
        path.append(int(before[hop, path[-1]]))
    return path[::-1]

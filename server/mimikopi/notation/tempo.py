"""The tempo as time goes by, from the distances at which the music repeats itself."""

from __future__ import annotations

from functools import cache

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.notation.onsets import Onsets

# The tempo is estimated once in this time.
_HOP_S = 3.0
# The histogram of distances between onsets, which reaches 8 s.
_BIN_S, _BINS = 0.01, 800
_TEMPI_BPM = np.geomspace(45, 220, 240)
# People tap near this tempo when the music leaves them the choice.
_USUAL_BPM, _USUAL_SPREAD_OCTAVES = 110.0, 1.0
# A true beat repeats at its bars too, in four or in three, and divides in two or in three.
_IN_FOUR, _IN_THREE = (1, 2, 4, 8), (1, 3, 6, 12)
# The weights of the evidence for bars in three, and for a beat's divisions; bars in four have 1.
_THREE_HANDICAP = 0.7
_DIVISION_WEIGHT = 0.5
# Costs from one hop to the next: for the squared logarithm of a change, and for a new tempo.
_DRIFT_COST, _JUMP_COST = 40.0, 2.5


def count_beats(onsets: Onsets) -> tuple[Floats, Floats]:
    """Some times, reaching well past both ends, and roughly how many beats have passed by each."""
    tempi_bpm = _TEMPI_BPM[_best_path(_merits(_repetition(onsets)))]
    times_s = onsets.times_s[0] + _HOP_S * np.arange(-4, len(tempi_bpm) + 5)
    beats = np.cumsum(np.pad(tempi_bpm, 4, "edge") / 60 * _HOP_S)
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
        likeness = 0.5 + (sounds[apart:] * sounds[:-apart]).sum(axis=1)
        weights = accents[apart:] * accents[:-apart] * likeness
        np.add.at(counts, (hops[near], lags[near]), weights[near])
    padded = np.pad(counts, ((1, 1), (0, 0)))
    return np.asarray(counts + 0.5 * (padded[:-2] + padded[2:]))


def _merits(repetition: Floats) -> Floats:
    """[hop, tempo], at most 1."""

    def at(*multiples: float) -> Floats:
        return np.asarray(repetition @ _comb(multiples))

    merits = np.maximum(at(*_IN_FOUR), _THREE_HANDICAP * at(*_IN_THREE))
    merits += _DIVISION_WEIGHT * np.maximum(at(1 / 2), at(1 / 3))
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

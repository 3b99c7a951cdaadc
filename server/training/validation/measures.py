"""The counts behind an F measure. Each gives [right, labelled, found]."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_bipartite_matching

from mimikopi.analysis.drums.pieces import PIECES_OF_FAMILY
from mimikopi.arrays import Floats
from training.labels import PIECE_OF_KEY, Label

TOLERANCE_S = 0.05
TOLERANCE_SEMITONES = 0.7
FRAMES_PER_S = 100
# Two labels of one family that lie this close are one hit.
TOGETHER_S = 0.005

Labels = Sequence[Label]


def f_measure(counts: Floats) -> float:
    """Silence is right where nothing was labelled."""
    right, labelled, found = counts.reshape(-1, 3).sum(axis=0)
    return float(2 * right / (labelled + found)) if labelled + found else 1.0


def _matched(near: Floats) -> Floats:
    """The most pairs that can be made, of [label, found one] that are near each other."""
    pairs = (maximum_bipartite_matching(csr_matrix(near)) >= 0).sum() if near.any() else 0
    return np.array([pairs, *near.shape])


def _within(first: Floats, second: Floats, tolerance: float) -> Floats:
    return np.asarray(np.abs(first[:, None] - second) <= tolerance + 1e-6)


def _hit_times_s(hits: Labels, pieces: tuple[str, ...]) -> Floats:
    times_s = np.sort([hit.onset_s for hit in hits if PIECE_OF_KEY.get(round(hit.key)) in pieces])
    return np.asarray(times_s[np.diff(times_s, prepend=-1.0) > TOGETHER_S])


def count_hits(labelled: Labels, found: Labels) -> Floats:
    """A row for each family."""
    rows = []
    for pieces in PIECES_OF_FAMILY.values():
        near = _within(_hit_times_s(labelled, pieces), _hit_times_s(found, pieces), TOLERANCE_S)
        rows.append(_matched(near))
    return np.array(rows)


def _columns(notes: Labels) -> Floats:
    return np.array([note[:3] for note in notes], float).reshape(-1, 3).T


def count_notes(labelled: Labels, found: Labels) -> Floats:
    """By onset and key."""
    (onsets_s, _, keys), (found_s, _, found_keys) = _columns(labelled), _columns(found)
    near = _within(onsets_s, found_s, TOLERANCE_S) & _within(keys, found_keys, TOLERANCE_SEMITONES)
    return _matched(near)


def _contour(notes: Labels, frames: int) -> Floats:
    keys = np.full(frames, np.nan)
    for onset_s, offset_s, key, _ in notes:
        keys[max(round(onset_s * FRAMES_PER_S), 0) : max(round(offset_s * FRAMES_PER_S), 0)] = key
    return keys


def count_frames(labelled: Labels, found: Labels, in_any_octave: bool = False) -> Floats:
    """The 10 ms frames of one line, in which the key lies near the labelled pitch."""
    last_s = max((note.offset_s for note in (*labelled, *found)), default=0)
    wanted, heard = (_contour(n, round(last_s * FRAMES_PER_S) + 1) for n in (labelled, found))
    distance = (heard - wanted + 6) % 12 - 6 if in_any_octave else heard - wanted
    right = np.abs(distance) <= TOLERANCE_SEMITONES
    return np.array([right.sum(), np.isfinite(wanted).sum(), np.isfinite(heard).sum()])


def count_chroma(labelled: Labels, found: Labels) -> Floats:
    """For a karaoke chart, which does not say in which octave a note is sung."""
    return count_frames(labelled, found, in_any_octave=True)


def count_spared(labelled: Labels, found: Labels) -> Floats:
    """For another player's notes, which a line should leave alone. F is the share that it did."""
    taken, played, _ = count_notes(labelled, found)
    return np.array([played - taken, played, played])

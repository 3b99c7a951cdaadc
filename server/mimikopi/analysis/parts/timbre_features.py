"""What is measured of a note to tell its instrument; training reads this too."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from mimikopi.analysis.common.front_ends import BANDS_PER_KEY, LOWEST_KEY
from mimikopi.arrays import Floats

HARMONICS = 16
# Of each view of the pitch front end.
BANDS = 294
# Only this much of a note's start is described (0.6 s).
MOST_FRAMES = 30
# Levels have a floor this far below the loudest of the note's first eight harmonics.
RANGE_DB = 60.0
_ORDERS = np.arange(1, HARMONICS + 1)
_SEMITONES = 12 * np.log2(_ORDERS)
_HARMONIC_BANDS = np.rint(BANDS_PER_KEY * _SEMITONES).astype(int)[:, None] + np.arange(-1, 2)
# Half way between the lowest harmonics, in bands from the fundamental.
_GAP_BANDS = np.rint(BANDS_PER_KEY * 12 * np.log2(np.arange(0.5, 4))).astype(int)
# Two decays, with time constants in frames, that tell the network how old the note is.
_AGES = np.exp(-np.arange(MOST_FRAMES)[:, None] / np.array([1.5, 5.0])).astype(np.float32)
FRAME_FEATURES = 3 * HARMONICS + len(_GAP_BANDS) + 9
NOTE_FEATURES = HARMONICS + 6


def _cover(interval: int) -> Floats:
    """How much a note this far above is likely to cover each harmonic; its low ones do most."""
    apart = np.abs(_SEMITONES[:, None] - interval - _SEMITONES)
    return np.asarray(((apart < 0.75) / np.sqrt(_ORDERS)).max(axis=1), np.float32)


COVER = np.array([_cover(interval) for interval in range(-127, 128)])


def covered(key: int, frames: int, neighbours: Iterable[tuple[int, int, int]]) -> Floats:
    """[frame, harmonic], from the other notes' (key, first frame, end frame) within this one."""
    cover = np.zeros((frames, HARMONICS), np.float32)
    for other, first, end in neighbours:
        rows = cover[max(first, 0) : max(end + 2, 0)]
        np.maximum(rows, COVER[other - key + 127], out=rows)
    return cover


def describe(level_db: Floats, key: int, cover: Floats) -> tuple[Floats, Floats]:
    """Features of each frame and of the whole note.

    `level_db` is the pitch front end's [frame, view, band], from the frame before the note's.
    """
    centre = (key - LOWEST_KEY) * BANDS_PER_KEY + 1
    bands = centre + _HARMONIC_BANDS
    heard = bands[:, -1] < BANDS
    # The middle window suits all but low notes, whose harmonics only the long one parts.
    view = level_db[:, 0 if key < 45 else 1]
    around_db = view.take(bands, axis=1, mode="clip")
    harmonics_db = np.where(heard, around_db.max(axis=2), -200)
    top_db = harmonics_db[1:, :8].max()
    levels = np.maximum(harmonics_db - top_db + RANGE_DB, 0) / 30
    gaps = np.maximum(
        view[1:].take(centre + _GAP_BANDS, axis=1, mode="clip") - top_db + RANGE_DB, 0
    )
    sharpness = np.clip((around_db[1:, :4, 2] - around_db[1:, :4, 0]) / 10, -2, 2)
    frames = np.empty((len(cover), FRAME_FEATURES), np.float32)
    change = np.clip(4 * (levels[1:] - levels[:-1]), -2, 2)
    frames[:, :-3] = np.hstack(
        [levels[1:] - 1, change, cover, gaps / 30 - 1, sharpness, _AGES[: len(cover)]]
    )
    frames[:, -3:] = (key - 60) / 12, abs(key - 60) / 12, np.log(len(cover) / 10)

    # Itoyama's features: harmonic power ratios, centroid, envelope and modulation.
    mean = levels[1:].sum(axis=0) / len(cover)
    power = 1000**mean
    envelope = levels[1:, :4].max(axis=1)
    summary = (
        np.log2(power @ _ORDERS / power.sum()),
        envelope[-1] - envelope[len(envelope) // 3],
        envelope[min(1, len(envelope) - 1)] - envelope.max(),
        np.abs(change[len(change) // 2 :, :4]).mean(),
        np.abs(sharpness[-1] - sharpness[len(sharpness) // 2]).mean(),
        (key - 60) / 12,
    )
    return frames, np.concatenate([mean - 1, summary], dtype=np.float32)

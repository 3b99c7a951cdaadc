"""The front ends in numpy, to which a test holds the core, and a way to store a band in a byte."""

from __future__ import annotations

import numpy as np
from scipy import fft, sparse

from mimikopi.analysis.common.front_ends import PEAK_FALL_DB_PER_S, RANGE_DB, FrontEnd
from mimikopi.arrays import Floats

STEP_DB = 0.5
LOWEST_DB = -107.5


def band_power(front_end: FrontEnd, audio: Floats) -> Floats:
    """[frame, position, view, band in the position]"""
    views = []
    for view in front_end.views:
        size = len(view.window)
        padded = np.concatenate([np.zeros(size, np.float32), audio.astype(np.float32)])
        frames = np.lib.stride_tricks.sliding_window_view(padded, size)[
            front_end.hop :: front_end.hop
        ]
        spectra = fft.rfft(frames * view.window)
        power = (sparse.csr_matrix(view.bands) @ (spectra.real**2 + spectra.imag**2).T).T
        views.append(power.reshape(len(frames), -1, front_end.bands_per_position))
    return np.stack(views, axis=2)


def band_db(front_end: FrontEnd, audio: Floats) -> Floats:
    return np.asarray(10 * np.log10(band_power(front_end, audio) + np.float32(1e-16)))


def pack(level_db: Floats) -> Floats:
    return np.asarray(np.clip(np.rint((level_db - LOWEST_DB) / STEP_DB), 0, 255).astype(np.uint8))


def unpack(stored: Floats) -> Floats:
    return np.asarray(stored * np.float32(STEP_DB) + np.float32(LOWEST_DB))


def normalise(front_end: FrontEnd, level_db: Floats, floor_db: float) -> tuple[Floats, Floats]:
    """The network's input [frame, position, channel], and each frame's reference peak."""
    fall_db = np.arange(len(level_db)) * PEAK_FALL_DB_PER_S * front_end.hop_s
    peak_db = np.maximum.accumulate(level_db.max(axis=(1, 2, 3)) + fall_db) - fall_db
    peak_db = np.maximum(peak_db, floor_db).astype(np.float32)
    features = np.maximum(level_db - (peak_db - RANGE_DB)[:, None, None, None], 0) * np.float32(
        2 / RANGE_DB
    )
    return features.reshape(*level_db.shape[:2], -1), peak_db

"""The front ends in numpy, to which a test holds the core, and a way to store a band in a byte."""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy import fft, sparse

from mimikopi.analysis.common.front_ends import (
    BANDS_PER_KEY,
    LOWEST_KEY,
    PITCH_POSITIONS,
    FrontEnd,
    key_hz,
    pitch_front_end,
)
from mimikopi.arrays import Floats

STEP_DB = 0.5
LOWEST_DB = -107.5
# cpp/pitch/common/pitch_cues.hpp has the same, and says what they are for.
PEAK_BINS, PERIODIC_BANDS, COMPARED_SAMPLES = 128, 132, 384
FAINT_DB, FAINT_SPAN_DB, AUDIBLE_DB = -30, 15, 70


def _frames(audio: Floats, size: int, hop: int) -> Floats:
    padded = np.concatenate([np.zeros(size, np.float32), audio.astype(np.float32)])
    return np.lib.stride_tricks.sliding_window_view(padded, size)[hop::hop]


def view_power(front_end: FrontEnd, audio: Floats) -> list[Floats]:
    """For each view, [frame, bin]."""
    windows = (view.window for view in front_end.views)
    spectra = (fft.rfft(_frames(audio, len(w), front_end.hop) * w) for w in windows)
    return [spectrum.real**2 + spectrum.imag**2 for spectrum in spectra]


@cache
def _sparse_bands(front_end: FrontEnd) -> list[sparse.csr_matrix]:
    return [sparse.csr_matrix(view.bands) for view in front_end.views]


def in_bands(front_end: FrontEnd, powers: list[Floats]) -> Floats:
    """[frame, position, view, band in the position]"""
    views = [
        (bands @ power.T).T.reshape(len(power), -1, front_end.bands_per_position)
        for bands, power in zip(_sparse_bands(front_end), powers, strict=True)
    ]
    return np.ascontiguousarray(np.stack(views, axis=2))


def band_power(front_end: FrontEnd, audio: Floats) -> Floats:
    return in_bands(front_end, view_power(front_end, audio))


def decibels(power: Floats) -> Floats:
    return np.asarray(10 * np.log10(power + np.float32(1e-16)))


def peak_power(long_power: Floats) -> Floats:
    """The low peaks of the pitch front end's first view, each in the bands where it truly lies."""
    before, top, after = (np.sqrt(long_power[:, 2 + n : PEAK_BINS + n]) for n in (-1, 0, 1))
    frame, place = np.nonzero((top > before) & (top >= after))
    before, top, after = (part[frame, place] for part in (before, top, after))
    bins = place + 2 + 2 * (after - before) / (before + 2 * top + after)
    hz = bins * pitch_front_end().rate_hz / (2 * long_power.shape[1] - 2)
    band = np.maximum(12 * BANDS_PER_KEY * np.log2(hz / key_hz(LOWEST_KEY)) + 1, 0)
    power = np.zeros((len(long_power), PITCH_POSITIONS * BANDS_PER_KEY), np.float32)
    for step, share in enumerate((1 - band % 1, band % 1)):
        np.add.at(power, (frame, band.astype(int) + step), (share * top**2).astype(np.float32))
    return power.reshape(len(power), -1, 1, BANDS_PER_KEY)


def periodicity(audio: Floats) -> Floats:
    """How like the newest samples are to those one period of each low band earlier."""
    front_end, size = pitch_front_end(), 1024
    keys = LOWEST_KEY + (np.arange(PERIODIC_BANDS) - 1) / BANDS_PER_KEY
    starts = size - COMPARED_SAMPLES - np.rint(front_end.rate_hz / key_hz(keys)).astype(int)
    frames = _frames(audio, size, front_end.hop).astype(float)
    newest = fft.rfft(frames[:, -COMPARED_SAMPLES:], size)
    products = fft.irfft(fft.rfft(frames) * newest.conj())[:, starts]
    sums = np.cumsum(frames**2, axis=1)
    energies = sums[:, starts + COMPARED_SAMPLES - 1] - sums[:, starts - 1]
    energies *= sums[:, -1:] - sums[:, -COMPARED_SAMPLES - 1, None]
    unlike = np.maximum(1 - products / np.sqrt(energies + 1e-20), 0)
    out = np.zeros((len(frames), PITCH_POSITIONS * BANDS_PER_KEY), np.float32)
    out[:, :PERIODIC_BANDS] = -np.log10(unlike + 0.002) / 1.5
    return out.reshape(len(out), -1, 1, BANDS_PER_KEY)


def pack(level_db: Floats) -> Floats:
    return np.asarray(np.clip(np.rint((level_db - LOWEST_DB) / STEP_DB), 0, 255).astype(np.uint8))


def unpack(stored: Floats) -> Floats:
    return np.asarray(stored * np.float32(STEP_DB) + np.float32(LOWEST_DB))


def _above_range(front_end: FrontEnd, level_db: Floats, peak_db: Floats) -> Floats:
    above_db = np.maximum(level_db - (peak_db - np.float32(front_end.range_db)), 0)
    return np.asarray(above_db * np.float32(2 / front_end.range_db))


def normalise(front_end: FrontEnd, level_db: Floats, floor_db: float) -> tuple[Floats, Floats]:
    """The network's input [frame, position, channel], and each frame's reference peak."""
    fall_db = np.arange(len(level_db)) * front_end.peak_fall_db_per_s * front_end.hop_s
    peak_db = np.maximum.accumulate(level_db.max(axis=(1, 2, 3)) + fall_db) - fall_db
    peak_db = np.maximum(peak_db, floor_db).astype(np.float32)
    features = _above_range(front_end, level_db, peak_db[:, None, None, None])
    return features.reshape(*level_db.shape[:2], -1), peak_db


def pitch_features(
    level_db: Floats, peaks_db: Floats, periodic: Floats, floor_db: float, shift: int = 0
) -> Floats:
    """The pitch network's input, hearing each band `shift` bands higher."""
    levels, peak_db = normalise(pitch_front_end(), level_db, floor_db)
    peak_db = peak_db[:, None, None, None]
    peaks = _above_range(pitch_front_end(), peaks_db, peak_db)
    audible = level_db.max(axis=(1, 2, 3), keepdims=True) > peak_db - AUDIBLE_DB
    views = np.concatenate([levels.reshape(level_db.shape), peaks, periodic * audible], axis=2)
    if shift:
        heard = np.arange(PITCH_POSITIONS * BANDS_PER_KEY) + shift
        by_band = (
            views.swapaxes(2, 3).reshape(len(views), len(heard), -1).take(heard, 1, mode="clip")
        )
        views = by_band.reshape(len(views), PITCH_POSITIONS, BANDS_PER_KEY, -1).swapaxes(2, 3)
    faintness = np.clip((FAINT_DB - peak_db[..., 0]) / FAINT_SPAN_DB, 0, 1) * audible[..., 0]
    by_position = views.reshape(len(views), PITCH_POSITIONS, -1)
    return np.concatenate([by_position, np.repeat(faintness, PITCH_POSITIONS, 1)], axis=2)

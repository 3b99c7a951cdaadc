"""Where a note comes from: its harmonics' level and phase differences between two channels."""

from __future__ import annotations

import numpy as np

from mimikopi.analysis.common.front_ends import key_hz
from mimikopi.arrays import Floats

# How much audio is kept for notes that are still to be measured.
KEPT_S = 4.0
# A note's first HARMONICS are measured in up to MOST_WINDOWS windows of about this length.
WINDOW_S = 0.064
HARMONICS = 10
MOST_WINDOWS = 3
# The usual error of one note's figures; the tracker counts in these units.
PAN_ERROR_RADIANS = 0.07
DELAY_ERROR_S = 0.00008
# The delays between the channels that are tried.
DELAYS_S = np.linspace(-0.001, 0.001, 81)


class StereoImage:
    def __init__(self, rate_hz: int) -> None:
        self._rate_hz = rate_hz
        self._size = 1 << round(float(np.log2(WINDOW_S * rate_hz)))
        self._window = np.hanning(self._size).astype(np.float32)
        self._ring = np.zeros((round(KEPT_S * rate_hz), 2), np.float32)
        self._end = 0

    def add(self, block: Floats) -> None:
        start = self._end % len(self._ring)
        room = min(len(self._ring) - start, len(block))
        self._ring[start : start + room] = block[:room, :2]
        self._ring[: len(block) - room] = block[room:, :2]
        self._end += len(block)

    def locate(self, key: int, start_s: float, end_s: float, cover: Floats) -> tuple[float, float]:
        """`cover` says for each harmonic how likely another note lies on it."""
        end = min(round(end_s * self._rate_hz), self._end)
        count = min(max((end - round(start_s * self._rate_hz)) // self._size, 1), MOST_WINDOWS)
        audio = self._ring.take(np.arange(end - count * self._size, end), axis=0, mode="wrap")
        audio = np.where(np.abs(audio) < 1e5, audio, 0)
        spectra = np.fft.rfft(audio.T.reshape(2, count, -1) * self._window)
        hz = key_hz(key) * np.arange(1, HARMONICS + 1)
        bins = np.rint(hz * self._size / self._rate_hz).astype(int)[:, None] + np.arange(-1, 2)
        left, right = spectra.take(bins, axis=2, mode="clip")
        sizes = [np.sqrt((np.abs(side) ** 2).sum(axis=(0, 2))) for side in (left, right)]
        weights = np.sqrt(np.hypot(*sizes)) * np.maximum(1 - 2 * cover[:HARMONICS], 0.05)
        pans = np.arctan2(sizes[1], sizes[0])
        order = np.argsort(pans)
        pan = pans[order[np.searchsorted(np.cumsum(weights[order]), weights.sum() / 2)]]
        # The delay that most harmonics' phases agree on; of equally good ones, the shortest.
        phases = np.angle((left * right.conj()).sum(axis=(0, 2)))
        agreement = np.cos(phases - 2 * np.pi * DELAYS_S[:, None] * hz) @ weights
        delay_s = DELAYS_S[np.argmax(agreement - 100 * np.abs(DELAYS_S) * weights.sum())]
        return float(pan / PAN_ERROR_RADIANS), float(delay_s / DELAY_ERROR_S)

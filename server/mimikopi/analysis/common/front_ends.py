"""The windows and frequency bands through which a network hears.

Its input is each band's level in dB, scaled from 0 at `range_db` below the recent peak to 2 at the
peak. A model file has a front end of its own; those made here are what training gives a new one.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

import numpy as np

from mimikopi.arrays import Floats

LOWEST_KEY = 21
KEY_COUNT = 88
BANDS_PER_KEY = 3
# Ten positions above the piano's top key hold its overtones, up to 7.6 kHz.
PITCH_POSITIONS = KEY_COUNT + 10
# At each: three views, the spectral peaks and the periodicity, by band; and how faint the take is.
PITCH_CHANNELS = 5 * BANDS_PER_KEY + 1

Window = tuple[int, int, int]  # its length, its fall and the FFT's size, in samples


@dataclass(frozen=True)
class View:
    """One spectrum: a window as long as its FFT, and the [band, bin] weights on its power."""

    window: Floats
    bands: Floats


@dataclass(frozen=True)
class FrontEnd:
    """Frame n ends at sample (n + 1) * hop and is laid out as [position, view, band in it]."""

    rate_hz: int
    hop: int
    centres_hz: tuple[float, ...]
    windows: tuple[Window, ...]
    bands_per_position: int
    # The network sees this far below the recent peak, which is why the input level does not matter.
    range_db: float = 80.0
    peak_fall_db_per_s: float = 0.5

    @property
    def hop_s(self) -> float:
        return self.hop / self.rate_hz

    @cached_property
    def views(self) -> tuple[View, ...]:
        return _views(self.rate_hz, np.array(self.centres_hz), *self.windows)

    def check(self, has_keys: bool) -> None:
        """Enough for `views` to be quick and finite; the core checks the rest."""
        sound = (0 < fall < length <= size <= 4096 for length, fall, size in self.windows)
        if not (len(self.windows) <= 8 and all(sound)):
            raise ValueError("a window needs a fall below its length, and an FFT of 4096 at most")
        edges_hz = (0, *self.centres_hz, self.rate_hz / 2)
        if not (4 <= len(edges_hz) <= 1024 and all(a < b for a, b in pairwise(edges_hz))):
            raise ValueError("its bands must rise, from above 0 Hz to below half the rate")
        keys_hz = pitch_front_end().centres_hz
        same = len(self.centres_hz) == len(keys_hz) and np.allclose(self.centres_hz, keys_hz, 1e-3)
        if has_keys and not same:
            raise ValueError("its bands must lie three to a key, from the piano's lowest")


def key_hz(key: float | Floats) -> Floats:
    return np.asarray(440.0 * 2.0 ** ((np.asarray(key) - 69.0) / 12.0))


def skewed_window(length: int, fall: int, fft_size: int) -> Floats:
    """A slow rise resolves low partials; a short fall lets the newest samples count at once."""
    rise = length - fall
    window = np.zeros(fft_size)
    window[-length:-fall] = np.sin(np.pi / 2 * (np.arange(rise) + 0.5) / rise) ** 2
    window[-fall:] = np.cos(np.pi / 2 * (np.arange(fall) + 0.5) / fall) ** 2
    return np.asarray(2 * window / window.sum(), np.float32)


def triangular_bands(centres_hz: Floats, rate_hz: int, fft_size: int) -> Floats:
    """Each triangle reaches its neighbours' centres; one narrower than a bin interpolates."""
    centres = centres_hz * fft_size / rate_hz
    widths = np.maximum(np.gradient(centres), 1.0)
    distance = np.abs(np.arange(fft_size // 2 + 1) - centres[:, None]) / widths[:, None]
    return np.asarray(np.maximum(1.0 - distance, 0.0), np.float32)


def _views(rate_hz: int, centres_hz: Floats, *shapes: Window) -> tuple[View, ...]:
    return tuple(
        View(skewed_window(length, fall, size), triangular_bands(centres_hz, rate_hz, size))
        for length, fall, size in shapes
    )


def _drum_centres_hz() -> Floats:
    # Even steps below the knee and logarithmic ones above it.
    knee_hz = 160.0
    return np.geomspace(32.0 + knee_hz, 14500.0 + knee_hz, 64) - knee_hz


@cache
def drum_front_end() -> FrontEnd:
    """The drum network's input, every 8 ms: 64 bands through windows of 64 and 14 ms."""
    shapes = (2048, 160, 2048), (448, 64, 512)
    return FrontEnd(32000, 256, tuple(_drum_centres_hz().tolist()), shapes, 1)


@cache
def pitch_front_end() -> FrontEnd:
    """The pitch networks' input, every 20 ms: 98 keys of 3 bands, through 128, 64 and 26 ms."""
    keys = LOWEST_KEY + (np.arange(PITCH_POSITIONS * BANDS_PER_KEY) - 1) / BANDS_PER_KEY
    shapes = (2048, 1024, 2048), (1024, 192, 1024), (416, 128, 512)
    return FrontEnd(16000, 320, tuple(key_hz(keys).tolist()), shapes, BANDS_PER_KEY)


@cache
def attack_windows() -> tuple[tuple[int, View], ...]:
    """The windows through which a learned kit's hits are seen, by samples after the attack."""
    shapes = (512, 48, 512), (1024, 128, 1024), (1536, 256, 2048), (2048, 512, 2048)
    return tuple(
        zip((224, 704, 1600, 3000), _views(32000, _drum_centres_hz(), *shapes), strict=True)
    )

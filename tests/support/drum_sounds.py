"""Synthesised drums and input noises. None of them comes from the renderer that training uses."""

from __future__ import annotations

import numpy as np
from scipy.signal import butter, sosfilt

from support.tones import RATE_HZ

NOISES = ("hiss", "pink", "rumble", "hum 50", "hum 60")


def _times(length_s):
    return np.arange(round(length_s * RATE_HZ)) / RATE_HZ


def _noise(rng, time_s, low_hz, high_hz):
    band = butter(2, (low_hz, high_hz), "bandpass", fs=RATE_HZ, output="sos")
    audio = sosfilt(band, rng.standard_normal(len(time_s)))
    return audio / audio.std()


def _head(time_s, hz, decay_s, glide=0.0):
    phase = 2 * np.pi * hz * (time_s + glide * 0.02 * (1 - np.exp(-time_s / 0.02)))
    return np.sin(phase) * np.exp(-time_s / decay_s)


def _metal(rng, time_s, low_hz, high_hz):
    """Hundreds of partials, as a plate has."""
    hertz = np.fft.rfftfreq(len(time_s), 1 / RATE_HZ) + 1
    partials = np.random.default_rng(7).random(len(hertz)) < 0.1
    colour = partials / np.sqrt((1 + (low_hz / hertz) ** 2) * (1 + (hertz / high_hz) ** 4))
    audio = np.fft.irfft(colour * np.exp(2j * np.pi * rng.random(len(hertz))), len(time_s))
    return audio / audio.std()


def kick(rng, t):
    beater = 0.1 * _noise(rng, t, 200, 4000) * np.exp(-t / 0.008)
    return _head(t, 55, 0.07, 1.2) + 0.2 * _head(t, 95, 0.03) + beater


def long_kick(rng, t):
    return _head(t, 48, 0.4, 0.8) + 0.03 * _noise(rng, t, 500, 3000) * np.exp(-t / 0.002)


def snare(rng, t):
    heads = 0.5 * _head(t, 190, 0.045, 0.15) + 0.2 * _head(t, 320, 0.04)
    stick = 0.2 * _noise(rng, t, 400, 3000) * np.exp(-t / 0.01)
    return heads + stick + 0.18 * _noise(rng, t, 800, 7000) * np.exp(-t / 0.06)


def sidestick(rng, t):
    shell = sum(_head(t, hz, 0.012) for hz in (480, 820, 1290, 1900)) + _head(t, 230, 0.02) / 2
    return 0.15 * shell + 0.12 * _noise(rng, t, 800, 7000) * np.exp(-t / 0.006)


def clap(rng, t):
    hands = sum(np.exp(-np.abs(t - at_s) / 0.003) * (t >= at_s) for at_s in (0, 0.009, 0.019))
    tail = 0.6 * np.exp(-np.abs(t - 0.027) / 0.04) * (t >= 0.027)
    return 0.3 * _noise(rng, t, 800, 3000) * (hands + tail)


def tom(rng, t):
    heads = _head(t, 130, 0.22, 0.3) + 0.3 * _head(t, 215, 0.1, 0.3) + 0.15 * _head(t, 290, 0.06)
    return 0.7 * heads + 0.08 * _noise(rng, t, 300, 4000) * np.exp(-t / 0.015)


def hihat(rng, t):
    return 0.1 * _metal(rng, t, 7000, 14000) * np.exp(-t / 0.025)


def crash(rng, t):
    return 0.1 * _metal(rng, t, 1200, 7000) * (np.exp(-t / 0.7) + 0.5 * np.exp(-t / 0.03))


def shaker(rng, t):
    return 0.06 * _noise(rng, t, 4000, 10000) * (t / 0.025) ** 2 * np.exp(2 - 2 * t / 0.025)


def conga(rng, t):
    skin = _head(t, 310, 0.07, 0.05) + 0.2 * _head(t, 470, 0.04) + 0.1 * _head(t, 690, 0.03)
    return 0.5 * skin + 0.02 * _noise(rng, t, 400, 2500) * np.exp(-t / 0.006)


def played(strokes, length_s=None):
    """Strokes are (seconds, sound) or (seconds, sound, gain). No two have the same noise."""
    rng, time_s = np.random.default_rng(0), _times(2)
    audio = np.zeros(round((max(stroke[0] for stroke in strokes) + 2.1) * RATE_HZ))
    for start_s, sound, *gain in strokes:
        stroke = sound(rng, time_s) * np.minimum((2 - time_s) / 0.5, 1) * np.prod(gain)
        audio[round(start_s * RATE_HZ) :][: len(stroke)] += stroke
    audio = (0.5 * audio / np.abs(audio).max()).astype(np.float32)
    return audio[: round(length_s * RATE_HZ)] if length_s else audio


def input_noise(kind, level_dbfs, length_s, seed=0):
    """It is there from the first sample, as when an input is opened."""
    rng, time_s = np.random.default_rng(seed), _times(length_s)
    if kind.startswith("hum"):
        phase = 2 * np.pi * int(kind.split()[1]) * time_s
        audio = sum(np.sin(n * phase + rng.uniform(0, 7)) / n for n in range(1, 8))
    else:
        hertz = np.maximum(np.fft.rfftfreq(len(time_s), 1 / RATE_HZ), 20)
        slope = {"hiss": 0, "pink": 0.5, "rumble": 1}[kind]
        audio = np.fft.irfft(
            np.fft.rfft(rng.standard_normal(len(time_s))) / hertz**slope, len(time_s)
        )
    return (audio / audio.std() * 10 ** (level_dbfs / 20)).astype(np.float32)

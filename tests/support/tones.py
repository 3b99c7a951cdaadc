"""Synthesised notes and strokes whose every property is known."""

from __future__ import annotations

import numpy as np

from support.hearing import place

RATE_HZ = 44100
SINE = (1,)
REED = (1, 0.45, 0.55, 0.22, 0.2, 0.09, 0.06, 0.03)
HOLLOW = (1, 0.02, 0.6, 0.03, 0.35, 0.03, 0.15)
BRASSY = (0.3, 0.7, 1, 0.9, 0.7, 0.5, 0.35, 0.2, 0.1, 0.05)


def tone(key, length_s, harmonics=REED, level=0.1, vibrato=(0, 0), tremolo=(0, 0), decay_s=np.inf):
    """`vibrato` is (Hz, cents) and `tremolo` (Hz, dB). `key` may be a function of time."""
    time_s = np.arange(round(length_s * RATE_HZ)) / RATE_HZ
    keys = key(time_s) if callable(key) else key
    keys = keys + vibrato[1] / 100 * np.sin(2 * np.pi * vibrato[0] * time_s)
    hz = 440 * 2 ** ((keys - 69) / 12)
    phase = 2 * np.pi * np.cumsum(hz) / RATE_HZ
    audio = sum(a * np.sin(n * phase) for n, a in enumerate(harmonics, 1) if n * hz.max() < 20000)
    swell = 10 ** (tremolo[1] * np.sin(2 * np.pi * tremolo[0] * time_s) / 20)
    edges = np.minimum(np.minimum(time_s, time_s[::-1]) / 0.008, 1)
    return (level * audio * swell * edges * np.exp(-time_s / decay_s)).astype(np.float32)


def at_times(timed_audio, tail_s=0.5):
    """Mixes (seconds, audio) pairs."""
    timed = [(round(time_s * RATE_HZ), audio) for time_s, audio in timed_audio]
    return place(timed, max(start + len(audio) for start, audio in timed) + round(tail_s * RATE_HZ))


def line(keys, step_s=0.5, gap_s=0.08, **manner):
    return at_times(
        (0.3 + n * step_s, tone(k, step_s - gap_s, **manner)) for n, k in enumerate(keys)
    )


def knock(seed, hz, noise_hz, decay_s):
    """A struck thing with one mode and a band of noise; each seed is another stroke."""
    time_s = np.arange(round(8 * decay_s * RATE_HZ)) / RATE_HZ
    spectrum = np.fft.rfft(np.random.default_rng(seed).standard_normal(len(time_s)))
    bins_hz = np.fft.rfftfreq(len(time_s), 1 / RATE_HZ) + 1
    noise = np.fft.irfft(spectrum / (1 + np.log2(bins_hz / noise_hz) ** 6), len(time_s))
    audio = np.sin(2 * np.pi * hz * time_s) + 0.4 * noise / noise.std()
    return (0.2 * audio * np.exp(-time_s / decay_s)).astype(np.float32)

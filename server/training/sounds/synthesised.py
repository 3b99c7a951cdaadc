"""Instruments that are computed: plain waveforms, struck bars and stiff strings."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.signal import lfilter

from mimikopi.analysis.common.front_ends import key_hz
from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick
from training.sounds.files import RATE_HZ
from training.sounds.instruments import Instrument, Sample, prepare

# The modes of a marimba, a vibraphone, a xylophone, a glockenspiel and a kalimba.
BAR_MODES = ((1, 3.93, 9.24), (1, 4, 10), (1, 3, 6.2), (1, 2.76, 5.4, 8.93), (1, 5.9, 14))
_TIMES_S = np.arange(RATE_HZ * 8 // 5, dtype=np.float32) / RATE_HZ


def waveform(rng: Rng, sine_share: float = 0.4) -> Instrument:
    """A synthesiser voice with random overtones, few or none, or with no fundamental."""
    orders = np.arange(1, 25)
    levels = orders ** -rng.uniform(0.5, 3) * 10 ** (rng.normal(0, 0.25, len(orders)))
    if rng.random() < 0.3:
        levels[1::2] *= 0.03
    elif rng.random() < 0.35:
        levels = orders ** -rng.uniform(0, 1.5) * (orders < rng.integers(6, 25))
        levels[: pick(rng, (1, 1, 2))] *= pick(rng, (0, 0.05))
    if rng.random() < sine_share:
        levels[0], levels[1:] = 1, levels[1:] * pick(rng, (0, 0, 0.05, 0.2))
    samples = []
    for period in (1024, 512, 256, 128, 64, 32, 16):
        spectrum = np.zeros(period // 2 + 1)
        count = min(len(orders), period // 4)
        spectrum[1 : count + 1] = levels[:count]
        cycle = np.fft.irfft(spectrum)
        audio = np.tile(cycle / cycle.std(), 16384 // period).astype(np.float32)
        key = 69 + 12 * np.log2(RATE_HZ / period / 440)
        samples.append(Sample(audio, key, 0, (4096, 15360), len(audio), 0.0))
    return Instrument("pad", "waveform", samples)


def _ringing(key: int, ratios: Floats, levels: Floats, decays_s: Floats) -> Floats:
    audio = np.zeros_like(_TIMES_S)
    for hz, level, decay_s in zip(key_hz(key) * ratios, levels, decays_s, strict=True):
        if hz < 8500:
            times_s = _TIMES_S[: int(7 * decay_s * RATE_HZ)]
            fading = np.exp(times_s * np.float32(-1 / decay_s)) * np.float32(level)
            audio[: len(times_s)] += np.sin(np.float32(2 * np.pi * hz) * times_s) * fading
    return audio


def struck(rng: Rng, family: str, low: int, high: int) -> Instrument:
    """Bars for `mallets`; or else strings, whose overtones lie sharp and can drown the lowest."""
    if family == "mallets":
        ratios = np.array(pick(rng, BAR_MODES))
        levels = np.array([1, *(gain(rng, -22, 4) for _ in ratios[1:])])
    else:
        orders = np.arange(1, rng.integers(8, 22))
        ratios = orders * np.sqrt(1 + log_uniform(rng, 2e-5, 8e-4) * orders**2)
        levels = orders ** -rng.uniform(0.4, 1.8) * 10 ** rng.normal(0, 0.2, len(orders))
        if high < 60:
            levels[:2] *= gain(rng, -40, 0) ** np.array([1, 0.4])
    decays_s = log_uniform(rng, 0.12, 1.5) * ratios ** -rng.uniform(0.2, 1.1)
    thump = lfilter([1], [1, -rng.uniform(0.5, 0.98)], rng.standard_normal(3200))
    thump *= np.exp(-_TIMES_S[:3200] / log_uniform(rng, 0.003, 0.03)) / thump.std()
    thump *= gain(rng, -45, -5)
    rise = np.minimum(_TIMES_S / log_uniform(rng, 0.0005, 0.008), 1)
    samples = []
    for key in range(low + 3, high + 4, 7):
        audio = _ringing(key, ratios, levels, decays_s) * rise
        audio[: len(thump)] += thump
        if sample := prepare(audio, key, True):
            samples.append(replace(sample, attack=0))
    return Instrument(family, "struck", samples)

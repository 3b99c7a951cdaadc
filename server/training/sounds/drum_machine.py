"""Synthesised drums, in the manner of analogue machines and of simple physical models."""

from __future__ import annotations

import numpy as np
from scipy import fft

from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform
from training.sounds.files import RATE_HZ
from training.sounds.kits import Kit

PITCH_HZ = {
    "kick": (40, 70), "snare": (150, 280), "tom_low": (68, 100), "tom_mid": (100, 140),
    "tom_high": (140, 210),
}  # fmt: skip
METAL_DECAY_S = {
    "hihat_closed": (0.008, 0.035),
    "hihat_open": (0.1, 0.3),
    "crash": (0.4, 0.9),
    "ride": (0.4, 1.0),
}


def _band(audio: Floats, low_hz: float, high_hz: float) -> Floats:
    hertz = fft.rfftfreq(len(audio), 1 / RATE_HZ) + 1
    band = fft.irfft(
        fft.rfft(audio) / (1 + (low_hz / hertz) ** 3) / (1 + (hertz / high_hz) ** 2), len(audio)
    )
    return np.asarray(band / band.std())


def _membrane(rng: Rng, role: str) -> Floats:
    time_s = np.arange(RATE_HZ) / RATE_HZ
    sweep = rng.uniform(0.5, 3) if role == "kick" else rng.uniform(0.05, 0.4)
    sweep_s = log_uniform(rng, 0.008, 0.03) if role == "kick" else log_uniform(rng, 0.02, 0.15)
    phase = (
        2
        * np.pi
        * np.cumsum(log_uniform(rng, *PITCH_HZ[role]) * (1 + sweep * np.exp(-time_s / sweep_s)))
        / RATE_HZ
    )
    decay_s = log_uniform(
        rng, *{"kick": (0.025, 0.15), "snare": (0.015, 0.06)}.get(role, (0.07, 0.25))
    )
    audio = np.sin(phase) * np.exp(-time_s / decay_s)
    for mode in (1.59, 2.14, 2.3, 2.65, 2.92):
        audio += (
            gain(rng, -30, -8)
            * np.sin(phase * mode * rng.uniform(0.93, 1.07))
            * np.exp(-time_s * mode / decay_s)
        )
    noise = _band(
        rng.standard_normal(RATE_HZ), log_uniform(rng, 300, 2000), log_uniform(rng, 2000, 10000)
    )
    if role == "snare":
        return np.asarray(
            audio + gain(rng, -12, 0) * noise * np.exp(-time_s / log_uniform(rng, 0.03, 0.1))
        )
    return np.asarray(
        audio + gain(rng, -35, -10) * noise * np.exp(-time_s / log_uniform(rng, 0.002, 0.02))
    )


def _metal(rng: Rng, role: str) -> Floats:
    time_s = np.arange(2 * RATE_HZ) / RATE_HZ
    partials = fft.irfft(
        rng.standard_normal(RATE_HZ + 1)
        * (rng.random(RATE_HZ + 1) < log_uniform(rng, 0.003, 0.2))
        * np.exp(7j * rng.random(RATE_HZ + 1))
    )
    low_hz = (
        log_uniform(rng, 4000, 9000) if role.startswith("hihat") else log_uniform(rng, 2000, 4500)
    )
    shape = np.exp(-time_s / log_uniform(rng, *METAL_DECAY_S[role]))
    if role == "ride":
        shape = 0.3 * shape + np.exp(-time_s / 0.02)
    return np.asarray(_band(partials, low_hz, 14000) * shape)


def synthesised_kit(rng: Rng) -> Kit:
    kit = Kit("Electronic")
    for role in PITCH_HZ:
        kit.add(role, [_membrane(rng, role)])
    for role in METAL_DECAY_S:
        kit.add(role, [_metal(rng, role)])
    return kit

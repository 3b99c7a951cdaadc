"""The ringing of undamped drums, which sample libraries mostly tape away."""

from __future__ import annotations

import numpy as np
from scipy.signal import lfilter

from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick
from training.sounds.files import RATE_HZ

# role: how often it rings, its lowest mode in Hz, seconds to fall 60 dB, dB, number of modes
RINGS = {
    "kick": (0.3, (42, 75), (0.2, 2), (-10, 6), 2),
    "open_kick": (1, (55, 100), (0.7, 4), (-3, 12), 3),
    "snare": (0.5, (160, 380), (0.1, 1.1), (-14, 7), 5),
    "rimshot": (0.8, (190, 520), (0.2, 1.6), (-12, 5), 6),
    "sidestick": (0.6, (300, 900), (0.05, 0.6), (-18, 0), 6),
    "tom_low": (0.5, (70, 110), (0.3, 2), (-8, 10), 4),
    "tom_mid": (0.5, (95, 150), (0.25, 1.7), (-8, 10), 4),
    "tom_high": (0.5, (125, 210), (0.2, 1.4), (-8, 10), 4),
}
MEMBRANE_MODES = (1, 1.59, 2.14, 2.65, 3.6, 5.2)
BUZZ_STEP = 32  # samples


def ring(rng: Rng, role: str, pitch_hz: float | None = None, is_open: bool = False) -> Floats:
    """A head's free modes, to add to a sample of unit level; empty for a drum that is damped."""
    if role not in RINGS or rng.random() > (0.9 if is_open else RINGS[role][0]):
        return np.zeros(0, np.float32)
    _, range_hz, range_s, range_db, modes = RINGS[role]
    lowest_hz, decay_s = pitch_hz or log_uniform(rng, *range_hz), log_uniform(rng, *range_s)
    time_s = np.arange(int(decay_s * RATE_HZ), dtype=np.float32) / RATE_HZ
    # A head is tighter, and so higher, while it swings widely.
    bent_s = time_s + rng.uniform(0, 0.2) * 0.05 * (1 - np.exp(-time_s / 0.05))
    audio = np.zeros(len(time_s), np.float32)
    for order, ratio in enumerate(MEMBRANE_MODES[:modes]):
        level = gain(rng, -35 if "kick" in role else -26, -2 if modes > 4 else -10) if order else 1
        hz = lowest_hz * ratio * (rng.uniform(0.9, 1.1) if order else 1)
        fall = 6.9 / decay_s * (rng.uniform(0.9, 3) if order else 1)
        audio += level * np.sin(2 * np.pi * hz * bent_s) * np.exp(-fall * time_s)
    audio *= np.minimum(time_s / log_uniform(rng, 0.0005, 0.012), 1)
    return np.asarray(audio * 1.4 * gain(rng, *range_db), np.float32)


def clonk(rng: Rng) -> Floats:
    """What a near microphone hears beneath a hi-hat's sizzle: its lowest modes, and the stand."""
    time_s = np.arange(RATE_HZ // 2, dtype=np.float32) / RATE_HZ
    lowest_hz, decay_s = log_uniform(rng, 130, 700), log_uniform(rng, 0.012, 0.1)
    audio = np.zeros(len(time_s), np.float32)
    for ratio in (
        1,
        *np.exp(rng.uniform(-0.25, pick(rng, (0.9, 2.3)), rng.integers(2, 12))).tolist(),
    ):
        fall = np.exp(-time_s / (decay_s * log_uniform(rng, 0.5, 2)))
        level = gain(rng, -14, 0) * min(ratio, ratio**-0.6)
        audio += level * np.sin(2 * np.pi * lowest_hz * ratio * time_s) * fall
    thud = lfilter([1], [1, -1.9, 0.904], rng.standard_normal(len(time_s)))
    audio += thud / thud.std() * gain(rng, -25, 8) * np.exp(-time_s / decay_s)
    return np.asarray(audio / audio[:640].std() * gain(rng, -16, 6), np.float32)


def sympathy(rng: Rng, audio: Floats) -> Floats:
    """The drums that were not struck hum along."""
    out = np.zeros(len(audio))
    for _ in range(rng.integers(1, 4)):
        turn = 2 * np.pi * log_uniform(rng, 50, 400) / RATE_HZ
        radius = np.exp(-6.9 / (log_uniform(rng, 0.5, 2) * RATE_HZ))
        hum = lfilter([1], [1, -2 * radius * np.cos(turn), radius**2], audio)
        out += hum * (audio.std() / (hum.std() + 1e-9)) * gain(rng, -30, -9)
    return np.asarray(out, np.float32)


def wire_buzz(rng: Rng, drums: Floats) -> Floats:
    """The snare's wires rattle for as long as the kick or a tom shakes them, and start late."""
    steps = len(drums) // BUZZ_STEP
    shaking = np.abs(drums[: steps * BUZZ_STEP]).reshape(steps, BUZZ_STEP).mean(axis=1)
    pole = np.exp(-BUZZ_STEP / RATE_HZ / log_uniform(rng, 0.005, 0.025))
    shaking = lfilter([0, 1 - pole], [1, -pole], shaking)
    rattle = np.maximum(shaking - shaking.max() * gain(rng, -40, -14), 0).astype(np.float32)
    noise = np.diff(rng.standard_normal(RATE_HZ + 1, np.float32))
    noise = lfilter([1], [1, -rng.uniform(0, 0.85)], noise).astype(np.float32)
    levels = np.repeat(np.append(rattle, np.float32(0)), BUZZ_STEP)[: len(drums)]
    return np.asarray(np.resize(noise / noise.std(), len(drums)) * levels * gain(rng, -36, -11))

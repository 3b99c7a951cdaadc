"""The ringing of undamped drums, which sample libraries mostly tape away."""

from __future__ import annotations

import numpy as np
from scipy.signal import lfilter

from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform
from training.sounds.files import RATE_HZ

# role: how often it rings, its lowest mode in Hz, seconds to fall 60 dB, dB, number of modes
RINGS = {
    "kick": (0.35, (42, 80), (0.4, 2.5), (-10, 6), 2),
    "snare": (0.45, (165, 380), (0.15, 0.9), (-14, 5), 5),
    "stick": (0.7, (330, 800), (0.05, 0.5), (-16, 0), 6),
    "tom_low": (0.3, (70, 110), (0.4, 1.8), (-8, 6), 3),
    "tom_mid": (0.3, (95, 150), (0.3, 1.4), (-8, 6), 3),
    "tom_high": (0.3, (125, 210), (0.3, 1.1), (-8, 6), 3),
}
MEMBRANE_MODES = (1, 1.59, 2.14, 2.65, 3.6, 5.2)


def ring(rng: Rng, role: str, pitch_hz: float | None = None) -> Floats:
    """A head's free modes, to add to a sample of unit level; empty for a drum that is damped."""
    if role not in RINGS or rng.random() > RINGS[role][0]:
        return np.zeros(0, np.float32)
    _, range_hz, range_s, range_db, modes = RINGS[role]
    lowest_hz, decay_s = pitch_hz or log_uniform(rng, *range_hz), log_uniform(rng, *range_s)
    time_s = np.arange(int(decay_s * RATE_HZ)) / RATE_HZ
    # A head is tighter, and so higher, while it swings widely.
    bent_s = time_s + rng.uniform(0, 0.2) * 0.05 * (1 - np.exp(-time_s / 0.05))
    audio = np.zeros(len(time_s))
    for order, ratio in enumerate(MEMBRANE_MODES[:modes]):
        level = gain(rng, -35 if role == "kick" else -24, -4 if modes > 3 else -12) if order else 1
        hz = lowest_hz * ratio * (rng.uniform(0.9, 1.1) if order else 1)
        fall = 6.9 / decay_s * (rng.uniform(0.9, 3) if order else 1)
        audio += level * np.sin(2 * np.pi * hz * bent_s) * np.exp(-fall * time_s)
    return np.asarray(audio * 1.4 * gain(rng, *range_db), np.float32)


def sympathy(rng: Rng, audio: Floats) -> Floats:
    """The drums that were not struck hum along."""
    out = np.zeros(len(audio))
    for _ in range(rng.integers(1, 4)):
        turn = 2 * np.pi * log_uniform(rng, 50, 260) / RATE_HZ
        radius = np.exp(-6.9 / (log_uniform(rng, 0.5, 2) * RATE_HZ))
        hum = lfilter([1], [1, -2 * radius * np.cos(turn), radius**2], audio)
        out += hum * (audio.std() / (hum.std() + 1e-9)) * gain(rng, -30, -12)
    return np.asarray(out, np.float32)

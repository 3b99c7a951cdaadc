"""A cymbal that is struck again barely gets louder: a steady wash, with a stick's tick on it."""

from __future__ import annotations

import numpy as np
from scipy import fft
from scipy.signal import lfilter

from mimikopi.arrays import Floats
from training.chance import Rng, log_uniform, wander
from training.sounds.files import RATE_HZ

CONTROL_STEP = 128  # samples between the points of a level curve
LOOP = 32768


def wash(
    rng: Rng,
    sample: Floats,
    strokes: list[tuple[float, float]],
    decay_s: float,
    longest_bloom_s: float,
    length: int,
) -> Floats:
    """Noise in the colour of the sample's tail, driven by (time, level) strokes.

    A level of 0 chokes it. `decay_s` is the time in which the lower partials fall to 1 / e.
    """
    tail = sample[min(2000, len(sample) // 4) :][: LOOP // 2]
    spectrum = np.abs(fft.rfft(tail * np.hanning(len(tail)), LOOP))
    spectrum = spectrum * np.exp(2j * np.pi * rng.random(len(spectrum)))
    upper = 1 / (1 + (log_uniform(rng, 3000, 8000) / (fft.rfftfreq(LOOP, 1 / RATE_HZ) + 1)) ** 4)
    whole_level = fft.irfft(spectrum).std() + 1e-9
    points, step_s = length // CONTROL_STEP + 1, CONTROL_STEP / RATE_HZ
    saturation, swing = rng.uniform(0, 0.8), wander(rng, points, 40) * rng.uniform(0, 0.12)
    out = np.zeros(length, np.float32)
    for share, fall_s in ((1 - upper, decay_s), (upper, decay_s * rng.uniform(0.3, 0.9))):
        power, fall = np.zeros(points), np.exp(-2 * step_s / fall_s * np.arange(points))
        for time_s, level in strokes:
            first = min(int(time_s / step_s) + 1, points - 1)
            before = power[first]
            after = max(before * (1 - saturation) + level**2, before) if level else 0
            power[first:] = after * fall[: points - first]
        # The energy takes a while to spread through the metal.
        pole = np.exp(-step_s / log_uniform(rng, longest_bloom_s / 13, longest_bloom_s))
        curve = lfilter([1 - pole], [1, -pole], np.sqrt(power)) * np.exp(swing)
        loop = (fft.irfft(spectrum * share) / whole_level).astype(np.float32)
        ramp = np.arange(CONTROL_STEP, dtype=np.float32) / CONTROL_STEP
        curve = curve.astype(np.float32)
        levels = curve[:, None] + np.diff(curve, append=curve[-1])[:, None] * ramp
        out += np.resize(loop, length) * levels.ravel()[:length]
    return out

"""What happens to a sound between the player and the file: rooms, microphones and effects."""

from __future__ import annotations

import numpy as np
from scipy import fft
from scipy.ndimage import maximum_filter1d
from scipy.signal import lfilter, oaconvolve

from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick, wander


def normalised(audio: Floats) -> Floats:
    """Unit level over the stretches that sound."""
    power = np.mean(audio[: len(audio) // 1024 * 1024].reshape(-1, 1024) ** 2, axis=1)
    return np.asarray(audio / np.float32(np.sqrt(power[power >= 0.03 * power.max()].mean()) + 1e-9))


def tone_curve(rng: Rng, size: int, rate_hz: int, depth_db: float) -> Floats:
    """Gains for the bins of a `size`-point FFT: a tilt, broad bumps and narrow resonances."""
    octaves = np.log2(np.maximum(fft.rfftfreq(size, 1 / rate_hz), 20) / 20)
    curve_db = (
        wander(rng, 120, 20)
        + 0.5 * wander(rng, 120, 4)
        + rng.normal(0, 1) * np.linspace(-1.5, 1.5, 120)
    )
    return np.asarray(
        10 ** (np.interp(octaves * 12, np.arange(120), curve_db * depth_db) / 20), np.float32
    )


def equalise(rng: Rng, audio: Floats, rate_hz: int, depth_db: float) -> Floats:
    """Minimum phase, so that nothing rings ahead of an attack."""
    cepstrum = fft.irfft(np.log(tone_curve(rng, 1024, rate_hz, depth_db)))
    cepstrum[1:512] *= 2
    cepstrum[513:] = 0
    response = fft.irfft(np.exp(fft.rfft(cepstrum)))[:512]
    return np.asarray(oaconvolve(audio, response)[: len(audio)], np.float32)


def reverberate(rng: Rng, audio: Floats, rate_hz: int, wet_db: tuple[float, float]) -> Floats:
    decay_s = log_uniform(rng, 0.15, 2.0)
    time_s = np.arange(int(0.75 * decay_s * rate_hz), dtype=np.float32) / rate_hz
    bright = rng.standard_normal(len(time_s), np.float32)
    dull = lfilter([0.5], [1, -0.85], bright)
    response = dull * np.exp(-6.9 * time_s / decay_s)
    response += (
        rng.uniform(0.2, 1.5) * bright * np.exp(-6.9 * time_s / (decay_s * rng.uniform(0.3, 0.9)))
    )
    response *= np.clip(time_s / rng.uniform(0.003, 0.04), 0, 1) ** 2
    response /= np.linalg.norm(response)
    response[rng.integers(20, int(0.03 * rate_hz), 6)] += rng.normal(0, 0.3, 6)
    response *= gain(rng, *wet_db)
    response[0] = 1
    return np.asarray(oaconvolve(audio, response.astype(np.float32))[: len(audio)])


def in_room(
    rng: Rng, audio: Floats, response: Floats, rate_hz: int, wet_db: tuple[float, float]
) -> Floats:
    """Through a measured room, made smaller and deader at random, since most are large spaces."""
    positions = np.arange(0, len(response) - 1, log_uniform(rng, 0.8, 2))[: 2 * rate_hz]
    wet = np.interp(positions, np.arange(len(response)), response)
    wet *= np.exp(-np.arange(len(wet)) / rate_hz * pick(rng, (0, 8, 30)) * rng.random())
    wet[: rate_hz // 400] = 0
    wet *= gain(rng, *wet_db) / np.linalg.norm(wet)
    wet[0] = 1
    return np.asarray(oaconvolve(audio, wet.astype(np.float32))[: len(audio)])


def saturate(audio: Floats, drive: float) -> Floats:
    return np.asarray(np.tanh(audio * np.float32(drive / (np.abs(audio).max() + 1e-9))))


def compress(rng: Rng, audio: Floats, rate_hz: int) -> Floats:
    step = 32
    peaks = np.abs(audio[: len(audio) // step * step]).reshape(-1, step).max(axis=1)
    level = maximum_filter1d(peaks, 25, origin=12) / (peaks.max() + 1e-9)
    over = np.maximum(np.log(level / gain(rng, -24, -8) + 1e-9), 0)
    pole = np.exp(-step / rate_hz / log_uniform(rng, 0.005, 0.08))
    gains = np.exp(-rng.uniform(0.4, 0.8) * lfilter([1 - pole], [1, -pole], over))
    return np.asarray(
        audio * np.interp(np.arange(len(audio)) / step, np.arange(len(gains)), gains), np.float32
    )


def doubled(rng: Rng, audio: Floats, rate_hz: int) -> Floats:
    """With a copy that drifts a little behind, as from a second take or a chorus."""
    places = np.arange(len(audio))
    lag_s = rng.uniform(0.015, 0.035) + rng.uniform(0.0005, 0.003) * wander(
        rng, len(audio), rate_hz / 3
    )
    return audio + np.interp(places - lag_s * rate_hz, places, audio).astype(np.float32) * gain(
        rng, -9, 0
    )


def echoed(rng: Rng, audio: Floats, rate_hz: int) -> Floats:
    lag, level, out = int(log_uniform(rng, 0.08, 0.45) * rate_hz), gain(rng, -20, -8), audio.copy()
    for repeat in (1, 2):
        out[repeat * lag :] += audio[: -repeat * lag] * level**repeat
    return out


def input_noise(rng: Rng, length: int, rate_hz: int, hums: bool = False) -> Floats:
    """What an open input gives while nobody plays: hiss, rumble, hum or buzz, alone or mixed."""
    noise = np.zeros(length, np.float32)
    kinds = rng.choice(("hiss", "hiss", "rumble", "hum"), rng.integers(1, 4))
    for kind in ("hum", *kinds[2:]) if hums else kinds:
        if kind == "hum":
            orders = np.arange(1, pick(rng, (2, 4, 8, 8, 16, 60)), pick(rng, (1, 1, 2)))[:, None]
            phase = 2 * np.pi * pick(rng, (50, 60)) * np.arange(rate_hz // 10) / rate_hz
            levels = orders ** -rng.uniform(0.3, 2) * 10 ** rng.normal(
                0, pick(rng, (0.05, 0.25)), orders.shape
            )
            cycles = levels * np.sin(orders * phase + rng.uniform(0, 7, orders.shape))
            part = np.resize(cycles.sum(axis=0), length)
        else:
            part = rng.standard_normal(length + 4096, np.float32)
            cutoff_hz = log_uniform(rng, *((15, 300) if kind == "rumble" else (300, 90000)))
            for _ in range(pick(rng, (1, 2, 3)) if kind == "rumble" else 1):
                part = lfilter([1], [1, -np.exp(-2 * np.pi * cutoff_hz / rate_hz)], part)
            if kind == "hiss" and rng.random() < 0.3:  # pink
                hertz = fft.rfftfreq(len(part), 1 / rate_hz)
                part = fft.irfft(fft.rfft(part) / np.sqrt(hertz + 10))
            part = part[4096:]
        noise += part / part.std() * gain(rng, -25, 0)
    return np.asarray(noise / noise.std())


def opened_at(audio: Floats, first: int, rate_hz: int) -> Floats:
    """As the core hears a stream that opens at this sample: it takes the first one for DC."""
    out = audio.copy()
    out[:first] = 0
    settling = np.exp(-2 * np.pi * 4 * np.arange(rate_hz // 3) / rate_hz)[: len(audio) - first]
    out[first : first + len(settling)] -= (audio[first] * settling).astype(np.float32)
    return out


def handling_noise(rng: Rng, length: int, rate_hz: int) -> Floats:
    """Breaths, key clicks and thumps."""
    out = np.zeros(length, np.float32)
    for _ in range(rng.integers(1, 12)):
        count = int(log_uniform(rng, 0.01, 0.5) * rate_hz)
        shape = (
            np.hanning(count) if count > 0.1 * rate_hz else np.exp(-6 * np.arange(count) / count)
        )
        burst = fft.irfft(
            fft.rfft(rng.standard_normal(count)) * tone_curve(rng, count, rate_hz, 9), count
        )
        start = rng.integers(length - count)
        out[start : start + count] += burst / burst.std() * shape * gain(rng, -15, 0)
    return out

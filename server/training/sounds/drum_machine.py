"""Synthesised drums, in the manner of analogue machines and of simple physical models."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import fft

from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick
from training.sounds.files import RATE_HZ
from training.sounds.kits import Kit

PITCH_HZ = {
    "kick": (38, 72), "snare": (150, 300), "sidestick": (380, 1000), "tom_low": (75, 105),
    "tom_mid": (105, 150), "tom_high": (150, 220), "percussion": (250, 520),
}  # fmt: skip
# The time in which a sound falls to 1 / e.
DECAY_S = {
    "kick": (0.025, 0.6), "snare": (0.015, 0.09), "sidestick": (0.003, 0.02),
    "tom_low": (0.08, 0.3), "tom_mid": (0.07, 0.25), "tom_high": (0.06, 0.2),
    "hihat_closed": (0.006, 0.05), "hihat_open": (0.08, 0.35), "crash": (0.4, 0.9),
    "ride": (0.35, 1.0), "clap": (0.02, 0.1), "cowbell": (0.02, 0.15),
    "percussion": (0.035, 0.18), "shaker": (0.008, 0.03),
}  # fmt: skip
FILTER_ORDERS, ANALOGUE_ORDERS, ANALOGUE_TAKES = (1, 2, 2, 3, 4, 6), (1, 2, 2, 2, 3), 3


def _times_s(length_s: float) -> Floats:
    count = fft.next_fast_len(int(np.clip(length_s, 0.2, 2.5) * RATE_HZ), real=True)
    return np.arange(count, dtype=np.float32) / RATE_HZ


@dataclass(frozen=True)
class _Circuit:
    rng: Rng  # for its settings
    hiss: Rng  # for its noise
    filter_orders: tuple[int, ...]

    def white(self, time_s: Floats) -> Floats:
        return self.hiss.standard_normal(len(time_s), np.float32)

    def band(self, audio: Floats, low_hz: float, high_hz: float) -> Floats:
        hertz = fft.rfftfreq(len(audio), 1 / RATE_HZ) + 1
        power = 2 * pick(self.rng, self.filter_orders)
        gains = ((1 + (low_hz / hertz) ** power) * (1 + (hertz / high_hz) ** power)) ** -0.5
        band = fft.irfft(fft.rfft(audio) * gains, len(audio))
        return np.asarray(band / band.std(), np.float32)


def _membrane(circuit: _Circuit, role: str, decay_s: float) -> Floats:
    rng, time_s, kick = circuit.rng, _times_s(max(7 * decay_s, 0.8)), role == "kick"
    sweep = log_uniform(rng, 0.15, 4) if kick else rng.uniform(0, 0.4)
    sweep_s = log_uniform(rng, 0.005, 0.05) if kick else log_uniform(rng, 0.02, 0.15)
    bent_s = time_s + sweep * sweep_s * (1 - np.exp(-time_s / sweep_s))
    phase = 2 * np.pi * log_uniform(rng, *PITCH_HZ[role]) * bent_s
    audio = np.sin(phase + pick(rng, (0, 0, 1.5)) * rng.random()) * np.exp(-time_s / decay_s)
    for mode in (1.59, 2.14, 2.65, 3.6)[: pick(rng, (0, 1, 4)) + 2 * (role == "sidestick")]:
        overtone = np.sin(phase * mode * rng.uniform(0.9, 1.1))
        level = gain(rng, -30, -10) if kick else gain(rng, -22, -2)
        audio += level * overtone * np.exp(-time_s * mode / min(decay_s, 0.15))
    if role == "sidestick" and rng.random() < 0.6:  # the head under the hand answers faintly
        head = np.sin(2 * np.pi * log_uniform(rng, *PITCH_HZ["snare"]) * time_s)
        audio += gain(rng, -18, -2) * head * np.exp(-time_s / log_uniform(rng, 0.008, 0.03))
    if kick and rng.random() < 0.3:
        audio = np.tanh(audio * log_uniform(rng, 1, 6))
    white = circuit.white(time_s)
    noise = circuit.band(white, log_uniform(rng, 100, 2500), log_uniform(rng, 3500, 30000))
    if role == "snare":
        wires = noise * np.exp(-time_s / log_uniform(rng, 0.025, 0.13))
        stick = circuit.band(white, 300, 3500) * np.exp(-time_s / log_uniform(rng, 0.003, 0.015))
        return np.asarray(audio + gain(rng, -14, 6) * wires + gain(rng, -30, -4) * stick)
    click = noise * np.exp(-time_s / log_uniform(rng, 0.001, 0.008))
    loudest_db = 0 if role == "sidestick" else -8
    return np.asarray(audio + gain(rng, loudest_db - 40, loudest_db) * click)


def _squares(rng: Rng, time_s: Floats, low_hz: float, high_hz: float, count: int) -> Floats:
    hertz = np.array([[log_uniform(rng, low_hz, high_hz)] for _ in range(count)], np.float32)
    return np.asarray(np.sign(np.sin(2 * np.pi * hertz * time_s)).sum(axis=0))


def _metal(circuit: _Circuit, role: str, decay_s: float) -> Floats:
    rng, time_s = circuit.rng, _times_s(7 * decay_s)
    kind = pick(rng, ("squares", "noise", "partials"))
    if kind == "squares":
        source = _squares(rng, time_s, 200, 850, 6)
    else:
        spectrum = fft.rfft(circuit.white(time_s))
        if kind == "partials":
            spectrum *= rng.random(len(spectrum)) < log_uniform(rng, 0.02, 0.3)
        source = fft.irfft(spectrum, len(time_s))
    low_hz = log_uniform(rng, *((3500, 10000) if role.startswith("hihat") else (800, 5000)))
    high_hz = log_uniform(rng, 10000 if role.startswith("hihat") else 5500, 30000)
    shape = np.exp(-time_s / decay_s)
    if role == "ride":
        shape = gain(rng, -16, -2) * shape + np.exp(-time_s / 0.02)
    elif role == "crash":
        shape += rng.random() * np.exp(-time_s / 0.03)
    audio = circuit.band(source, low_hz, high_hz) * shape
    if role.startswith("hihat") and rng.random() < 0.5:
        stick = circuit.band(circuit.hiss.standard_normal(len(time_s)), 400, 5000) * gain(
            rng, -24, -8
        )
        audio += stick * np.exp(-time_s / log_uniform(rng, 0.004, 0.02))
    return np.asarray(audio)


def _clap(circuit: _Circuit, _role: str, decay_s: float) -> Floats:
    """A few bursts for the hands, and a longer one for the room."""
    rng, time_s = circuit.rng, _times_s(7 * decay_s + 0.05)
    gap_s, bursts = rng.uniform(0.006, 0.013), rng.integers(1, 4)
    hands = np.exp(-(time_s % gap_s) / log_uniform(rng, 0.002, 0.007))
    room = gain(rng, -8, 0) * np.exp(-np.maximum(time_s - bursts * gap_s, 0) / decay_s)
    white = circuit.white(time_s)
    noise = circuit.band(white, log_uniform(rng, 500, 1300), log_uniform(rng, 1500, 16000))
    return np.asarray(noise * np.where(time_s < bursts * gap_s, hands, room))


def _cowbell(circuit: _Circuit, _role: str, decay_s: float) -> Floats:
    rng, time_s = circuit.rng, _times_s(7 * decay_s)
    audio, lowest_hz = np.zeros_like(time_s), log_uniform(rng, 380, 850)
    for ratio in (1, *np.exp(rng.uniform(0.1, 2.8, rng.integers(4, 18))).tolist()):
        fall = np.exp(-time_s * ratio**0.4 / (decay_s * rng.uniform(0.5, 1.5)))
        audio += gain(rng, -18, 0) * np.sin(2 * np.pi * lowest_hz * ratio * time_s) * fall
    stick = circuit.hiss.standard_normal(len(time_s)) * np.exp(-time_s / 0.003)
    return np.asarray(audio + gain(rng, -20, 0) * stick)


def _shaker(circuit: _Circuit, _role: str, decay_s: float) -> Floats:
    rng, time_s = circuit.rng, _times_s(12 * decay_s)
    white = circuit.white(time_s)
    noise = circuit.band(white, log_uniform(rng, 2000, 7000), log_uniform(rng, 8000, 20000))
    return np.asarray(noise * (time_s / decay_s) ** rng.uniform(1, 3) * np.exp(-time_s / decay_s))


def synthesised_kit(rng: Rng, roles: tuple[str, ...], is_analogue: bool = False) -> Kit:
    """With those of the roles that it can make. An analogue one has gentle filters, and several
    takes of each sound, since its noise never repeats."""
    kit, makers = Kit("Electronic"), {"clap": _clap, "cowbell": _cowbell, "shaker": _shaker}
    for role in (role for role in roles if role in DECAY_S):
        make = _membrane if role in PITCH_HZ else makers.get(role, _metal)
        decay_s, circuits = log_uniform(rng, *DECAY_S[role]), [_Circuit(rng, rng, FILTER_ORDERS)]
        if is_analogue:
            seeds = [rng.integers(1 << 30)] * ANALOGUE_TAKES
            circuits = [_Circuit(np.random.default_rng(s), rng, ANALOGUE_ORDERS) for s in seeds]
        kit.add(role, [make(circuit, role, decay_s) for circuit in circuits])
    return kit

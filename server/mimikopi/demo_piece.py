"""Four bars of drums and a tune, synthesised, with every hit and note known."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mimikopi.arrays import Floats

TEMPO_BPM = 112
_EIGHTH_S = 30 / TEMPO_BPM
_LEAD_IN_S = 0.3
LENGTH_S = _LEAD_IN_S + 33 * _EIGHTH_S

# Each piece's key, and an eighth note for each character: X is loud and x soft.
_PATTERN = {
    "kick": (36, "X...Xx.. X...X..x X...Xx.. X..xX..."),
    "snare": (38, "..X...X. ..X...X. ..X...X. ..X..xXX"),
    "hihat_closed": (42, "XxXxXxXx XxXxXxXx XxXxXxXx XxXxX..."),
}
# Keys, and their lengths in eighths.
_TUNE = (
    *((69, 2), (72, 1), (74, 1), (76, 3), (79, 1)),
    *((76, 2), (74, 1), (72, 1), (74, 4)),
    *((72, 2), (69, 1), (67, 1), (64, 2), (67, 2)),
    *((72, 1), (71, 1), (67, 2), (69, 4)),
)


@dataclass(frozen=True)
class Sound:
    time_s: float
    name: str  # a drum's piece, or "melody"
    key: int
    length_s: float = 0.0


@dataclass(frozen=True)
class Stem:
    audio: Floats  # float32, mono
    rate_hz: int
    sounds: tuple[Sound, ...]


def drums(rate_hz: int = 48000) -> Stem:
    random = np.random.default_rng(1)
    time_s = np.arange(round(0.5 * rate_hz)) / rate_hz
    audio, sounds = np.zeros(round(LENGTH_S * rate_hz)), []

    def noise(low_hz: float, high_hz: float) -> Floats:
        return _band(random.standard_normal(len(time_s)), low_hz, high_hz, rate_hz)

    for piece, (key, pattern) in _PATTERN.items():
        for eighth, mark in enumerate(pattern.replace(" ", "")):
            if mark != ".":
                sounds.append(Sound(_LEAD_IN_S + eighth * _EIGHTH_S, piece, key))
                stroke = _DRUMS[piece](time_s, noise) * (1.0 if mark == "X" else 0.7)
                _mix(audio, stroke * np.minimum(1, (0.5 - time_s) / 0.1), sounds[-1], rate_hz)
    return _stem(audio, rate_hz, sounds)


def melody(rate_hz: int = 48000) -> Stem:
    random = np.random.default_rng(2)
    audio, sounds, start_s = np.zeros(round(LENGTH_S * rate_hz)), [], _LEAD_IN_S
    for key, eighths in _TUNE:
        sounds.append(Sound(start_s, "melody", key, eighths * _EIGHTH_S - 0.04))
        _mix(audio, _reed(sounds[-1], rate_hz, random), sounds[-1], rate_hz)
        start_s += eighths * _EIGHTH_S
    return _stem(audio, rate_hz, sounds)


_Noise = Callable[[float, float], Floats]


def _modes(time_s: Floats, glide: float, *modes: tuple[float, float, float]) -> Floats:
    """A drumhead, sharp while the stroke stretches it. A mode is Hz, level and decay time."""
    stretched_s = time_s + glide * 0.02 * (1 - np.exp(-time_s / 0.02))
    return np.asarray(
        sum(
            level * np.sin(2 * np.pi * hz * stretched_s) * np.exp(-time_s / decay_s)
            for hz, level, decay_s in modes
        )
    )


def _kick(time_s: Floats, noise: _Noise) -> Floats:
    head = _modes(time_s, 1.1, (52, 1.0, 0.075), (87, 0.3, 0.04), (131, 0.15, 0.025))
    shell = 0.12 * noise(60, 600) * np.exp(-time_s / 0.025)
    beater = 0.08 * noise(1000, 4000) * np.exp(-time_s / 0.005)
    return np.asarray(head + shell + beater)


def _snare(time_s: Floats, noise: _Noise) -> Floats:
    head = _modes(time_s, 0.15, (196, 0.6, 0.04), (305, 0.22, 0.045), (428, 0.12, 0.05))
    stick = 0.25 * noise(400, 3000) * np.exp(-time_s / 0.012)
    wires = 0.17 * noise(900, 6500) * np.exp(-time_s / 0.055)
    return np.asarray(head + stick + wires)


def _hihat(time_s: Floats, noise: _Noise) -> Floats:
    sizzle = 0.1 * noise(6500, 15000) * np.exp(-time_s / 0.026)
    stick = 0.018 * noise(400, 5000) * np.exp(-time_s / 0.014)
    return np.asarray(sizzle + stick)


_DRUMS = {"kick": _kick, "snare": _snare, "hihat_closed": _hihat}


def _reed(note: Sound, rate_hz: int, random: np.random.Generator) -> Floats:
    """Its upper harmonics speak later, vibrato grows as it is held, and there is some breath."""
    time_s = np.arange(round((note.length_s + 0.03) * rate_hz)) / rate_hz
    cents = 18 * np.clip((time_s - 0.25) / 0.3, 0, 1) * np.sin(2 * np.pi * 5.4 * time_s)
    pitch_hz = 440 * 2 ** ((note.key - 69 + cents / 100) / 12)
    phase = 2 * np.pi * np.cumsum(pitch_hz) / rate_hz
    tone = 0.012 * _band(random.standard_normal(len(time_s)), 800, 5000, rate_hz)
    for harmonic, level in enumerate((1, 0.45, 0.55, 0.22, 0.2, 0.09, 0.06, 0.03, 0.02), 1):
        if harmonic * pitch_hz.max() < rate_hz / 2:
            attack = 1 - np.exp(-time_s / (0.008 + 0.002 * harmonic))
            tone += level * attack * np.sin(harmonic * phase + random.uniform(0, 2 * np.pi))
    release = np.clip((time_s[-1] - time_s) / 0.05, 0, 1)
    return np.asarray(tone * release * (0.8 + 0.2 * np.exp(-time_s / 0.15)))


def _band(signal: Floats, low_hz: float, high_hz: float, rate_hz: int) -> Floats:
    hz = np.fft.rfftfreq(len(signal), 1 / rate_hz) + 1
    gain = ((1 + (low_hz / hz) ** 4) * (1 + (hz / high_hz) ** 4)) ** -0.5
    band = np.fft.irfft(np.fft.rfft(signal) * gain, len(signal))
    return np.asarray(band / band.std())


def _mix(audio: Floats, sound_audio: Floats, sound: Sound, rate_hz: int) -> None:
    place = audio[round(sound.time_s * rate_hz) :][: len(sound_audio)]
    place += sound_audio[: len(place)]


def _stem(dry: Floats, rate_hz: int, sounds: list[Sound]) -> Stem:
    """Puts it in a small room, with the faint hiss that every recording has."""
    random = np.random.default_rng(3)
    time_s = np.arange(round(0.3 * rate_hz)) / rate_hz
    room = _band(random.standard_normal(len(time_s)), 150, 5000, rate_hz) * np.exp(-time_s / 0.05)
    room *= 0.15 / np.linalg.norm(room)
    room[0] = 1
    size = 1 << (len(dry) + len(room)).bit_length()
    wet = np.fft.irfft(np.fft.rfft(dry, size) * np.fft.rfft(room, size))[: len(dry)]
    audio = 0.6 * wet / np.abs(wet).max() + 3e-5 * random.standard_normal(len(wet))
    return Stem(audio.astype(np.float32), rate_hz, tuple(sorted(sounds, key=lambda s: s.time_s)))

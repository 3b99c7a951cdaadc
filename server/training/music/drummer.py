"""Puts a kit together, tunes and damps it, and plays strokes on it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick, weighted
from training.music import shells, studio
from training.music.grooves import TOMS, Stroke
from training.sounds.drum_machine import synthesised_kit
from training.sounds.files import RATE_HZ, envelope
from training.sounds.kits import Kit, Layers, seconds

PIECE_OF_ROLE = {"stick": "snare", "pedal": "hihat_closed", "bell": "ride"}
HI_HATS = ("hihat_closed", "hihat_open", "pedal")
BALANCE_DB = {
    "kick": (-5, 4), "snare": (-5, 2), "stick": (-13, -3), "toms": (-6, 2),
    "hihat_closed": (-24, -6), "hihat_open": (-21, -7), "pedal": (-27, -11), "ride": (-27, -11),
    "bell": (-19, -7), "crash": (-17, -4), "shaker": (-22, -7), "percussion": (-16, -4),
}  # fmt: skip


@dataclass
class Struck:
    time_s: float
    end_s: float
    piece: str
    force: float
    level_db: float


def _retuned(audio: Floats, semitones: float) -> Floats:
    positions = np.arange(0, len(audio) - 1, 2 ** (semitones / 12))
    return np.interp(positions, np.arange(len(audio)), audio).astype(np.float32)


def _pitch_hz(audio: Floats) -> float:
    return float(np.argmax(np.abs(np.fft.rfft(audio[500:8000], 8000))[12:100]) + 12) * 4


class Drummer:
    def __init__(self, rng: Rng, kits: list[Kit], synthesised: float = 0.08) -> None:
        self.rng, self.kits = rng, kits
        self.home = synthesised_kit(rng) if rng.random() < synthesised else self._kit_with("snare")
        self.borrowing = pick(rng, (0, 0.5, 1))
        self.dynamics_db = rng.uniform(16, 32)
        self.sounds: dict[str, Layers] = {}
        self.hat_kit, self.hat_tuning = self._source("hihat_open"), rng.normal(0, 1.5)
        self.hat_db = rng.random()
        # With close microphones on the drums and none above, the cymbals are faint.
        self.cymbals_db = pick(rng, (0, 0, -12)) * rng.random()

    def _kit_with(self, role: str) -> Kit:
        odds = {
            index: (0.3 if kit.electronic else 1) * (1 + max(map(len, kit.sounds[role])) // 3)
            for index, kit in enumerate(self.kits)
            if kit.sounds.get(role)
        }
        return self.kits[weighted(self.rng, odds)] if odds else synthesised_kit(self.rng)

    def _source(self, role: str) -> Kit:
        at_home = self.home.sounds.get(role) and self.rng.random() >= self.borrowing
        return self.home if at_home else self._kit_with(role)

    def _shaped(self, layers: Layers, role: str, semitones: float, level_db: float) -> Layers:
        rng = self.rng
        damping = log_uniform(
            rng, 1, 6 if role in ("ride", "crash", "bell", "hihat_open") else 25
        ) * (rng.random() < 0.45)
        softening_s = log_uniform(rng, 0.0005, 0.005) if rng.random() < 0.25 else 1e-5
        seed, depth_db = rng.integers(1 << 30), rng.uniform(1, 6)
        # A second sound beneath the first makes a drum that no kit has.
        under = (
            pick(rng, self._kit_with(role).sounds[role])[-1] * gain(rng, -12, 0)
            if rng.random() < 0.2 and role in ("kick", "snare", "hihat_closed", "ride", "crash")
            else np.zeros(0)
        )
        rung = shells.ring(
            rng, role, _pitch_hz(_retuned(layers[-1], semitones)) if role in TOMS else None
        )
        shaped = []
        for layer in layers[:: max(len(layers) // 4, 1)]:
            audio = layer.copy()
            audio[: len(under)] += under[: len(audio)]
            audio = _retuned(audio, semitones)
            audio *= np.exp(-damping * seconds(audio)) * np.minimum(seconds(audio) / softening_s, 1)
            audio = np.pad(audio, (0, max(len(rung) - len(audio), 0)))
            audio[: len(rung)] += rung
            audio = studio.equalise(np.random.default_rng(seed), audio, RATE_HZ, depth_db)
            shaped.append(
                audio * np.float32(10 ** (level_db / 20) / envelope(audio[:6000], 0.02).max())
            )
        return shaped

    def _set_up_toms(self) -> None:
        kit, level_db = self._source("tom_low"), self.rng.uniform(*BALANCE_DB["toms"])
        target_hz = log_uniform(self.rng, 65, 100)
        for role in reversed(TOMS):
            options = [layers for tom in TOMS for layers in kit.sounds.get(tom, [])]
            layers = min(options, key=lambda o: abs(np.log(_pitch_hz(o[-1]) / target_hz)))
            semitones = np.clip(12 * np.log2(target_hz / _pitch_hz(layers[-1])), -6, 6)
            self.sounds[role] = self._shaped(
                layers, role, semitones, level_db + self.rng.normal(0, 1.5)
            )
            target_hz *= self.rng.uniform(1.22, 1.5)

    def sound(self, role: str) -> Layers:
        if role in TOMS and role not in self.sounds:
            self._set_up_toms()
        elif role not in self.sounds:
            hat = role in HI_HATS and bool(self.hat_kit.sounds.get(role))
            kit = self.hat_kit if hat else self._source(role)
            layers = pick(self.rng, kit.sounds.get(role) or self._kit_with("snare").sounds["snare"])
            low_db, high_db = BALANCE_DB[role]
            level_db = low_db + (high_db - low_db) * (self.hat_db if hat else self.rng.random())
            level_db += self.cymbals_db * (role in (*HI_HATS, "ride", "bell", "crash"))
            semitones = self.hat_tuning if hat else self.rng.normal(0, 2)
            self.sounds[role] = self._shaped(layers, role, semitones, level_db)
        return self.sounds[role]

    def play(self, strokes: list[Stroke], length: int) -> tuple[Floats, list[Struck]]:
        rng, out, struck = self.rng, np.zeros(length, np.float32), []
        hats_s = np.array([s.time_s for s in strokes if s.role in HI_HATS] + [np.inf])
        machine = self.home.electronic
        buzz = gain(rng, -38, -20) if not machine and rng.random() < 0.4 else 0
        for stroke in strokes:
            start = round(stroke.time_s * RATE_HZ)
            if start >= length - 64:
                break
            layers = self.sound(stroke.role)
            audio = layers[int(np.clip(rng.normal(stroke.force, 0.12), 0, 0.999) * len(layers))]
            if stroke.role == "hihat_open":
                next_s = hats_s[np.searchsorted(hats_s, stroke.time_s + 0.02)]
                audio = audio[: int(min(next_s - stroke.time_s + 0.025, 3) * RATE_HZ)].copy()
                audio[-800:] *= np.linspace(1, 0, len(audio[-800:]))
            audio = audio[: length - start]
            if not machine:
                # No two strokes are alike: a short comb filter stands for where the stick lands.
                lag = int(rng.integers(1, 24))
                audio = audio.copy()
                audio[lag:] += np.float32(rng.normal(0, 0.12)) * audio[:-lag]
            audio = audio * np.float32(10 ** (self.dynamics_db * (stroke.force - 1) / 20))
            out[start : start + len(audio)] += audio
            level = np.sqrt(
                np.mean(
                    np.resize(audio, 320 * max(len(audio) // 320, 2)).reshape(-1, 320) ** 2, axis=1
                )
            )
            if buzz and stroke.role in ("kick", *TOMS):
                wires = (
                    np.diff(rng.standard_normal(4801, np.float32))[: length - start]
                    * np.hanning(5600)[800:][: length - start] ** 2
                )
                out[start : start + len(wires)] += wires * level.max() * buzz
            if stroke.role not in ("shaker", "percussion"):
                ring_s = np.flatnonzero(level >= 0.05 * level.max())[-1] * 0.01
                level_db = float(
                    10 * np.log10(np.max(level[1:] ** 2 + level[:-1] ** 2) / 2 + 1e-12)
                )
                struck.append(
                    Struck(
                        stroke.time_s,
                        stroke.time_s + ring_s,
                        PIECE_OF_ROLE.get(stroke.role, stroke.role),
                        stroke.force,
                        level_db,
                    )
                )
        return out + shells.sympathy(rng, out) if buzz else out, struck

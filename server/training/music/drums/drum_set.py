"""Puts a kit together from many kits' sounds, and tunes, damps and balances it."""

from __future__ import annotations

from typing import Literal

import numpy as np
from scipy import fft
from scipy.signal import lfilter, oaconvolve

from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick, weighted
from training.music import studio
from training.music.drums import shells
from training.music.drums.drum_parts import CYMBALS, HI_HATS
from training.music.drums.grooves import TOMS
from training.sounds.drum_machine import synthesised_kit
from training.sounds.files import RATE_HZ, envelope
from training.sounds.kits import Kit, Layers, seconds

# The range of each role's level in the mix.
BALANCE_DB = {
    "kick": (-6, 6), "snare": (-7, 2), "rimshot": (-4, 4), "sidestick": (-14, -2), "clap": (-17, 0),
    "toms": (-18, 3), "hihat_closed": (-23, -4), "hihat_open": (-22, -6), "pedal": (-24, -9),
    "ride": (-26, -10), "bell": (-19, -7), "crash": (-19, -4), "second_crash": (-19, -4),
    "shaker": (-24, -8), "tambourine": (-22, -5),
    "percussion": (-18, -4), "cowbell": (-22, -4),
}  # fmt: skip
SAMPLED_AS = {"rimshot": "snare", "second_crash": "crash"}
STAND_INS = {"pedal": "hihat_closed", "bell": "ride"}
HAND_PERCUSSION = ("shaker", "tambourine", "percussion")
MOST_LAYERS = 3
Build = Literal["", "small", "synthesised", "analogue"]


def _retuned(audio: Floats, semitones: float) -> Floats:
    """By way of the spectrum: interpolation would dull and alias the cymbals."""
    size = fft.next_fast_len(len(audio) + 256, real=True)
    new_size = fft.next_fast_len(round(size / 2 ** (semitones / 12)), real=True)
    return np.asarray(fft.irfft(fft.rfft(audio, size), new_size) * (new_size / size), np.float32)


def _pitch_hz(audio: Floats) -> float:
    return float(np.argmax(np.abs(fft.rfft(audio[300:8000], 8000))[10:100]) + 10) * 4


def _gain_to(level_db: float, audio: Floats) -> np.float32:
    return np.float32(10 ** (level_db / 20) / envelope(audio[:6000], 0.02).max())


def _mixed(*sounds: Floats) -> Floats:
    out = np.zeros(max(map(len, sounds)), np.float32)
    for sound in sounds:
        out[: len(sound)] += sound
    return out


def _bristles(rng: Rng, length_s: float) -> Floats:
    """The many small impacts of rods or a brush, as an impulse response."""
    count = int(4 * length_s * RATE_HZ)
    taps = rng.standard_normal(count) * np.exp(-np.arange(count) / (length_s * RATE_HZ))
    taps = np.diff(taps, prepend=0) * gain(rng, -3, 9) / np.linalg.norm(taps)
    taps[0] += 1
    return taps.astype(np.float32)


class DrumSet:
    """Each role's sound is made when it is first asked for.

    A "small" kit is tuned as for bebop: its toms are undamped, and as high as many a snare. A
    "synthesised" one takes no sample for a sound that can be synthesised, and an "analogue"
    one is such a kit as it comes from its circuits.
    """

    def __init__(self, rng: Rng, kits: list[Kit], electronic_share: float, build: Build) -> None:
        self.rng, self.kits = rng, kits
        self.is_small, self.is_analogue = build == "small", build == "analogue"
        self.is_synthesised = build in ("synthesised", "analogue")
        self.electronic = (rng.random() < electronic_share and not build) or self.is_synthesised
        self.synthesised_share = pick(rng, (0, 0.4, 1, 1)) if self.electronic else 0.03
        self.home = self._kit_with("snare")
        self.borrowing = pick(rng, (0, 0.5, 1))
        self.hat_kit, self.hat_tuning = self._source("hihat_open"), rng.normal(0, 1.5)
        self.hat_place = rng.random()  # within its range of levels
        # With close microphones on the drums and none above, the cymbals are faint.
        self.cymbals_db = pick(rng, (0, 0, 0, -14)) * rng.random()
        acoustic = not self.electronic
        # As for jazz: a small kick with both heads on, which rings like a tom.
        self.open_kick = acoustic and rng.random() < (0.65 if self.is_small else 0.2)
        soft_sticks = acoustic and rng.random() < 0.15
        self.bristles_s = log_uniform(rng, 0.0007, 0.008) if soft_sticks else 0
        self.near_hat = (
            int(rng.integers(1, 1 << 30)) if rng.random() < (0.5 if acoustic else 0.25) else 0
        )  # or its seed
        self.hat_tilt = pick(rng, (0, 0, -0.85)) * rng.random() ** 0.5
        self._sounds: dict[str, Layers] = {}

    def sound(self, role: str) -> Layers:
        if role in TOMS and role not in self._sounds:
            self._set_up_toms()
        elif role not in self._sounds:
            self._sounds[role] = self._set_up(role)
        return self._sounds[role]

    def _kit_with(self, role: str) -> Kit:
        weights = {
            index: (1 if kit.electronic == self.electronic else 0.06)
            # Several takes mark a careful recording, and several sounds a varied one.
            * (min(max(map(len, sounds)), 5) // 3 * 2 + len(sounds) ** 0.6)
            for index, kit in enumerate(self.kits)
            if (sounds := kit.sounds.get(role))
        }
        return self.kits[weighted(self.rng, weights)]

    def _source(self, role: str) -> Kit:
        if self.rng.random() < self.synthesised_share or self.is_synthesised:
            kit = synthesised_kit(
                self.rng, HI_HATS if role in HI_HATS else (role,), self.is_analogue
            )
            if kit.sounds.get(role):
                return kit
        at_home = self.home.sounds.get(role) and self.rng.random() >= self.borrowing
        return self.home if at_home else self._kit_with(role)

    def _set_up(self, role: str) -> Layers:
        rng, sampled, hat = self.rng, SAMPLED_AS.get(role, role), role in HI_HATS
        kit = self.hat_kit if hat else self._source(sampled)
        sounds = kit.sounds.get(sampled) or kit.sounds.get(STAND_INS.get(role, ""))
        layers = pick(rng, sounds or self._kit_with(sampled).sounds[sampled])
        low_db, high_db = BALANCE_DB[role]
        level_db = low_db + (high_db - low_db) * (self.hat_place if hat else rng.random())
        level_db += self.cymbals_db * (role in (*HI_HATS, *CYMBALS))
        semitones = self.hat_tuning if hat else rng.normal(0, 2)
        under: Floats = np.zeros(0, np.float32)
        if self.is_analogue:
            level_db = low_db + (high_db - low_db) * rng.uniform(0.2, 0.95)
            return [layer * _gain_to(level_db, layers[-1]) for layer in layers]
        if self.is_synthesised:
            return self._shaped(layers, role, semitones / 2, level_db, under)
        if role == "hihat_closed" and rng.random() < 0.25:  # held loosely
            under = pick(rng, self.hat_kit.sounds["hihat_open"])[0]
            under = under * np.exp(-seconds(under) / log_uniform(rng, 0.02, 0.1)) * gain(rng, -8, 6)
        elif role in ("kick", "snare", "hihat_closed", "ride", "crash") and rng.random() < 0.25:
            # A second sound beneath the first makes a drum that no kit has.
            under = pick(rng, self._kit_with(role).sounds[role])[-1] * gain(rng, -12, 0)
        if role == "kick" and self.open_kick:
            role, semitones, level_db = "open_kick", rng.uniform(-1, 6), level_db + 3
        return self._shaped(layers, role, semitones, level_db, under)

    def _set_up_toms(self) -> None:
        rng = self.rng
        kit, level_db = self._source("tom_low"), rng.uniform(*BALANCE_DB["toms"])
        options = [layers for tom in TOMS for layers in kit.sounds.get(tom, [])]
        kick_hz = _pitch_hz(self.sound("kick")[-1])
        target_hz = max(log_uniform(rng, 65, 125), min(kick_hz, 105) * rng.uniform(1.12, 1.45))
        if self.is_small:
            target_hz = max(target_hz, log_uniform(rng, 105, 170))
        for role in reversed(TOMS):
            layers = min(options, key=lambda o: abs(np.log(_pitch_hz(o[-1]) / target_hz)))
            semitones = float(np.clip(12 * np.log2(target_hz / _pitch_hz(layers[-1])), -8, 12))
            own_db = level_db + rng.normal(0, 2)
            self._sounds[role] = self._shaped(layers, role, semitones, own_db, np.zeros(0))
            target_hz *= rng.uniform(1.15, 1.3 if self.is_small else 1.45)

    def _shaped(
        self, layers: Layers, role: str, semitones: float, level_db: float, under: Floats
    ) -> Layers:
        rng, rings = self.rng, role in (*CYMBALS, "hihat_open")
        damping = log_uniform(rng, 1, 6 if rings else 30) * (rng.random() < 0.4)
        softening_s = log_uniform(rng, 0.0005, 0.005) if rng.random() < 0.2 else 1e-5
        if role == "pedal" and rng.random() < 0.5:
            softening_s = log_uniform(rng, 0.002, 0.015)
        if role == "shaker":  # with a sharper attack, nobody could tell it from a hi-hat
            softening_s = log_uniform(rng, 0.006, 0.04)
        seed, depth_db = rng.integers(1 << 30), rng.uniform(0.5, 5)
        tom_hz = _pitch_hz(layers[-1]) * 2 ** (semitones / 12) if role in TOMS else None
        is_open = self.is_small and role in TOMS
        rung = shells.ring(rng, role, tom_hz, is_open) if not self.electronic else np.zeros(0)
        if role in HI_HATS and self.near_hat:
            rung = shells.clonk(np.random.default_rng(self.near_hat))
        by_stick = "kick" not in role and role not in ("pedal", "clap", *HAND_PERCUSSION)
        bristles = _bristles(rng, self.bristles_s) if self.bristles_s and by_stick else None
        # A microphone inside a drum hears little of the beater, and one far away little bass.
        tilt = pick(rng, (0, 0, 1)) * rng.uniform(-0.9, 1.2) * (not rings)
        if role in HI_HATS:
            tilt = self.hat_tilt
        count = min(len(layers), MOST_LAYERS)
        shaped = []
        for index in np.sort(rng.permutation(len(layers))[:count]):
            audio = _retuned(_mixed(layers[index], under), semitones)
            audio *= np.exp(-damping * seconds(audio)) * np.minimum(seconds(audio) / softening_s, 1)
            if bristles is not None:
                audio = oaconvolve(audio, bristles)
            audio = _mixed(audio, rung)
            audio = audio + tilt * (audio - lfilter([0.1], [1, -0.9], audio))
            audio = studio.equalise(np.random.default_rng(seed), audio, RATE_HZ, depth_db)
            audio[-400:] *= np.linspace(1, 0, len(audio[-400:]))
            shaped.append(audio * _gain_to(level_db, audio))
        return shaped

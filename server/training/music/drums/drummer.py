"""Plays strokes on a drum set, and notes what was struck."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.signal import lfilter

from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick
from training.music.drums import shells
from training.music.drums.cymbal_wash import wash
from training.music.drums.drum_parts import HI_HATS
from training.music.drums.drum_set import HAND_PERCUSSION, Build, DrumSet
from training.music.drums.grooves import TOMS, Stroke
from training.sounds.files import RATE_HZ
from training.sounds.kits import Kit, Layers, seconds

PIECE_OF_ROLE = {
    "rimshot": "snare", "pedal": "hihat_closed", "bell": "ride", "second_crash": "crash",
}  # fmt: skip
NO_HITS = (*HAND_PERCUSSION, "cowbell")
# role: the wash's level beside a whole stroke's in dB, its decay in seconds, and the tick's decay
WASHES = {
    "ride": ((-22, -5), (0.7, 3), (0.03, 0.4)),
    "crash": ((-7, 1), (0.5, 2), (0.015, 0.25)),
    "second_crash": ((-7, 1), (0.3, 2), (0.015, 0.25)),
    "hihat_open": ((-8, 0), (0.15, 0.9), (0.02, 0.15)),
}
MOST_ACCENTS = 5  # a crash with more strokes in a clip is being ridden
LEVEL_STEP = 320  # samples


@dataclass
class Struck:
    time_s: float
    end_s: float
    piece: str
    force: float
    level_db: float


def _level_and_length(audio: Floats) -> tuple[float, float]:
    """The level of its loudest 20 ms, and the seconds until it is 26 dB below that."""
    steps = max(len(audio) // LEVEL_STEP, 2)
    power = np.mean(np.resize(audio, (steps, LEVEL_STEP)) ** 2, axis=1)
    audible = np.flatnonzero(power >= 0.0025 * power.max())[-1]
    return float(np.sqrt(np.max(power[1:] + power[:-1]) / 2)), audible * LEVEL_STEP / RATE_HZ


def _damp(track: Floats, first: int, end: int, kept: float, fade: int) -> None:
    ramp = track[first : first + fade]
    ramp *= np.linspace(1, kept, fade, dtype=np.float32)[: len(ramp)]
    track[first + fade : end] *= kept


class Drummer:
    def __init__(
        self, rng: Rng, kits: list[Kit], electronic_share: float = 0.08, build: Build = ""
    ) -> None:
        self.rng, self.drums = rng, DrumSet(rng, kits, electronic_share, build)
        self.dynamics_db = rng.uniform(16, 32)
        buzzing_share = 0.8 if self.drums.is_small else 0.5
        self.buzzes = not self.drums.electronic and rng.random() < buzzing_share
        # A beater that stays against the head stops its ringing.
        self.buried_share = pick(rng, (0, 1)) * rng.random()
        squeaks = not self.drums.electronic and rng.random() < 0.25
        self.pedal_noise = gain(rng, -55, -32) if squeaks else 0

    def play(self, strokes: list[Stroke], length: int) -> tuple[Floats, list[Struck]]:
        """The strokes are in order of time."""
        strokes = [s for s in strokes if 0 <= s.time_s * RATE_HZ < length - 64]
        out, low_drums = np.zeros((2, length), np.float32)
        struck: list[Struck] = []
        for role in sorted({stroke.role for stroke in strokes}):
            closing = ("hihat_closed", "pedal") if role == "hihat_open" else ()
            track, hits = self._play_role(
                role, [s for s in strokes if s.role in (role, *closing)], length
            )
            out += track
            if role in ("kick", *TOMS):
                low_drums += track
            struck += hits if role not in NO_HITS else []
        struck.sort(key=lambda hit: hit.time_s)
        if self.buzzes:
            out += shells.sympathy(self.rng, out) + shells.wire_buzz(self.rng, low_drums)
        if self.buzzes and self.rng.random() < 0.25:
            out += self._shaken_cymbals(struck, length)
        return out, struck

    def _shaken_cymbals(self, struck: list[Struck], length: int) -> Floats:
        """They ring faintly with every drum on the same rack."""
        rng, drive = self.rng, [(hit.time_s, 10 ** (hit.level_db / 20)) for hit in struck]
        ringing = wash(rng, self.drums.sound("ride")[-1], drive, rng.uniform(0.5, 2), 0.1, length)
        return ringing * np.float32(gain(rng, -48, -30))

    def _play_role(
        self, role: str, strokes: list[Stroke], length: int
    ) -> tuple[Floats, list[Struck]]:
        """A stroke of another role closes the hi-hat."""
        rng, layers, machine = self.rng, self.drums.sound(role), self.drums.electronic
        measures = [_level_and_length(layer) for layer in layers]
        washy = role in WASHES and not machine and rng.random() < 0.55
        played = self._ticks(role, layers) if washy else layers
        # How much of the ringing outlasts the next stroke; many machines have one voice a sound.
        kept = pick(rng, (0, 0, 1)) if machine else 1 if washy else rng.uniform(0.3, 1.2)
        kept = pick(rng, (kept, 1, 1)) if self.drums.is_analogue else kept
        track, end, hits, drive = np.zeros(length, np.float32), 0, list[Struck](), []
        for stroke in strokes:
            start = round(stroke.time_s * RATE_HZ)
            if stroke.role != role:
                _damp(track, start, end, 0, 800)
                drive.append((stroke.time_s, 0.0))
                if hits:
                    hits[-1].end_s = min(hits[-1].end_s, stroke.time_s)
                continue
            if kept < 1:
                _damp(track, start, end, kept, 64)
            choice = int(np.clip(rng.normal(stroke.force, 0.15), 0, 0.999) * len(layers))
            choice = int(rng.integers(len(layers))) if self.drums.is_analogue else choice
            scale = 10 ** (self.dynamics_db * (stroke.force - 1) / 20)
            audio = self._stroke(role, played[choice][: length - start], stroke.force)
            level, ring_s = measures[choice]
            track[start : start + len(audio)] += audio * np.float32(scale)
            if role == "kick" and self.pedal_noise:
                swing = track[max(start - int(rng.integers(500, 2200)), 0) : start]
                swing += self._pedal(len(swing)) * np.float32(level * scale * self.pedal_noise)
            end = max(end, start + len(audio))
            drive.append((stroke.time_s, level * scale))
            level_db = float(20 * np.log10(level * scale + 1e-9))
            piece = PIECE_OF_ROLE.get(role, role)
            hits.append(
                Struck(stroke.time_s, stroke.time_s + ring_s, piece, stroke.force, level_db)
            )
        if washy:
            range_db, range_s, _ = WASHES[role]
            decay_s, bloom_s, level = log_uniform(rng, *range_s), 0.04, gain(rng, *range_db)
            if "crash" in role and len(drive) <= MOST_ACCENTS:
                # A large cymbal that is struck hard swells, and rings on under the next bars.
                decay_s, bloom_s, level = log_uniform(rng, 0.6, 2.5), 0.2, gain(rng, -3, 8)
            track += wash(rng, layers[-1], drive, decay_s, bloom_s, length) * level
            closings_s = [time_s for time_s, level in drive if not level] + [np.inf]
            for hit in hits:
                closed_s = closings_s[np.searchsorted(closings_s, hit.time_s)]
                hit.end_s = min(hit.time_s + 2 * decay_s, closed_s)
        return track, hits

    def _ticks(self, role: str, layers: Layers) -> Layers:
        decay_s = log_uniform(self.rng, *WASHES[role][2])
        level = gain(self.rng, -2 if role == "ride" else -7, 0)
        short = [layer[: int(7 * decay_s * RATE_HZ)] for layer in layers]
        return [layer * np.exp(-seconds(layer) / decay_s) * level for layer in short]

    def _stroke(self, role: str, audio: Floats, force: float) -> Floats:
        """No two are alike: a short comb filter stands for where the stick lands."""
        if self.drums.electronic:
            return audio
        rng, out = self.rng, audio.copy()
        if role == "kick" and self.drums.open_kick and rng.random() < self.buried_share:
            out *= np.exp(-seconds(out) / log_uniform(rng, 0.04, 0.2))
        lag = int(rng.integers(1, 24 if role in (*HI_HATS, *WASHES) else 60))
        out[lag:] += np.float32(rng.normal(0, 0.13)) * audio[:-lag]
        # A soft stroke is duller.
        out[1:] -= np.float32(0.45 * (1 - force) * rng.random()) * np.diff(out)
        return out

    def _pedal(self, length: int) -> Floats:
        """The foot and the chain are heard before the beater lands."""
        noise = lfilter([0.3], [1, -self.rng.uniform(0.7, 0.97)], self.rng.standard_normal(length))
        return np.asarray(noise, np.float32)

"""Clips of pitched music, each a function of its number alone, and the shards that store them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from scipy.signal import resample_poly

from mimikopi.analysis.common.front_ends import FrontEnd, pitch_front_end
from mimikopi.arrays import Floats
from training import spectra
from training.chance import Rng, gain, log_uniform, pick, weighted
from training.music import studio
from training.music.composer import Composer
from training.music.drums.drummer import Drummer
from training.music.drums.grooves import drum_part
from training.music.ensembles import Session, Stem
from training.sounds.files import RATE_HZ
from training.sounds.instruments import FAMILIES, Shelf
from training.sounds.kits import load_kits
from training.sounds.speech import load_speech, load_syllables
from training.workspace import Workspace

T = TypeVar("T")
CLIP_S = 10.24
LENGTH = round(CLIP_S * RATE_HZ)
CLIPS_PER_SHARD = 96
STYLES = {
    "chamber": 28, "keyboard": 19, "passages": 17, "guitar": 16, "solo": 7, "singer": 6, "band": 6,
    "synthesiser": 6, "nobody": 1,
}  # fmt: skip
MELODY_STYLES = {
    "singer": 42, "solo": 28, "keyboard": 9, "synthesiser": 10, "band": 6, "chamber": 4,
    "nobody": 1,
}  # fmt: skip
NOTE_ROW = np.dtype(
    [("start_s", "f4"), ("end_s", "f4"), ("key", "i2"), ("family", "i1"), ("stem", "i1")]
)


@dataclass
class PitchedClip:
    levels: Floats
    style: str
    notes: Floats
    melody: Floats


def make_session(workspace: Workspace, rng: Rng, composer: Composer, held_out: bool) -> Session:
    tuning = float(np.clip(rng.normal(0, 0.12), -0.3, 0.3))
    return Session(
        rng, Shelf(workspace, held_out), load_syllables(workspace), composer, LENGTH, tuning
    )


def _stored(front_end: FrontEnd, audio: Floats) -> Floats:
    return spectra.pack(spectra.band_db(front_end, audio))


def _rows(stems: list[Stem], melody: bool) -> Floats:
    rows = [
        (note.start_s, note.end_s, note.key, list(FAMILIES).index(stem.family), index)
        for index, stem in enumerate(stems)
        for note in (stem.melody if melody else stem.notes)
        if note.start_s < CLIP_S - 0.02
    ]
    return np.sort(np.array(rows, NOTE_ROW), order="start_s")


def pitched_clip(workspace: Workspace, rng: Rng, held_out: bool) -> PitchedClip:
    return _pitched_clip(workspace, rng, held_out, weighted(rng, STYLES))


def melody_clip(workspace: Workspace, rng: Rng, held_out: bool) -> PitchedClip:
    return _pitched_clip(workspace, rng, held_out, weighted(rng, MELODY_STYLES))


def _pitched_clip(workspace: Workspace, rng: Rng, held_out: bool, style: str) -> PitchedClip:
    composer = Composer(
        rng, CLIP_S, log_uniform(rng, 0.33, 0.95), pick(rng, (0.05, 0.4, 1.0)) + rng.random() / 5
    )
    stems = getattr(make_session(workspace, rng, composer, held_out), style)()
    audio = sum((stem.audio for stem in stems), np.zeros(LENGTH, np.float32))
    if rng.random() < {"band": 0.6, "nobody": 0.6}.get(style, 0.02):
        drums = Drummer(rng, load_kits(workspace, held_out)).play(drum_part(rng, composer), LENGTH)[
            0
        ]
        audio += studio.normalised(drums) * gain(rng, -12, 0)
    if style in ("singer", "solo") and rng.random() < 0.35:  # someone talks in the next room
        speech = pick(rng, load_speech(workspace))
        audio += np.resize(np.roll(speech, rng.integers(len(speech))), LENGTH) * gain(rng, -48, -28)
    rate_hz = pitch_front_end().rate_hz
    audio = studio.normalised(resample_poly(audio, rate_hz, RATE_HZ))
    # A synthesiser is most often plugged straight in.
    direct = style == "synthesiser" and rng.random() < 0.6
    if rng.random() < 0.5 and not direct:
        audio += studio.handling_noise(rng, len(audio), rate_hz) * gain(rng, -35, -12)
    if rng.random() < 0.85 and not direct:
        audio = studio.reverberate(
            rng, audio, rate_hz, (-20, 4) if style in ("keyboard", "passages") else (-24, -2)
        )
    if rng.random() < (0.3 if direct else 0.85) or not stems:
        audio += studio.room_noise(rng, len(audio), rate_hz, bool(stems)) * gain(rng, -60, -22)
    audio = studio.normalised(audio) * 0.3
    return PitchedClip(
        _stored(pitch_front_end(), audio), style, _rows(stems, False), _rows(stems, True)
    )


def shard(workspace: Workspace, make: Callable[[Workspace, Rng, bool], T], number: int) -> list[T]:
    """Shard 0 is played on the held-out instruments and kits."""

    def render(index: int) -> T:
        return make(
            workspace, np.random.default_rng([len(make.__name__), number, index]), number == 0
        )

    return workspace.cached(
        f"{make.__name__}/{number}", lambda: [render(i) for i in range(CLIPS_PER_SHARD)]
    )

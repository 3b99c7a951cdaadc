"""A band: a singer or an instrument in front, over chords and a bass."""

from __future__ import annotations

import numpy as np
from scipy.signal import butter, sosfilt

from training.chance import gain, log_uniform, pick, weighted
from training.music import studio
from training.music.ensembles import SOLO_FAMILIES, Session, Stem
from training.sounds.files import RATE_HZ

ACCOMPANISTS = {"guitar": 5, "piano": 4, "epiano": 1.5, "driven": 2.5, "pad": 2, "organ": 0.8}
FILLING = {"guitar": 4, "driven": 2, "piano": 2, "violin": 1.5, "pad": 2, "waveform": 2,
           "saxophone": 1, "flute": 1, "trumpet": 1, "mallets": 0.5}  # fmt: skip


def lead(session: Session, sung: bool) -> Stem:
    rng = session.rng
    if sung:
        stem = session.singer()[0]
        if rng.random() < 0.4:  # close to the microphone, with little but its fundamental
            dull = butter(1, log_uniform(rng, 150, 700), fs=RATE_HZ, output="sos")
            stem.audio = sosfilt(dull, stem.audio).astype(np.float32)
    else:
        family = weighted(rng, SOLO_FAMILIES | {"bass": 0, "contrabass": 0, "tuba": 0})
        stem = session.line(family, True, rng.uniform(0.35, 0.9))
    if rng.random() < 0.5:
        stem.audio = studio.compress(rng, stem.audio, RATE_HZ)
    if rng.random() < 0.5:
        stem.audio = studio.reverberate(rng, stem.audio, RATE_HZ, (-22, -5))
    stem.audio = studio.normalised(stem.audio)
    return stem


def backing(session: Session, fills: bool) -> list[Stem]:
    """Together at about unit level. A fill is a line that is not the tune."""
    rng = session.rng
    stems = [
        session.accompaniment(weighted(rng, ACCOMPANISTS))[0]
        for _ in range(pick(rng, (1, 1, 2, 2)))
    ]
    if fills and rng.random() < 0.55:
        family = weighted(rng, FILLING)
        stems.append(session.line(family, False, rng.uniform(0.2, 0.8), rng.random() < 0.5))
    for stem in stems:
        stem.audio *= gain(rng, -9, 0)
    if rng.random() < 0.8:
        stems += session.bassist(alone=False)
        stems[-1].audio *= gain(rng, -8, 4)
    level = np.float32(np.sqrt(sum(np.mean(stem.audio**2) for stem in stems)) + 1e-6)
    for stem in stems:
        stem.audio /= level
    return stems

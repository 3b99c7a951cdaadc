"""What drummers play before the song: each piece alone, rolls, flams and a count-in."""

from __future__ import annotations

import numpy as np

from training.chance import Rng, log_uniform, pick, weighted
from training.music.composer import Composer
from training.music.drums.grooves import TOMS, Stroke

CHECKED = {
    "kick": 5, "snare": 5, "rimshot": 1, "hihat_closed": 7, "hihat_open": 3.5, "pedal": 0.5,
    "sidestick": 2, "clap": 1.8, "ride": 1.8, "bell": 0.3, "crash": 3, "shaker": 0.6,
    "tambourine": 0.5, "cowbell": 0.2, "percussion": 0.3, **dict.fromkeys(TOMS, 1.4),
}  # fmt: skip
ROLLED = {"snare": 8, "kick": 1, "hihat_closed": 1, "ride": 0.4, **dict.fromkeys(TOMS, 0.8)}


def _force(rng: Rng, mean: float, spread: float) -> float:
    return float(np.clip(rng.normal(mean, spread), 0.15, 1))


def sound_check(rng: Rng, length_s: float) -> list[Stroke]:
    """One piece at a time, a few strokes of each."""
    strokes, time_s = [], rng.uniform(0.1, 0.6)
    only = weighted(rng, CHECKED) if rng.random() < 0.25 else None
    while time_s < length_s:
        role, gap_s = only or weighted(rng, CHECKED), log_uniform(rng, 0.12, 1.3)
        force, spread = rng.uniform(0.5, 1), pick(rng, (0, 0.08, 0.2))
        unsteadiness = pick(rng, (0, 0.02, 0.2))
        for _ in range(int(np.clip(rng.uniform(1, 6) / gap_s, 1, 16))):
            strokes.append(Stroke(time_s, role, _force(rng, force, spread)))
            time_s += gap_s * np.exp(rng.normal(0, unsteadiness))
        time_s += rng.uniform(0, 0.5)
    return strokes


def rolls_and_flams(rng: Rng, length_s: float) -> list[Stroke]:
    strokes, time_s = [], rng.uniform(0.1, 0.6)
    while time_s < length_s:
        role, end_s = weighted(rng, ROLLED), time_s + rng.uniform(0.5, 2.5)
        if role in ("snare", *TOMS) and rng.random() < 0.35:
            gap_s, grace = log_uniform(rng, 0.2, 0.7), rng.uniform(0.35, 0.9)
            for start_s in np.arange(time_s, end_s, gap_s).tolist():
                strokes.append(Stroke(start_s, role, _force(rng, grace, 0.05)))
                strokes.append(Stroke(start_s + rng.uniform(0.02, 0.045), role, 0.9))
        else:
            gap_s = log_uniform(rng, 0.038 if role == "snare" else 0.06, 0.13)
            starts_s = np.arange(time_s, end_s, gap_s)
            forces = np.linspace(rng.uniform(0.3, 1), rng.uniform(0.3, 1), len(starts_s))
            forces[1::2] -= pick(rng, (0, 0.2)) * rng.random()
            looseness_s = gap_s * pick(rng, (0, 0.04, 0.08))
            for start_s, force in zip(starts_s.tolist(), forces.tolist(), strict=True):
                start_s += rng.normal(0, looseness_s)
                strokes.append(Stroke(start_s, role, _force(rng, force, 0.05)))
        time_s = end_s + rng.uniform(0.1, 1)
    return strokes


def counted_in(rng: Rng, composer: Composer, strokes: list[Stroke]) -> list[Stroke]:
    """The first bar or two give way to one piece that marks the beat."""
    beats, step = pick(rng, (4, 4, 8)), pick(rng, (1, 1, 0.5))
    role = weighted(rng, {"hihat_closed": 5, "hihat_open": 1, "pedal": 1, "sidestick": 1})
    count = [
        Stroke(composer.time_s(beat), role, _force(rng, 0.8, 0.08))
        for beat in np.arange(0, beats, step).tolist()
    ]
    return count + [stroke for stroke in strokes if stroke.time_s > composer.time_s(beats - 0.1)]

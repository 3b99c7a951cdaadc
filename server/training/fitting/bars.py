"""Where in a bar of four each kind of drum is struck, learned from real drummers."""

from __future__ import annotations

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax

from mimikopi.arrays import Floats
from mimikopi.notation.grid.bars import SLOTS, drum_pattern
from mimikopi.notation.grid.onsets import DRUM_KINDS, KIND_COUNT
from training.chance import Rng
from training.music.drums.performances import Performance, load_performances
from training.workspace import Workspace

PIECE_OF_ROLE = {
    "rimshot": "snare",
    "pedal": "hihat_closed",
    "bell": "ride",
    "second_crash": "crash",
}
EXCERPTS, WEIGHT_DECAY = 12, 0.004


def _pattern(rng: Rng, performance: Performance) -> Floats:
    """Of a stretch, as a transcriber that loses soft strokes would hand it over."""
    beats = min(int(rng.integers(16, 100)), performance.beats)
    first = int(rng.integers(performance.beats - beats + 1))
    strokes = [
        (beat, DRUM_KINDS[PIECE_OF_ROLE.get(role, role)], force)
        for beat, role, force in performance.strokes
        if first <= beat < first + beats and force > rng.uniform(0.1, 0.4)
    ]
    drums = np.zeros((len(strokes), KIND_COUNT))
    for row, (_, kind, force) in zip(drums, strokes, strict=True):
        row[kind] = force
    drums /= np.maximum(drums.max(axis=0, initial=0), 0.6)
    places = np.array([stroke[0] for stroke in strokes])
    return drum_pattern(places, drums, first, first + beats)


def _examples(workspace: Workspace, held_out: bool) -> Floats:
    """[example, eighth note on which the bar is taken to begin, slot and kind]"""
    rng = np.random.default_rng(0)
    grooves = [p for p in load_performances(workspace, held_out) if p.beats >= 16 and not p.is_fill]
    patterns = np.array([_pattern(rng, groove) for groove in grooves for _ in range(EXCERPTS)])
    turns = [np.roll(patterns, -slot, axis=1) for slot in range(0, SLOTS, 2)]
    return np.stack(turns, axis=1).reshape(len(patterns), len(turns), -1)


def fit_bars(workspace: Workspace) -> Floats:
    """[slot, kind]: the weights of a logistic regression."""
    examples = _examples(workspace, False)

    def loss(weights: Floats) -> tuple[float, Floats]:
        chances = softmax(examples @ weights, axis=1)
        slope = (np.einsum("et,etw->ew", chances, examples) - examples[:, 0]).mean(axis=0)
        value = -np.log(chances[:, 0]).mean() + WEIGHT_DECAY * weights @ weights
        return float(value), slope + 2 * WEIGHT_DECAY * weights

    weights = minimize(loss, np.zeros(examples.shape[2]), jac=True, method="L-BFGS-B").x
    right = np.mean((_examples(workspace, True) @ weights).argmax(axis=1) == 0)
    print(f"{right:.2f} of the held-out excerpts get their bar lines")
    return np.asarray(weights.reshape(SLOTS, KIND_COUNT), np.float32)

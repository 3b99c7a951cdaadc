"""The timbre network: from one note's features to a timbre embedding and a player embedding.

server/training/fitting/timbre.py defines the same layers for training.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from mimikopi.analysis.common.shapes import DATA
from mimikopi.arrays import Floats

# The timbre embedding lies near the centre of the note's instrument.
TIMBRE_EMBEDDING_SIZE = 24
# The player embeddings of two notes lie near each other if one player played both.
PLAYER_EMBEDDING_SIZE = 16
# The frames are pooled twice: over this many at the start, and over the whole note.
ATTACK_FRAMES = 4


class TimbreNetwork:
    def __init__(self, weights: dict[str, Floats]) -> None:
        self._weights = weights
        # A row for each built-in instrument, and a last one for any other. A note's log
        # likelihood for each is minus half its timbre embedding's squared distance from that row.
        self.centres = weights["centres"]

    def _layer(self, name: str, values: Floats) -> Floats:
        return np.asarray(
            values @ self._weights[f"{name}.weight"].T + self._weights[f"{name}.bias"]
        )

    def embed(self, frames: Floats, whole: Floats) -> tuple[Floats, Floats]:
        """One note's timbre embedding and player embedding.

        `frames` is [frame, FRAME_FEATURES] and `whole` [NOTE_FEATURES], from timbre_features.py.
        """
        hidden = np.maximum(self._layer("second", np.maximum(self._layer("first", frames), 0)), 0)
        pooled = (
            hidden[:ATTACK_FRAMES].sum(axis=0) / ATTACK_FRAMES,
            hidden.sum(axis=0) / len(hidden),
        )
        out = self._layer(
            "out", np.maximum(self._layer("note", np.concatenate([*pooled, whole])), 0)
        )
        return out[:TIMBRE_EMBEDDING_SIZE], out[TIMBRE_EMBEDDING_SIZE:]


@cache
def timbre_network() -> TimbreNetwork:
    with np.load(DATA / "timbre.npz") as arrays:
        return TimbreNetwork({name: arrays[name].astype(np.float32) for name in arrays})

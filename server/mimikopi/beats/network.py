"""For an onset and a tempo, how well each place in each bar fits what is played around it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from mimikopi import _core
from mimikopi.analysis.common.shapes import DATA
from mimikopi.arrays import Floats
from mimikopi.beats.habits import Habits
from mimikopi.beats.onsets import Onsets

TEMPO_STEP = 0.03  # between two tempi that are tried, as a natural logarithm
TEMPI_BPM = 42 * np.exp(TEMPO_STEP * np.arange(60))
ALL_TEMPI = np.arange(len(TEMPI_BPM))
PHASES = 12  # in a beat
METERS = (4, 3, 5)  # beats in a bar; the outputs have each beat of each, in this order
BAR_BEATS = sum(METERS)
FIRSTS = {meter: sum(METERS[:at]) for at, meter in enumerate(METERS)}


def nearest_tempi(tempi_bpm: Floats) -> Floats:
    steps = np.rint(np.log(tempi_bpm / TEMPI_BPM[0]) / TEMPO_STEP)
    return np.asarray(steps.clip(0, len(TEMPI_BPM) - 1).astype(int))


@dataclass(frozen=True)
class BeatNetwork:
    first: Floats  # [window, hidden]
    tempo_biases: Floats  # [sees ahead, tempo, hidden]
    hidden: Floats  # [layer, hidden, hidden]
    hidden_biases: Floats
    last: Floats  # [hidden, place]
    last_biases: Floats
    live_habits: Habits = Habits()  # noqa: RUF009
    file_habits: Habits = Habits()  # noqa: RUF009

    def fits(self, onsets: Onsets, middles: Floats, tempi: Floats, sees_ahead: bool) -> Floats:
        """[pair, beat of a bar, phase], for pairs of an onset's and a tempo's index. They are
        logarithms of probabilities, but for a constant of each onset."""
        windows = _core.beat_windows(*onsets, middles, 60 / TEMPI_BPM[tempi], sees_ahead)
        state = windows @ self.first[: windows.shape[1]] + self.tempo_biases[int(sees_ahead), tempi]
        np.maximum(state, 0, out=state)
        for weights, biases in zip(self.hidden, self.hidden_biases, strict=True):
            state += np.maximum(state @ weights + biases, 0)
        return np.asarray(state @ self.last + self.last_biases).reshape(-1, BAR_BEATS, PHASES)


def read_network(path: Path) -> BeatNetwork:
    with np.load(path) as arrays:
        fields: dict[str, Any] = {name: arrays[name].astype(np.float32) for name in arrays.files}
    fields |= {name: Habits(*fields[name].tolist()) for name in fields if name.endswith("habits")}
    return BeatNetwork(**fields)


@cache
def shipped_network() -> BeatNetwork:
    return read_network(DATA / "beats.npz")

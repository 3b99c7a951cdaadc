"""The moments at which something is played, each with cues that depend on nothing later."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from mimikopi.analysis.drums.pieces import piece_named
from mimikopi.arrays import Floats

# After one cue that every onset has. A sound that is no usual piece counts as a tom.
DRUM_KINDS = ("kick", "snare", "tom", "hihat_closed", "hihat_open", "ride", "crash")
_KIND_OF_PIECE = {piece: kind for kind, piece in enumerate(DRUM_KINDS)} | {
    "sidestick": 1,
    "clap": 1,
}
PITCHED = -1
CUES, SOUNDS = 12, 19  # as in cpp/beats/window.hpp
BAR_MARKS = [1, 7, 9, 11]  # the cues of the kick, the crash, the bass and its change
# Sounds that begin within this time of the first are one onset.
TOGETHER_S = 0.04
_HARMONY_MEMORY_S = 0.9
# After a bass note, higher ones count as the bass again at this rate.
_FLOOR_RISE_KEYS_PER_S = 5.0


class Stroke(NamedTuple):
    time_s: float
    kind: int  # among DRUM_KINDS, or PITCHED
    key: int
    velocity: float


class Onsets(NamedTuple):
    times_s: Floats
    rows: Floats  # [onset, cues and then sound]


def kind_of(label: str) -> int:
    return _KIND_OF_PIECE.get(piece_named(label) or "", DRUM_KINDS.index("tom"))


class OnsetDescriber:
    def __init__(self) -> None:
        self._harmony = [0.0] * 12
        self._floor_key, self._bass_class, self._pitched_s = 127.0, -1, -math.inf

    def describe(self, strokes: Sequence[Stroke]) -> tuple[float, list[float]]:
        """Its time and its row."""
        time_s = sum(stroke.time_s for stroke in strokes) / len(strokes)
        drums, notes = [0.0] * len(DRUM_KINDS), []
        for stroke in strokes:
            if stroke.kind == PITCHED:
                notes.append(stroke)
            else:
                drums[stroke.kind] = max(drums[stroke.kind], (stroke.velocity + 15) / 130)
        classes = [0.0] * 12
        cues = self._pitch_cues(time_s, notes, classes) if notes else [0.0] * 4
        sound = drums + classes
        size = math.hypot(*sound)
        return time_s, [0.5, *drums, *cues, *(value / size for value in sound)]

    def _pitch_cues(self, time_s: float, notes: list[Stroke], classes: list[float]) -> list[float]:
        """Its weight, how much it is a bass note, and how new its harmony and its bass are."""
        passed_s, self._pitched_s = time_s - self._pitched_s, time_s
        kept = math.exp(-passed_s / _HARMONY_MEMORY_S)
        self._harmony = [value * kept for value in self._harmony]
        novelty = weight = 0.0
        for note in notes:
            weight += (note.velocity + 15) / 130
            novelty += 1 - self._harmony[note.key % 12]
            self._harmony[note.key % 12], classes[note.key % 12] = 1.0, 0.5
        lowest = min(note.key for note in notes)
        self._floor_key = min(self._floor_key + _FLOOR_RISE_KEYS_PER_S * passed_s, lowest)
        bass = 0.8 ** (lowest - self._floor_key) * min(max((76 - lowest) / 26, 0), 1)
        change = bass * (lowest % 12 != self._bass_class)
        if bass > 0.4:
            self._bass_class = lowest % 12
        return [0.6 * math.sqrt(weight), bass, min(novelty / 2.5, 1.3), change]


def together(strokes: Iterable[Stroke]) -> list[list[Stroke]]:
    groups: list[list[Stroke]] = []
    for stroke in sorted(strokes):
        if groups and stroke.time_s - groups[-1][0].time_s < TOGETHER_S:
            groups[-1].append(stroke)
        else:
            groups.append([stroke])
    return groups


def onsets_of(strokes: Iterable[Stroke]) -> Onsets:
    describer = OnsetDescriber()
    described = [describer.describe(group) for group in together(strokes)]
    rows = np.array([row for _, row in described], np.float32).reshape(-1, CUES + SOUNDS)
    return Onsets(np.array([time_s for time_s, _ in described]), rows)

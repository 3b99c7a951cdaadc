"""The key and its changes, from how often real songs play each chord and go from one to another."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np

from mimikopi.analysis.common.shapes import DATA
from mimikopi.analysis.harmony.labels import QUALITIES, ChordName
from mimikopi.arrays import Floats
from mimikopi.settings.music import Key, pitch_class_of

# A blues is written in a major key, but its chords would put it a fourth higher.
KINDS_OF_KEY = ("major", "minor", "blues")
MAJOR, MINOR, DOMINANT, DIMINISHED, NO_THIRD = FAMILIES = range(5)
KEYS = tuple(
    Key((7 * tonic - 3 * (kind == "minor") + 6) % 12 - 6, "minor" if kind == "minor" else "major")
    for kind in KINDS_OF_KEY
    for tonic in range(12)
)
_TONICS = np.tile(np.arange(12), len(KINDS_OF_KEY))
_KINDS = np.repeat(np.arange(len(KINDS_OF_KEY)), 12)
_SHARPS = np.array([key.sharps for key in KEYS])
_APART = np.abs((_SHARPS[:, None] - _SHARPS + 6) % 12 - 6)
# As logarithms of odds. A passage may lean to a near key for long without having left its own.
_CHANGE_COSTS = np.select([_APART == 0, _APART == 1], [60.0, 22.0], 9.0) * (1 - np.eye(len(KEYS)))
# For the tonic as the first chord, and as the last.
_OPENING, _CLOSING = 2.2, 1.2
# A chord counts fully once it has lasted this long.
_FULL_S = 0.8


def family_of(quality: str) -> int:
    steps = QUALITIES[quality][0]
    if 3 in steps:
        return DIMINISHED if 6 in steps else MINOR
    return NO_THIRD if 4 not in steps else DOMINANT if 10 in steps else MAJOR


@cache
def _tables() -> tuple[Floats, Floats]:
    """As logarithms: [kind of key, degree, family], and what [kind, degree before, degree] adds."""
    with np.load(DATA / "keys.npz") as file:
        return file["chords"], file["moves"]


def chord_chances(key: Key, roots: Floats, families: Floats) -> Floats:
    """As logarithms, for a key that may be a blues's."""
    degrees = (roots - pitch_class_of(key.tonic)) % 12
    table = _tables()[0][:, degrees]
    # Whether a third was played is for the notes to say.
    chords = np.where(
        families == NO_THIRD, table.max(axis=2), table[:, range(len(roots)), families]
    )
    return np.asarray(chords[1] if key.mode == "minor" else np.maximum(chords[0], chords[2] - 1))


@lru_cache(maxsize=4096)
def _evidence(chord: ChordName, before: ChordName | None) -> Floats:
    chords, moves = _tables()
    degrees = (pitch_class_of(chord.root) - _TONICS) % 12
    found = chords[_KINDS, degrees, family_of(chord.quality)]
    if before:
        return np.asarray(
            found + moves[_KINDS, (pitch_class_of(before.root) - _TONICS) % 12, degrees]
        )
    return np.asarray(found + _OPENING * _is_tonic(chord))


def _is_tonic(chord: ChordName) -> Floats:
    family = family_of(chord.quality)
    fits = (family == NO_THIRD) | ((_KINDS == 1) == (family == MINOR))
    return np.asarray((pitch_class_of(chord.root) == _TONICS) & fits)


class RunningKey:
    """The likeliest key so far."""

    def __init__(self) -> None:
        self.merits = np.zeros(len(KEYS))
        self._before: ChordName | None = None

    def hear(self, chord: ChordName, weight: float = 1.0) -> Floats:
        """Returns each key's likeliest one before."""
        onward = self.merits - _CHANGE_COSTS
        self.merits = onward.max(axis=1) + weight * _evidence(chord, self._before)
        self._before = chord
        return np.asarray(onward.argmax(axis=1), np.uint8)

    @property
    def key(self) -> Key:
        return KEYS[int(self.merits.argmax())]


def find_keys(chords: Sequence[tuple[ChordName, float]]) -> list[Key]:
    """For each chord with its length in seconds."""
    running = RunningKey()
    sources = [running.hear(chord, min(length_s / _FULL_S, 1)) for chord, length_s in chords]
    path = [int((running.merits + _CLOSING * _is_tonic(chords[-1][0])).argmax())]
    for before in sources[:0:-1]:
        path.append(int(before[path[-1]]))
    return [KEYS[index] for index in reversed(path)]

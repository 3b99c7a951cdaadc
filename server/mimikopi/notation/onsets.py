"""The moments at which something is played, each with how much it marks the time."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.notation.notes import Note, played_together

# How strongly a hit of each piece marks a beat.
_HIT_WEIGHTS = {"kick": 1.0, "snare": 0.9, "crash": 1.0, "hihat_closed": 0.3, "ride": 0.35}
_OTHER_HIT_WEIGHT = 0.45
# A note below this key, and well below the take's median, weighs more as a bass note.
_BASS_BELOW_KEY = 55
_SOUNDS = 24  # twelve pitch classes, and twelve places for drums


@dataclass(frozen=True)
class Onsets:
    times_s: Floats
    accents: Floats  # about 1 on average
    sounds: Floats  # [onset, sound], of unit length: what was played
    depths: Floats  # what marks the start of a bar: kick, crash, long bass notes


def find_onsets(notes: list[Note]) -> Onsets:
    groups = played_together(notes)
    keys = [note.key for note in notes if not note.is_hit]
    middle_key = float(np.median(keys)) if keys else 60.0
    times_s, accents, depths = np.zeros((3, len(groups)))
    sounds = np.zeros((len(groups), _SOUNDS))
    for index, group in enumerate(groups):
        times_s[index] = sum(note.start_s for note in group) / len(group)
        for note in group:
            weight = _weight(note, middle_key)
            accents[index] += weight
            sounds[index, note.key % 12 + 12 * note.is_hit] += weight
            if note.piece in ("kick", "crash") or (not note.is_hit and note.key < middle_key):
                depths[index] += weight
    if groups:
        accents **= 0.7
        accents /= accents.mean()
        sounds /= np.linalg.norm(sounds, axis=1, keepdims=True)
    return Onsets(times_s, accents, sounds, depths)


def _weight(note: Note, middle_key: float) -> float:
    """Loud notes, long ones and the bass tend to fall on beats."""
    loudness = (note.velocity + 20) / 120
    if note.is_hit:
        return loudness * _HIT_WEIGHTS.get(note.piece, _OTHER_HIT_WEIGHT)
    length = min(max(note.end_s - note.start_s, 0.05), 1.5) ** 0.5
    return float(
        loudness * length * (1.4 if note.key < min(_BASS_BELOW_KEY, middle_key - 5) else 1)
    )

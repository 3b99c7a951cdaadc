"""The moments at which something is played, each with how much it marks the time."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from mimikopi.analysis.drums.pieces import piece_named
from mimikopi.arrays import Floats
from mimikopi.notation.notes import Note, played_together

# How strongly a hit of each piece marks a beat.
_HIT_WEIGHTS = {"kick": 1.0, "snare": 0.9, "crash": 1.0, "hihat_closed": 0.3, "ride": 0.35}
_OTHER_HIT_WEIGHT = 0.45
# A bass note is the lowest within this time, and adds this much to its accent.
_BASS_SPAN_S, _BASS_ACCENT = 0.9, 1.5
DRUM_KINDS = {
    "kick": 0, "snare": 1, "sidestick": 1, "clap": 1, "crash": 2, "tom_low": 3, "tom_mid": 3,
    "tom_high": 3, "hihat_open": 4, "hihat_closed": 5, "ride": 5,
}  # fmt: skip
KIND_COUNT = 6
_SOUNDS = 26  # twelve pitch classes, twelve places for drums, and the bass or its absence


@dataclass(frozen=True)
class Onsets:
    times_s: Floats
    accents: Floats  # about 1 on average
    sounds: Floats  # [onset, sound], of unit length: what was played
    basses: Floats  # the weight of a note that is the lowest for a while
    drums: Floats  # [onset, kind]: how hard each of DRUM_KINDS is struck


def find_onsets(notes: list[Note]) -> Onsets:
    groups = played_together(notes)
    times_s, accents, basses = np.zeros((3, len(groups)))
    sounds, drums = np.zeros((len(groups), _SOUNDS)), np.zeros((len(groups), KIND_COUNT))
    lowest = np.array([min([128, *(n.key for n in g if not n.is_hit)]) for g in groups])
    for index, group in enumerate(groups):
        times_s[index] = sum(note.start_s for note in group) / len(group)
        for note in group:
            weight = _weight(note)
            accents[index] += weight
            sounds[index, note.key % 12 + 12 * note.is_hit] += weight
            if (kind := DRUM_KINDS.get(_piece(note))) is not None:
                drums[index, kind] = max(drums[index, kind], note.velocity / 120)
            elif note.key == lowest[index] and not note.is_hit:
                basses[index] = weight
    spans = np.searchsorted(times_s, [times_s - _BASS_SPAN_S, times_s + _BASS_SPAN_S]).T
    for index, (first, end) in enumerate(spans):
        basses[index] *= 0.8 ** (lowest[index] - lowest[first:end].min())
    # A chord marks the time little more than one note does, and less than the bass.
    pitched = sounds[:, :12].sum(axis=1)
    accents += 0.5 * np.sqrt(pitched) - pitched + _BASS_ACCENT * basses
    sounds[:, 24], sounds[:, 25] = 2 * basses, np.maximum(np.sqrt(pitched) - 2 * basses, 0)
    if groups:
        accents **= 0.7
        accents /= accents.mean()
        sounds /= np.linalg.norm(sounds, axis=1, keepdims=True)
    return Onsets(times_s, accents, sounds, basses, drums)


def _piece(note: Note) -> str:
    return piece_named(note.piece) or ""


def _weight(note: Note) -> float:
    """Loud notes and long ones tend to fall on beats."""
    loudness = (note.velocity + 20) / 120
    if note.is_hit:
        return loudness * _HIT_WEIGHTS.get(_piece(note), _OTHER_HIT_WEIGHT)
    length = min(max(note.end_s - note.start_s, 0.05), 1.5) ** 0.5
    return float(loudness * length)

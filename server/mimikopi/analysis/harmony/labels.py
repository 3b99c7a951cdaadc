"""Chord labels as Harte and others (2005) write them: `F#:min7`, `G:maj/3`, and `N` for none."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from mimikopi.settings.music import Key, fifths_of, pitch_class_of, plain_name, transposed_name

NO_CHORD = "N"
# Each quality's steps above the root, and how a musician writes it.
USUAL_QUALITIES = {
    "maj": ((0, 4, 7), ""),
    "min": ((0, 3, 7), "m"),
    "7": ((0, 4, 7, 10), "7"),
    "maj7": ((0, 4, 7, 11), "maj7"),
    "min7": ((0, 3, 7, 10), "m7"),
    "dim": ((0, 3, 6), "dim"),
    "hdim7": ((0, 3, 6, 10), "m7b5"),
    "dim7": ((0, 3, 6, 9), "dim7"),
}
QUALITIES = USUAL_QUALITIES | {
    "5": ((0, 7), "5"),
    "sus2": ((0, 2, 7), "sus2"),
    "sus4": ((0, 5, 7), "sus4"),
    "aug": ((0, 4, 8), "aug"),
    "maj6": ((0, 4, 7, 9), "6"),
    "min6": ((0, 3, 7, 9), "m6"),
}
# Of each step above the root: its degree, and how many fifths that is.
DEGREES = ("1", "b2", "2", "b3", "3", "4", "b5", "5", "#5", "6", "b7", "7")
_FIFTHS = (0, -5, 2, -3, 4, -1, -6, 1, 8, 3, -2, 5)
_LABEL = re.compile(rf"([A-G][#b]?):({'|'.join(QUALITIES)})(?:/({'|'.join(DEGREES[1:])}))?")


class ChordName(NamedTuple):
    root: str
    quality: str
    bass_step: int = 0

    def __str__(self) -> str:
        return f"{self.root}:{self.quality}" + f"/{DEGREES[self.bass_step]}" * bool(self.bass_step)

    @property
    def bass(self) -> str:
        return plain_name(fifths_of(self.root) + _FIFTHS[self.bass_step])

    @property
    def tones(self) -> list[str]:
        steps = QUALITIES[self.quality][0]
        return [plain_name(fifths_of(self.root) + _FIFTHS[step]) for step in steps]

    @property
    def written(self) -> str:
        return self.root + QUALITIES[self.quality][1] + f"/{self.bass}" * bool(self.bass_step)


@lru_cache(maxsize=4096)
def chord_named(label: str) -> ChordName | None:
    """None for no chord, and for what is no label."""
    found = _LABEL.fullmatch(label)
    return ChordName(found[1], found[2], DEGREES.index(found[3] or "1")) if found else None


def is_usual(label: str) -> bool:
    """Whether `chords on` can give it."""
    chord = chord_named(label)
    return not chord or (chord.quality in USUAL_QUALITIES and not chord.bass_step)


def transposed(label: str, semitones: int) -> str:
    chord = chord_named(label)
    return str(chord._replace(root=transposed_name(chord.root, semitones))) if chord else label


def spelled(label: str, key: Key) -> str:
    """Outside the key, a major chord comes from the flat side, and a diminished one leads up."""
    if not (chord := chord_named(label)):
        return label
    steps = QUALITIES[chord.quality][0]
    flattest = key.sharps - (
        1 if 6 in steps else 3 if 3 in steps else 5 if key.mode == "major" else 4
    )
    fifths = flattest + (7 * pitch_class_of(chord.root) - flattest) % 12
    # Nobody writes Fb or B# for a chord, unless the key has it.
    if not -1 <= fifths - key.sharps <= 5 and not -6 <= fifths <= 10:
        fifths += 12 if fifths < 0 else -12
    return str(chord._replace(root=plain_name(fifths)))

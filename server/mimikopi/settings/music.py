"""The values that name things in music: meters, keys and scales."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from mimikopi.settings.declare import Kind, number

PITCH_CLASSES = ("C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B")
SCALES = {
    "major": (0, 2, 4, 5, 7, 9, 11),
    "minor": (0, 2, 3, 5, 7, 8, 10),
    "harmonic minor": (0, 2, 3, 5, 7, 8, 11),
    "melodic minor": (0, 2, 3, 5, 7, 9, 11),
    "major pentatonic": (0, 2, 4, 7, 9),
    "minor pentatonic": (0, 3, 5, 7, 10),
    "blues": (0, 3, 5, 6, 7, 10),
    "dorian": (0, 2, 3, 5, 7, 9, 10),
    "phrygian": (0, 1, 3, 5, 7, 8, 10),
    "lydian": (0, 2, 4, 6, 7, 9, 11),
    "mixolydian": (0, 2, 4, 5, 7, 9, 10),
    "locrian": (0, 1, 3, 5, 6, 8, 10),
    "whole tone": (0, 2, 4, 6, 8, 10),
    "chromatic": tuple(range(12)),
}
_OTHER_NAMES = {
    "": "major", "maj": "major", "ionian": "major", "m": "minor", "min": "minor",
    "aeolian": "minor", "natural minor": "minor", "pentatonic": "major pentatonic",
    "pentatonic major": "major pentatonic", "pentatonic minor": "minor pentatonic",
}  # fmt: skip
_LINE_OF_FIFTHS = "FCGDAEB"


class Meter(NamedTuple):
    numerator: int
    unit: int

    @staticmethod
    def of(value: int | str) -> Meter:
        """From the value of the setting."""
        count, _, unit = str(value).partition("/")
        return Meter(int(count), int(unit or 4))

    @property
    def is_compound(self) -> bool:
        return self.unit == 8 and self.numerator in (6, 9, 12)

    @property
    def quarters_in_beat(self) -> float:
        return 1.5 if self.is_compound else min(4 / self.unit, 1)

    @property
    def beats(self) -> int:
        return round(4 * self.numerator / self.unit / self.quarters_in_beat)

    def __str__(self) -> str:
        return f"{self.numerator}/{self.unit}"


class Key(NamedTuple):
    sharps: int  # flats count as negative
    mode: str

    @staticmethod
    def of(value: str) -> Key:
        tonic, mode = value.split()
        return Key(fifths_of(tonic) - 3 * (mode == "minor"), mode)

    @property
    def tonic(self) -> str:
        return name_of(self.sharps + 3 * (self.mode == "minor"))

    def __str__(self) -> str:
        return f"{self.tonic} {self.mode}"


def alter_of(name: str) -> int:
    """1 for a sharp, and -1 for a flat."""
    return name.count("#") - name.count("b")


def fifths_of(name: str) -> int:
    """C is 0, G is 1 and F is -1."""
    return _LINE_OF_FIFTHS.index(name[0]) - 1 + 7 * alter_of(name)


def name_of(fifths: int) -> str:
    sharps, letter = divmod(fifths + 1, 7)
    return _LINE_OF_FIFTHS[letter] + "#" * sharps + "b" * -sharps


def plain_name(fifths: int) -> str:
    """With no double sharp or flat."""
    return name_of(fifths + 12 * (fifths < -8) - 12 * (fifths > 12))


def pitch_class_of(name: str) -> int:
    return 7 * fifths_of(name) % 12


def transposed_name(name: str, semitones: int) -> str:
    return PITCH_CLASSES[(pitch_class_of(name) + semitones) % 12]


def pitch_classes_of(scale: str) -> set[int]:
    """From the value of the setting."""
    tonic, _, kind = scale.partition(" ")
    if kind in SCALES:
        return {(pitch_class_of(tonic) + step) % 12 for step in SCALES[kind]}
    return set(map(pitch_class_of, scale.split()))


def _words(word: Any) -> str:
    """A Pd or Max symbol is easier without spaces, so D-minor and D_minor do too."""
    text = str(word).lower().replace("\u266f", "#").replace("\u266d", "b")
    return " ".join(re.split(r"[\s,:_-]+", text)).strip()


def _named_scale(word: Any) -> str | None:
    for pattern in (r"([a-g][#b]?) ?(.*)", r"([a-g])(.*)"):
        named = re.fullmatch(pattern, _words(word))
        if named and (kind := _OTHER_NAMES.get(named[2], named[2])) in SCALES:
            return f"{named[1].capitalize()} {kind}"
    return None


def _scale(word: Any) -> str:
    if re.fullmatch(r"[a-g][#b]?( [a-g][#b]?){1,23}", _words(word)):
        return " ".join(name.capitalize() for name in _words(word).split())
    if scale := _named_scale(word):
        return scale
    raise ValueError(word)


def _key(word: Any) -> str:
    scale = _named_scale(word) or ""
    if scale.split()[1:] not in (["major"], ["minor"]):
        raise ValueError(word)
    key = Key.of(scale)
    # G# major has no signature, but Ab major has.
    return str(key if abs(key.sharps) <= 7 else key._replace(sharps=(key.sharps + 6) % 12 - 6))


def _meter(word: Any) -> int | str:
    count, _, unit = str(word).partition("/")
    most = {"": 12, "4": 12, "2": 6, "8": 24}.get(unit, 0)
    beats = int(number(2, most, whole=True).parse(count))
    return beats if unit in ("", "4") else f"{beats}/{unit}"


_KEYS = tuple(f"{tonic} {mode}" for mode in ("major", "minor") for tonic in PITCH_CLASSES)
METER = Kind(
    "2 to 12 quarter notes, or a time signature such as 6/8",
    _meter,
    examples=("4/4", "3/4", "2/4", "5/4", "6/8", "7/8", "12/8"),
)
TONALITY = Kind("a key such as F# minor", _key, examples=_KEYS)
SCALE = Kind(
    f"a tonic and one of {', '.join(SCALES)}; or notes such as C D F G A",
    _scale,
    examples=(*_KEYS, "C major pentatonic", "A minor pentatonic", "E blues", "D dorian"),
)

"""How a setting is declared, and the parsers that turn a user's word or number into its value."""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any

MODE_HELP = {
    "drums": "drum hits by piece, from a kit alone or in a band",
    "melody": "one voice or instrument, one note at a time, with its pitch bends",
    "notes": "all notes of a piano, guitar or ensemble, on one track",
    "parts": "all notes, on a track for each instrument that you name as a part",
    "song": "a whole mix: drums, voice, bass, the other notes, and chord names",
}
MODES = tuple(MODE_HELP)
PITCHED_MODES = MODES[1:]
DRUM_MODES = ("drums", "parts", "song")
LONGEST_S = 86400


@dataclass(frozen=True)
class Kind:
    """`parse` takes text or a number, and raises ValueError unless it is one of `values`.

    The rest tells the control page what to show.
    """

    values: str
    parse: Callable[[Any], Any]
    span: tuple[float, float] | None = None
    unit: str = ""
    whole: bool = False
    choices: tuple[str, ...] = ()  # all that there are
    words: tuple[str, ...] = ()  # taken besides, such as auto
    examples: tuple[str, ...] = ()


@dataclass(frozen=True)
class Declaration:
    kind: Kind
    help: str
    modes: tuple[str, ...] = MODES
    repeated: bool = False
    fixed: bool = False  # cannot change while a stream is open
    streams_only: bool = False
    files_only: bool = False
    is_path: bool = False


def setting(default: Any, kind: Kind, help: str, **traits: Any) -> Any:
    return field(default=default, metadata={"declaration": Declaration(kind, help, **traits)})


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of an error message about a name that is not among `known`."""
    names = list(known)
    nearest = difflib.get_close_matches(word[:80].lower(), names, 1, 0.5)
    return (f"did you mean {nearest[0]}? " if nearest else "") + f"Known: {', '.join(names)}"


def number(low: float, high: float, unit: str = "", whole: bool = False) -> Kind:
    def parse(word: Any) -> float:
        value = float(word)
        if not (math.isfinite(value) and low <= value <= high) or (whole and value % 1):
            raise ValueError(word)
        return int(value) if whole else value

    return Kind(f"{low:g} to {high:g} {unit}".strip(), parse, (low, high), unit, whole)


def choice(*names: str) -> Kind:
    def parse(word: Any) -> str:
        return names[names.index(str(word).lower())]

    return Kind(", ".join(names), parse, choices=names)


def or_word(kind: Kind, word: str, value: Any) -> Kind:
    return replace(
        kind,
        values=f"{kind.values}, or {word}",
        parse=lambda given: value if str(given).lower() == word else kind.parse(given),
        words=(*kind.words, word),
    )


def _switch(word: Any) -> bool:
    words = {"on": 1, "true": 1, "yes": 1, "off": 0, "false": 0, "no": 0}
    return bool(number(0, 1, whole=True).parse(words.get(str(word).lower(), word)))


def _text(word: Any) -> str:
    text = f"{word:g}" if isinstance(word, float) else str(word)
    if not text or "\0" in text:
        raise ValueError(word)
    return text


def _key(word: Any) -> int:
    if name := re.fullmatch(r"([a-g])([#b]?)(-1|\d)", str(word).lower()):
        letter, accidental, octave = name.groups()
        word = "c d ef g a b".index(letter) + {"#": 1, "b": -1, "": 0}[accidental]
        word += 12 * (int(octave) + 1)
    return int(number(0, 127, whole=True).parse(word))


SWITCH = Kind("on or off", _switch)
TEXT = Kind("text", _text)
KEY = Kind("a MIDI key, or a name such as F#2 (middle C is C4)", _key, (0, 127), "key", True)


def is_switch_like(kind: Kind) -> bool:
    """On or off, and perhaps some words more."""
    return kind.values.startswith(SWITCH.values)


def word_for(kind: Kind, value: Any) -> Any:
    """What a user would write for a value that has no spelling of its own."""
    return next(word for word in kind.words if kind.parse(word) is None) if value is None else value

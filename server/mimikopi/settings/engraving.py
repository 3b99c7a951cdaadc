"""The values that say how a part is engraved: its clef, its transposition and its strings."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any, NamedTuple

from mimikopi.settings.declare import KEY, TEXT, Kind


class Clef(NamedTuple):
    sign: str
    line: int
    octaves: int = 0  # by which it sounds above what is written


CLEFS = {
    "treble": Clef("G", 2),
    "treble8": Clef("G", 2, -1),
    "alto": Clef("C", 3),
    "tenor": Clef("C", 4),
    "bass": Clef("F", 4),
    "bass8": Clef("F", 4, -1),
}
# The semitones by which each kind of instrument reads above what it sounds, give or take octaves.
TRANSPOSITIONS = {"C": 0, "Bb": 2, "A": 3, "F": 7, "Eb": 9}
TUNINGS = {"bass": "E1 A1 D2 G2", "guitar": "E2 A2 D3 G3 B3 E4"}
_MOST_STRINGS = 12


def _for_a_part(names: Collection[str]) -> Kind:
    def parse(word: Any) -> str:
        part, equals, name = TEXT.parse(word).rpartition("=")
        wanted = re.sub(r"[\s_-]|vb$", "", name.lower()).replace("flat", "b").replace("\u266d", "b")
        if (equals and not part) or wanted not in (known := {one.lower(): one for one in names}):
            raise ValueError(word)
        return f"{part}{equals}{known[wanted]}"

    return Kind(f"{', '.join(names)}; for one part, PART= before it", parse, examples=tuple(names))


def chosen_for(part: str, choices: tuple[str, ...]) -> str | None:
    """From the value of the setting. A choice that names the part comes first."""
    by_part = {owner.lower(): name for owner, _, name in (c.rpartition("=") for c in choices)}
    return by_part.get(part.lower(), by_part.get(""))


def _strings(word: Any) -> str:
    text = TUNINGS.get(str(word).lower(), str(word)).replace("\u266f", "#").replace("\u266d", "b")
    names = re.split(r"[\s,_-]+", text.strip())
    if not 2 <= len(names) <= _MOST_STRINGS or not all(12 <= KEY.parse(n) <= 96 for n in names):
        raise ValueError(word)
    return " ".join(name.capitalize() for name in names)


def tuning_of(strings: str) -> tuple[int, ...]:
    """From the value of the setting."""
    return tuple(map(KEY.parse, strings.split()))


CLEF = _for_a_part(CLEFS)
TRANSPOSITION = _for_a_part(TRANSPOSITIONS)
STRINGS = Kind(
    f"bass, guitar, or 2 to {_MOST_STRINGS} notes from C0 to C7, such as {TUNINGS['bass']}",
    _strings,
    examples=(*TUNINGS.values(), "B0 E1 A1 D2 G2", "D2 A2 D3 G3 B3 E4", "G4 C4 E4 A4"),
)

"""Settings that change how a take is written."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from mimikopi.settings.declare import (
    DRUM_MODES,
    LONGEST_S,
    PITCHED_MODES,
    SWITCH,
    TEXT,
    Kind,
    choice,
    number,
    or_word,
    setting,
)
from mimikopi.settings.engraving import CLEF, STRINGS, TRANSPOSITION
from mimikopi.settings.music import METER, TONALITY

# Each grid's steps in a quarter note.
GRIDS = {
    "1/4": 1.0,
    "1/8": 2.0,
    "1/16": 4.0,
    "1/32": 8.0,
    "1/4t": 1.5,
    "1/8t": 3.0,
    "1/16t": 6.0,
    "1/32t": 12.0,
}


def _grid(word: Any) -> str:
    """Also takes 16 and 8t, which are easier in a Pd message, and Max's 16n and 8nt."""
    text = TEXT.parse(word).lower()
    if text in ("off", "0"):
        return "off"
    name = re.sub(r"^(?:1/)?(\d+)n?(t?)$", r"1/\1\2", text)
    if name not in (*GRIDS, "auto"):
        raise ValueError(word)
    return name


@dataclass(frozen=True)
class OutputSettings:
    tempo: float | str = setting(
        "off",
        or_word(or_word(number(20, 400, "BPM"), "auto", "auto"), "off", "off"),
        "The tempo of written files; auto follows the music; off writes 120 BPM, "
        "but acts as auto for quantize, downbeat, whole_bars and a score. "
        "With follow, a number is where it starts",
    )
    meter: int | str | None = setting(
        None,
        or_word(METER, "auto", None),
        "The bar; auto is 4/4, or 3/4 or 5/4 where the bars are found and that fits better",
    )
    downbeat: float | str | None = setting(
        None,
        or_word(or_word(number(0, LONGEST_S, "s"), "auto", "auto"), "none", None),
        "A time at which a bar begins; auto finds one; "
        "with none, a tempo that is a number starts its bars with the audio",
    )
    whole_bars: bool = setting(
        False,
        SWITCH,
        "Shift a MIDI file's notes so that it begins with the first bar that is played in",
    )
    key: str | None = setting(
        None,
        or_word(TONALITY, "auto", None),
        "The key signature of a MIDI file or a score",
        modes=PITCHED_MODES,
    )
    quantize: str = setting(
        "off",
        Kind(
            f"{', '.join(GRIDS)} (t for triplets), auto, or off",
            _grid,
            choices=("off", "auto", *GRIDS),
        ),
        "Move notes in written files onto this grid; auto chooses one for each beat",
    )
    quantize_strength: float = setting(
        1.0, number(0, 1), "How much of the way to the grid a note is moved"
    )
    hit_length: float = setting(
        60.0,  # long enough to see and to grab in a piano roll
        number(1, 2000, "ms"),
        "The length of a hit's note, in files and on the MIDI port; an open hi-hat rings on",
        modes=DRUM_MODES,
    )
    bend_range: int | None = setting(
        None,
        or_word(number(1, 48, "semitones", whole=True), "auto", None),
        "How far a full MIDI pitch bend goes; auto is 2, or 48 with mpe",
        modes=PITCHED_MODES,
        fixed=True,
    )
    layout: str = setting(
        "score",
        choice("score", "lead", "chords", "tab"),
        "What a .musicxml or .pdf holds: every part, the tune with its chords, "
        "the chords alone, or tablature",
    )
    clef: tuple[str, ...] = setting(
        (), CLEF, "A part's clef; an 8 means an octave down", modes=PITCHED_MODES, repeated=True
    )
    written_in: tuple[str, ...] = setting(
        (),
        TRANSPOSITION,
        "Write a part or a chart transposed, for an instrument in this key",
        modes=PITCHED_MODES,
        repeated=True,
    )
    strings: str | None = setting(
        None,
        or_word(STRINGS, "auto", None),
        "The tuning for tab, from its bottom line up; auto is a bass's or a guitar's",
        modes=PITCHED_MODES,
    )

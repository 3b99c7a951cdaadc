"""Settings that change what is heard."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from mimikopi.settings.declare import (
    DRUM_MODES,
    KEY,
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

# The first of each mode is its default. `parts` runs on top of a `notes` method.
METHODS = {
    "drums": ("hybrid", "template"),
    "melody": ("network", "harmonic"),
    "notes": ("network", "specmurt"),
    "parts": ("network", "specmurt"),
    "song": ("network",),
}


def _mapping(word: Any) -> str:
    piece, key = str(word).rsplit("=", 1)
    return f"{TEXT.parse(piece)}={KEY.parse(key)}"


@dataclass(frozen=True)
class AnalysisSettings:
    method: str | None = setting(
        None,
        or_word(choice("hybrid", "template", "network", "harmonic", "specmurt"), "auto", None),
        "The algorithm; auto is the mode's most accurate one",
        fixed=True,
    )
    model: tuple[str, ...] = setting(
        (),
        Kind("a model's .npz file", TEXT.parse),
        "Listen with this model in place of the shipped one of its kind, drums or pitch",
        repeated=True,
        fixed=True,
        is_path=True,
    )
    sensitivity: float = setting(
        0.5, number(0, 1), "Higher finds softer hits and notes, but also more false ones"
    )
    lookahead: float | None = setting(
        None,
        or_word(number(0, 1000, "ms"), "auto", None),
        "How long to listen to a sound before deciding; auto is short live and long for files",
    )
    kit: str | None = setting(
        None,
        or_word(Kind("a .kit file", TEXT.parse), "none", None),
        "Listen for the sounds of this learned kit",
        modes=("drums",),
        is_path=True,
    )
    keymap: tuple[str, ...] = setting(
        (),
        Kind("PIECE=KEY, such as snare=40", _mapping),
        "Send a piece or label on another key than General MIDI's",
        modes=DRUM_MODES,
        repeated=True,
    )
    adapt: bool = setting(
        True,
        SWITCH,
        "Refine drum hits by comparing them with the recording's other hits; unused with a kit",
        modes=DRUM_MODES,
        fixed=True,
    )
    part: tuple[str, ...] = setting(
        (),
        Kind("an instrument's name, drums, or an .instrument file", TEXT.parse),
        "An instrument that gets a part of its own; the order does not matter",
        modes=("parts",),
        repeated=True,
    )
    weights: str = setting(
        "auto",
        choice("auto", "equal"),
        "The weights of the cues that assign notes to parts; auto fits them to the music",
        modes=("parts",),
        fixed=True,
    )
    lowest: int = setting(21, KEY, "No note lies below this key", modes=PITCHED_MODES)
    highest: int = setting(108, KEY, "No note lies above this key", modes=PITCHED_MODES)
    shortest: float = setting(
        0,
        number(0, 1000, "ms"),
        "Shorter notes are left out; live, each note waits this long",
        modes=PITCHED_MODES,
    )
    bends: bool = setting(
        True,
        SWITCH,
        "Report each note's exact pitch as pitch bend; the notes mode needs mpe for it",
        modes=("melody", "notes"),
    )
    mpe: bool = setting(
        False,
        SWITCH,
        "Give each note a MIDI channel of its own (MPE, lower zone), and its own bends",
        modes=("notes",),
        fixed=True,
    )
    split: bool = setting(
        False,
        SWITCH,
        "Sort the notes into the parts melody and accompaniment",
        modes=("notes",),
        fixed=True,
    )
    salience: bool = setting(
        False, SWITCH, "Report how strongly each piano key sounds, every 40 ms", modes=PITCHED_MODES
    )
    chords: bool | str = setting(
        False,
        or_word(SWITCH, "full", "full"),
        "Name the chords; on in song. full adds fifths, suspended, augmented and sixth chords, "
        "and the bass",
        modes=("notes", "parts", "song"),
    )
    start: float = setting(
        0.0,
        number(0, LONGEST_S, "s"),
        "Listen to a file from this time on; times still count from the start of the file",
        files_only=True,
    )
    end: float | None = setting(
        None,
        or_word(number(0, LONGEST_S, "s"), "none", None),
        "Listen to a file up to this time",
        files_only=True,
    )

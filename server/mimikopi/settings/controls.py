"""Settings that fit the events to a stage, a player and a synthesiser."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from mimikopi.settings.declare import (
    DRUM_MODES,
    PITCHED_MODES,
    TEXT,
    Kind,
    number,
    or_word,
    setting,
)
from mimikopi.settings.music import SCALE

LOWEST_GATE_DB = -100
_NAME = Kind("a piece, toms, cymbals, hihat, a learned label or a part", TEXT.parse)
_VELOCITY = number(1, 127, whole=True)


def _piece_value(word: Any) -> str:
    piece, value = str(word).rsplit("=", 1)
    return f"{TEXT.parse(piece)}={number(0, 1).parse(value):g}"


@dataclass(frozen=True)
class ControlSettings:
    gate: float | None = setting(
        None,
        or_word(number(LOWEST_GATE_DB, 0, "dB"), "off", None),
        "Sounds that peak below this level, in dB full scale, start nothing",
    )
    only: tuple[str, ...] = setting((), _NAME, "Report nothing but these", repeated=True)
    ignore: tuple[str, ...] = setting((), _NAME, "Leave these out", repeated=True)
    piece_sensitivity: tuple[str, ...] = setting(
        (),
        Kind("PIECE=VALUE from 0 to 1, such as toms=0.2", _piece_value),
        "The sensitivity of a piece, family or label, in place of the usual one",
        modes=DRUM_MODES,
        repeated=True,
    )
    retrigger: float = setting(
        0.0, number(0, 1000, "ms"), "The least time between two hits of a piece", modes=DRUM_MODES
    )
    velocity_curve: float = setting(
        0.0, number(-1, 1), "Above 0 soft playing comes out louder, and below 0 softer"
    )
    velocity_low: int = setting(1, _VELOCITY, "The velocity of the softest hit or note")
    velocity_high: int = setting(127, _VELOCITY, "The velocity of the loudest")
    scale: str | None = setting(
        None,
        or_word(SCALE, "off", None),
        "Hold each note to the nearest of this scale, with no bends",
        modes=PITCHED_MODES,
    )
    transpose: int = setting(
        0,
        number(-48, 48, "semitones", whole=True),
        "Move the notes by this much, after scale",
        modes=PITCHED_MODES,
    )

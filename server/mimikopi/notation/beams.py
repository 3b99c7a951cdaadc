"""How the symbols of one voice in a bar look: their values, beams and triplet brackets."""

from __future__ import annotations

from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from mimikopi.notation.rhythm import Symbol
from mimikopi.settings.music import Meter


class Value(NamedTuple):
    flags: int  # 0 for a quarter note, 1 for an eighth, and -1 for a half
    is_dotted: bool
    is_triplet: bool


class Look(NamedTuple):
    value: Value
    beams: list[str]  # MusicXML's word for each, from the outermost
    brackets: list[str]  # start, stop, both or neither


def value_of(quarters: Fraction) -> Value:
    is_triplet, is_dotted = quarters.denominator % 3 == 0, quarters.numerator % 3 == 0
    plain = quarters * Fraction(3, 2) ** (is_triplet - is_dotted)
    return Value(
        plain.denominator.bit_length() - plain.numerator.bit_length(), is_dotted, is_triplet
    )


def _beam_groups(symbols: list[Symbol], values: list[Value], meter: Meter) -> list[int | None]:
    """One for each beat. Four eighths fill half of 4/4, and 7/8 is two, two and three."""
    beats = [int(symbol.start - symbols[0].start) for symbol in symbols]
    if meter.quarters_in_beat < 1:
        beats = [min(beat // 2, max(meter.beats // 2 - 1, 0)) for beat in beats]
    elif meter == (4, 4):
        for half in (0, 1):
            own = [at for at, beat in enumerate(beats) if beat // 2 == half]
            if [symbols[at].length for at in own if symbols[at].notes] == [Fraction(1, 2)] * 4:
                beats[own[0] : own[-1] + 1] = [2 * half] * 4
    return [
        beat if symbol.notes and value.flags > 0 else None
        for symbol, value, beat in zip(symbols, values, beats, strict=True)
    ]


def _beams(flags: list[int], at: int) -> list[str]:
    words = []
    for level in range(1, flags[at] + 1):
        before, after = (
            0 <= near < len(flags) and flags[near] >= level for near in (at - 1, at + 1)
        )
        if before or after:
            words.append("continue" if before and after else "end" if before else "begin")
        else:
            words.append("backward hook" if at else "forward hook")
    return words


def looks_of(symbols: list[Symbol], meter: Meter) -> list[Look]:
    quarters = Fraction(meter.quarters_in_beat)
    values = [value_of(symbol.length * quarters) for symbol in symbols]
    looks = [Look(value, [], []) for value in values]
    groups = _beam_groups(symbols, values, meter)
    for group, run in groupby(range(len(symbols)), groups.__getitem__):
        if len(members := list(run)) > 1 and group is not None:
            flags = [values[member].flags for member in members]
            for at, member in enumerate(members):
                looks[member].beams.extend(_beams(flags, at))
    triplets = (at for at, value in enumerate(values) if value.is_triplet)
    for _, in_beat in groupby(triplets, lambda at: symbols[at].start // 1):
        members = list(in_beat)
        looks[members[0]].brackets.append("start")
        looks[members[-1]].brackets.append("stop")
    return looks

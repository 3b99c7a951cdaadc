"""Settings that change how a take is written."""

from __future__ import annotations

from dataclasses import dataclass

from mimikopi.settings.declare import PITCHED_MODES, number, or_word, setting


@dataclass(frozen=True)
class OutputSettings:
    tempo: float | str = setting(
        120.0, or_word(number(20, 400, "BPM"), "auto", "auto"), "The MIDI file's tempo"
    )
    bend_range: int = setting(
        2, number(1, 48, "semitones", whole=True), "Full pitch bend", modes=PITCHED_MODES
    )

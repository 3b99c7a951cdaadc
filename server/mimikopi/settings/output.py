"""Settings that change how a take is written."""

from __future__ import annotations

from dataclasses import dataclass

from mimikopi.settings.declare import PITCHED_MODES, number, or_word, setting


@dataclass(frozen=True)
class OutputSettings:
    tempo: float | str = setting(
        120.0, or_word(number(20, 400, "BPM"), "auto", "auto"), "The MIDI file's tempo"
    )
    bend_range: int | None = setting(
        None,
        or_word(number(1, 48, "semitones", whole=True), "auto", None),
        "How far a full MIDI pitch bend goes; auto is 2, or 48 with mpe",
        modes=PITCHED_MODES,
        fixed=True,
    )

"""Settings for following the beat of a live stream."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from mimikopi.settings.declare import DRUM_MODES, SWITCH, TEXT, Kind, number, or_word, setting


def _follow(word: Any) -> str:
    if str(word).strip().lower() == "hold":
        return "hold"
    return "on" if SWITCH.parse(word) else "off"


def _pad(does: str) -> Any:
    kind = or_word(Kind("a piece or a label", TEXT.parse), "none", None)
    return setting(None, kind, f"A hit on this {does}", modes=DRUM_MODES, streams_only=True)


@dataclass(frozen=True)
class FollowingSettings:
    follow: str = setting(
        "off",
        Kind("on, hold or off", _follow, choices=("off", "on", "hold")),
        "Track the beat and send /beat; hold keeps the tempo and goes on counting. "
        "A number for tempo is where it starts",
        streams_only=True,
    )
    clock: bool = setting(
        False, SWITCH, "Send the beat as MIDI clock; it turns follow on", streams_only=True
    )
    link: bool = setting(
        False, SWITCH, "Lead an Ableton Link session; it turns follow on", streams_only=True
    )
    clock_offset: float = setting(
        0.0,
        number(-200, 200, "ms"),
        "Send the clock and Link this much later; below zero, it makes up for the receiver's delay",
        streams_only=True,
    )
    tap_pad: str | None = _pad("is a /tap")
    downbeat_pad: str | None = _pad("is a /downbeat")
    hold_pad: str | None = _pad("changes follow from on to hold, and back")

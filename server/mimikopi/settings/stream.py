"""Settings of a live stream's source and meter."""

from __future__ import annotations

from dataclasses import dataclass

from mimikopi.settings.declare import number, setting


@dataclass(frozen=True)
class StreamSettings:
    rate: int = setting(
        48000,
        number(8000, 192000, "Hz", whole=True),
        "Sample rate of audio over OSC",
        fixed=True,
        streams_only=True,
    )
    channels: int = setting(
        1, number(1, 8, whole=True), "Channels of audio", fixed=True, streams_only=True
    )

"""From the SOURCE of /open to a live source."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from mimikopi.errors import MimikopiError
from mimikopi.settings import Settings
from mimikopi.sources.device import DeviceInput
from mimikopi.sources.jack_input import JackInput
from mimikopi.sources.live import LiveSource
from mimikopi.sources.osc_audio import OscAudio
from mimikopi.sources.playback import Playback


def make_source(
    source: str, stream_name: str, settings: Settings, locate: Callable[[str], Path]
) -> LiveSource:
    """Touches neither disk nor driver. `locate` finds and checks a file to read."""
    kind, _, detail = source.partition(":")
    kind = kind.lower()
    if source.lower() == "osc":
        return OscAudio(settings.rate, settings.channels)
    if source.lower() == "jack":
        return JackInput(stream_name, settings.channels, settings.connect)
    if kind == "device":
        return DeviceInput(detail, settings.channels, settings.first_channel)
    if kind == "file" and detail:
        return Playback(lambda: locate(detail))
    raise MimikopiError(
        f"no source is called {source[:40]!r}; use osc, jack, device, device:<name> or file:<path>"
    )

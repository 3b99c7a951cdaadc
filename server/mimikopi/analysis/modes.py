"""The table of modes."""

from __future__ import annotations

from collections.abc import Callable

from mimikopi.analysis.common.interfaces import Analyser, Origin
from mimikopi.analysis.drums.analyser import DrumAnalyser
from mimikopi.analysis.parts.analyser import PartsAnalyser
from mimikopi.analysis.pitch.analysers import MelodyAnalyser, NotesAnalyser
from mimikopi.errors import MimikopiError
from mimikopi.settings import Settings, parse_settings

RATES_HZ = range(4000, 768001)

ANALYSERS: dict[str, Callable[[Settings, Origin], Analyser]] = {
    "drums": DrumAnalyser,
    "melody": MelodyAnalyser,
    "notes": NotesAnalyser,
    "parts": PartsAnalyser,
}


def check_format(rate_hz: int, channels: int) -> None:
    if rate_hz not in RATES_HZ or channels < 1:
        raise MimikopiError(
            f"cannot listen to {channels} channels at {rate_hz} Hz; resample to 4 to 768 kHz"
        )


def make_analyser(mode: str, settings: Settings, rate_hz: int, channels: int) -> Analyser:
    """An analyser for a live stream."""
    check_format(rate_hz, channels)
    checked = parse_settings(mode, base=settings)
    return ANALYSERS[mode](checked, Origin(rate_hz, channels))

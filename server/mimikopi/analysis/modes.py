"""The analyser of each mode."""

from __future__ import annotations

from collections.abc import Sequence

from mimikopi.analysis.common.interfaces import Analyser, Origin
from mimikopi.analysis.common.models import Models, models_for
from mimikopi.analysis.controls.analyser import ControlledAnalyser
from mimikopi.analysis.drums.analyser import DrumAnalyser
from mimikopi.analysis.parts.analyser import PartsAnalyser
from mimikopi.analysis.pitch.analysers import MelodyAnalyser, NotesAnalyser
from mimikopi.analysis.song.analyser import SongAnalyser
from mimikopi.errors import MimikopiError
from mimikopi.settings import Settings, parse_settings, refuse_region

RATES_HZ = range(4000, 768001)


def check_format(rate_hz: int, channels: int) -> None:
    if rate_hz not in RATES_HZ or channels < 1:
        raise MimikopiError(
            f"cannot listen to {channels} channels at {rate_hz} Hz; resample to 4 to 768 kHz"
        )


def analyser_for(
    mode: str, settings: Settings, origin: Origin, models: Models, learned: Sequence[bytes] = ()
) -> Analyser:
    """`learned` is what an analyser's `learned_sounds` gave."""
    inner: Analyser
    if mode == "drums":
        inner = DrumAnalyser(settings, origin, models["drums"], learned)
    elif mode == "parts":
        inner = PartsAnalyser(settings, origin, models, learned)
    elif learned:
        raise MimikopiError("only drums and parts streams have learned sounds")
    elif mode == "song":
        inner = SongAnalyser(settings, origin, models)
    else:
        pitched = MelodyAnalyser if mode == "melody" else NotesAnalyser
        inner = pitched(settings, origin, models["pitch"])
    return ControlledAnalyser(inner, settings)


def make_analyser(
    mode: str, settings: Settings, rate_hz: int, channels: int, learned: Sequence[bytes] = ()
) -> Analyser:
    """An analyser for a live stream."""
    check_format(rate_hz, channels)
    refuse_region(settings)
    settings, origin = parse_settings(mode, base=settings), Origin(rate_hz, channels)
    return analyser_for(mode, settings, origin, models_for(mode, settings), learned)

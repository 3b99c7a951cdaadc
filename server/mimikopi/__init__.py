"""Works music out by ear: drum hits, notes and parts from audio. See docs/scripting.md."""

from importlib import import_module
from typing import TYPE_CHECKING

from mimikopi.errors import MimikopiError
from mimikopi.version import __version__

if TYPE_CHECKING:
    from mimikopi.analysis.common.interfaces import Analyser
    from mimikopi.api import Transcription, listen, load, transcribe
    from mimikopi.events import (
        Bend,
        Chord,
        Event,
        Expression,
        Hit,
        Learned,
        Loudness,
        Mute,
        NoteOff,
        NoteOn,
        Notice,
        Salience,
    )
    from mimikopi.notation.notes import Note
    from mimikopi.osc.client import Client

__all__ = [
    "Analyser",
    "Bend",
    "Chord",
    "Client",
    "Event",
    "Expression",
    "Hit",
    "Learned",
    "Loudness",
    "MimikopiError",
    "Mute",
    "Note",
    "NoteOff",
    "NoteOn",
    "Notice",
    "Salience",
    "Transcription",
    "__version__",
    "listen",
    "load",
    "transcribe",
]

# Imported on first use, so that a command such as `mimikopi send` starts at once.
_HOMES = {
    "Analyser": "analysis.common.interfaces",
    "Client": "osc.client",
    "Note": "notation.notes",
    "Transcription": "api",
    "listen": "api",
    "load": "api",
    "transcribe": "api",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'mimikopi' has no attribute {name!r}")
        return getattr(import_module(f"mimikopi.{_HOMES.get(name, 'events')}"), name)

    def __dir__():
        return list(__all__)

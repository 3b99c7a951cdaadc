"""A take made ready for writing."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from mimikopi.outputs.notes import Note, notes_of, pitched_parts
from mimikopi.outputs.timing.tempo_map import TempoMap
from mimikopi.settings import Settings
from mimikopi.take import Take


@dataclass(frozen=True)
class Sheet:
    take: Take
    settings: Settings
    audio_path: Path | None
    notes: list[Note]
    parts: list[str]
    tempo_map: TempoMap

    @property
    def has_drums(self) -> bool:
        return self.take.mode == "drums" or any(note.is_hit for note in self.notes)


def make_sheet(take: Take, settings: Settings, audio_path: Path | None = None) -> Sheet:
    notes = notes_of(take)
    tempo_map = TempoMap.steady(120.0 if isinstance(settings.tempo, str) else settings.tempo)
    return Sheet(take, settings, audio_path, notes, pitched_parts(take, notes), tempo_map)

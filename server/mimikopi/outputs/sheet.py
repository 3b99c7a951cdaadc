"""A take made ready for writing."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path

from mimikopi.notation.notes import Note, notes_of, pitched_parts
from mimikopi.notation.quantize import quantize
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.outputs.labels import printable
from mimikopi.settings import Settings
from mimikopi.take import Take

_PLAIN_TEMPO_BPM = 120.0  # what MIDI assumes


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

    @property
    def length_s(self) -> float:
        return max([self.take.samples / self.take.rate_hz, *(note.end_s for note in self.notes)])

    @property
    def beats(self) -> int:
        """How many begin within the take."""
        return math.ceil(self.tempo_map.beat_at(self.length_s))

    @property
    def title(self) -> str:
        return printable(self.audio_path.stem) if self.audio_path else ""


def make_sheet(
    take: Take, settings: Settings, audio_path: Path | None = None, *, needs_beats: bool = False
) -> Sheet:
    notes = notes_of(take, settings.hit_length)
    tempo_map = choose_tempo_map(notes, settings, needs_beats)
    if settings.quantize != "off":
        notes = quantize(notes, tempo_map, settings.quantize, settings.quantize_strength)
    return Sheet(take, settings, audio_path, notes, pitched_parts(take, notes), tempo_map)


def follows_tempo(settings: Settings, needs_beats: bool = False) -> bool:
    needs_beats = needs_beats or settings.quantize != "off"
    return settings.tempo == "auto" or (settings.tempo == "off" and needs_beats)


def choose_tempo_map(notes: list[Note], settings: Settings, needs_beats: bool = False) -> TempoMap:
    if follows_tempo(settings, needs_beats):
        from mimikopi.notation.follow import follow_tempo  # scipy is slow to import

        if followed := follow_tempo(notes, settings.meter):
            return followed
    tempo_bpm = _PLAIN_TEMPO_BPM if isinstance(settings.tempo, str) else settings.tempo
    return TempoMap.steady(tempo_bpm, settings.meter or 4)

"""Gives a take that has been heard to its end its chords and its sections."""

from __future__ import annotations

from mimikopi.notation.chords import find_chords
from mimikopi.notation.form import find_sections
from mimikopi.notation.notes import notes_of
from mimikopi.outputs.sheet import tempo_map_for
from mimikopi.settings import Settings
from mimikopi.settings.music import Key
from mimikopi.take import Span, Take


def add_harmony(take: Take, settings: Settings) -> None:
    notes = notes_of(take.whole, settings.hit_length)
    if all(note.is_hit for note in notes):
        return
    tempo_map = tempo_map_for(take, notes, settings, needs_beats=True)
    grid = None if tempo_map.is_assumed else tempo_map
    sections = find_sections(notes, grid) if grid else []
    given = Key.of(settings.key) if settings.key else None
    take.events += find_chords(take.whole, settings.chords, given, grid, sections)
    take.sections = take.sections or tuple(
        Span(max(tempo_map.time_at(first), 0), tempo_map.time_at(end), label)
        for first, end, label in sections
    )

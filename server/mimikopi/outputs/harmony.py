"""The chords and sections of a take that has been heard to its end."""

from __future__ import annotations

from bisect import bisect_right
from itertools import groupby

from mimikopi.analysis.harmony.labels import NO_CHORD, is_usual, transposed
from mimikopi.notation.chords import find_chords
from mimikopi.notation.form import Section, find_sections
from mimikopi.notation.notes import ChordSpan, chords_of, notes_of, spans_of
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.outputs.sheet import Sheet, tempo_map_for
from mimikopi.settings import Settings
from mimikopi.settings.music import Key
from mimikopi.take import Span, Take

# Stored times are rounded, so two changes this near are one.
_SAME_TIME_S = 0.02


def _in_seconds(sections: list[Section], tempo_map: TempoMap) -> tuple[Span, ...]:
    return tuple(
        Span(max(tempo_map.time_at(first), 0), tempo_map.time_at(end), label)
        for first, end, label in sections
    )


def add_harmony(take: Take, settings: Settings) -> None:
    notes = notes_of(take.whole, settings.hit_length)
    if all(note.is_hit for note in notes):
        return
    tempo_map = tempo_map_for(take, notes, settings, needs_beats=True)
    grid = None if tempo_map.is_assumed else tempo_map
    sections = find_sections(notes, grid) if grid else []
    given = Key.of(settings.key) if settings.key else None
    take.events += find_chords(take.whole, settings.chords, given, grid, sections)
    take.sections = take.sections or _in_seconds(sections, tempo_map)


def sections_of(sheet: Sheet) -> tuple[Span, ...]:
    """The take's own. One without chords has not been searched for them yet."""
    if sheet.take.sections or chords_of(sheet.take) or sheet.tempo_map.is_assumed:
        return sheet.take.sections
    return _in_seconds(find_sections(sheet.all_notes, sheet.tempo_map), sheet.tempo_map)


def _label_at(spans: list[ChordSpan], time_s: float) -> str:
    """In one spelling."""
    index = bisect_right(spans, time_s, key=lambda span: span.start_s) - 1
    is_within = index >= 0 and time_s < spans[index].end_s
    return transposed(spans[index].label, 0) if is_within else NO_CHORD


def chart_chords(sheet: Sheet, sections: tuple[Span, ...], is_wanted: bool) -> list[ChordSpan]:
    """In the full vocabulary. A chord that differs from what the notes say was mended, and stays.

    A take that has no chords gets some only if they are wanted.
    """
    own, tempo_map = chords_of(sheet.take), sheet.tempo_map
    if not all(is_usual(span.label) for span in own) or not (own or is_wanted):
        return own
    given = Key.of(sheet.settings.key) if sheet.settings.key else None
    grid = None if tempo_map.is_assumed else tempo_map
    passes = [
        Section(round(tempo_map.beat_at(start_s)), round(tempo_map.beat_at(end_s)), label)
        for start_s, end_s, label in sections
    ]

    def found(vocabulary: bool | str) -> list[ChordSpan]:
        chords = find_chords(sheet.take.whole, vocabulary, given, grid, passes)
        return spans_of(chords, sheet.take.rate_hz)

    full = found("full")
    if not own:
        return full
    usual = found(True)

    def label_at(time_s: float) -> str:
        kept, heard, fuller = (_label_at(s, time_s + _SAME_TIME_S) for s in (own, usual, full))
        return fuller if kept == heard != NO_CHORD != fuller else kept

    starts_s = sorted(
        {s.start_s for s in (*own, *full) if own[0].start_s <= s.start_s < own[-1].end_s}
    )
    changes = [(next(run), label) for label, run in groupby(starts_s, label_at)]
    ends_s = [*(start_s for start_s, _ in changes[1:]), own[-1].end_s]
    return [ChordSpan(s, end_s, label) for (s, label), end_s in zip(changes, ends_s, strict=True)]

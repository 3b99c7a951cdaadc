"""A take made ready for writing."""

from __future__ import annotations

import math
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from mimikopi.analysis.harmony.labels import NO_CHORD, spelled
from mimikopi.events import Hit, NoteOn
from mimikopi.notation.chords import rough_chords
from mimikopi.notation.grid.host import host_tempo_map
from mimikopi.notation.grid.lead_in import tempo_map_of
from mimikopi.notation.grid.stored import stored_tempo_map
from mimikopi.notation.notes import ChordSpan, Note, chords_of, notes_of, pitched_parts
from mimikopi.notation.quantize import Grid, quantize
from mimikopi.notation.rhythm import bar_lines
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.notation.tonality import KeySpan, find_key, is_polyphonic, key_at, keys_of_chords
from mimikopi.outputs.labels import printable
from mimikopi.settings import DECLARATIONS, Settings
from mimikopi.settings.music import Key, Meter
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
    # With those that are left out, so that every part of a take has the same key and bars.
    all_notes: list[Note]

    @property
    def has_drums(self) -> bool:
        return self.take.mode == "drums" or any(note.is_hit for note in self.notes)

    @cached_property
    def chords(self) -> list[ChordSpan]:
        spans, keys = chords_of(self.take), self.keys
        return [
            span._replace(label=spelled(span.label, key_at(keys, span.start_s))) if keys else span
            for span in spans
        ]

    @cached_property
    def keys(self) -> list[KeySpan]:
        """The first counts from the start."""
        if self.settings.key:
            return [KeySpan(0, Key.of(self.settings.key))]
        if self.take.keys:
            return [KeySpan(start_s, Key.of(label)) for start_s, label in self.take.keys]
        spans, has_chords = chords_of(self.take), is_polyphonic(self.all_notes)
        # One line of notes makes few chords, and those are chance.
        if not has_chords and (key := find_key(self.all_notes)):
            return [KeySpan(0, key)]
        if not spans and self.take.mode in DECLARATIONS["chords"].modes:
            spans = rough_chords(self.take.whole)
        named = [span for span in spans if span.label != NO_CHORD]
        if len(named) > 1 or not (key := find_key(self.all_notes)):
            return keys_of_chords(named)
        return [KeySpan(0, key)]

    @property
    def key(self) -> Key | None:
        return self.keys[0].key if self.keys else None

    def grid_for(self, notes: list[Note]) -> Grid:
        """On which a score writes them."""
        name = self.settings.quantize
        # Quarter-note triplets lie on the grid of eighth-note triplets, which fits into beats.
        name = {"off": "auto", "1/4t": "1/8t", "1/32t": "1/16t"}.get(name, name)
        grid = Grid(name, notes, self.tempo_map)
        return grid if grid.can_be_written else Grid("auto", notes, self.tempo_map)

    @cached_property
    def all_parts(self) -> list[list[Note]]:
        parts: dict[tuple[bool, str], list[Note]] = {}
        for note in self.all_notes:
            parts.setdefault((note.is_hit, note.part), []).append(note)
        return list(parts.values())

    @cached_property
    def bar_lines(self) -> list[int]:
        """In beats. The parts that are left out count too, so that all share their bar numbers."""
        return bar_lines(self.tempo_map, [(one, self.grid_for(one)) for one in self.all_parts])

    @property
    def downbeats_s(self) -> list[float]:
        return [self.tempo_map.time_at(beat) for beat in self.tempo_map.bar_lines(self.beats)]

    @property
    def length_s(self) -> float:
        return max(
            [self.take.samples / self.take.rate_hz, *(note.end_s for note in self.all_notes)]
        )

    @property
    def beats(self) -> int:
        """How many begin within the take."""
        return math.ceil(self.tempo_map.beat_at(self.length_s))

    @property
    def title(self) -> str:
        # macOS stores an accent apart from its letter, and few music fonts join them again.
        stem = self.audio_path.stem if self.audio_path else self.take.title
        return printable(unicodedata.normalize("NFC", stem))


def make_sheet(
    take: Take, settings: Settings, audio_path: Path | None = None, *, needs_beats: bool = False
) -> Sheet:
    all_notes = notes_of(take.whole, settings.hit_length)
    tempo_map = tempo_map_for(take, all_notes, settings, needs_beats)
    if settings.quantize != "off":
        all_notes = quantize(all_notes, tempo_map, settings.quantize, settings.quantize_strength)
    left_out = {(False, e.part) for e in take.left_out if isinstance(e, NoteOn)}
    left_out |= {(True, e.piece) for e in take.left_out if isinstance(e, Hit)}
    notes = [note for note in all_notes if (note.is_hit, note.piece or note.part) not in left_out]
    parts = pitched_parts(take, notes)
    if take.mode == "song":  # nobody named its parts, so one that is silent is not missed
        parts = [part for part in parts if any(note.part == part for note in notes)]
    return Sheet(take, settings, audio_path, notes, parts, tempo_map, all_notes)


def tempo_map_for(take: Take, notes: list[Note], settings: Settings, needs_beats: bool) -> TempoMap:
    first_s = notes[0].start_s if notes else 0
    if take.positions and (settings.tempo, settings.downbeat) == ("off", None):
        return host_tempo_map(take, first_s, settings.whole_bars)
    if take.beats and settings.tempo == "off":
        if stored := stored_tempo_map(take.beats, settings, first_s):
            return stored
        settings = replace(settings, tempo="auto")
    return _chosen_tempo_map(notes, settings, needs_beats, take.samples / take.rate_hz)


def follows_tempo(settings: Settings, needs_beats: bool = False) -> bool:
    needs_beats |= (
        settings.quantize != "off" or settings.downbeat is not None or settings.whole_bars
    )
    return settings.tempo == "auto" or (settings.tempo == "off" and needs_beats)


def _chosen_tempo_map(
    notes: list[Note], settings: Settings, needs_beats: bool, length_s: float
) -> TempoMap:
    if follows_tempo(settings, needs_beats) or settings.downbeat == "auto":
        from mimikopi.notation.grid.follow import follow_tempo  # scipy is slow to import

        if followed := follow_tempo(notes, settings, length_s):
            return followed
    tempo_bpm = _PLAIN_TEMPO_BPM if isinstance(settings.tempo, str) else settings.tempo
    steady = TempoMap.steady(tempo_bpm, Meter.of(settings.meter or 4))
    downbeat_s = settings.downbeat if isinstance(settings.downbeat, float) else 0.0
    if not downbeat_s and not settings.whole_bars:
        steady.is_assumed = isinstance(settings.tempo, str)
        return steady
    first_s = notes[0].start_s if notes else downbeat_s
    first = math.floor((first_s - downbeat_s) / steady.usual_beat_s)
    beats_s = downbeat_s + steady.usual_beat_s * np.arange(first, first + 3)
    return tempo_map_of(beats_s, steady.meter, -first, first_s, settings.whole_bars)

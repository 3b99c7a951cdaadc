"""What a layout puts on its staves: which parts, in which clefs, and in what rhythm."""

from __future__ import annotations

import math
import statistics
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from mimikopi.analysis.harmony.labels import NO_CHORD
from mimikopi.errors import MimikopiError
from mimikopi.notation.frets import fretted
from mimikopi.notation.hands import TENTH, split_hands, split_voices
from mimikopi.notation.notes import DRUMS, Note
from mimikopi.notation.rhythm import Span, Symbol, spans_on, write_line
from mimikopi.notation.swing import straightened
from mimikopi.notation.tonality import is_polyphonic
from mimikopi.notation.tune import copied, top_line
from mimikopi.outputs.chart import Chart
from mimikopi.settings.declare import suggestion
from mimikopi.settings.engraving import (
    CLEFS,
    TRANSPOSITIONS,
    TUNINGS,
    Clef,
    chosen_for,
    tuning_of,
)

PERCUSSION, TAB = Clef("percussion", 2), Clef("TAB", 5)
_MIDDLE_C, _TREBLE_MIDDLE_KEY = 60, 71
_LOWEST_WRITTEN_KEY = 12  # MusicXML has no octave under C0
_HIGHEST_TREBLE_MIDDLE_KEY = 83
# A guitar is seldom tuned under D2.
_LOWEST_GUITAR_KEY = 38
# With fewer, a part is a few stray notes, such as the voice of an instrumental piece.
_FEWEST_TUNE_NOTES_IN_BAR = 0.5
_TUNES = ("voice", "melody")
_KEYBOARDS = ("piano", "notes", "accompaniment", "other")
_USUAL_CLEFS = {"viola": "alto", "guitar": "treble8", "bass": "bass8"}
# Woodwind, brass, voices and strings as in an orchestra; under them those who accompany.
_ORDER = (
    "flute", "oboe", "clarinet", "saxophone", "bassoon", "horn", "trumpet", "trombone", *_TUNES,
    "violin", "viola", "cello", "", "guitar", *_KEYBOARDS, "bass",
)  # fmt: skip


@dataclass(frozen=True)
class Staff:
    clef: Clef
    # The symbols of each voice in each bar. The first moves, and a second is held.
    voices: list[list[list[Symbol]]]
    tuning: tuple[int, ...] = ()  # of tablature


@dataclass(frozen=True)
class Part:
    name: str
    staves: list[Staff]
    semitones: int = 0  # by which it is written above its sound
    written_in: str = ""

    @property
    def is_drums(self) -> bool:
        return self.staves[0].clef == PERCUSSION

    def symbols_in(self, bar: int) -> list[Symbol]:
        return [symbol for staff in self.staves for voice in staff.voices for symbol in voice[bar]]


def instrument_of(part: str) -> str:
    """`violin 2` is a violin."""
    return part.lower().rstrip(" 0123456789")


def _rank(part: str) -> tuple[int, str]:
    return _ORDER.index(instrument_of(part) if instrument_of(part) in _ORDER else ""), part


def _middle_key(notes: list[Note]) -> float:
    return statistics.median(note.key for note in notes) if notes else _TREBLE_MIDDLE_KEY


def _octaves_under_treble(key: float) -> int:
    """A tune reads best a little under the middle line."""
    return round((_TREBLE_MIDDLE_KEY - 3.5 - key) / 12)


class Arranger:
    def __init__(self, chart: Chart) -> None:
        self._chart, self._sheet = chart, chart.sheet
        self._settings, self._tempo_map = chart.sheet.settings, chart.sheet.tempo_map
        self._hits = [note for note in self._sheet.notes if note.is_hit]
        self._notes: dict[str, list[Note]] = {}
        for note in self._sheet.notes:
            if not note.is_hit:
                self._notes.setdefault(note.part, []).append(note)
        self._check_names()

    def _check_names(self) -> None:
        take = self._sheet.take
        known = {*take.parts, *(note.part for note in self._sheet.all_notes if not note.is_hit)}
        for setting in ("clef", "written_in"):
            for choice in getattr(self._settings, setting):
                name = choice.rpartition("=")[0]
                if name and name.lower() not in map(str.lower, known):
                    advice = suggestion(name, sorted(known))
                    raise MimikopiError(f"{setting}: no part is called {name[:40]!r}; {advice}")

    def parts(self) -> list[Part]:
        layout, sheet = self._chart.layout, self._sheet
        if layout == "chords":
            return [self._slashes()]
        if layout != "score":
            if not self._notes:
                raise MimikopiError(f"layout {layout} needs notes, and there are none; use score")
            return [self._lead()] if layout == "lead" else self._tabs()
        names = sorted(self._notes, key=_rank)
        names = names or ([] if sheet.has_drums else sheet.parts[:1] or [sheet.take.mode])
        parts = [self._pitched(name) for name in names]
        if sheet.has_drums:
            spans = self._on_grid(self._straight(self._hits))
            parts.append(Part(DRUMS, [self._staff(PERCUSSION, spans)]))
        return parts

    def _straight(self, notes: list[Note]) -> list[Note]:
        swing = self._chart.swing
        return straightened(notes, swing, self._tempo_map) if swing else notes

    def _on_grid(self, notes: list[Note]) -> list[Span]:
        return spans_on(self._sheet.grid_for(notes), notes, self._tempo_map, self._chart.bar_lines)

    def _line(self, notes: list[Note]) -> list[Span]:
        if self._settings.quantize not in ("off", "auto"):
            return self._on_grid(top_line(notes))
        return copied(notes, self._tempo_map, self._chart.bar_lines)

    def _is_one_line(self, name: str, notes: list[Note]) -> bool:
        is_songs_bass = name == "bass" and self._sheet.take.mode == "song"
        return (is_songs_bass or instrument_of(name) == "voice") and top_line(notes) == notes

    def _staff(self, clef: Clef, *voices: list[Span], tuning: tuple[int, ...] = ()) -> Staff:
        meter, bar_lines = self._chart.meter, self._chart.bar_lines
        return Staff(clef, [write_line(spans, meter, bar_lines) for spans in voices], tuning)

    def _part(self, name: str, notes: list[Note], staves: list[Staff]) -> Part:
        """A transposing instrument reads in the octave that suits its clef."""
        written_in = chosen_for(name, self._settings.written_in) or "C"
        semitones = TRANSPOSITIONS[written_in]
        if semitones and [staff.clef for staff in staves] == [CLEFS["treble"]]:
            semitones += 12 * max(_octaves_under_treble(_middle_key(notes) + semitones - 3), 0)
        lowest = min((note.key for note in notes), default=_MIDDLE_C) + semitones
        semitones += 12 * max(-((lowest - _LOWEST_WRITTEN_KEY) // 12), 0)
        return Part(name, staves, semitones, "" if written_in == "C" else written_in)

    def _clef(self, name: str, notes: list[Note], is_tune: bool) -> Clef:
        if chosen := chosen_for(name, self._settings.clef):
            return CLEFS[chosen]
        if chosen_for(name, self._settings.written_in) not in (None, "C"):
            return CLEFS["treble"]
        if is_tune:
            octaves = min(max(_octaves_under_treble(middle := _middle_key(notes)), 0), 2)
            return CLEFS["treble"]._replace(octaves=(middle > _HIGHEST_TREBLE_MIDDLE_KEY) - octaves)
        usual = "treble" if _middle_key(notes) >= _MIDDLE_C else "bass"
        return CLEFS[_USUAL_CLEFS.get(instrument_of(name), usual)]

    def _pitched(self, name: str) -> Part:
        notes, instrument = self._straight(self._notes.get(name, [])), instrument_of(name)
        # `melody` may be a singer or a bass, and only the bass lies under C3.
        is_tune = instrument == "voice" or (instrument == "melody" and _middle_key(notes) >= 48)
        clef = self._clef(name, notes, is_tune)
        if self._is_one_line(name, notes):
            return self._part(name, notes, [self._staff(clef, self._line(notes))])
        grid, keys = self._sheet.grid_for(notes), [note.key for note in notes] or [_MIDDLE_C]
        is_keyboard, lines = instrument in _KEYBOARDS, [(clef, notes)]
        if (
            is_keyboard
            and max(keys) - min(keys) > TENTH
            and not chosen_for(name, self._settings.clef)
        ):
            hands = split_hands(notes, grid, self._tempo_map)
            if all(hands):
                lines = [(CLEFS["treble"], hands[0]), (CLEFS["bass"], hands[1])]
        staves = []
        for sign, line in lines:
            voices = split_voices(line, grid, self._tempo_map, is_keyboard)
            spans = (spans_on(grid, one, self._tempo_map, self._chart.bar_lines) for one in voices)
            staves.append(self._staff(sign, *spans))
        return self._part(name, notes, staves)

    def _lead(self) -> Part:
        """The singer; or else the highest part, and one that plays single notes before others."""

        def claim(name: str) -> tuple[float, ...]:
            notes, instrument = self._notes[name], instrument_of(name)
            is_single = not is_polyphonic(notes)
            is_regular = len(notes) >= _FEWEST_TUNE_NOTES_IN_BAR * self._chart.bars
            is_tune = instrument in _TUNES
            return is_regular, is_tune, instrument != "bass", is_single, _middle_key(notes)

        name = max(self._notes, key=claim)
        notes = top_line(self._straight(self._notes[name]))
        staff = self._staff(self._clef(name, notes, is_tune=True), self._line(notes))
        part = self._part(name, notes, [staff])
        return replace(part, name="melody") if name in ("notes", "other") else part

    def _slashes(self) -> Part:
        """A silent note on the middle line, for each beat of a bar that has a chord."""
        written_in = chosen_for("", self._settings.written_in) or "C"
        semitones, beats = TRANSPOSITIONS[written_in], self._chart.meter.beats
        changes, bars = self._chart.chords(), set[int]()
        for start, end in pairwise([*changes, beats * self._chart.bars]):
            if changes[start] != NO_CHORD:
                bars.update(range(start // beats, math.ceil(end / beats)))
        spans: list[Span] = []
        for bar in sorted(bars):
            is_flat = self._chart.key_in(bar, semitones).sharps < 0
            key = _TREBLE_MIDDLE_KEY - is_flat - semitones
            for beat in map(Fraction, range(*self._chart.bar_lines[bar : bar + 2])):
                spans.append((beat, beat + 1, (Note(0, 0, "chords", key, 0),)))
        staff = self._staff(CLEFS["treble"], spans)
        return Part("chords", [staff], semitones, written_in if semitones else "")

    def _tabs(self) -> list[Part]:
        """Of the guitars and basses that suit the strings; or else of the likeliest part."""
        strings = self._settings.strings
        instruments = {name: instrument_of(name) for name in sorted(self._notes, key=_rank)}
        wanted = {"bass", "guitar"}
        if strings:
            wanted = {"bass" if max(tuning_of(strings)) < 55 else "guitar"}
        names = [name for name, instrument in instruments.items() if instrument in wanted]
        if not names:
            accompanying = [name for name in instruments if instruments[name] in _KEYBOARDS]
            names = (accompanying or list(instruments))[:1]
        return [self._tab(name) for name in names]

    def _tab(self, name: str) -> Part:
        notes = self._straight(self._notes[name])
        too_low = sum(note.key < _LOWEST_GUITAR_KEY for note in notes) / len(notes)
        is_bass = too_low > 0.1 and not is_polyphonic(notes) and instrument_of(name) != "guitar"
        usual = TUNINGS["bass" if is_bass or instrument_of(name) == "bass" else "guitar"]
        tuning = tuning_of(self._settings.strings or usual)
        is_line = self._is_one_line(name, notes)
        spans = fretted(self._line(notes) if is_line else self._on_grid(notes), tuning)
        clef = "bass8" if max(tuning) < 55 else "treble8" if min(tuning) < 52 else "treble"
        clef = chosen_for(name, self._settings.clef) or clef
        return Part(name, [self._staff(CLEFS[clef], spans), self._staff(TAB, spans, tuning=tuning)])

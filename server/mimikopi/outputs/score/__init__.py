"""MusicXML: a staff for each part, two for a keyboard, drum notation and chord symbols."""

# music21 is typed only in part.
# mypy: allow-untyped-calls

from __future__ import annotations

import statistics
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from music21 import (
    bar,
    clef,
    expressions,
    instrument,
    interval,
    key,
    layout,
    metadata,
    meter,
    note,
    stream,
    tempo,
)
from music21.musicxml.m21ToXml import GeneralObjectExporter

from mimikopi.notation.hands import split_hands, split_voices
from mimikopi.notation.notes import DRUMS, Note
from mimikopi.notation.quantize import Grid
from mimikopi.notation.rhythm import Symbol, write_line
from mimikopi.notation.tonality import spell
from mimikopi.outputs.general_midi import program_of
from mimikopi.outputs.labels import printable
from mimikopi.outputs.score.drums import DrumWriter
from mimikopi.outputs.score.symbols import chord_symbol, fill_bar, pitched
from mimikopi.outputs.sheet import Sheet
from mimikopi.settings.music import Key

_MIDDLE_C = 60
_KEYBOARDS = ("piano", "notes", "accompaniment", "other")
_CLEFS = {"viola": clef.AltoClef, "guitar": clef.Treble8vbClef, "bass": clef.Bass8vbClef}
# Woodwind, brass, voices and strings as in an orchestra; under them those who accompany.
_ORDER = (
    "flute", "oboe", "clarinet", "saxophone", "bassoon", "horn", "trumpet", "trombone", "voice",
    "melody", "violin", "viola", "cello", "", "guitar", *_KEYBOARDS, "bass",
)  # fmt: skip


def render(sheet: Sheet) -> bytes:
    engraver = _Engraver(sheet)
    exporter = GeneralObjectExporter(engraver.score)
    exporter.makeNotation = False  # the bars, ties and rests are made already
    return engraver.drums.with_instruments(exporter.parse())


def _instrument_of(part: str) -> str:
    """`violin 2` is a violin."""
    return part.lower().rstrip(" 0123456789")


def _rank(part: str) -> tuple[int, str]:
    return _ORDER.index(_instrument_of(part) if _instrument_of(part) in _ORDER else ""), part


class _Engraver:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        hits = [note for note in sheet.notes if note.is_hit]
        has_drums = bool(hits) or sheet.take.mode == "drums"
        names = sorted({note.part for note in sheet.notes if not note.is_hit}, key=_rank)
        names = names or ([] if has_drums else sheet.parts[:1] or [sheet.take.mode])
        parts = [[n for n in sheet.notes if n.part == name and not n.is_hit] for name in names]
        gridded = [(notes, sheet.grid_for(notes)) for notes in (*parts, hits)]
        self._bars = sheet.bar_lines
        self._key = sheet.key or Key(0, "major")
        self._has_several = len(names) + has_drums > 1
        self.drums = DrumWriter(hits)
        self.score = stream.Score()
        self.score.metadata = metadata.Metadata(title=sheet.title or " ", composer=" ")
        for name, (notes, grid) in zip(names, gridded[:-1], strict=True):
            self._add_part(name, notes, grid)
        if has_drums:
            player, sign = instrument.UnpitchedPercussion(), clef.PercussionClef()
            self._fill(
                stream.Part(), DRUMS, player, sign, (hits,), gridded[-1][1], self.drums.write
            )

    def _add_part(self, name: str, notes: list[Note], grid: Grid) -> None:
        write, tempo_map = partial(pitched, key=self._key), self._sheet.tempo_map
        # MusicXML has no octave below 0, so such a part is written as a transposing instrument's.
        octaves = -min([0, *(spell(played.key, self._key)[1] for played in notes)])
        notes = [replace(played, key=played.key + 12 * octaves) for played in notes]
        keys = [played.key for played in notes] or [_MIDDLE_C]
        is_keyboard = _instrument_of(name) in _KEYBOARDS
        lines: list[tuple[clef.Clef, list[Note]]] = []
        if is_keyboard and max(keys) - min(keys) > 16:
            hands = split_hands(notes, grid, tempo_map)
            if all(hands):
                lines = [(clef.TrebleClef(), hands[0]), (clef.BassClef(), hands[1])]
        if not lines:
            usual = clef.TrebleClef if statistics.median(keys) >= _MIDDLE_C else clef.BassClef
            lines = [(_CLEFS.get(_instrument_of(name), usual)(), notes)]
        staves = []
        for sign, line in lines:
            staff = stream.PartStaff() if len(lines) > 1 else stream.Part()
            player = instrument.Instrument()
            player.midiProgram = program_of(_instrument_of(name))
            if octaves:
                player.transposition = interval.Interval(-12 * octaves)
            voices = split_voices(line, grid, tempo_map, is_keyboard)
            self._fill(staff, name, player, sign, voices, grid, write)
            staves.append(staff)
        if len(staves) > 1:
            self.score.insert(0, layout.StaffGroup(staves, symbol="brace", barTogether=True))

    def _fill(
        self,
        staff: stream.Part,
        name: str,
        player: instrument.Instrument,
        sign: clef.Clef,
        voices: tuple[list[Note], ...],
        grid: Grid,
        write: Callable[[Symbol], note.GeneralNote],
    ) -> None:
        tempo_map = self._sheet.tempo_map
        player.partName = player.instrumentName = printable(name)
        player.partAbbreviation = printable(name) if self._has_several else " "
        staff.insert(0, player)
        signature = meter.TimeSignature(str(tempo_map.meter))
        if tempo_map.meter.unit == 4:
            signature.beamSequence.partition(tempo_map.meter.numerator)
        is_drums = isinstance(sign, clef.PercussionClef)
        lines = (write_line(voice, grid, tempo_map, self._bars) for voice in voices)
        measures = []
        for number, symbols in enumerate(zip(*lines, strict=True), 1):
            measure = stream.Measure(number=number)
            if number == 1:
                measure.clef, measure.timeSignature = sign, signature
                if not is_drums:
                    measure.keySignature = key.KeySignature(self._key.sharps)
            fill_bar(measure, symbols, write, tempo_map.meter)
            measures.append(measure)
            staff.append(measure)
        measures[-1].rightBarline = bar.Barline("final")
        stream.makeNotation.makeBeams(staff, inPlace=True, setStemDirections=False)
        if not is_drums:
            staff.makeAccidentals(
                inPlace=True, cautionaryPitchClass=False, cautionaryNotImmediateRepeat=False
            )
        if not self.score.parts:
            self._add_headings(measures)
        self.score.insert(0, staff)

    def _add_headings(self, measures: list[stream.Measure]) -> None:
        """The tempo, the rehearsal marks and the chords stand over the top staff."""
        tempo_map = self._sheet.tempo_map
        beats, quarters = tempo_map.meter.beats, tempo_map.meter.quarters_in_beat
        mark = tempo.MetronomeMark(number=round(60 / tempo_map.usual_beat_s), referent=quarters)
        mark.placement = "above"  # type: ignore[assignment]
        measures[0].insert(0, mark)
        for start_s, _, label in self._sheet.take.sections:
            number = max(round((tempo_map.beat_at(start_s) - self._bars[0]) / beats), 0)
            if number < len(measures):
                measures[number].insert(0, expressions.RehearsalMark(printable(label)))
        on_beats = {
            max(round(tempo_map.beat_at(chord.start_s)) - self._bars[0], 0): chord.label
            for chord in self._sheet.chords
        }
        last_label = "N"
        for beat, label in on_beats.items():
            if label != last_label and beat // beats < len(measures):
                symbol = chord_symbol(label)
                measures[beat // beats].insert(beat % beats * quarters, symbol)
            last_label = label

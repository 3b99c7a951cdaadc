"""MusicXML: a staff for each part, two for a wide one, and drum notation."""

# music21 is typed only in part.
# mypy: allow-untyped-calls

from __future__ import annotations

import statistics
from collections.abc import Callable
from functools import partial

from music21 import bar, clef, instrument, key, layout, metadata, meter, note, stream, tempo
from music21.musicxml.m21ToXml import GeneralObjectExporter

from mimikopi.notation.notes import DRUMS, Note
from mimikopi.notation.quantize import Grid
from mimikopi.notation.rhythm import Symbol, bar_lines, write_line
from mimikopi.notation.spelling import find_key
from mimikopi.outputs.general_midi import program_of
from mimikopi.outputs.labels import pieces_of, printable
from mimikopi.outputs.score.symbols import DrumWriter, mark_triplet, pitched
from mimikopi.outputs.sheet import Sheet

_MIDDLE_C = 60
_MAY_TAKE_TWO_STAVES = ("piano", "notes", "accompaniment", "other")
_CLEFS = {"viola": clef.AltoClef, "guitar": clef.Treble8vbClef, "bass": clef.Bass8vbClef}


def render(sheet: Sheet) -> bytes:
    exporter = GeneralObjectExporter(_Engraver(sheet).score)
    exporter.makeNotation = False  # the bars, ties and rests are made already
    return exporter.parse()


class _Engraver:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        names = sheet.parts or ([] if sheet.has_drums else [sheet.take.mode])
        parts = [[n for n in sheet.notes if n.part == name and not n.is_hit] for name in names]
        hits = [n for n in sheet.notes if n.is_hit]
        gridded = [(notes, self._grid(notes)) for notes in (*parts, hits)]
        self._bars = bar_lines(sheet.tempo_map, gridded)
        self._tonality = find_key(sheet.notes)
        self.score = stream.Score()
        self.score.metadata = metadata.Metadata(title=sheet.title or " ", composer=" ")
        for name, (notes, grid) in zip(names, gridded[:-1], strict=True):
            self._add_part(name, notes, grid)
        if sheet.has_drums:
            self._add_drums(*gridded[-1])

    def _add_part(self, name: str, notes: list[Note], grid: Grid) -> None:
        write = partial(pitched, tonality=self._tonality)
        keys = [played.key for played in notes] or [_MIDDLE_C]
        lines: list[tuple[clef.Clef, list[Note]]]
        if name in _MAY_TAKE_TWO_STAVES and min(keys) < _MIDDLE_C - 5 and max(keys) > _MIDDLE_C + 4:
            lines = [
                (clef.TrebleClef(), [played for played in notes if played.key >= _MIDDLE_C]),
                (clef.BassClef(), [played for played in notes if played.key < _MIDDLE_C]),
            ]
        else:
            usual = clef.TrebleClef if statistics.median(keys) >= _MIDDLE_C else clef.BassClef
            lines = [(_CLEFS.get(name, usual)(), notes)]
        staves = []
        for sign, line in lines:
            staff = stream.PartStaff() if len(lines) > 1 else stream.Part()
            player = instrument.Instrument()
            player.midiProgram = program_of(name)
            self._fill(staff, name, player, sign, line, grid, write)
            staves.append(staff)
        if len(staves) > 1:
            self.score.insert(0, layout.StaffGroup(staves, symbol="brace", barTogether=True))

    def _add_drums(self, hits: list[Note], grid: Grid) -> None:
        write = DrumWriter(pieces_of(hits)).write
        player, sign = instrument.UnpitchedPercussion(), clef.PercussionClef()
        self._fill(stream.Part(), DRUMS, player, sign, hits, grid, write)

    def _grid(self, notes: list[Note]) -> Grid:
        name = self._sheet.settings.quantize
        # Quarter-note triplets lie on the grid of eighth-note triplets, which fits into beats.
        name = {"off": "auto", "1/4t": "1/8t", "1/32t": "1/16t"}.get(name, name)
        return Grid(name, notes, self._sheet.tempo_map)

    def _fill(
        self,
        staff: stream.Part,
        name: str,
        player: instrument.Instrument,
        sign: clef.Clef,
        notes: list[Note],
        grid: Grid,
        write: Callable[[Symbol], note.GeneralNote],
    ) -> None:
        tempo_map = self._sheet.tempo_map
        player.partName = player.instrumentName = printable(name)
        player.partAbbreviation = printable(name) if len(self._sheet.parts) > 1 else " "
        staff.insert(0, player)
        signature = meter.TimeSignature(f"{tempo_map.meter}/4")
        signature.beamSequence.partition(tempo_map.meter)
        is_drums = isinstance(sign, clef.PercussionClef)
        for number, symbols in enumerate(write_line(notes, grid, tempo_map, self._bars), 1):
            measure = stream.Measure(number=number)
            if number == 1:
                measure.clef, measure.timeSignature = sign, signature
                if not is_drums:
                    measure.keySignature = key.KeySignature(self._tonality.sharps)
                if not self.score.parts:
                    measure.insert(0, tempo.MetronomeMark(number=round(tempo_map.tempo_bpm)))
            for symbol in symbols:
                written = write(symbol)
                mark_triplet(written, symbol)
                measure.append(written)
            staff.append(measure)
        measure.rightBarline = bar.Barline("final")
        stream.makeNotation.makeBeams(staff, inPlace=True, setStemDirections=not is_drums)
        if not is_drums:
            staff.makeAccidentals(
                inPlace=True, cautionaryPitchClass=False, cautionaryNotImmediateRepeat=False
            )
        self.score.insert(0, staff)

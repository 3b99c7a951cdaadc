"""One part's notes and rests as MusicXML, a bar at a time."""

from __future__ import annotations

from bisect import bisect_right
from fractions import Fraction
from xml.etree.ElementTree import Element

from mimikopi.analysis.harmony.labels import NO_CHORD
from mimikopi.notation.beams import Look, looks_of
from mimikopi.notation.frets import FrettedNote
from mimikopi.notation.notes import Note
from mimikopi.notation.rhythm import Symbol
from mimikopi.notation.tonality import spell
from mimikopi.outputs.chart import Chart
from mimikopi.outputs.labels import KIT_ORDER, printable
from mimikopi.outputs.score.drums import drums_of
from mimikopi.outputs.score.elements import DIVISIONS, add, add_chord_symbol, add_name
from mimikopi.outputs.score.parts import Part
from mimikopi.settings.music import alter_of, name_of

_TYPES = {-2: "whole", -1: "half", 0: "quarter", 1: "eighth", 2: "16th", 3: "32nd", 4: "64th"}
_ACCIDENTALS = {-1: "flat", 0: "natural", 1: "sharp"}
_VOICES_IN_STAFF = 4
_FORTE_VELOCITY = 90


def _height(symbols: list[Symbol]) -> float:
    keys = [played.key for symbol in symbols for played in symbol.notes]
    return sum(keys) / max(len(keys), 1)


class NoteWriter:
    def __init__(self, chart: Chart, part: Part, part_id: str) -> None:
        self._chart, self._part, self._id = chart, part, part_id
        hits = [note for note in chart.sheet.notes if note.is_hit and part.is_drums]
        self.drums = drums_of(hits)
        self._unnamed = set(self.drums).difference(KIT_ORDER)
        self._beat_divisions = round(DIVISIONS * chart.meter.quarters_in_beat)
        self._chords = list(chart.chords(part.semitones).items()) if not part.is_drums else []
        # By the id of each note. It keeps its spelling when it is tied into another key.
        self._spellings: dict[int, tuple[str, int]] = {}

    def write_bar(self, measure: Element, bar: int, chords: dict[int, str]) -> None:
        """`chords` are by their beat in the bar."""
        whole = self._beat_divisions * self._chart.meter.beats
        for number, staff in enumerate(self._part.staves):
            voices = [voice[bar] for voice in staff.voices]
            sounding = sorted(filter(None, voices), key=_height, reverse=True)
            marked = self._accidentals(sounding, bar) if sounding else set()
            for index, symbols in enumerate(sounding or [[]]):
                if number or index:
                    add(add(measure, "backup"), "duration", whole)
                stem = ("up", "down")[index] if len(sounding) > 1 or self._part.is_drums else ""
                place = _VOICES_IN_STAFF * number + index + 1, number + 1
                looks = looks_of(symbols, self._chart.meter) if symbols else []
                for symbol, look in zip(symbols, looks, strict=True):
                    at = symbol.start - symbols[0].start
                    self._add_chords(measure, chords, at, symbol.length)
                    for played in symbol.notes or (None,):
                        note = self._add_note(measure, symbol, played, place[0])
                        is_marked = (id(played), symbol.start) in marked and not staff.tuning
                        self._add_value(note, look, played if is_marked else None)
                        self._add_marks(note, symbol, look, played, stem, place[1])
                        # In tablature and in a held voice, rests are only clutter.
                        is_held = len(sounding) > 1 and symbols is not voices[0]
                        if not played and (is_held or staff.tuning):
                            note.set("print-object", "no")
                if not symbols:
                    self._add_chords(
                        measure, chords, Fraction(0), Fraction(self._chart.meter.beats)
                    )
                    self._add_bar_rest(measure, whole, *place)
                chords = {}

    def _add_chords(
        self, measure: Element, chords: dict[int, str], at: Fraction, length: Fraction
    ) -> None:
        for beat, label in chords.items():
            if at <= beat < at + length:
                add_chord_symbol(measure, label, int((beat - at) * self._beat_divisions))

    def _add_bar_rest(self, measure: Element, divisions: int, voice: int, staff: int) -> None:
        note = add(measure, "note")
        add(note, "rest").set("measure", "yes")
        add(note, "duration", divisions)
        add(note, "voice", voice)
        if len(self._part.staves) > 1:
            add(note, "staff", staff)

    def _chord_at(self, beat: Fraction) -> str:
        index = bisect_right(self._chords, beat // 1, key=lambda change: change[0])
        return self._chords[index - 1][1] if index else NO_CHORD

    def _accidentals(self, voices: list[list[Symbol]], bar: int) -> set[tuple[int, Fraction]]:
        """The notes that need one, each by its id and its beat."""
        key = self._chart.key_in(bar, self._part.semitones)
        scale = (name_of(fifths) for fifths in range(key.sharps - 1, key.sharps + 6))
        signature, marked = {name[0]: alter_of(name) for name in scale}, set()
        alters: dict[tuple[str, int], int | None] = {}
        for symbol in sorted((s for voice in voices for s in voice), key=lambda s: s.start):
            for played in (note for note in symbol.notes if not note.is_hit):
                chord = self._chord_at(symbol.start - self._chart.bar_lines[0])
                written = spell(played.key + self._part.semitones, key, chord)
                if written[1] < 0:  # B sharp, in an octave that MusicXML lacks
                    written = "C", 0
                name, octave = self._spellings.setdefault(id(played), written)
                if alters.get((name[0], octave), signature[name[0]]) != alter_of(name):
                    # A tie carries its accidental over the bar line for that note alone.
                    alters[name[0], octave] = None if symbol.tied_from else alter_of(name)
                    if not symbol.tied_from:
                        marked.add((id(played), symbol.start))
        return marked

    def _add_note(
        self, measure: Element, symbol: Symbol, played: Note | None, voice: int
    ) -> Element:
        note = add(measure, "note")
        if played is None:
            add(note, "rest")
        else:
            note.set("dynamics", f"{100 * played.velocity / _FORTE_VELOCITY:.0f}")
            if played is not symbol.notes[0]:
                add(note, "chord")
            if played.is_hit:
                unpitched, place = add(note, "unpitched"), self.drums[played.piece].place
                add(unpitched, "display-step", place[0])
                add(unpitched, "display-octave", place[1])
            else:
                pitch, (name, number) = add(note, "pitch"), self._spellings[id(played)]
                add_name(pitch, "", name)
                add(pitch, "octave", number)
        add(note, "duration", int(symbol.length * self._beat_divisions))
        for end in _ties(symbol):
            add(note, "tie", type=end)
        if played and played.is_hit:
            add(note, "instrument", id=f"{self._id}-I{self.drums[played.piece].number}")
        add(note, "voice", voice)
        return note

    def _add_value(self, note: Element, look: Look, with_accidental: Note | None) -> None:
        add(note, "type", _TYPES[look.value.flags])
        if look.value.is_dotted:
            add(note, "dot")
        if with_accidental:
            name, _ = self._spellings[id(with_accidental)]
            add(note, "accidental", _ACCIDENTALS[alter_of(name)])
        if look.value.is_triplet:
            ratio = add(note, "time-modification")
            add(ratio, "actual-notes", 3)
            add(ratio, "normal-notes", 2)

    def _add_marks(
        self, note: Element, symbol: Symbol, look: Look, played: Note | None, stem: str, staff: int
    ) -> None:
        tuning = self._part.staves[staff - 1].tuning
        is_first = played is None or played is symbol.notes[0]
        is_slash = self._chart.layout == "chords"
        if played and (stem or tuning or is_slash):
            add(note, "stem", "none" if tuning or is_slash else stem)
        if is_slash:
            add(note, "notehead", "slash")
        if played and played.is_hit and (head := self.drums[played.piece].head) != "normal":
            add(note, "notehead", head)
        if len(self._part.staves) > 1:
            add(note, "staff", staff)
        for level, word in enumerate(look.beams if is_first and not tuning else (), 1):
            add(note, "beam", word, number=level)
        notations = Element("notations")
        for end in _ties(symbol):
            add(notations, "tied", type=end)
        for end in look.brackets if is_first else ():
            bracket = add(notations, "tuplet", type=end)
            if tuning:
                bracket.attrib.update({"bracket": "no", "show-number": "none"})
        if tuning and isinstance(played, FrettedNote):
            technical = add(notations, "technical")
            add(technical, "string", len(tuning) - played.string)
            add(technical, "fret", played.fret)
        if len(notations):
            note.append(notations)
        if played and played.piece in self._unnamed:
            self._unnamed.remove(played.piece)
            add(
                add(note, "lyric", number=1 + symbol.notes.index(played)),
                "text",
                printable(played.piece),
            )


def _ties(symbol: Symbol) -> list[str]:
    return ["stop"] * symbol.tied_from + ["start"] * symbol.tied_on

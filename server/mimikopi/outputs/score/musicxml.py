"""The MusicXML document: its parts, their bars, and the signs that stand in and over them.

It keeps to what versions 3.1 and 4.0 share, since MuseScore 3 warns of anything newer.
"""

from __future__ import annotations

from xml.etree.ElementTree import Element, indent, tostring

from mimikopi.notation.tonality import spell
from mimikopi.outputs.chart import Chart
from mimikopi.outputs.general_midi import DRUM_CHANNEL, PITCHED_CHANNELS, program_of
from mimikopi.outputs.labels import printable
from mimikopi.outputs.score.elements import DIVISIONS, add, add_direction, add_name
from mimikopi.outputs.score.notes import NoteWriter
from mimikopi.outputs.score.parts import Arranger, Part, instrument_of
from mimikopi.outputs.score.systems import Systems
from mimikopi.outputs.sheet import Sheet
from mimikopi.settings.music import Key
from mimikopi.version import __version__

_HEADING = """<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" \
"http://www.musicxml.org/dtds/partwise.dtd">
"""


def render(sheet: Sheet) -> bytes:
    return Score(Chart(sheet, sheet.settings.layout)).musicxml().encode()


def name_of(part: Part) -> str:
    key = part.written_in.replace("b", "\u266d")
    return printable(part.name) + (key and f" in {key}")


class Score:
    def __init__(self, chart: Chart) -> None:
        self._chart, self.parts = chart, Arranger(chart).parts()
        self.systems = Systems(chart, self.parts)

    def shrink(self, share: float) -> None:
        """Lays the lines out for staves of that share of the usual size."""
        self.systems = Systems(self._chart, self.parts, share)

    def musicxml(self) -> str:
        root = Element("score-partwise", version="4.0")
        if title := self._chart.sheet.title:
            add(add(root, "work"), "work-title", title)
            add(root, "movement-title", title)
        add(add(add(root, "identification"), "encoding"), "software", f"mimikopi {__version__}")
        listing = add(root, "part-list")
        for number, part in enumerate(self.parts):
            part_id = f"P{number + 1}"
            notes = NoteWriter(self._chart, part, part_id)
            self._list(add(listing, "score-part", id=part_id), part, notes, number)
            self._add_bars(add(root, "part", id=part_id), part, notes)
        indent(root, " ")
        return f"{_HEADING}{tostring(root, 'unicode')}\n"

    def _list(self, entry: Element, part: Part, notes: NoteWriter, number: int) -> None:
        """MusicXML counts channels, programs and keys from 1."""
        is_alone = len(self.parts) == 1
        add(entry, "part-name", name_of(part), **({"print_object": "no"} if is_alone else {}))
        if not is_alone:
            add(entry, "part-abbreviation", printable(part.name))
        sounds = {drum.number: piece for piece, drum in notes.drums.items()} or {1: part.name}
        ids = {f"{entry.get('id')}-I{index}": name for index, name in sounds.items()}
        for sound_id, name in ids.items():
            add(add(entry, "score-instrument", id=sound_id), "instrument-name", printable(name))
        for sound_id, name in ids.items():
            midi = add(entry, "midi-instrument", id=sound_id)
            channel = PITCHED_CHANNELS[number % len(PITCHED_CHANNELS)]
            add(midi, "midi-channel", 1 + (DRUM_CHANNEL if part.is_drums else channel))
            add(midi, "midi-program", 1 + program_of(instrument_of(part.name)))
            if drum := notes.drums.get(name):
                add(midi, "midi-unpitched", 1 + drum.key)

    def _add_bars(self, parent: Element, part: Part, notes: NoteWriter) -> None:
        chart, is_top, was_repeat = self._chart, part is self.parts[0], False
        for bar in range(chart.bars):
            measure = add(parent, "measure", number=bar + 1)
            if bar in self.systems.line_starts:
                add(measure, "print", new_system="yes")
            is_repeat = self.systems.repeats(part, bar)
            attributes = self._attributes(part, bar)
            if is_repeat != was_repeat:
                sign = add(add(attributes, "measure-style"), "measure-repeat", type="stop")
                if is_repeat:
                    sign.text, sign.attrib["type"] = "1", "start"
            was_repeat = is_repeat
            if len(attributes):
                measure.append(attributes)
            if is_top:
                self._add_headings(measure, bar)
            if bar in self.systems.rests:  # last, since Verovio reads no further in the bar
                style = add(add(measure, "attributes"), "measure-style")
                add(style, "multiple-rest", self.systems.rests[bar])
            notes.write_bar(measure, bar, self.systems.chords.get(bar, {}) if is_top else {})
            if bar + 1 == chart.bars or bar + 1 in chart.marks or bar + 1 in chart.key_bars:
                line = "light-heavy" if bar + 1 == chart.bars else "light-light"
                add(add(measure, "barline", location="right"), "bar-style", line)

    def _attributes(self, part: Part, bar: int) -> Element:
        chart, attributes = self._chart, Element("attributes")
        if not bar:
            add(attributes, "divisions", DIVISIONS)
        if bar in chart.key_bars and not part.is_drums:
            signature, key = add(attributes, "key"), chart.key_in(bar, part.semitones)
            if len(part.staves) > 1 and part.staves[1].tuning:
                signature.set("number", "1")
            add(signature, "fifths", key.sharps)
            add(signature, "mode", key.mode)
        if not bar:
            self._add_opening(attributes, part)
        return attributes

    def _add_opening(self, attributes: Element, part: Part) -> None:
        time = add(attributes, "time")
        add(time, "beats", self._chart.meter.numerator)
        add(time, "beat-type", self._chart.meter.unit)
        if len(part.staves) > 1:
            add(attributes, "staves", len(part.staves))
            add(attributes, "part-symbol", "bracket" if part.staves[1].tuning else "brace")
        for number, staff in enumerate(part.staves, 1):
            clef = add(attributes, "clef", number=number)
            add(clef, "sign", staff.clef.sign)
            add(clef, "line", staff.clef.line)
            if staff.clef.octaves:
                add(clef, "clef-octave-change", staff.clef.octaves)
        for number, staff in enumerate(part.staves, 1):
            if staff.tuning:
                details = add(attributes, "staff-details", number=number)
                add(details, "staff-lines", len(staff.tuning))
                for line, key in enumerate(staff.tuning, 1):
                    string = add(details, "staff-tuning", line=line)
                    name, octave = spell(key, Key(0, "major"))
                    add_name(string, "tuning-", name)
                    add(string, "tuning-octave", octave)
        if part.semitones:
            octaves, semitones = divmod(part.semitones, 12)
            transpose = add(attributes, "transpose")
            add(transpose, "diatonic", -round(7 * semitones / 12))
            add(transpose, "chromatic", -semitones)
            if octaves:
                add(transpose, "octave-change", -octaves)

    def _add_headings(self, measure: Element, bar: int) -> None:
        chart, tempo_map = self._chart, self._chart.sheet.tempo_map
        if bar in chart.marks:
            add(add_direction(measure), "rehearsal", chart.marks[bar])
        if bar:
            return
        if chart.swing:
            add(add_direction(measure), "words", chart.swing, font_weight="bold")
        metronome, quarters = add(add_direction(measure), "metronome"), chart.meter.quarters_in_beat
        add(metronome, "beat-unit", "eighth" if quarters < 1 else "quarter")
        if chart.meter.is_compound:
            add(metronome, "beat-unit-dot")
        add(metronome, "per-minute", round(60 / tempo_map.usual_beat_s))
        add(measure[-1], "sound", tempo=round(tempo_map.tempo_bpm, 2))

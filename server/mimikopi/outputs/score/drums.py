"""Drum notation: each piece's place and note head, and the sound that a score program plays."""

# music21 is typed only in part.
# mypy: allow-untyped-calls

from __future__ import annotations

from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from music21 import note, percussion

from mimikopi.analysis.drums.pieces import GENERAL_MIDI_KEYS
from mimikopi.notation.notes import Note
from mimikopi.notation.rhythm import Symbol
from mimikopi.outputs.general_midi import DRUM_CHANNEL
from mimikopi.outputs.labels import KIT_ORDER, pieces_of, printable

# Each piece's usual place on the staff, as in the treble clef, and its note head.
_DRUM_PLACES = {
    "kick": ("F4", "normal"),
    "tom_low": ("A4", "normal"),
    "snare": ("C5", "normal"),
    "sidestick": ("C5", "x"),
    "clap": ("B4", "x"),
    "tom_mid": ("D5", "normal"),
    "tom_high": ("E5", "normal"),
    "ride": ("F5", "x"),
    "hihat_closed": ("G5", "x"),
    "hihat_open": ("G5", "circle-x"),
    "crash": ("A5", "x"),
}
_LEARNED_LINES = ("G4", "B4", "D5", "F5", "E4", "A4", "C5", "E5")
_LEARNED_HEADS = ("diamond", "triangle", "square", "slash")


class DrumWriter:
    """A learned sound gets a place of its own, and its label under its first stroke."""

    def __init__(self, hits: list[Note]) -> None:
        pieces = pieces_of(hits)
        self._keys = {hit.piece: hit.key for hit in hits} | GENERAL_MIDI_KEYS
        self._unnamed = [piece for piece in pieces if piece not in KIT_ORDER]
        self._places = {piece: _DRUM_PLACES[piece] for piece in pieces if piece in KIT_ORDER}
        for index, piece in enumerate(self._unnamed):
            head, line = divmod(index, len(_LEARNED_LINES))
            self._places[piece] = _LEARNED_LINES[line], _LEARNED_HEADS[head % len(_LEARNED_HEADS)]

    def write(self, symbol: Symbol) -> note.GeneralNote:
        if not symbol.notes:
            return note.Rest()
        heads = []
        for hit in symbol.notes:
            place, shape = self._places[hit.piece]
            heads.append(note.Unpitched(displayName=place))
            heads[-1].notehead = shape
        written = heads[0] if len(heads) == 1 else percussion.PercussionChord(heads)
        written.stemDirection = "up"
        for hit in symbol.notes:
            if hit.piece in self._unnamed:
                self._unnamed.remove(hit.piece)
                written.addLyric(printable(hit.piece), applyRaw=True)
        return written

    def with_instruments(self, musicxml: bytes) -> bytes:
        """music21 gives a part one instrument, where the last part needs one for each piece."""
        if not self._places:
            return musicxml
        score = ElementTree.fromstring(musicxml)
        listing = score.findall("part-list/score-part")[-1]
        for old in (*listing.findall("score-instrument"), *listing.findall("midi-instrument")):
            listing.remove(old)
        ids = {piece: f"{listing.get('id')}-I{n}" for n, piece in enumerate(self._places, 1)}
        for piece, name in ids.items():
            sound = SubElement(listing, "score-instrument", id=name)
            SubElement(sound, "instrument-name").text = printable(piece)
        for piece, name in ids.items():  # MusicXML counts channels and keys from 1
            midi = SubElement(listing, "midi-instrument", id=name)
            SubElement(midi, "midi-channel").text = str(DRUM_CHANNEL + 1)
            SubElement(midi, "midi-unpitched").text = str(self._keys[piece] + 1)
        id_at = {place: ids[piece] for piece, place in self._places.items()}
        for stroke in score.findall("part")[-1].findall(".//note[unpitched]"):
            line = "".join(stroke.findtext(f".//display-{word}", "") for word in ("step", "octave"))
            name = id_at[line, stroke.findtext("notehead", "normal")]
            after = [child.tag for child in stroke].index("duration") + 1
            stroke.insert(after, Element("instrument", id=name))
        heading = musicxml[: musicxml.index(b"<score-partwise")]
        return heading + ElementTree.tostring(score, "unicode").encode()

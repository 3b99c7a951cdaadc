"""music21's notes, chords and rests for a line's symbols."""

# music21 is typed only in part.
# mypy: allow-untyped-calls

from __future__ import annotations

from music21 import chord, key, note, percussion, tie

from mimikopi.notation.rhythm import Symbol
from mimikopi.notation.spelling import spell
from mimikopi.outputs.labels import KIT_ORDER, printable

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


def pitched(symbol: Symbol, tonality: key.Key) -> note.GeneralNote:
    heads = [note.Note(spell(played.key, tonality)) for played in symbol.notes]
    for head, played in zip(heads, symbol.notes, strict=True):
        head.volume.velocity = played.velocity
        if symbol.tied_from or symbol.tied_on:
            both = symbol.tied_from and symbol.tied_on
            head.tie = tie.Tie("continue" if both else "start" if symbol.tied_on else "stop")
    written: note.GeneralNote = note.Rest()
    if heads:
        written = heads[0] if len(heads) == 1 else chord.Chord(heads)
    written.quarterLength = symbol.length
    return written


def mark_triplet(written: note.GeneralNote, symbol: Symbol) -> None:
    """One bracket for each beat."""
    for tuplet in written.duration.tuplets:
        if symbol.start % 1 == 0:
            tuplet.type = "start"
        elif (symbol.start + symbol.length) % 1 == 0:
            tuplet.type = "stop"


class DrumWriter:
    """A learned sound gets a place of its own, and its label under its first stroke."""

    def __init__(self, pieces: list[str]) -> None:
        self._unnamed = [piece for piece in pieces if piece not in KIT_ORDER]
        self._places = dict(_DRUM_PLACES)
        for index, piece in enumerate(self._unnamed):
            head, line = divmod(index, len(_LEARNED_LINES))
            self._places[piece] = _LEARNED_LINES[line], _LEARNED_HEADS[head % len(_LEARNED_HEADS)]

    def write(self, symbol: Symbol) -> note.GeneralNote:
        if not symbol.notes:
            return note.Rest(quarterLength=symbol.length)
        heads = []
        for hit in symbol.notes:
            place, shape = self._places[hit.piece]
            heads.append(note.Unpitched(displayName=place))
            heads[-1].notehead = shape
        written = heads[0] if len(heads) == 1 else percussion.PercussionChord(heads)
        written.quarterLength = symbol.length
        written.stemDirection = "up"
        for hit in symbol.notes:
            if hit.piece in self._unnamed:
                self._unnamed.remove(hit.piece)
                written.addLyric(printable(hit.piece), applyRaw=True)
        return written

"""music21's notes, chords and rests for a line's symbols."""

# music21 is typed only in part.
# mypy: allow-untyped-calls

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction

from music21 import chord, harmony, note, stream, tie

from mimikopi.analysis.harmony.labels import chord_named
from mimikopi.notation.rhythm import Symbol
from mimikopi.notation.tonality import spell
from mimikopi.settings.music import Key, Meter

_CHORD_KINDS = {
    "maj": "major", "min": "minor", "7": "dominant-seventh", "maj7": "major-seventh",
    "min7": "minor-seventh", "dim": "diminished", "hdim7": "half-diminished-seventh",
    "dim7": "diminished-seventh", "5": "power", "sus2": "suspended-second",
    "sus4": "suspended-fourth", "aug": "augmented", "maj6": "major-sixth", "min6": "minor-sixth",
}  # fmt: skip


def _name(midi_key: int, key: Key) -> tuple[str, int]:
    name, octave = spell(midi_key, key)
    return name.replace("b", "-"), octave


def chord_symbol(label: str) -> harmony.ChordSymbol:
    if not (name := chord_named(label)):
        return harmony.NoChord()
    root, bass = (tone.replace("b", "-") for tone in (name.root, name.bass))
    return harmony.ChordSymbol(root=root, bass=bass, kind=_CHORD_KINDS[name.quality])


def pitched(symbol: Symbol, key: Key) -> note.GeneralNote:
    names = (_name(played.key, key) for played in symbol.notes)
    heads = [note.Note(name, octave=octave) for name, octave in names]
    for head, played in zip(heads, symbol.notes, strict=True):
        head.volume.velocity = played.velocity
        if symbol.tied_from or symbol.tied_on:
            both = symbol.tied_from and symbol.tied_on
            head.tie = tie.Tie("continue" if both else "start" if symbol.tied_on else "stop")
    written: note.GeneralNote = note.Rest()
    if heads:
        written = heads[0] if len(heads) == 1 else chord.Chord(heads)
    return written


def fill_bar(
    measure: stream.Measure,
    voices: Sequence[list[Symbol]],
    write: Callable[[Symbol], note.GeneralNote],
    meter: Meter,
) -> None:
    """A voice that only rests is left out. Of two, the higher has its stems up."""

    def height(symbols: list[Symbol]) -> float:
        keys = [played.key for symbol in symbols for played in symbol.notes]
        return sum(keys) / max(len(keys), 1)

    sounding = sorted(filter(height, voices), key=height, reverse=True) or voices[:1]
    for index, symbols in enumerate(sounding):
        line = measure if len(sounding) == 1 else stream.Voice(id=index + 1)
        for symbol in symbols:
            written = write(symbol)
            written.quarterLength = symbol.length * Fraction(meter.quarters_in_beat)
            _mark_triplet(written, symbol)
            if line is not measure and isinstance(written, note.NotRest):
                written.stemDirection = ("up", "down")[index]
            elif line is not measure and symbols is not voices[0]:
                written.style.hideObjectOnPrint = True  # the held voice's rests are only clutter
            line.append(written)
        if line is not measure:
            measure.insert(0, line)


def _mark_triplet(written: note.GeneralNote, symbol: Symbol) -> None:
    """One bracket for each beat."""
    for tuplet in written.duration.tuplets:
        if symbol.start % 1 == 0:
            tuplet.type = "start"
        elif (symbol.start + symbol.length) % 1 == 0:
            tuplet.type = "stop"

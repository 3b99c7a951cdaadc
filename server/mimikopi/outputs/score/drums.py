"""Drum notation: each piece's place and note head, and the sound that a score program plays."""

from __future__ import annotations

from typing import NamedTuple

from mimikopi.analysis.drums.pieces import GENERAL_MIDI_KEYS
from mimikopi.notation.notes import Note
from mimikopi.outputs.labels import KIT_ORDER, pieces_of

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


class Drum(NamedTuple):
    number: int
    key: int
    place: str
    head: str


def drums_of(hits: list[Note]) -> dict[str, Drum]:
    """By piece. A learned sound gets a place of its own."""
    pieces, places = pieces_of(hits), dict(_DRUM_PLACES)
    keys = {hit.piece: hit.key for hit in hits} | GENERAL_MIDI_KEYS
    for index, piece in enumerate(piece for piece in pieces if piece not in KIT_ORDER):
        head, line = divmod(index, len(_LEARNED_LINES))
        places[piece] = _LEARNED_LINES[line], _LEARNED_HEADS[head % len(_LEARNED_HEADS)]
    return {piece: Drum(n, keys[piece], *places[piece]) for n, piece in enumerate(pieces, 1)}

"""Names as people read them."""

from __future__ import annotations

import unicodedata

from mimikopi.notation.notes import Note

_PITCH_CLASSES = ("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B")
# From the bottom of a picture or a staff to the top.
KIT_ORDER = (
    "kick", "tom_low", "snare", "sidestick", "clap", "tom_mid", "tom_high", "ride", "hihat_closed",
    "hihat_open", "crash",
)  # fmt: skip


def key_name(key: int) -> str:
    """Middle C, key 60, is C4."""
    return f"{_PITCH_CLASSES[key % 12]}{key // 12 - 1}"


def printable(label: str) -> str:
    """Without the characters that XML and UTF-8 cannot hold."""
    return "".join(
        " " if unicodedata.category(char) in ("Cc", "Cs") or char in "\ufffe\uffff" else char
        for char in label
    )


def pieces_of(notes: list[Note]) -> list[str]:
    """The pieces that were struck: the usual ones in the kit's order, then learned ones."""
    struck = dict.fromkeys(note.piece for note in notes if note.is_hit)
    usual = [piece for piece in KIT_ORDER if piece in struck]
    return usual + sorted(piece for piece in struck if piece not in KIT_ORDER)

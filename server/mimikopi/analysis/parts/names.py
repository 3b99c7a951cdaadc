"""What the `part` setting can name."""

from __future__ import annotations

INSTRUMENT_SUFFIX = ".instrument"
INSTRUMENTS = (
    "violin", "viola", "cello", "bass", "flute", "oboe", "clarinet", "bassoon", "saxophone",
    "trumpet", "horn", "trombone", "piano", "guitar", "voice",
)  # fmt: skip
CHORD_INSTRUMENTS = ("piano", "guitar")
DRUMS, OTHER = "drums", "other"


def is_instrument_file(word: str) -> bool:
    return word.lower().endswith(INSTRUMENT_SUFFIX)

"""What the `part` setting can name."""

from __future__ import annotations

INSTRUMENT_SUFFIX = ".instrument"


def is_instrument_file(word: str) -> bool:
    return word.lower().endswith(INSTRUMENT_SUFFIX)

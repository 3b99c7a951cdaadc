"""The pieces of a drum kit: their General MIDI keys and the names that people give them."""

from __future__ import annotations

import re
from functools import lru_cache

# A network detects onsets by family, and then names the piece. cpp/drums/common/kit.hpp has the
# same, in this order.
PIECES_OF_FAMILY = {
    "kick": ("kick",),
    "snare": ("snare", "sidestick", "clap"),
    "toms": ("tom_low", "tom_mid", "tom_high"),
    "hihat": ("hihat_closed", "hihat_open"),
    "cymbals": ("ride", "crash"),
}
PIECES = tuple(piece for family in PIECES_OF_FAMILY.values() for piece in family)
GENERAL_MIDI_KEYS = dict(zip(PIECES, (36, 38, 37, 39, 41, 47, 50, 42, 46, 51, 49), strict=True))
# The `template` method knows these without a kit.
SEED_PIECES = tuple(piece for piece in PIECES if piece not in ("sidestick", "clap"))
_HAT = "(?:hh|hihats?|highhats?|hats?)"
_NAMES = {
    "kick": "bd|kd|kick(?:drum)?|kik|bass(?:drum)?",
    "snare": "sd|sn|snr|snare(?:drum)?",
    "sidestick": "ss|rs|rim(?:click)?|(?:side|cross|x)stick",
    "clap": "cp|clp|(?:hand)?claps?",
    "tom_low": "lt|ft|tomlow?|low?tom|floor(?:tom)?|tomfloor",
    "tom_mid": "mt|tom|tommid|mid(?:dle)?tom",
    "tom_high": "ht|tomhi(?:gh)?|hi(?:gh)?tom|racktom",
    "hihat_closed": f"ch|chh|{_HAT}(?:c|cl|closed?)?|closed{_HAT}",
    "hihat_open": f"oh|ohh|{_HAT}(?:o|op|open)|open{_HAT}",
    "ride": "rd|rc|ride(?:cymbal)?",
    "crash": "cr|cc|cy|crash(?:cymbal)?",
}
_NUMBERED_TOMS = {"tom1": "tom_high", "tom2": "tom_mid", "tom3": "tom_low", "tom4": "tom_low"}


@lru_cache
def piece_named(label: str) -> str | None:
    """`BD` is the kick and `Snare 2` the snare; `cajon` is no piece."""
    word = re.sub(r"[\W_]", "", label.lower())
    bare = word.strip("0123456789")
    found = (piece for piece, names in _NAMES.items() if re.fullmatch(names, bare))
    return _NUMBERED_TOMS.get(word) or next(found, None)

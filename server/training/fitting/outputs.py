"""The output channels of the networks that are trained here, by name and in order.

Each network has a `live` output, which says whether an onset lies 0 to AGES - 1 frames back, and a
`far` output, which judges a frame further back. docs/models.md says what each name means.
"""

from __future__ import annotations

from itertools import accumulate

from mimikopi.analysis.drums.pieces import PIECES, PIECES_OF_FAMILY

# A live drum onset is a softmax over AGES + 1 channels: each age in frames, and last none.
AGES = 6

# Every note; the tune, which is the bass only where that plays alone; a singer in front; a bass.
LINES = ("notes", "tune", "voice", "bass")
PITCH_FAR_FRAMES = 14  # 280 ms

DRUM_FAR_FRAMES = 42  # 336 ms
DRUM_FAMILIES = tuple(PIECES_OF_FAMILY.values())
DRUM_LEVEL = slice(len(PIECES), len(PIECES) + len(DRUM_FAMILIES))
DRUM_RINGING = DRUM_LEVEL.stop
DRUM_ONSETS = DRUM_RINGING + 1
# A level channel counts in units of this, relative to the recent peak.
DRUM_LEVEL_UNIT_DB = 20.0


def _first_channels(widths: dict[str, int]) -> dict[str, int]:
    return dict(zip(widths, accumulate(widths.values(), initial=0), strict=False))


def drum_channels(is_live: bool) -> dict[str, int]:
    widths = {f"piece.{piece}": 1 for piece in PIECES}
    widths |= {f"level.{family}": 1 for family in PIECES_OF_FAMILY} | {"ringing": 1}
    name, width = ("age", AGES + 1) if is_live else ("onset", 1)
    return _first_channels(widths | {f"{name}.{family}": width for family in PIECES_OF_FAMILY})


def pitch_channels(is_live: bool) -> dict[str, int]:
    lines = {f"{name}.{line}": 1 for name in ("onset", "sustain") for line in LINES}
    return _first_channels({"age": AGES} | lines if is_live else lines)

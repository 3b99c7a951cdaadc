"""How likely each drum is on each step of a bar, from 0 to 9, in styles that the data lacks."""

from __future__ import annotations

from typing import NamedTuple


class Style(NamedTuple):
    share: float
    tempi_bpm: tuple[int, int]
    # A word for each beat, and a digit for each of its steps.
    kick: str
    snare: str
    cymbals: tuple[str, ...]  # one of them is played
    accompaniments: tuple[str, ...]


_EIGHTHS, _QUARTERS, _SIXTEENTHS, _OFFBEATS = (
    " ".join([beat] * 4) for beat in ("9090", "9000", "9999", "0090")
)
_BACKBEAT = "0000 9001 0100 9001"
_SHUFFLE, _TRIPLETS, _JAZZ = "909 909 909 909", "999 999 999 999", "900 908 900 908"
_POP = ("strum", "strum", "block", "arpeggio", "drive", "stabs", "picking", "oom-pah-pah")
STYLES = {
    "rock": Style(
        5, (68, 172), "9012 0031 7141 0020", _BACKBEAT, (*[_EIGHTHS] * 4, _QUARTERS), _POP
    ),
    "ballad": Style(
        1.5, (54, 100), "9012 0032 7141 0111", _BACKBEAT, (_EIGHTHS, _SIXTEENTHS), _POP
    ),
    "funk": Style(
        1.5,
        (78, 120),
        "9133 0133 3252 0221",
        "0100 9002 0210 8112",
        (_EIGHTHS, _SIXTEENTHS),
        ("stabs", "strum"),
    ),
    "punk": Style(
        1.2,
        (148, 210),
        "9020 0030 8060 0010",
        "0000 9000 0000 9000",
        (_EIGHTHS, _QUARTERS),
        ("drive", "strum"),
    ),
    "surf": Style(
        0.5,
        (105, 175),
        "9000 0010 8030 0000",
        "0000 9070 0000 9010",
        (_EIGHTHS,),
        ("drive", "strum"),
    ),
    "dance": Style(
        1.2,
        (104, 142),
        "9000 9000 9000 9001",
        _BACKBEAT,
        (_OFFBEATS, _EIGHTHS, _SIXTEENTHS),
        ("stabs", "block", "arpeggio"),
    ),
    "drum and bass": Style(
        0.7,
        (160, 180),
        "9010 0010 0090 0000",
        "0000 9002 0200 9011",
        (_EIGHTHS, _EIGHTHS, _QUARTERS),
        ("block",),
    ),
    "reggae": Style(
        0.7,
        (62, 112),
        "4000 7000 4000 7000",
        "0000 8001 0000 8011",
        (_EIGHTHS, _SIXTEENTHS),
        ("offbeat",),
    ),
    "one drop": Style(
        0.4, (100, 160), "501 400 900 402", "000 001 900 002", (_SHUFFLE, _JAZZ), ("oom-pah",)
    ),
    "half time": Style(
        0.9,
        (104, 144),
        "9012 1041 0010 1020",
        "0000 0000 9000 0011",
        (_EIGHTHS, _EIGHTHS, _QUARTERS),
        _POP,
    ),
    "country": Style(
        0.7,
        (84, 190),
        "9000 0000 9000 1000",
        "1020 9020 1020 9030",
        (_QUARTERS, _EIGHTHS, _OFFBEATS),
        ("oom-pah", "oom-pah-pah", "strum", "picking"),
    ),
    "bossa": Style(
        0.8,
        (104, 180),
        "9000 0080 9000 0080",
        "6020 2060 1030 6010",
        (_EIGHTHS,),
        ("bossa", "bossa", "stabs"),
    ),
    "shuffle": Style(
        1.3,
        (84, 170),
        "901 002 802 003",
        "001 901 001 902",
        (_SHUFFLE, _SHUFFLE, _JAZZ, "900 900 900 900"),
        ("strum", "stabs", "offbeat", "drive"),
    ),
    "slow blues": Style(
        1.1,
        (46, 88),
        "902 004 802 004",
        "000 900 000 900",
        (_TRIPLETS, _TRIPLETS, _SHUFFLE),
        ("arpeggio", "block", "drive", "picking", "picking", "strum"),
    ),
    "swing": Style(
        1, (90, 215), "401 102 201 102", "002 103 002 203", (_JAZZ,), ("stabs", "four", "oom-pah")
    ),
    "waltz": Style(
        1.3,
        (76, 200),
        "9000 0010 0020",
        "0000 6000 7000",
        ("9090 9090 9090", "9000 9000 9000"),
        ("oom-pah", "oom-pah", "strum", "arpeggio", "block"),
    ),
    "jazz waltz": Style(
        0.3, (110, 200), "900 002 001", "000 303 501", ("900 908 900",), ("stabs", "oom-pah")
    ),
    "five": Style(
        0.7,
        (90, 190),
        "9000 0030 2010 7000 0010",
        "0000 4000 5000 1000 8000",
        ("9090 9090 9090 9090 9090", "9000 9000 9000 9000 9000"),
        ("oom-pah", "oom-pah-pah", "strum", "arpeggio", "stabs", "block"),
    ),
}

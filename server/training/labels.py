"""Labelled recordings: an audio file, and beside it a table of `onset,offset,pitch,part`."""

from __future__ import annotations

import csv
import math
from pathlib import Path
from typing import NamedTuple

from mimikopi.errors import MimikopiError

AUDIO_SUFFIXES = (".flac", ".wav", ".ogg", ".mp3", ".aif", ".aiff")
# General MIDI's drum keys. Any other is percussion that is no hit.
PIECE_OF_KEY = {
    35: "kick", 36: "kick", 37: "sidestick", 38: "snare", 39: "clap", 40: "snare", 41: "tom_low",
    42: "hihat_closed", 43: "tom_low", 44: "hihat_closed", 45: "tom_mid", 46: "hihat_open",
    47: "tom_mid", 48: "tom_high", 49: "crash", 50: "tom_high", 51: "ride", 52: "crash", 53: "ride",
    55: "crash", 57: "crash", 59: "ride",
}  # fmt: skip


class Label(NamedTuple):
    onset_s: float
    offset_s: float
    key: float  # a sung pitch may lie between keys
    part: str = ""


def read_labels(audio_path: Path) -> list[Label]:
    path, labels = audio_path.with_suffix(".csv"), []
    rows = csv.DictReader(path.read_text("utf-8-sig", "replace").splitlines())
    for row in rows:
        try:
            onset_s, offset_s, key = (float(row[name]) for name in ("onset", "offset", "pitch"))
        except (KeyError, ValueError, TypeError):
            onset_s = offset_s = key = math.nan
        if not (-1 < onset_s <= offset_s < math.inf and 0 <= key <= 127):
            raise MimikopiError(
                f"{path}, line {rows.line_num}: it needs the columns onset,offset,pitch,part, "
                "in seconds and MIDI keys"
            )
        labels.append(Label(onset_s, offset_s, key, (row.get("part") or "").strip().lower()))
    return sorted(labels)


def labelled_recordings(folder: Path) -> list[Path]:
    """The audio files that have a table, by name."""
    paths = (path for path in folder.glob("*") if path.suffix.lower() in AUDIO_SUFFIXES)
    return sorted((p for p in paths if p.with_suffix(".csv").is_file()), key=lambda p: p.stem)

"""Music whose times are in beats, and the real performances that are read as such."""

from __future__ import annotations

import csv
import io
from dataclasses import dataclass
from functools import cache, partial
from itertools import groupby, pairwise
from pathlib import Path
from zipfile import ZipFile

import mido
import numpy as np

from mimikopi.arrays import Floats
from mimikopi.beats.network import METERS
from mimikopi.beats.onsets import DRUM_KINDS, PITCHED
from training.music.drums.performances import ROLE_OF_KEY
from training.sounds.arrangements import load_arrangements
from training.workspace import Workspace, files_in

KICK, SNARE, TOM, HIHAT, OPEN_HIHAT, RIDE, CRASH = range(len(DRUM_KINDS))
PEDAL = len(DRUM_KINDS)  # heard as a hi-hat, if at all
_KIND_OF_ROLE = {name: kind for kind, name in enumerate(DRUM_KINDS)} | {
    "rimshot": SNARE, "sidestick": SNARE, "pedal": PEDAL, "bell": RIDE, "second_crash": CRASH,
}  # fmt: skip
# Beat from a bar line, kind, key and velocity.
Row = tuple[float, int, int, float]


@dataclass(frozen=True)
class Score:
    tempo_bpm: float
    meter: int
    beats: int
    rows: Floats
    tune: Floats | None = None  # apart from the rest

    def stretch(self, first: int, beats: int, rows: Floats | None = None) -> Floats:
        rows = self.rows if rows is None else rows
        inside = rows[(rows[:, 0] >= first - 0.12) & (rows[:, 0] < first + beats - 0.12)]
        return np.asarray(inside - (first, 0, 0, 0))


def _read_grooves(path: Path) -> list[tuple[str, str, Score]]:
    found = []
    with ZipFile(path) as archive:
        for row in csv.DictReader(archive.read("info.csv").decode().splitlines()):
            meter, unit = map(int, row["time_signature"].split("-"))
            if unit != 4 or meter not in METERS:
                continue
            midi = mido.MidiFile(file=io.BytesIO(archive.read(row["midi_filename"])))
            rows: list[Row] = []
            for track in midi.tracks:
                ticks = np.cumsum([message.time for message in track]) / midi.ticks_per_beat
                rows += [
                    (beat, _KIND_OF_ROLE.get(ROLE_OF_KEY[m.note], TOM), 0, m.velocity)
                    for beat, m in zip(ticks, track, strict=True)
                    if m.type == "note_on" and m.velocity and m.note in ROLE_OF_KEY
                ]
            if len(rows) > 3:
                score = Score(float(row["bpm"]), meter, int(rows[-1][0]) + 1, np.array(rows))
                found.append((row["split"], row["beat_type"], score))
    return found


@cache
def grooves(workspace: Workspace, held_out: bool, kind: str) -> list[Score]:
    """Of the kind "beat" or "fill". The validation split is never used: a suite is made of it."""
    sources = files_in(workspace.samples, "midi/groove/groove.zip")
    found = workspace.cached("groove scores", sources, partial(_read_grooves, sources[0]))
    wanted = ("test" if held_out else "train", kind)
    return [
        s for *about, s in found if tuple(about) == wanted and (kind == "fill" or s.beats >= 12)
    ]


@cache
def songs(workspace: Workspace, held_out: bool) -> list[Score]:
    """Each stretch of POP909 whose bars are all alike."""
    found = []
    for song in load_arrangements(workspace, held_out):
        for meter, run in groupby(pairwise(song.downbeats), lambda bar: bar[1] - bar[0]):
            bars = list(run)
            if meter in METERS and len(bars) >= 12:
                piano, tune = (
                    np.column_stack(
                        [t[:, 0] - bars[0][0], 0 * t[:, 0] + PITCHED, t[:, 3:] * (1, 127)]
                    )
                    for t in (song.tracks["PIANO"], song.tracks["MELODY"])
                )
                found.append(Score(60 / song.beat_s, meter, meter * len(bars), piano, tune))
    return found

"""Real drummers' playing, from the Groove MIDI Dataset, moved onto a composer's beat."""

from __future__ import annotations

import csv
import io
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from zipfile import ZipFile

import mido
import numpy as np

from training.chance import Rng, weighted
from training.music.composer import Composer
from training.music.drums.grooves import Stroke
from training.workspace import Workspace, files_in

# The keys of the Roland kit on which they played.
ROLE_OF_KEY = {
    36: "kick", 38: "snare", 40: "rimshot", 37: "sidestick", 48: "tom_high", 50: "tom_high",
    45: "tom_mid", 47: "tom_mid", 43: "tom_low", 58: "tom_low", 42: "hihat_closed",
    22: "hihat_closed", 44: "pedal", 46: "hihat_open", 26: "hihat_open", 51: "ride", 59: "ride",
    53: "bell", 49: "crash", 55: "crash", 52: "second_crash", 57: "second_crash",
}  # fmt: skip
# Below this, the pads mostly fired from each other's vibration.
SOFTEST_VELOCITY = 20


@dataclass(frozen=True)
class Performance:
    beat_s: float
    is_fill: bool
    held_out: bool
    beats: int
    strokes: list[tuple[float, str, float]]  # beat, role, force


def _read(path: Path) -> list[Performance]:
    performances = []
    with ZipFile(path) as archive:
        for row in csv.DictReader(archive.read("info.csv").decode().splitlines()):
            midi = mido.MidiFile(file=io.BytesIO(archive.read(row["midi_filename"])))
            strokes, beat = [], 0.0
            for message in mido.merge_tracks(midi.tracks, skip_checks=True):
                beat += message.time / midi.ticks_per_beat
                struck = message.type == "note_on" and message.velocity >= SOFTEST_VELOCITY
                if struck and message.note in ROLE_OF_KEY:
                    strokes.append((beat, ROLE_OF_KEY[message.note], message.velocity / 127))
            if len(strokes) > 3:
                beat_s, beats = 60 / float(row["bpm"]), int(strokes[-1][0]) + 1
                is_fill, held_out = row["beat_type"] == "fill", row["split"] == "test"
                performances.append(Performance(beat_s, is_fill, held_out, beats, strokes))
    return performances


@cache
def load_performances(workspace: Workspace, held_out: bool) -> list[Performance]:
    sources = files_in(workspace.samples, "midi/groove/groove.zip")
    performances = workspace.cached("performances", sources, partial(_read, sources[0]))
    return [one for one in performances if one.held_out == held_out]


def performed_part(rng: Rng, composer: Composer, performances: list[Performance]) -> list[Stroke]:
    """Stretches of beats and fills that were played at about this tempo, one after another."""
    strokes, position = [], 0
    fills, contrast = rng.choice((0, 0.3, 0.6)), rng.uniform(0.5, 1)
    while position < composer.beats:
        fill = rng.random() < fills
        weights = {
            index: one.beats**0.5 * np.exp(-((np.log(one.beat_s / composer.beat_s) / 0.2) ** 2))
            for index, one in enumerate(performances)
            if one.is_fill == fill
        }
        chosen = performances[weighted(rng, weights)]
        beats = min(chosen.beats, 8 if fills else 40)
        first = 4 * int(rng.integers((chosen.beats - beats) // 4 + 1))
        for beat, role, force in chosen.strokes:
            if -0.1 <= beat - first < beats - 0.1:
                time_s = composer.lead_in_s + (position + beat - first) * composer.beat_s
                strokes.append(Stroke(time_s, role, force**contrast))
        position += beats
    return strokes

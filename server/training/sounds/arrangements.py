"""POP909's arrangements of pop songs, moved onto a composer's beat."""

from __future__ import annotations

import io
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from zipfile import ZipFile

import mido
import numpy as np

from mimikopi.arrays import Floats
from training.chance import Rng, pick, weighted
from training.music.composer import Composer, Played
from training.sounds.performed import sounding_notes
from training.sounds.recordings import is_held_out
from training.workspace import Workspace, files_in

TRACKS = ("MELODY", "PIANO")
# Of a chord's name, by how it begins; any other is a major chord.
INTERVALS = {
    "min7": (0, 3, 7, 10), "min": (0, 3, 7), "maj7": (0, 4, 7, 11), "7": (0, 4, 7, 10),
    "sus2": (0, 2, 7), "sus4": (0, 5, 7), "dim": (0, 3, 6), "hdim": (0, 3, 6), "aug": (0, 4, 8),
}  # fmt: skip


@dataclass(frozen=True)
class Arrangement:
    beat_s: float
    downbeats: list[int]
    chords: list[list[int]]  # each beat's pitch classes, the root first
    tracks: dict[str, Floats]  # rows of start, end and the pedal's end in beats, key and force


@dataclass(frozen=True)
class Excerpt:
    tune: list[Played]
    piano: list[Played]


def _pitch_classes(label: str) -> list[int]:
    root, _, kind = label.partition(":")
    key = "C D EF G A B".index(root[0]) + root.count("#") - root.count("b")
    intervals = next(
        (steps for name, steps in INTERVALS.items() if kind.startswith(name)), (0, 4, 7)
    )
    return [(key + step) % 12 for step in intervals]


def _arrangement(archive: ZipFile, name: str) -> Arrangement:
    folder, midi = name.rsplit("/", 1)[0], mido.MidiFile(file=io.BytesIO(archive.read(name)))
    beats = np.loadtxt(io.BytesIO(archive.read(f"{folder}/beat_midi.txt")))
    rows = [line.split() for line in archive.read(f"{folder}/chord_midi.txt").decode().splitlines()]
    named = [(float(row[0]), row[2]) for row in rows if row and row[2] != "N"]
    latest = np.searchsorted([start_s for start_s, _ in named], beats[:, 0] + 0.05) - 1
    tracks = {}
    for title in TRACKS:
        own = [midi.tracks[0], *(track for track in midi.tracks[1:] if track.name == title)]
        notes = sounding_notes(mido.MidiFile(ticks_per_beat=midi.ticks_per_beat, tracks=own))
        table = np.array([(n.start_s, n.end_s, n.pedalled_s, n.key, n.force) for n in notes])
        table = table.reshape(-1, 5)
        table[:, :3] = np.interp(table[:, :3], beats[:, 0], np.arange(len(beats)))
        tracks[title] = table.astype(np.float32)
    return Arrangement(
        float(np.median(np.diff(beats[:, 0]))),
        np.flatnonzero(beats[:, 2]).tolist(),
        [_pitch_classes(named[max(index, 0)][1]) for index in latest],
        tracks,
    )


def _read(path: Path) -> list[Arrangement]:
    with ZipFile(path) as archive:
        return [_arrangement(archive, n) for n in sorted(archive.namelist()) if n.endswith(".mid")]


@cache
def load_arrangements(workspace: Workspace, held_out: bool) -> list[Arrangement]:
    sources = files_in(workspace.samples, "midi/pop909/pop909.zip")
    songs = workspace.cached("arrangements", sources, partial(_read, sources[0]))
    return [song for number, song in enumerate(songs) if is_held_out(number) == held_out]


def arranged(rng: Rng, songs: list[Arrangement], composer: Composer) -> Excerpt:
    """A stretch of a song, usually faster than it was. The composer takes over its chords."""
    paces = np.log([song.beat_s / composer.beat_s for song in songs])
    song = songs[weighted(rng, dict(enumerate(np.exp(-(((paces - 0.15) / 0.3) ** 2)) + 1e-9)))]
    sung = pick(rng, song.tracks["MELODY"][:, 0].tolist()) - composer.beats / 3
    first, shift = min(song.downbeats, key=lambda beat: abs(beat - sung)), int(rng.integers(-6, 6))
    composer.chord_beats = 2
    composer.chords = [
        [(step + shift) % 12 for step in song.chords[min(first + 2 * half, len(song.chords) - 1)]]
        for half in range(len(composer.chords))
    ]
    counts = np.bincount((song.tracks["PIANO"][:, 3].astype(int) + shift) % 12, minlength=12)
    composer.scale = sorted(np.argsort(counts)[-7:].tolist())

    def notes(title: str) -> list[Played]:
        found = []
        for *beats, key, force in song.tracks[title].tolist():
            if 0 <= beats[0] - first < composer.beats and 21 <= key + shift <= 108:
                start_s, end_s, pedalled_s = (composer.time_s(beat - first) for beat in beats)
                end_s, force = max(end_s, start_s + 0.06), min(force, 1)
                found.append(Played(start_s, end_s, int(key) + shift, force, False, pedalled_s))
        return found

    return Excerpt(*map(notes, TRACKS))

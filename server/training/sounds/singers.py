"""Real singers' recordings with their model-labelled notes, in other keys and at other speeds."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise
from pathlib import Path

import av
import numpy as np
from scipy.signal import resample_poly

from mimikopi.arrays import Floats
from training.chance import Rng, log_uniform, pick, weighted
from training.labels import Label, read_labels
from training.music.composer import Played
from training.sounds.files import RATE_HZ, read
from training.sounds.recordings import is_held_out
from training.workspace import Workspace, files_in

# How often a library is drawn, if not once. The choir's microphones hear the whole section.
LIBRARY_WEIGHTS = {"pjs": 1.3, "choir": 0.6}


@dataclass(frozen=True)
class Song:
    name: str
    singer: str  # empty in a library of one singer
    audio: Floats
    labels: list[Label]


def _songs(paths: list[Path]) -> list[Song]:
    singers = (re.match(r"([a-z]+-?\d+)?", path.stem) for path in paths)
    return [
        Song(path.stem, singer[0] if singer else "", read(path, 300), read_labels(path))
        for path, singer in zip(paths, singers, strict=True)
    ]


@cache
def load_singers(workspace: Workspace, held_out: bool) -> dict[str, list[Song]]:
    """By library. Every eighth singer is held out, or every eighth song of a lone singer."""
    libraries = {}
    for folder in (path for path in files_in(workspace.samples, "singing/*") if path.is_dir()):
        make = partial(_songs, files_in(folder, "*.ogg"))
        songs = workspace.cached(f"singing-{folder.name}", [folder], make)
        groups = sorted({song.singer or song.name for song in songs})
        if kept := [s for s in songs if is_held_out(groups.index(s.singer or s.name)) == held_out]:
            libraries[folder.name] = [song for song in kept if song.labels]
    return libraries


def _sped_up(audio: Floats, speed: float) -> Floats:
    """At the same pitch. Told half the rate, FFmpeg cuts grains half as long, and so keeps the
    notes within 5 ms of their labels."""
    graph, rate_hz = av.filter.Graph(), RATE_HZ // 2
    source = graph.add_abuffer(None, rate_hz, "flt", "mono", time_base=Fraction(1, rate_hz))
    graph.link_nodes(source, graph.add("atempo", f"{speed:.6f}"), graph.add("abuffersink"))
    graph.configure()
    frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(audio, np.float32)[None], "flt", "mono")
    frame.sample_rate = rate_hz
    graph.push(frame)
    graph.push(None)
    pieces = []
    try:
        while True:
            pieces.append(graph.pull().to_ndarray()[0])
    except av.EOFError:
        return np.concatenate(pieces)


def sung_excerpt(
    workspace: Workspace, rng: Rng, length: int, lead_in_s: float, tuning: float, held_out: bool
) -> tuple[Floats, list[Played]]:
    """One singer's phrases, with rests between them."""
    libraries = load_singers(workspace, held_out)
    songs = libraries[weighted(rng, {name: LIBRARY_WEIGHTS.get(name, 1) for name in libraries})]
    singer = pick(rng, songs).singer
    songs = [song for song in songs if song.singer == singer]
    # Resampling moves the formants too, which makes another singer of the same one.
    shift = int(rng.integers(-4, 5) if singer or rng.random() < 0.7 else rng.integers(4, 10))
    down = round(160 * 2 ** ((shift + tuning) / 12))
    # Real songs' notes are far shorter than these singers'.
    tempo = log_uniform(rng, 1.2, 3.4 if singer else 2.2) if rng.random() < 0.7 else 1
    speed, rest_s = tempo * down / 160, pick(rng, (0.2, 0.6, 1.5))
    out, notes, first = np.zeros(length, np.float32), [], int(lead_in_s * RATE_HZ)
    while first < length - RATE_HZ // 4:
        song = pick(rng, songs)
        pauses = [b for a, b in pairwise(song.labels) if b.onset_s > a.offset_s + 0.25]
        cut_s = max(pick(rng, [song.labels[0], *pauses]).onset_s - 0.2, 0)
        piece = song.audio[int(cut_s * RATE_HZ) :][: int((length - first) * speed) + 4096]
        audio = resample_poly(piece if tempo == 1 else _sped_up(piece, tempo), 160, down)
        audio = audio[: length - first]
        out[first : first + len(audio)] = audio / song.audio.std()
        for label in (label for label in song.labels if label.onset_s >= cut_s):
            start_s, end_s = (first / RATE_HZ + (t - cut_s) / speed for t in label[:2])
            notes.append(Played(start_s, end_s, round(label.key) + shift))
        first += len(audio) + int(rng.uniform(0, rest_s) * RATE_HZ)
    return out, [note for note in notes if note.start_s < length / RATE_HZ]

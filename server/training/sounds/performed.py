"""Real performances with their notes: pianists' MIDI, and a singer's recordings."""

from __future__ import annotations

import csv
import io
from dataclasses import replace
from functools import cache, partial
from zipfile import ZipFile

import mido
import numpy as np
from scipy.signal import resample_poly

from mimikopi.arrays import Floats
from training.chance import Rng, log_uniform, pick
from training.music.composer import Played
from training.sounds.files import RATE_HZ
from training.sounds.recordings import is_held_out, load_recordings
from training.workspace import Workspace

SUSTAIN_PEDAL = 64


def _sounding(midi: mido.MidiFile) -> list[Played]:
    """A note rings until both its key and the pedal are up."""
    notes, time_s, pedal = [], 0.0, False
    ringing: dict[int, Played] = {}
    down: set[int] = set()
    for message in midi:
        time_s += message.time
        for note in ringing.values():
            note.pedalled_s = time_s
            if note.key in down:
                note.end_s = time_s
        if message.is_cc(SUSTAIN_PEDAL):
            pedal = message.value >= 64
        elif message.type == "note_on" and message.velocity:
            down.add(message.note)
            ringing[message.note] = Played(time_s, time_s, message.note, message.velocity / 110)
            notes.append(ringing[message.note])
        elif message.type in ("note_on", "note_off"):
            down.discard(message.note)
        if not pedal:
            ringing = {key: note for key, note in ringing.items() if key in down}
    return notes


def _read_pianists(workspace: Workspace) -> list[list[Played]]:
    with ZipFile(workspace.samples / "midi" / "vienna" / "vienna.zip") as archive:
        files = (io.BytesIO(archive.read(name)) for name in sorted(archive.namelist()))
        return [_sounding(mido.MidiFile(file=file)) for file in files]


@cache
def _pianists(workspace: Workspace, held_out: bool) -> list[list[Played]]:
    pieces = workspace.cached("piano performances", partial(_read_pianists, workspace))
    return [notes for number, notes in enumerate(pieces) if is_held_out(number) == held_out]


def piano_excerpt(workspace: Workspace, rng: Rng, length_s: float, held_out: bool) -> list[Played]:
    """In another key and tempo, since there are only four pieces."""
    notes = pick(rng, _pianists(workspace, held_out))
    speed, shift = log_uniform(rng, 0.85, 2), int(rng.integers(-9, 13))
    first_s = rng.uniform(0, max(notes[-1].start_s - length_s * speed, 0))
    moved = (
        replace(
            note,
            start_s=(note.start_s - first_s) / speed,
            end_s=max(note.end_s - first_s, note.start_s - first_s + 0.05 * speed) / speed,
            pedalled_s=(note.pedalled_s - first_s) / speed,
            key=note.key + shift,
            force=min(note.force, 1),
        )
        for note in notes
        if first_s <= note.start_s < first_s + length_s * speed
    )
    return [note for note in moved if 21 <= note.key <= 108]


@cache
def _sung_notes(workspace: Workspace, held_out: bool) -> list[list[Played]]:
    songs = []
    for number, path in enumerate(sorted(workspace.samples.glob("singing/*/*.ogg"))):
        if is_held_out(number) == held_out:
            rows = csv.DictReader(path.with_suffix(".csv").read_text().splitlines())
            songs.append(
                [Played(float(r["onset"]), float(r["offset"]), int(r["pitch"])) for r in rows]
            )
    return songs


def sung_excerpt(
    workspace: Workspace, rng: Rng, length: int, lead_in_s: float, tuning: float, held_out: bool
) -> tuple[Floats, list[Played]]:
    """Phrases with rests between them, played faster or slower into another voice's range."""
    recordings = load_recordings(workspace, "singing", held_out)
    songs = list(zip(recordings, _sung_notes(workspace, held_out), strict=True))
    shift = int(pick(rng, (rng.integers(-4, 5), rng.integers(-2, 13))))
    down = round(160 * 2 ** ((shift + tuning) / 12))
    out, notes, first = np.zeros(length, np.float32), [], int(lead_in_s * RATE_HZ)
    while first < length:
        recording, sung = pick(rng, songs)
        before = [None, *sung]
        pauses = [
            n for b, n in zip(before, sung, strict=False) if not b or n.start_s > b.end_s + 0.25
        ]
        cut_s = max(pick(rng, pauses).start_s - 0.2, 0)
        piece = recording[int(cut_s * RATE_HZ) :][: (length - first) * down // 160 + 1]
        audio = resample_poly(piece, 160, down)[: length - first]
        out[first : first + len(audio)] = audio / recording.std()
        for note in (note for note in sung if note.start_s > cut_s):
            start_s, end_s = (
                first / RATE_HZ + (t - cut_s) * 160 / down for t in (note.start_s, note.end_s)
            )
            notes.append(Played(start_s, end_s, note.key + shift))
        first += len(audio) + int(rng.uniform(0, 1.5) * RATE_HZ)
    return out, [note for note in notes if note.start_s < length / RATE_HZ]

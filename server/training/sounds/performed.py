"""Real pianists' performances, from their MIDI files."""

from __future__ import annotations

import io
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from zipfile import ZipFile

import mido

from training.chance import Rng, log_uniform, pick
from training.music.composer import Played
from training.sounds.recordings import is_held_out
from training.workspace import Workspace, files_in

SUSTAIN_PEDAL = 64


def sounding_notes(midi: mido.MidiFile) -> list[Played]:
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


def _read_pianists(path: Path) -> list[list[Played]]:
    with ZipFile(path) as archive:
        files = (io.BytesIO(archive.read(name)) for name in sorted(archive.namelist()))
        return [sounding_notes(mido.MidiFile(file=file)) for file in files]


@cache
def _pianists(workspace: Workspace, held_out: bool) -> list[list[Played]]:
    sources = files_in(workspace.samples, "midi/vienna/vienna.zip")
    pieces = workspace.cached("piano performances", sources, partial(_read_pianists, sources[0]))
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

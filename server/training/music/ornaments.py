"""Trills, which are notes, unlike the vibrato that they resemble; and bends, which are none."""

from __future__ import annotations

from training.chance import Rng, pick
from training.music.composer import Played


def bend_strings(rng: Rng, notes: list[Played], share: float) -> None:
    for note in notes:
        if note.end_s - note.start_s > 0.4 and rng.random() < share:
            note.bend = pick(rng, (0.5, 1, 1, 2, 2, 2))


def with_trills(rng: Rng, notes: list[Played], share: float) -> list[Played]:
    out = []
    for note in notes:
        step_s, interval = rng.uniform(0.068, 0.14), pick(rng, (1, 2))
        count = int((note.end_s - note.start_s) / step_s)
        if count < 4 or rng.random() >= share:
            out.append(note)
            continue
        step_s = (note.end_s - note.start_s) / count
        for index in range(count):
            start_s, key = note.start_s + index * step_s, note.key + interval * (index % 2)
            out.append(
                Played(start_s, start_s + step_s, key, note.force, note.slurred or index > 0)
            )
    return out

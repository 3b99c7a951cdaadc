"""Passage work for the piano: runs, arpeggios, trills and fast chords, soft as well as loud."""

from __future__ import annotations

import numpy as np

from training.chance import log_uniform, pick
from training.music.composer import Composer, Played

Figure = list[list[int]]  # the keys of each step


def _figure(composer: Composer, beat: float, low: int, high: int) -> Figure:
    rng = composer.rng
    kind = pick(rng, ("scale", "chromatic", "arpeggio", "trill", "chords", "chords", "octaves"))
    classes = {"scale": composer.scale, "trill": composer.scale, "chromatic": list(range(12))}
    keys = [
        key for key in range(low, high + 1) if key % 12 in classes.get(kind, composer.chord(beat))
    ]
    place, direction = int(rng.integers(len(keys))), pick(rng, (-1, 1))
    size, steps = int(rng.integers(2, 5)), []
    for _ in range(rng.integers(4, 20) if kind != "chords" else rng.integers(2, 7)):
        if kind == "chords":
            steps.append(keys[place : place + size])
            place = int(np.clip(place + rng.integers(-2, 3), 0, len(keys) - 1))
            continue
        steps.append([keys[place], keys[place] + 12][: 1 + (kind == "octaves")])
        if kind == "trill" or rng.random() < 0.1 or not 0 <= place + direction < len(keys):
            direction = -direction
        place = int(np.clip(place + direction, 0, len(keys) - 1))
    return steps


def hand(composer: Composer, low: int, high: int, fastest_s: float) -> list[Played]:
    rng = composer.rng
    notes: list[Played] = []
    time_s, force = composer.lead_in_s, rng.uniform(0.2, 0.9)
    while time_s < composer.time_s(composer.beats):
        figure = _figure(composer, (time_s - composer.lead_in_s) / composer.beat_s, low, high)
        step_s = log_uniform(rng, 1, 3) * fastest_s * (1.6 if len(figure[0]) > 1 else 1)
        held_s = min(step_s * rng.uniform(0.4, 1.4), pick(rng, (0.08, 2, 2)))
        force = float(np.clip(force + rng.normal(0, 0.2), 0.1, 1))
        for keys in figure:
            for key in keys:
                start_s = max(time_s + rng.normal(0, 0.006), 0)
                touch = float(np.clip(rng.normal(force, 0.1), 0.05, 1))
                notes.append(Played(start_s, start_s + max(held_s, 0.04), key, touch))
            time_s += step_s
        time_s += pick(rng, (0, 0, 0.4)) * rng.random()
    return [note for note in notes if note.start_s < composer.time_s(composer.beats)]

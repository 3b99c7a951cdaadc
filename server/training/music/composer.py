"""Random harmony, melodies and accompaniments on a shared beat."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from training.chance import Rng, pick, weighted

CELLS = (
    (1,), (1,), (0.5, 0.5), (0.5, 0.5), (2,), (1.5, 0.5), (0.75, 0.25), (0.25,) * 4,
    (0.5, 0.25, 0.25), (1 / 3,) * 3, (3,), (0.5, 1, 0.5),
)  # fmt: skip
SLOW_CELLS = ((1,), (1,), (1,), (1,), (0.5, 0.5), (0.5, 0.5), (2,), (1.5, 0.5), (3,))
FAST_CELLS = ((0.25,) * 4, (0.25,) * 4, (0.5, 0.5), (1 / 3,) * 3, (0.5, 0.25, 0.25), (1,))
OPEN_STRINGS = (40, 45, 50, 55, 59, 64)


@dataclass
class Played:
    start_s: float
    end_s: float
    key: int
    force: float = 0.7  # 0 to 1
    slurred: bool = False  # joined to the note before, with no new attack
    pedalled_s: float = 0  # it rings until then, although the note ends with its key
    bend: float = 0  # semitones by which its string is pushed up, and then let back


class Composer:
    def __init__(self, rng: Rng, length_s: float, beat_s: float, lead_in_s: float) -> None:
        self.rng, self.beat_s, self.lead_in_s = rng, beat_s, lead_in_s
        self.beats = (length_s - lead_in_s) / beat_s
        self.swing = 0.0
        tonic = rng.integers(12)
        scale = pick(rng, ((0, 2, 4, 5, 7, 9, 11),) * 2 + ((0, 2, 3, 5, 7, 8, 11),))
        self.scale = [int(tonic + step) % 12 for step in scale]
        self.chord_beats = pick(rng, (1, 1, 2, 2, 4))
        size = pick(rng, (3, 3, 4))
        self.chords = [
            [self.scale[(root + 2 * third) % 7] for third in range(size)]
            for root in rng.integers(7, size=int(self.beats) + 9)
        ]

    def move_to_key_of(self, notes: list[Played]) -> None:
        """So that an accompaniment shares a given tune's notes, as a real one does."""
        shift = max(range(12), key=lambda s: sum((n.key - s) % 12 in self.scale for n in notes))
        self.scale = [(step + shift) % 12 for step in self.scale]
        self.chords = [[(step + shift) % 12 for step in chord] for chord in self.chords]

    def chord(self, beat: float) -> list[int]:
        return self.chords[int(beat // self.chord_beats)]

    def time_s(self, beat: float) -> float:
        swung = beat + self.swing * (1 - abs(2 * (beat % 1) - 1))
        return self.lead_in_s + swung * self.beat_s

    def rhythm(self, cells: tuple[tuple[float, ...], ...]) -> list[tuple[float, float]]:
        """(beat, length in beats) to the end of the piece."""
        steps, beat = [], 0.0
        while beat < self.beats:
            cell = pick(self.rng, cells)
            for length in cell if min(cell) * self.beat_s > 0.065 else (sum(cell),):
                steps.append((beat, float(length)))
                beat = round(beat + length, 3)
            beat = round(beat)
        return steps

    def line(
        self,
        low: int,
        high: int,
        cells: tuple[tuple[float, ...], ...] = CELLS,
        looseness_s: float = 0.015,
    ) -> list[Played]:
        rng = self.rng
        keys = np.arange(low, high + 1)
        key = int(pick(rng, keys.tolist()))
        leap, repeat = rng.uniform(1.5, 5), rng.uniform(0.1, 1.5)
        rests, slurs = pick(rng, (0.02, 0.05, 0.2)), pick(rng, (0, 0.3, 0.6, 0.9))
        detached = pick(rng, (0, 0, 0.1, 0.7))
        notes: list[Played] = []
        force = rng.uniform(0.4, 0.9)
        for beat, length in self.rhythm(cells):
            if rng.random() < rests:
                continue
            allowed = self.chord(beat) if beat % 1 == 0 and rng.random() < 0.8 else self.scale
            weights = np.exp(-np.abs(keys - key) / leap) + 0.05 * (np.abs(keys - key) == 12)
            weights *= np.where(np.isin(keys % 12, allowed), 1, 0.04) * np.where(
                keys == key, repeat, 1
            )
            key = weighted(rng, dict(zip(keys.tolist(), weights, strict=True)))
            start_s = max(self.time_s(beat) + rng.normal(0, looseness_s), 0)
            force = float(np.clip(0.8 * force + 0.14 + rng.normal(0, 0.08), 0.2, 1))
            note = Played(start_s, self.time_s(beat + length), key, force)
            if rng.random() < detached:
                note.end_s = start_s + max((note.end_s - start_s) * rng.uniform(0.4, 0.85), 0.06)
            if notes and start_s - notes[-1].start_s < 0.06:
                continue
            if notes and notes[-1].end_s > start_s - 3 * looseness_s - 0.001:
                note.slurred = key != notes[-1].key and rng.random() < slurs
                gap_s = 0 if note.slurred else rng.uniform(0.01, 0.07)
                notes[-1].end_s = max(start_s - gap_s, notes[-1].start_s + 0.05)
            note.end_s = max(note.end_s, start_s + 0.06)
            notes.append(note)
        return notes

    def keyboard(self, low: int, high: int) -> list[Played]:
        """Block chords, broken chords or bass and chord."""
        rng = self.rng
        style = pick(rng, ("block", "block", "broken", "broken", "stride"))
        step = pick(rng, (0.25, 1 / 3, 0.5, 0.5))
        cells = (
            ((step,) * round(1 / step),) if style == "broken" else pick(rng, (CELLS, SLOW_CELLS))
        )
        hold, force = rng.uniform(0.5, 1.05), rng.uniform(0.3, 0.75)
        spread_s = pick(rng, (0.004, 0.008, 0.015))
        notes, keys = [], []
        for index, (beat, length) in enumerate(self.rhythm(cells)):
            tones = [k for k in range(low, high + 1) if k % 12 in self.chord(beat)] or [low]
            if style == "broken":
                keys = [tones[(index * (1 + low % 2) + (rng.random() < 0.2)) % len(tones)]]
            elif style == "stride" and index % 2 == 0:
                keys = [tones[0], tones[0] + 12][: rng.integers(1, 3)]
            elif style == "stride" or not keys or rng.random() < 0.7:
                keys = rng.permutation(tones)[: rng.integers(2, 6)].tolist()
            for key in keys:
                start_s = max(self.time_s(beat) + rng.normal(0, spread_s), 0)
                end_s = start_s + max(length * self.beat_s * hold, 0.06)
                notes.append(
                    Played(start_s, end_s, key, float(np.clip(rng.normal(force, 0.12), 0.1, 1)))
                )
        return notes

    def guitar(self) -> list[Played]:
        """Strummed or picked chord shapes; a string rings until it is played again or damped."""
        rng = self.rng
        picked, damping = rng.random() < 0.35, pick(rng, (0, 0.2, 0.7))
        fret, force, sweep_s = rng.integers(9), rng.uniform(0.5, 0.9), rng.uniform(0.002, 0.02)
        ringing: dict[int, Played] = {}
        notes = []
        for beat, length in self.rhythm(
            FAST_CELLS if picked else pick(rng, (CELLS, ((0.5, 0.5),)))
        ):
            first = int(rng.integers(6 if picked else 4))
            strings = list(
                range(first, min(first + int(rng.integers(*((1, 3) if picked else (3, 7)))), 6))
            )
            damped = rng.random() < damping
            taken = set()
            for order, string in enumerate(strings[:: 1 if beat % 1 == 0 else -1]):
                lowest = OPEN_STRINGS[string] + fret
                key = next(k for k in range(lowest, lowest + 12) if k % 12 in self.chord(beat))
                if key in taken:
                    continue
                taken.add(key)
                start_s = max(self.time_s(beat) + order * sweep_s + rng.normal(0, 0.003), 0)
                change = (beat // self.chord_beats + 1) * self.chord_beats
                end_s = self.time_s(beat + length * 0.6 if damped else change)
                if string in ringing:
                    ringing[string].end_s = min(ringing[string].end_s, start_s - 0.015)
                level = float(np.clip(rng.normal(force, 0.12), 0.15, 1))
                ringing[string] = Played(start_s, max(end_s, start_s + 0.07), int(key), level)
                notes.append(ringing[string])
        return [note for note in notes if note.end_s - note.start_s > 0.03]

    def power_chords(self) -> list[Played]:
        rng, notes = self.rng, []
        low, held = int(rng.integers(38, 46)), rng.uniform(0.6, 0.98)
        intervals = pick(rng, ((0, 7), (0, 7), (0, 7, 12), (0, 5)))
        for beat, length in self.rhythm(pick(rng, (CELLS, SLOW_CELLS, ((0.5, 0.5),)))):
            root, start_s = low + (self.chord(beat)[0] - low) % 12, self.time_s(beat)
            end_s = max(self.time_s(beat + length * held), start_s + 0.07)
            for string, step in enumerate(intervals):
                notes.append(
                    Played(start_s + string * rng.uniform(0.002, 0.008), end_s, root + step)
                )
        return notes

    def pedal(self, notes: list[Played]) -> None:
        span_s = self.chord_beats * self.beat_s * pick(self.rng, (1, 1, 2))
        for note in notes:
            bars = (note.start_s + 0.04 - self.lead_in_s) // span_s + 1
            note.pedalled_s = self.lead_in_s + bars * span_s


def restrike(notes: list[Played]) -> list[Played]:
    """One key of one instrument cannot sound twice at once."""
    kept: list[Played] = []
    latest: dict[int, Played] = {}
    for note in sorted(notes, key=lambda n: n.start_s):
        if before := latest.get(note.key):
            if note.start_s - before.start_s < 0.06:
                continue
            before.end_s = min(before.end_s, note.start_s)
            before.pedalled_s = min(before.pedalled_s, note.start_s)
        latest[note.key] = note
        kept.append(note)
    return kept

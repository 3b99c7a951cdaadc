"""Makes up a band's parts in a style."""

from __future__ import annotations

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.beats.onsets import PITCHED
from training.chance import Rng, pick
from training.rhythm.scores import CRASH, HIHAT, KICK, OPEN_HIHAT, PEDAL, RIDE, SNARE, TOM, Row
from training.rhythm.styles import Style

_SCALE = (0, 2, 4, 5, 7, 9, 11)
_BOSSA_EIGHTHS = (
    (0, 2, 5, 7, 9, 11, 14),
    (0, 3, 6, 10, 12),
    (0, 2, 5, 8, 11, 14),
    (0, 3, 6, 10, 13),
)


class Band:
    def __init__(self, rng: Rng, style: Style, bars: int) -> None:
        self._rng, self._style, self._bars = rng, style, bars
        words = style.kick.split()
        self.meter, self._steps = len(words), len(words[0])
        self._bar_steps = self.meter * self._steps
        # Where each step of a beat falls.
        self._places = np.arange(self._steps) / self._steps
        if self._steps == 3:
            self._places[2] = rng.uniform(0.6, 0.7) if style.tempi_bpm[0] > 80 else 2 / 3
        elif style.tempi_bpm[0] < 80 and rng.random() < 0.2:
            self._places[1::2] += rng.uniform(0.02, 0.085)
        self._offbeat = 2
        self._kicks = self._pattern(self._chances(style.kick))
        # The second strong beat of the bar.
        self._middle = {3: 0, 4: 2, 5: 3}[self.meter]

    def _chances(self, digits: str) -> Floats:
        return np.array([int(digit) for digit in digits.replace(" ", "")]) / 9

    def _pattern(self, chances: Floats) -> Floats:
        """[step of the piece]: a bar or two that are repeated, now and then with a change."""
        rng, length = self._rng, self._bars * len(chances)
        loop = rng.random(len(chances) * pick(rng, (1, 1, 2)))
        loop[len(chances) :] = np.where(
            rng.random(len(loop)) < 0.6, np.resize(loop[: len(chances)], len(loop)), loop
        )[len(chances) :]
        # Players vary the end of a bar more than its beginning.
        lateness = np.resize(np.linspace(0.4, 1.6, len(chances)), length)
        changes = rng.random(length) < lateness * pick(rng, (0, 0.05, 0.2, 0.5))
        draws = np.where(changes, rng.random(length), np.resize(loop, length))
        return np.asarray(draws < np.resize(chances, length))

    def _beat(self, step: int) -> float:
        return step // self._steps + float(self._places[step % self._steps])

    def _metrical(self, on_beat: float, off_beat: float, between: float, first: float) -> Floats:
        beat = [on_beat, between, off_beat, between][: self._steps]
        chances = np.tile(beat, self.meter)
        chances[0] = first
        return chances

    def drums(self) -> list[Row]:
        rng, steps, style = self._rng, self._steps, self._style
        is_jazz = style.kick[0] == "4" and steps == 3
        cymbal = RIDE if is_jazz or rng.random() < 0.2 else pick(rng, (*[HIHAT] * 7, OPEN_HIHAT))
        snare_chances = self._chances(style.snare)
        snares = self._pattern(snare_chances * np.where(snare_chances < 0.3, rng.uniform(0, 2), 1))
        cymbals = self._pattern(self._chances(pick(rng, style.cymbals)))
        open_chances = self._metrical(0, pick(rng, (0, 0, 0, 0.08, 0.08, 1)), 0, 0)
        open_chances[-steps + self._offbeat] += pick(rng, (0, 0.5))
        opened, accent = self._pattern(open_chances), rng.uniform(-8, 40)
        has_pedal = cymbal == RIDE and self.meter == 4 and rng.random() < 0.6
        phrase, fills, crashes = pick(rng, (2, 4, 4, 8)), rng.uniform(-0.3, 1), rng.uniform(-0.3, 1)
        rows: list[Row] = []
        filled = 0
        for step in range(len(snares)):
            bar, place = divmod(step, self._bar_steps)
            beat, is_on = self._beat(step), step % steps == 0
            if place == 0:
                has_crash = bar % phrase == 0 and rng.random() < crashes + 0.4 * bool(filled)
                rows += [(beat, CRASH, 0, 110)] * has_crash
                is_last = bar % phrase == phrase - 1 and rng.random() < fills
                filled = is_last * steps * pick(rng, (1, 1, 2, 2, self.meter))
            if (left := self._bar_steps - place) <= filled:
                if rng.random() < (0.9 if step % 2 == 0 else 0.6):
                    rows.append(
                        (beat, TOM if left < rng.uniform(0, 1.3) * filled else SNARE, 0, 95)
                    )
                continue
            rows += [(beat, KICK, 0, 105 if is_on else 95)] * bool(self._kicks[step])
            rows += [(beat, SNARE, 0, 110 if snare_chances[place] > 0.4 else 55)] * bool(
                snares[step]
            )
            if cymbals[step] and not (place == 0 and has_crash):
                kind = OPEN_HIHAT if opened[step] and cymbal == HIHAT else cymbal
                rows.append((beat, kind, 0, 65 + accent * is_on))
            rows += [(beat, PEDAL, 0, 60)] * (has_pedal and place in (steps, 3 * steps))
        return rows

    def _chords(self) -> list[list[int]]:
        """For each step, its pitch classes, with the root first."""
        rng, tonic = self._rng, int(self._rng.integers(12))
        size, haste, push = (
            pick(rng, (3, 3, 3, 4)),
            rng.uniform(-0.5, 0.7),
            rng.uniform(-0.7, 0.6) + 0.5 * ("bossa" in self._style.accompaniments),
        )
        bars_each, degree = pick(rng, (1, 1, 1, 1, 2, 2, 4)), 0
        degrees = np.zeros(self._bars * self._bar_steps, int)
        for bar in range(1, self._bars):
            middle = [self._middle * self._steps] * (bool(self._middle) and rng.random() < haste)
            for place in [0, *middle] if bar % bars_each == 0 else []:
                degree = (degree + pick(rng, (1, 2, 3, 3, 3, 4, 4, 5, 5, 6))) % 7
                early = (self._steps - self._offbeat) * (rng.random() < push)
                degrees[bar * self._bar_steps + place - early :] = degree
        chords = [[(tonic + _SCALE[(d + 2 * n) % 7]) % 12 for n in range(size)] for d in range(7)]
        return [chords[degree] for degree in degrees]

    def _rhythms(self, manner: str) -> tuple[Floats, Floats]:
        """On which steps the chords are played, and the bass."""
        rng, metrical = self._rng, self._metrical
        quick = max(rng.uniform(-0.4, 0.6), 0) * (self._style.tempi_bpm[0] < 80)
        strong = metrical(0, 0, 0, 1)
        strong[self._middle * self._steps] = 1
        chances = {
            "strum": metrical(0.85, rng.uniform(0.3, 0.9), quick, 1),
            "block": strong * rng.uniform(0.2, 1) + metrical(pick(rng, (0, 0, 1)), 0.05, 0, 1),
            "arpeggio": metrical(1, 0.95, float(quick > 0.2 or self._steps == 3), 1),
            "drive": metrical(1, 1, float(self._style.tempi_bpm[1] < 90), 1),
            "stabs": metrical(0.25, 0.3, quick / 2, 0.6),
            "four": metrical(1, 0.1, 0, 1),
            "offbeat": metrical(0, 1, 0, 0),
            "oom-pah": metrical(1, pick(rng, (0, 0, 0.2)), 0, 1) - strong,
            "oom-pah-pah": metrical(1, 0, 0, 0),
            "picking": metrical(0.6, 0.85, 0.6 if self._steps == 3 else quick, 0.9),
            "bossa": strong,
        }[manner]
        chords = self._pattern(chances)
        if manner == "bossa":
            eighths = np.isin(np.arange(32) / 2, pick(rng, _BOSSA_EIGHTHS))
            chords = np.resize(eighths, len(chords)) ^ self._pattern(metrical(0.06, 0.06, 0, 0))
        bass = pick(rng, (
            strong, strong, metrical(0, 0, 0, 1), metrical(1, 0.1, 0, 1), metrical(1, 1, 0, 1),
            metrical(0.5, 0.35, quick / 2, 0.95), None, None,
        ))  # fmt: skip
        if manner in ("oom-pah", "bossa"):
            bass = strong
        if manner in ("oom-pah-pah", "picking"):
            bass = metrical(manner == "picking", 0, 0, 1)
        return chords, self._kicks if bass is None else self._pattern(bass)

    def accompaniment(self) -> tuple[list[Row], list[Row], list[Row]]:
        """The chords, the bass and a tune."""
        rng, manner = self._rng, pick(self._rng, self._style.accompaniments)
        harmony, (struck, bassed) = self._chords(), self._rhythms(manner)
        sung = self._pattern(
            self._metrical(0.6, rng.uniform(0.15, 0.6), pick(rng, (0, 0, 0.15)), 0.7)
        )
        low, bass_low, wander = (
            int(rng.integers(46, 62)),
            int(rng.integers(28, 44)),
            rng.uniform(-0.5, 0.9),
        )
        is_guitar = manner in ("strum", "four", "drive", "stabs", "bossa") and rng.random() < 0.7
        spread, accent = is_guitar * rng.uniform(0.004, 0.03), rng.uniform(0, 18)
        chords: list[Row] = []
        bass: list[Row] = []
        tune: list[Row] = []
        for step, chord in enumerate(harmony):
            beat, place = self._beat(step), step % self._bar_steps
            is_on, is_new = step % self._steps == 0, chord != harmony[step - 1]
            velocity = 70 + accent * (is_on + 0.5 * (place == 0))
            keys = sorted(low + (step_class - low) % 12 for step_class in chord)
            if is_guitar:
                keys = [low - 10 + (chord[0] - low + 10) % 12, *keys, keys[0] + 12][
                    : 9 if is_on else 4
                ]
                keys = keys if is_on or is_new else [*keys[:0:-1], keys[1] + 12]
            if manner == "picking":
                keys = [pick(rng, (*keys, bass_low + 12 + (chord[0] - bass_low) % 12))]
            if manner == "arpeggio":
                keys = [keys[place // max(self._steps // 2, 1) % len(keys)]]
            if struck[step] or (is_new and manner in ("strum", "block", "drive", "stabs")):
                chords += [
                    (beat + spread * (n - 1), PITCHED, k, velocity) for n, k in enumerate(keys)
                ]
            if bassed[step] or (is_new and manner != "oom-pah-pah"):
                wanders = not is_new and place > 0 and rng.random() < wander + (manner == "oom-pah")
                root = (
                    pick(rng, (*chord, chord[2], chord[2], chord[0] + 2)) if wanders else chord[0]
                )
                bass.append((beat, PITCHED, bass_low + (root - bass_low) % 12, velocity + 8))
            if sung[step] and step % (2 * self._bar_steps) < 1.7 * self._bar_steps:
                key = pick(rng, chord) + (0 if is_on else pick(rng, (0, 2, -1)))
                tune.append((beat, PITCHED, low + 10 + (key - low - 10) % 12, velocity + 10))
        return chords, bass, tune

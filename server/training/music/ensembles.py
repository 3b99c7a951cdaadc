"""Who plays what: solos, chamber groups, keyboards, guitars and bands, rendered stem by stem."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from mimikopi.arrays import Floats
from training.chance import Rng, gain, pick, weighted
from training.music import pianist, studio
from training.music.composer import CELLS, FAST_CELLS, SLOW_CELLS, Composer, Played, restrike
from training.music.sampler import play
from training.music.singer import sing
from training.sounds.files import RATE_HZ
from training.sounds.instruments import Instrument, Shelf, waveform
from training.sounds.speech import Syllable

LINE_FAMILIES = {
    "violin": 4, "viola": 1.5, "cello": 2, "flute": 2, "oboe": 1.5, "clarinet": 3, "bassoon": 3,
    "saxophone": 3, "trumpet": 1.5, "horn": 1.2, "trombone": 1.2, "voice": 1, "contrabass": 0.3,
    "tuba": 0.2, "piccolo": 0.4, "pad": 0.3, "organ": 0.3,
}  # fmt: skip
SOLO_FAMILIES = {
    **LINE_FAMILIES,
    "guitar": 3,
    "bass": 2,
    "piano": 2,
    "waveform": 2.5,
    "mallets": 0.5,
}


@dataclass
class Stem:
    family: str
    notes: list[Played]
    audio: Floats
    melody: list[Played]


@dataclass
class Session:
    """One piece's players, in one tuning."""

    rng: Rng
    shelf: Shelf
    speakers: list[list[Syllable]]
    composer: Composer
    length: int
    tuning: float

    def perform(self, instrument: Instrument, notes: list[Played], melody: list[Played]) -> Stem:
        audio = play(self.rng, instrument, notes, self.tuning, self.length)
        audio = studio.equalise(self.rng, audio, RATE_HZ, self.rng.uniform(1, 4))
        return Stem(instrument.family, notes, studio.normalised(audio), melody)

    def line(
        self, family: str, leads: bool, register: float | None = None, slow: bool = False
    ) -> Stem:
        rng = self.rng
        if family == "singer":
            low = int(rng.integers(41, 68))
            notes = self.composer.line(low, low + 14, pick(rng, (CELLS, SLOW_CELLS)))
            notes = [n for n in notes if n.end_s - n.start_s > 0.085] or [Played(1, 2, low)]
            for before, note in zip([notes[0], *notes], notes, strict=False):
                note.slurred = note.slurred and abs(note.start_s - before.end_s) < 0.005
            audio = sing(rng, self.speakers, notes, self.tuning, self.length)
            return Stem("voice", notes, studio.normalised(audio), notes if leads else [])
        instrument = waveform(rng) if family == "waveform" else self.shelf.choose(rng, family)
        low, high = (28, 105) if family == "waveform" else instrument.key_range
        span = min(int(rng.integers(12, 22)), high - low)
        position = rng.beta(1.1, 1.4) if register is None else register
        low += round(position * (high - low - span))
        cells = SLOW_CELLS if slow else pick(rng, (CELLS, CELLS, SLOW_CELLS, FAST_CELLS))
        notes = self.composer.line(low, low + span, cells, rng.uniform(0.005, 0.03))
        return self.perform(instrument, notes, notes if leads else [])

    def solo(self) -> list[Stem]:
        return [self.line(weighted(self.rng, SOLO_FAMILIES), True)]

    def synthesiser(self) -> list[Stem]:
        """Mostly sines, and many low ones, whose key no overtone gives away."""
        rng = self.rng
        low = int(rng.integers(29, pick(rng, (42, 60, 92))))
        notes = self.composer.line(low, low + 16, pick(rng, (CELLS, CELLS, SLOW_CELLS)))
        if rng.random() < 0.8:
            for note in notes:
                note.slurred = False
                note.end_s = max(note.end_s - rng.uniform(0.02, 0.1), note.start_s + 0.06)
        return [self.perform(waveform(rng, 0.7), notes, notes)]

    def singer(self) -> list[Stem]:
        return [self.line("singer", True)]

    def chamber(self) -> list[Stem]:
        rng, slow = self.rng, self.rng.random() < 0.6
        families = [
            weighted(rng, {**LINE_FAMILIES, "singer": 0.7})
            for _ in range(pick(rng, (2, 3, 3, 4, 4, 4)))
        ]
        # Half the groups crowd the middle register, where overtones collide most.
        crowded = rng.random() < 0.5
        stems = [
            self.line(family, False, rng.beta(2, 3.5) if crowded else None, slow)
            for family in families
        ]
        top = max(stems, key=lambda stem: np.mean([note.key for note in stem.notes] or [0]))
        top.melody = top.notes
        if rng.random() < 0.25:
            stems += self.accompaniment("piano")
        for stem in stems:
            stem.audio *= gain(rng, -7, 0)
        return stems

    def accompaniment(self, family: str) -> list[Stem]:
        low = int(self.rng.integers(33, 56))
        guitar = family in ("guitar", "driven")
        notes = self.composer.guitar() if guitar else self.composer.keyboard(low, low + 22)
        return [self.perform(self.shelf.choose(self.rng, family), restrike(notes), [])]

    def keyboard(self) -> list[Stem]:
        rng, composer = self.rng, self.composer
        family = weighted(rng, {"piano": 10, "epiano": 1, "organ": 0.3})
        instrument = self.shelf.choose(rng, family)
        lowest, highest = instrument.key_range
        split = int(np.clip(rng.normal(63, 8), lowest + 14, highest - 16))
        melody = composer.line(
            split,
            min(split + int(rng.integers(14, 28)), highest),
            pick(rng, (CELLS, FAST_CELLS, SLOW_CELLS)),
            0.008,
        )
        floor = max(split - int(rng.integers(14, 34)), lowest)
        under = (
            composer.keyboard(floor, split - 1)
            if rng.random() < 0.8
            else composer.line(floor, split - 1)
        )
        doubling = pick(rng, (0, 0, 0.3, 0.9))
        interval = pick(rng, ((12,), (3, 4, 8, 9), (3, 4, 5, 7, 12)))
        for note in melody:
            note.slurred = False
            note.end_s += rng.uniform(0, 0.08)
            if rng.random() < doubling:
                start_s = max(note.start_s + rng.normal(0, 0.006), 0)
                under.append(
                    Played(
                        start_s,
                        note.end_s,
                        note.key - pick(rng, interval),
                        note.force * rng.uniform(0.6, 1),
                    )
                )
        tune = [replace(note) for note in melody]
        notes = [replace(note, slurred=False) for note in melody + under if note.key >= lowest]
        if rng.random() < 0.55:
            composer.pedal(notes)
        return [self.perform(instrument, restrike(notes), tune)]

    def passages(self) -> list[Stem]:
        rng = self.rng
        split = int(rng.integers(50, 76))
        tune = pianist.hand(
            self.composer, split, min(split + 30, 96), pick(rng, (0.055, 0.09, 0.25))
        )
        under = pianist.hand(
            self.composer, max(split - 34, 23), split - 6, pick(rng, (0.08, 0.2, 0.4))
        )
        notes = [replace(note) for note in tune + under]
        if rng.random() < 0.5:
            self.composer.pedal(notes)
        return [self.perform(self.shelf.choose(rng, "piano"), restrike(notes), [])]

    def guitar(self) -> list[Stem]:
        return self.accompaniment(weighted(self.rng, {"guitar": 12, "driven": 1}))

    def band(self) -> list[Stem]:
        rng = self.rng
        lead = "singer" if rng.random() < 0.5 else weighted(rng, SOLO_FAMILIES | {"bass": 0})
        stems = self.accompaniment(
            weighted(
                rng, {"guitar": 4, "piano": 4, "epiano": 1, "driven": 1, "pad": 0.7, "organ": 0.5}
            )
        )
        if rng.random() < 0.6:
            stems.append(self.line("bass", False, rng.uniform(0.1, 0.5)))
        for stem in stems:
            stem.audio *= gain(rng, -12, -2)
        return [*stems, self.line(lead, True, rng.uniform(0.35, 0.9))]

    def nobody(self) -> list[Stem]:
        return []

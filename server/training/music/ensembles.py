"""Who plays what: solos, chamber groups, keyboards and guitars, rendered stem by stem."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.signal import butter, sosfilt

from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick, weighted
from training.music import pianist, studio
from training.music.bassist import bass_line, synthesised_bass
from training.music.composer import CELLS, FAST_CELLS, SLOW_CELLS, Composer, Played, restrike
from training.music.fingering import fingered
from training.music.ornaments import bend_strings, with_trills
from training.music.sampler import play
from training.music.singer import sing
from training.music.strumming import steel_strings, strums, with_pick
from training.music.vocal_lines import singable
from training.music.vocoded_singer import choose_voice, sing_vocoded
from training.sounds.arrangements import Excerpt, arranged, load_arrangements
from training.sounds.files import RATE_HZ
from training.sounds.instruments import Instrument, Shelf
from training.sounds.performed import piano_excerpt
from training.sounds.recordings import load_recordings
from training.sounds.singers import sung_excerpt
from training.sounds.speech import load_syllables
from training.sounds.synthesised import struck, waveform
from training.sounds.voices import load_voices
from training.workspace import Workspace

LINE_FAMILIES = {
    "violin": 4, "viola": 1.5, "cello": 2, "flute": 2, "oboe": 1.5, "clarinet": 3, "bassoon": 3,
    "saxophone": 3, "trumpet": 1.5, "horn": 1.2, "trombone": 1.2, "voice": 1, "contrabass": 0.3,
    "tuba": 0.2, "piccolo": 0.4, "pad": 0.3, "organ": 0.3,
}  # fmt: skip
# These share a man's range and a vowel's formants.
VOICELIKE_FAMILIES = {"bassoon": 5, "saxophone": 4, "horn": 1.5, "trombone": 1, "cello": 1.5}
SOLO_FAMILIES = {
    **LINE_FAMILIES,
    "guitar": 4.5,
    "bass": 2,
    "piano": 2,
    "waveform": 2.5,
    "mallets": 0.8,
}


@dataclass
class Stem:
    family: str
    notes: list[Played]
    audio: Floats
    melody: list[Played]
    is_bass: bool = False


@dataclass
class Session:
    """One piece's players, in one tuning."""

    workspace: Workspace
    held_out: bool
    rng: Rng
    shelf: Shelf
    composer: Composer
    length: int
    tuning: float

    @staticmethod
    def random(
        workspace: Workspace, rng: Rng, composer: Composer, length: int, held_out: bool
    ) -> Session:
        tuning = float(np.clip(rng.normal(0, 0.12), -0.3, 0.3))
        return Session(
            workspace, held_out, rng, Shelf(workspace, held_out), composer, length, tuning
        )

    def perform(self, instrument: Instrument, notes: list[Played], melody: list[Played]) -> Stem:
        audio = play(self.rng, instrument, notes, self.tuning, self.length)
        audio = studio.equalise(self.rng, audio, RATE_HZ, self.rng.uniform(1, 4))
        return Stem(instrument.family, notes, studio.normalised(audio), melody)

    def _with_fingers(self, stem: Stem, share: float) -> Stem:
        if stem.family in ("guitar", "bass") and self.rng.random() < share:
            noises = load_recordings(self.workspace, "fret noise", self.held_out)
            stem.audio = fingered(self.rng, stem.audio, stem.notes, noises, stem.family == "bass")
        return stem

    def _overdriven(self, stem: Stem) -> Stem:
        driven = studio.saturate(stem.audio, log_uniform(self.rng, 2, 40))
        cabinet = butter(2, log_uniform(self.rng, 2500, 7000), fs=RATE_HZ, output="sos")
        audio = studio.equalise(self.rng, sosfilt(cabinet, driven), RATE_HZ, 3)
        return replace(stem, family="driven", audio=studio.normalised(audio))

    def line(
        self, family: str, leads: bool, register: float | None = None, slow: bool = False
    ) -> Stem:
        rng = self.rng
        if family == "singer":
            low, rest_s = int(rng.integers(41, 68)), rng.uniform(2, 14)
            notes = self.composer.line(low, low + 14, pick(rng, (CELLS, SLOW_CELLS)))
            notes = [n for n in notes if not 0 < n.start_s - rest_s < 1.5] if leads else notes
            notes = [n for n in notes if n.end_s - n.start_s > 0.085] or [Played(1, 2, low)]
            for before, note in zip([notes[0], *notes], notes, strict=False):
                note.slurred = note.slurred and abs(note.start_s - before.end_s) < 0.005
            audio = sing(rng, load_syllables(self.workspace), notes, self.tuning, self.length)
            return Stem("voice", notes, studio.normalised(audio), notes if leads else [])
        instrument = waveform(rng) if family == "waveform" else self.shelf.choose(rng, family)
        low, high = (28, 105) if family == "waveform" else instrument.key_range
        span = min(int(rng.integers(12, 22)), high - low)
        position = rng.beta(1.1, 1.4) if register is None else register
        low += round(position * (high - low - span))
        cells = SLOW_CELLS if slow else pick(rng, (CELLS, CELLS, SLOW_CELLS, FAST_CELLS))
        notes = self.composer.line(low, low + span, cells, rng.uniform(0.005, 0.03))
        if rng.random() < (0.2 if family in ("waveform", "flute") else 0.06):
            notes = with_trills(rng, notes, rng.uniform(0.2, 0.9))
        if family in ("guitar", "driven") and rng.random() < 0.4:
            bend_strings(rng, notes, rng.uniform(0.3, 0.9))
        return self._with_fingers(self.perform(instrument, notes, notes if leads else []), 0.5)

    def solo(self) -> list[Stem]:
        return [self.line(weighted(self.rng, SOLO_FAMILIES), True)]

    def voicelike(self) -> list[Stem]:
        rng = self.rng
        return [self.line(weighted(rng, VOICELIKE_FAMILIES), True, slow=rng.random() < 0.6)]

    def synthesiser(self) -> list[Stem]:
        """Mostly sines, and many low ones, whose key no overtone gives away."""
        rng = self.rng
        low = int(rng.integers(24, pick(rng, (42, 75, 92))))
        cells = pick(rng, (CELLS, CELLS, SLOW_CELLS, SLOW_CELLS, ((2,), (3,), (1,))))
        notes = self.composer.line(low, low + 16, cells)
        if rng.random() < 0.5:
            for note in notes:
                note.slurred = False
                note.end_s = max(note.end_s - rng.uniform(0, 0.1), note.start_s + 0.06)
        elif low > 45:
            notes = with_trills(rng, notes, pick(rng, (0, 0.7)))
        return [self.perform(waveform(rng, 0.35), notes, notes)]

    def rarity(self) -> list[Stem]:
        """Notes whose overtones mislead: bars, both ends of the piano, and distorted fifths."""
        rng = self.rng
        if rng.random() < 0.3:
            computed = rng.random() < 0.5
            clean = struck(rng, "guitar", 36, 70) if computed else self.shelf.choose(rng, "guitar")
            return [
                self._overdriven(self.perform(clean, restrike(self.composer.power_chords()), []))
            ]
        bar = int(rng.integers(48, 88))
        ranges = ("mallets", bar, bar + 20), ("piano", 21, 38), ("piano", 92, 108)
        family, low, high = pick(rng, (ranges[0], *ranges, ("piano", 102, 108)))
        computed = rng.random() < 0.6
        instrument = struck(rng, family, low, high) if computed else self.shelf.choose(rng, family)
        notes = self.composer.line(low, high, pick(rng, (CELLS, SLOW_CELLS)))
        for note in notes:
            note.slurred = False
        return [self.perform(instrument, notes, notes)]

    def vocoded(self, notes: list[Played], leads: bool, untrained: bool = False) -> Stem:
        rng, voices = self.rng, load_voices(self.workspace, self.held_out)
        voice = choose_voice(rng, voices, float(np.median([note.key for note in notes])))
        audio = sing_vocoded(rng, voice, notes, self.tuning, self.length, untrained)
        audio = studio.equalise(rng, audio, RATE_HZ, rng.uniform(0.5, 3))
        return Stem("voice", notes, studio.normalised(audio), notes if leads else [])

    def beginner(self) -> list[Stem]:
        """Someone who sings a plain tune slowly, a syllable to each note."""
        rng, low = self.rng, int(self.rng.integers(43, 66))
        tune = self.composer.line(low, low + 12, pick(rng, (CELLS, SLOW_CELLS, SLOW_CELLS)))
        notes = [replace(note, slurred=False) for note in tune if note.end_s - note.start_s > 0.13]
        self.tuning *= 0.4  # each note is out of tune on its own
        return [self.vocoded(notes or [Played(1, 2, low)], True, untrained=True)]

    def arranged(self) -> Excerpt:
        """From here on, the players follow that song's chords."""
        return arranged(self.rng, load_arrangements(self.workspace, self.held_out), self.composer)

    def singer(self, song: Excerpt | None = None) -> list[Stem]:
        """A real recording keeps its own tune, so it is not used if there is a song to sing."""
        rng, lead_in_s = self.rng, self.composer.lead_in_s
        source = weighted(rng, {"recorded": 0 if song else 45, "vocoded": 43, "synthetic": 12})
        if source == "recorded":
            audio, notes = sung_excerpt(
                self.workspace, rng, self.length, lead_in_s, self.tuning, self.held_out
            )
            self.composer.move_to_key_of(notes)
            audio = studio.equalise(rng, audio, RATE_HZ, rng.uniform(1, 5))
            return [Stem("voice", notes, studio.normalised(audio), notes)]
        if source == "synthetic" or not (tune := (song or self.arranged()).tune):
            return [self.line("singer", True)]
        middle_key = int(rng.integers(*pick(rng, ((49, 63), (59, 72)))))
        notes = singable(rng, tune, self.composer.scale, middle_key)
        return [self.vocoded(notes, True, untrained=rng.random() < 0.2)]

    def bassist(self, alone: bool = True) -> list[Stem]:
        rng = self.rng
        notes = bass_line(self.composer, int(rng.integers(*pick(rng, ((23, 37), (27, 33))))))
        if rng.random() < 0.25:
            audio = synthesised_bass(rng, notes, self.tuning, self.length)
        else:
            computed = rng.random() < 0.15
            instrument = struck(rng, "bass", 23, 52) if computed else self.shelf.choose(rng, "bass")
            audio = self._with_fingers(self.perform(instrument, notes, []), 0.7).audio
            if rng.random() < 0.5:
                audio = studio.saturate(
                    studio.compress(rng, audio, RATE_HZ), log_uniform(rng, 0.3, 4)
                )
        return [Stem("bass", notes, studio.normalised(audio), notes if alone else [], True)]

    def pianist(self) -> list[Stem]:
        if self.rng.random() < 0.35:
            song = self.arranged()
            notes = song.piano + song.tune
        else:
            notes = piano_excerpt(self.workspace, self.rng, self.length / RATE_HZ, self.held_out)
        return [self.perform(self.shelf.choose(self.rng, "piano"), restrike(notes), [])]

    def chamber(self) -> list[Stem]:
        rng, slow = self.rng, self.rng.random() < 0.6
        families = [
            weighted(rng, {**LINE_FAMILIES, "singer": 0.7, "waveform": 2})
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
        rng, composer = self.rng, self.composer
        if family == "strummed":
            notes, picks = strums(composer)
            guitar = steel_strings(rng) if rng.random() < 0.5 else self.shelf.choose(rng, "guitar")
            stem = self.perform(guitar, restrike(notes), [])
            return [replace(stem, audio=with_pick(rng, stem.audio, picks))]
        if family not in ("guitar", "driven"):
            low = int(rng.integers(36, 60))
            notes = composer.keyboard(low, low + 22)
            return [self.perform(self.shelf.choose(rng, family), restrike(notes), [])]
        powered = family == "driven" and rng.random() < 0.65
        notes = restrike(composer.power_chords() if powered else composer.guitar())
        if family == "driven" and rng.random() < 0.7:
            computed = rng.random() < 0.25
            clean = struck(rng, "guitar", 38, 80) if computed else self.shelf.choose(rng, "guitar")
            return [self._overdriven(self.perform(clean, notes, []))]
        return [self._with_fingers(self.perform(self.shelf.choose(rng, family), notes, []), 0.6)]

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
        return self.accompaniment(weighted(self.rng, {"guitar": 5, "strummed": 1, "driven": 1}))

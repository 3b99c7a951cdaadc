"""How well each chord fits the notes of a moment."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from functools import cache

import numpy as np

from mimikopi.analysis.harmony.keys import family_of
from mimikopi.analysis.harmony.labels import NO_CHORD, QUALITIES, USUAL_QUALITIES, ChordName
from mimikopi.arrays import Floats
from mimikopi.events import Event, NoteOff, NoteOn
from mimikopi.settings.music import PITCH_CLASSES, SCALES

STEP_S = 0.1
# Against a triad on its root.
_HANDICAPS = {
    "7": 0.03, "maj7": 0.05, "min7": 0.04, "dim": 0.05, "hdim7": 0.06, "dim7": 0.07,
    "5": 0.09, "sus2": 0.07, "sus4": 0.06, "aug": 0.08, "maj6": 0.07, "min6": 0.08,
}  # fmt: skip
_INVERSION_HANDICAP, _INVERTED = 0.06, ("maj", "min", "7", "min7")
_SCALES = np.array(
    [np.roll(np.isin(range(12), SCALES["major"]), root) for root in range(12)], float
)
# What is left of a note a step after it has ended, so that a broken chord adds up.
_ECHO = 0.78
# In a band the bass holds a broken chord together, and a long echo only makes each change late.
_BAND_ECHO = 0.6
# A band's notes hide each other, so a third that was not heard may well have been played.
_BAND_HANDICAPS = {"sus2": 0.15, "sus4": 0.14, "5": 0.11}
# What is left of a sounding note's weight after each second, as a struck one fades.
_FADE_IN_SECOND = 0.6
# A sung or played tune is full of passing notes.
_TUNE_WEIGHTS = {"voice": 0.3, "melody": 0.4}
# Added to a chord's cosine: for its own bass, and against each tone outside the key.
_BASS_BONUS, _BASSIST_BONUS, _FOREIGN_COST = 0.12, 0.2, 0.015
# Below this much sound a step says ever less, and after a long rest there is no chord.
_FAINT, _REST_FIT = 0.1, 0.03
# What no chord earns where fewer than two pitch classes stand out.
_SINGLE_NOTE_FIT = 0.65
# By then no chord has won, whatever a change costs.
_LONGEST_REST_STEPS = 250


class Vocabulary:
    """The last label is NO_CHORD, which the arrays lack."""

    def __init__(self, is_full: bool, is_band: bool) -> None:
        chords = [
            ChordName(root, quality, bass)
            for quality, (steps, _) in (QUALITIES if is_full else USUAL_QUALITIES).items()
            for bass in (steps if is_full and quality in _INVERTED else (0,))
            for root in PITCH_CLASSES
        ]
        self.labels = (*map(str, chords), NO_CHORD)
        self.roots = np.arange(len(chords)) % 12
        self.families = np.array([family_of(chord.quality) for chord in chords])
        self.basses = (self.roots + [chord.bass_step for chord in chords]) % 12
        self.tones = np.zeros((len(chords), 12))
        for tones, root, chord in zip(self.tones, self.roots, chords, strict=True):
            tones[np.add(root, QUALITIES[chord.quality][0]) % 12] = 1
        self.templates = self.tones / np.linalg.norm(self.tones, axis=1, keepdims=True)
        self.echo = _BAND_ECHO if is_band else _ECHO
        handicaps = _HANDICAPS | _BAND_HANDICAPS if is_band else _HANDICAPS
        self.handicaps = np.array([handicaps.get(chord.quality, 0) for chord in chords])
        self.handicaps += _INVERSION_HANDICAP * (self.basses != self.roots)


@cache
def vocabulary_of(setting: bool | str, is_band: bool = False) -> Vocabulary:
    return Vocabulary(setting == "full", is_band)


class Listener:
    """Turns notes into the fit of each label, a step at a time."""

    def __init__(self, rate_hz: int, vocabulary: Vocabulary) -> None:
        self._rate_hz, self.vocabulary = rate_hz, vocabulary
        self._sounding: dict[tuple[str, int], NoteOn] = {}
        self._missed: dict[tuple[str, int], NoteOn] = {}
        self.begun: list[NoteOn] = []
        self._echo = np.zeros(128)
        self._key_profile = np.zeros(12)

    def hear(self, event: Event) -> None:
        if isinstance(event, NoteOn):
            self._sounding[event.part, event.key] = event
            self.begun.append(event)
        elif isinstance(event, NoteOff):
            self._sounding.pop((event.part, event.key), None)

    def hear_missed(self, event: Event) -> None:
        """It counts by its confidence, and starts no chord."""
        if isinstance(event, NoteOn):
            self._missed[event.part, event.key] = event
        elif isinstance(event, NoteOff):
            self._missed.pop((event.part, event.key), None)

    @property
    def is_at_rest(self) -> bool:
        return not (self._sounding or self.begun) and bool(self._echo.max() < 1e-4)

    def step(self, sample: int) -> tuple[Floats, int | None]:
        """The fits, and the start of the first note that has begun since the last step."""
        self._echo *= self.vocabulary.echo
        weighed = [(note, 1.0) for note in (*self._sounding.values(), *self.begun)]
        for note, weight in weighed + [(n, n.confidence or 0) for n in self._missed.values()]:
            age_s = max(sample - note.sample, 0) / self._rate_hz
            fade = max(_FADE_IN_SECOND**age_s, 0.5) * _TUNE_WEIGHTS.get(note.part, 1.0)
            self._echo[note.key] = max(self._echo[note.key], fade * weight)
        begun, self.begun = min((note.sample for note in self.begun), default=None), []
        chroma = np.sqrt(np.bincount(np.arange(128) % 12, self._echo**2))
        self._key_profile = 0.998 * self._key_profile + chroma
        size = float(np.linalg.norm(chroma)) + 1e-9
        known = self.vocabulary
        fits = known.templates @ (chroma / size) - known.handicaps
        bass = int(np.argmax(self._echo >= 0.45 * self._echo.max()))
        is_bassists = ("bass", bass) in self._sounding
        fits += (_BASSIST_BONUS if is_bassists else _BASS_BONUS) * (known.basses == bass % 12)
        fits -= _FOREIGN_COST * (
            known.tones @ (1 - _SCALES[np.argmax(_SCALES @ self._key_profile)])
        )
        is_single = np.sort(chroma)[-2] < 0.65 * chroma.max()
        trust = min(size / _FAINT, 1)
        none = trust * _SINGLE_NOTE_FIT * is_single + (1 - trust) * _REST_FIT
        return np.append(trust * fits, none), begun


def steps_of(
    events: list[Event], missed: list[Event], rate_hz: int, vocabulary: Vocabulary
) -> Iterator[tuple[int, Floats, int | None]]:
    """Each step's sample, and what `Listener.step` gives. A long rest is cut short."""
    notes = sorted((e for e in events if isinstance(e, NoteOn | NoteOff)), key=lambda e: e.sample)
    listener, step_samples, heard = Listener(rate_hz, vocabulary), round(STEP_S * rate_hz), 0
    misses = deque(sorted(missed, key=lambda e: e.sample))
    sample, rested = 0, _LONGEST_REST_STEPS
    while heard < len(notes):
        if rested >= _LONGEST_REST_STEPS:
            sample = notes[heard].sample
        while heard < len(notes) and notes[heard].sample < sample + step_samples:
            listener.hear(notes[heard])
            heard += 1
        while misses and misses[0].sample < sample + step_samples:
            listener.hear_missed(misses.popleft())
        yield sample, *listener.step(sample)
        sample, rested = sample + step_samples, rested + 1 if listener.is_at_rest else 0

"""How well each chord fits the notes of a moment."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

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
_STEPS_AT_ONCE = 200
_CLASS_OF_KEY = np.eye(12)[np.arange(128) % 12]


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


class Moment(NamedTuple):
    sample: int
    begun: int | None  # the start of the first note since the last moment
    echo: Floats  # the weight of each key
    bassist_keys: list[int]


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

    def advance(self, sample: int) -> Moment:
        self._echo = echo = self._echo * self.vocabulary.echo
        weighed = [(note, 1.0) for note in (*self._sounding.values(), *self.begun)]
        for note, weight in weighed + [(n, n.confidence or 0) for n in self._missed.values()]:
            age_s = max(sample - note.sample, 0) / self._rate_hz
            fade = max(_FADE_IN_SECOND**age_s, 0.5) * _TUNE_WEIGHTS.get(note.part, 1.0)
            echo[note.key] = max(echo[note.key], fade * weight)
        begun, self.begun = min((note.sample for note in self.begun), default=None), []
        return Moment(sample, begun, echo, [key for part, key in self._sounding if part == "bass"])

    def fits_of(self, moments: list[Moment]) -> Floats:
        """[moment, label]. Each moment is given once, in its turn; many at once are far quicker."""
        known, echoes = self.vocabulary, np.array([moment.echo for moment in moments])
        chromas = np.sqrt(echoes**2 @ _CLASS_OF_KEY)
        profiles = np.empty_like(chromas)
        for at, chroma in enumerate(chromas):
            profiles[at] = self._key_profile = 0.998 * self._key_profile + chroma
        sizes = np.linalg.norm(chromas, axis=1, keepdims=True) + 1e-9
        fits = chromas / sizes @ known.templates.T - known.handicaps
        basses = np.argmax(echoes >= 0.45 * echoes.max(axis=1, keepdims=True), axis=1)
        bonuses = [
            [_BASSIST_BONUS if bass in moment.bassist_keys else _BASS_BONUS]
            for bass, moment in zip(basses.tolist(), moments, strict=True)
        ]
        fits += bonuses * (known.basses == basses[:, None] % 12)
        fits -= _FOREIGN_COST * (1 - _SCALES[(profiles @ _SCALES.T).argmax(axis=1)]) @ known.tones.T
        ranked, trust = np.sort(chromas), np.minimum(sizes / _FAINT, 1)
        is_single = ranked[:, -2:-1] < 0.65 * ranked[:, -1:]
        none = trust * _SINGLE_NOTE_FIT * is_single + (1 - trust) * _REST_FIT
        return np.hstack([trust * fits, none])


def _moments(
    listener: Listener, events: list[Event], missed: list[Event], rate_hz: int
) -> Iterator[Moment]:
    notes = sorted((e for e in events if isinstance(e, NoteOn | NoteOff)), key=lambda e: e.sample)
    misses, step_samples = deque(sorted(missed, key=lambda e: e.sample)), round(STEP_S * rate_hz)
    sample, heard, rested = 0, 0, _LONGEST_REST_STEPS
    while heard < len(notes):
        if rested >= _LONGEST_REST_STEPS:
            sample = notes[heard].sample
        while heard < len(notes) and notes[heard].sample < sample + step_samples:
            listener.hear(notes[heard])
            heard += 1
        while misses and misses[0].sample < sample + step_samples:
            listener.hear_missed(misses.popleft())
        yield listener.advance(sample)
        sample, rested = sample + step_samples, rested + 1 if listener.is_at_rest else 0


def steps_of(
    events: list[Event], missed: list[Event], rate_hz: int, vocabulary: Vocabulary
) -> Iterator[tuple[Moment, Floats]]:
    """Each step, and the fit of each label to it. A long rest is cut short."""
    listener = Listener(rate_hz, vocabulary)
    moments = _moments(listener, events, missed, rate_hz)
    while some := list(islice(moments, _STEPS_AT_ONCE)):
        yield from zip(some, listener.fits_of(some).astype(np.float32), strict=True)

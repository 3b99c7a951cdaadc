"""How well each chord fits the notes of a moment, and the likeliest sequence of chords."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.events import Chord, Event, NoteOff, NoteOn
from mimikopi.settings.music import PITCH_CLASSES, SCALES, transposed_name

STEP_S = 0.1
NO_CHORD = "N"
# Each quality's steps above the root, and its handicap against a triad.
QUALITIES = {
    "maj": ((0, 4, 7), 0.0),
    "min": ((0, 3, 7), 0.0),
    "7": ((0, 4, 7, 10), 0.03),
    "maj7": ((0, 4, 7, 11), 0.05),
    "min7": ((0, 3, 7, 10), 0.04),
    "dim": ((0, 3, 6), 0.05),
    "hdim7": ((0, 3, 6, 10), 0.06),
    "dim7": ((0, 3, 6, 9), 0.07),
}
LABELS = (*(f"{root}:{quality}" for quality in QUALITIES for root in PITCH_CLASSES), NO_CHORD)


def transposed(label: str, semitones: int) -> str:
    root, _, quality = label.partition(":")
    return f"{transposed_name(root, semitones)}:{quality}" if quality in QUALITIES else label


def _on_every_root(steps: Iterable[int]) -> Floats:
    return np.array([np.roll(np.isin(range(12), tuple(steps)), root) for root in range(12)], float)


_TONES = np.concatenate([_on_every_root(steps) for steps, _ in QUALITIES.values()])
_TEMPLATES = _TONES / np.linalg.norm(_TONES, axis=1, keepdims=True)
_HANDICAPS = np.repeat([handicap for _, handicap in QUALITIES.values()], 12)
_SCALES = _on_every_root(SCALES["major"])
# What is left of a note a step after it has ended, so that a broken chord adds up.
_ECHO = 0.78
# What is left of a sounding note's weight after each second, as a struck one fades.
_FADE_IN_SECOND = 0.6
# A sung or played tune is full of passing notes.
_TUNE_WEIGHTS = {"voice": 0.3, "melody": 0.4}
# Added to a chord's cosine: for its root in the bass, and against each tone outside the key.
_BASS_BONUS, _FOREIGN_COST = 0.12, 0.015
# Below this much sound a step says ever less, and after a long rest there is no chord.
_FAINT, _REST_FIT = 0.1, 0.03
# What no chord earns where fewer than two pitch classes stand out.
_SINGLE_NOTE_FIT = 0.65
_FILE_CHANGE_COST, _LIVE_CHANGE_COST = 1.7, 0.45


class _Listener:
    """Turns notes into the fit of each of LABELS, a step at a time."""

    def __init__(self, rate_hz: int) -> None:
        self._rate_hz = rate_hz
        self._sounding: dict[tuple[str, int], NoteOn] = {}
        self.begun: list[NoteOn] = []
        self._echo = np.zeros(128)
        self._key_profile = np.zeros(12)

    def hear(self, event: Event) -> None:
        if isinstance(event, NoteOn):
            self._sounding[event.part, event.key] = event
            self.begun.append(event)
        elif isinstance(event, NoteOff):
            self._sounding.pop((event.part, event.key), None)

    def step(self, sample: int) -> tuple[Floats, int | None]:
        """The fits, and the start of the first note that has begun since the last step."""
        self._echo *= _ECHO
        for note in (*self._sounding.values(), *self.begun):
            age_s = max(sample - note.sample, 0) / self._rate_hz
            fade = max(_FADE_IN_SECOND**age_s, 0.5) * _TUNE_WEIGHTS.get(note.part, 1.0)
            self._echo[note.key] = max(self._echo[note.key], fade)
        begun, self.begun = min((note.sample for note in self.begun), default=None), []
        chroma = np.sqrt(np.bincount(np.arange(128) % 12, self._echo**2))
        self._key_profile = 0.998 * self._key_profile + chroma
        size = float(np.linalg.norm(chroma)) + 1e-9
        fits = _TEMPLATES @ (chroma / size) - _HANDICAPS
        bass = int(np.argmax(self._echo >= 0.45 * self._echo.max()))
        fits[bass % 12 :: 12] += _BASS_BONUS
        fits -= _FOREIGN_COST * (_TONES @ (1 - _SCALES[np.argmax(_SCALES @ self._key_profile)]))
        is_single = np.sort(chroma)[-2] < 0.65 * chroma.max()
        trust = min(size / _FAINT, 1)
        none = trust * _SINGLE_NOTE_FIT * is_single + (1 - trust) * _REST_FIT
        return np.append(trust * fits, none), begun


class LiveChords:
    def __init__(self, rate_hz: int) -> None:
        self._listener = _Listener(rate_hz)
        self._step_samples = round(STEP_S * rate_hz)
        self._label = len(LABELS) - 1
        self._leads = np.zeros(len(LABELS))  # of each chord over the present one
        self._since = np.zeros(len(LABELS), int)
        self._changed = -1

    def hear(self, events: list[Event]) -> None:
        for event in events:
            self._listener.hear(event)

    def step(self, sample: int, wanted: bool) -> list[Event]:
        """Once in STEP_S. A change is dated from the note with which its lead began."""
        if not wanted:
            self._listener.begun.clear()
            return [] if LABELS[self._label] == NO_CHORD else self._change(len(LABELS) - 1, sample)
        fits, begun = self._listener.step(sample)
        self._since[self._leads == 0] = sample - self._step_samples if begun is None else begun
        self._leads = np.maximum(self._leads + fits - fits[self._label], 0)
        best = int(self._leads.argmax())
        # The first chord after none has no rival to beat, but a strum must have time to sound.
        cost = _LIVE_CHANGE_COST + (self._label == len(LABELS) - 1)
        return self._change(best, int(self._since[best])) if self._leads[best] > cost else []

    def _change(self, label: int, sample: int) -> list[Event]:
        self._label, self._changed = label, max(sample, self._changed + 1)
        self._leads[:] = 0
        return [Chord(self._changed, LABELS[label])]


def find_chords(events: list[Event], rate_hz: int) -> list[Event]:
    """With all the notes known: the best path, whose changes fall where notes begin."""
    notes = sorted((e for e in events if isinstance(e, NoteOn | NoteOff)), key=lambda e: e.sample)
    if not notes:
        return []
    listener, step_samples, heard = _Listener(rate_hz), round(STEP_S * rate_hz), 0
    totals = np.where(np.array(LABELS) == NO_CHORD, 0.0, -np.inf)
    steps: list[tuple[int, int, Floats]] = []
    for sample in range(notes[0].sample, notes[-1].sample + step_samples, step_samples):
        while heard < len(notes) and notes[heard].sample < sample + step_samples:
            listener.hear(notes[heard])
            heard += 1
        fits, begun = listener.step(sample)
        changed = totals.max() - _FILE_CHANGE_COST * (1.3 if begun is None else 1)
        steps.append((sample if begun is None else begun, int(totals.argmax()), totals < changed))
        totals = np.maximum(totals, changed) + fits
    label = int(totals.argmax())
    chords: list[Event] = [] if LABELS[label] == NO_CHORD else [Chord(notes[-1].sample, NO_CHORD)]
    for sample, before, changes in reversed(steps):
        if changes[label]:
            chords.append(Chord(sample, LABELS[label]))
            label = before
    return chords[::-1]

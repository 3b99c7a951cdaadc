"""A stream's chords, each reported once it has led for long enough."""

from __future__ import annotations

import numpy as np

from mimikopi.analysis.harmony.fits import STEP_S, Listener, vocabulary_of
from mimikopi.analysis.harmony.keys import RunningKey
from mimikopi.analysis.harmony.labels import NO_CHORD, chord_named, spelled
from mimikopi.events import Chord, Event
from mimikopi.settings import Settings
from mimikopi.settings.music import Key

_CHANGE_COST = 0.45


class LiveChords:
    def __init__(self, rate_hz: int) -> None:
        self._rate_hz, self._step_samples = rate_hz, round(STEP_S * rate_hz)
        self._listener = Listener(rate_hz, vocabulary_of(True))
        self._key, self._changed = RunningKey(), -1
        self._begin()

    def _begin(self) -> None:
        self._labels = self._listener.vocabulary.labels
        self._label = len(self._labels) - 1
        self._leads = np.zeros(len(self._labels))  # of each chord over the present one
        self._since = np.zeros(len(self._labels), int)

    def hear(self, events: list[Event]) -> None:
        for event in events:
            self._listener.hear(event)

    def step(self, sample: int, settings: Settings) -> list[Event]:
        """Once in STEP_S. A change is dated from the note with which its lead began."""
        if not settings.chords:
            return self.end(sample)
        if (vocabulary := vocabulary_of(settings.chords)) is not self._listener.vocabulary:
            ended, self._listener.vocabulary = self.end(sample), vocabulary
            self._begin()
            return ended
        moment = self._listener.advance(sample)
        (fits,), begun = self._listener.fits_of([moment]), moment.begun
        self._since[self._leads == 0] = sample - self._step_samples if begun is None else begun
        self._leads = np.maximum(self._leads + fits - fits[self._label], 0)
        best = int(self._leads.argmax())
        # The first chord after none has no rival to beat, but a strum must have time to sound.
        if self._leads[best] <= _CHANGE_COST + (self._labels[self._label] == NO_CHORD):
            return []
        return self._change(best, int(self._since[best]), settings.key)

    def end(self, sample: int) -> list[Event]:
        self._listener.begun.clear()
        if self._labels[self._label] == NO_CHORD:
            return []
        return self._change(len(self._labels) - 1, sample, None)

    def _change(self, label: int, sample: int, given_key: str | None) -> list[Event]:
        self._label, self._changed = label, max(sample, self._changed + 1)
        self._leads[:] = 0
        if chord := chord_named(self._labels[label]):
            self._key.hear(chord)
        key = Key.of(given_key) if given_key else self._key.key
        return [Chord(self._changed, spelled(self._labels[label], key))]

"""Puts the controls and the chord names behind the analyser of a mode."""

from __future__ import annotations

from mimikopi.analysis.common.interfaces import Analyser, HeadStart, Lane, Origin, Recording
from mimikopi.analysis.controls.keys import KeyMap
from mimikopi.analysis.controls.selection import Selection, check_selection
from mimikopi.analysis.controls.touch import Touch
from mimikopi.analysis.harmony.fits import STEP_S
from mimikopi.analysis.harmony.live import LiveChords
from mimikopi.arrays import Floats
from mimikopi.events import Event
from mimikopi.settings import Settings, refuse_region


class ControlledAnalyser(Analyser):
    """A file's events pass untouched until `revise`, when each note's whole pitch is known.

    Its parts are chosen later still, from the whole take.
    """

    def __init__(self, inner: Analyser, settings: Settings) -> None:
        self._inner, self._settings = inner, settings
        self._check(settings, Settings())
        self._start()

    def _start(self) -> None:
        self.origin = origin = self._inner.origin
        self._touch, self._selection = Touch(origin.rate_hz), Selection()
        self._keys = KeyMap(origin.rate_hz, origin.is_file)
        self._chords = LiveChords(origin.rate_hz)
        self._misses: list[Event] = []
        self._left_out: list[Event] = []
        self._samples, self._step_samples = 0, round(STEP_S * origin.rate_hz)

    def _check(self, settings: Settings, before: Settings) -> None:
        for setting in ("only", "ignore"):
            names = [n for n in getattr(settings, setting) if n not in getattr(before, setting)]
            if names:
                check_selection(setting, names, *self._inner.names_under(settings))

    def _controlled(self, events: list[Event]) -> list[Event]:
        return self._keys.apply(list(self._touch.apply(events, self._settings)), self._settings)

    def _live(self, events: list[Event]) -> list[Event]:
        if events and not self.origin.is_file:
            events = self._controlled(events)
            self._chords.hear(events)
            parts = self._inner.parts
            chosen: list[Event] = []
            for event in events:
                if self._selection.passes(event, self._settings, parts):
                    chosen.append(event)
                elif self._settings.follow != "off":
                    self._left_out.append(event)
            return chosen
        return events

    def process(self, block: Floats) -> list[Event]:
        if self.origin.is_file:
            return self._inner.process(block)
        events: list[Event] = []
        # Chords are judged at fixed times, so that the size of the blocks does not matter.
        while (count := -self._samples % self._step_samples or self._step_samples) <= len(block):
            events += self._live(self._inner.process(block[:count]))
            self._samples, block = self._samples + count, block[count:]
            events += self._chords.step(self._samples, self._settings)
        self._samples += len(block)
        return events + self._live(self._inner.process(block))

    def lanes(self) -> list[Lane]:
        return self._inner.lanes()

    def flush(self) -> list[Event]:
        return self._live(self._inner.flush()) + self._chords.end(self._samples)

    def revise(self, events: list[Event]) -> list[Event]:
        rate_hz, events = self.origin.rate_hz, self._inner.revise(events)
        # Here, while the heard notes are still on the keys on which they were heard.
        misses = list(Touch(rate_hz).apply(self._inner.missed(events), self._settings))
        self._misses = KeyMap(rate_hz, is_file=True).apply(misses, self._settings)
        return self._controlled(events)

    def left_out(self) -> list[Event]:
        events, self._left_out = self._left_out, []
        return events

    def missed(self, heard: list[Event]) -> list[Event]:
        return self._misses

    def reset(self) -> None:
        self.reset_to(self.origin)

    def reset_to(self, origin: Origin) -> None:
        self._inner.reset_to(origin)
        self._start()

    def configure(self, settings: Settings) -> None:
        refuse_region(settings)
        self._check(settings, self._settings)
        self._inner.configure(settings)
        self._settings = settings

    @property
    def latency_s(self) -> float:
        return self._inner.latency_s

    @property
    def frames_until_due(self) -> int:
        return self._until_chord_step(self._inner.frames_until_due)

    def head_start(self) -> HeadStart:
        processors, frames = self._inner.head_start()
        return processors, self._until_chord_step(frames)

    def _until_chord_step(self, frames: int) -> int:
        step = self._step_samples - self._samples % self._step_samples
        return min(frames, step) if self._settings.chords else frames

    @property
    def parts(self) -> tuple[str, ...]:
        return self._inner.parts

    @property
    def pieces(self) -> tuple[str, ...]:
        return self._inner.pieces

    @property
    def piece_keys(self) -> tuple[int, ...]:
        return self._inner.piece_keys

    @property
    def learned_labels(self) -> tuple[str, ...]:
        return self._inner.learned_labels

    def report(self) -> dict[str, float]:
        return self._inner.report()

    def preview(self, recording: Recording) -> None:
        self._inner.preview(recording)

    def learn(self, label: str) -> list[Event]:
        return self._live(self._inner.learn(label))

    def stop_learning(self) -> list[Event]:
        return self._live(self._inner.stop_learning())

    def forget(self, label: str) -> None:
        self._inner.forget(label)

    def learned_sounds(self) -> list[bytes]:
        return self._inner.learned_sounds()

"""Seconds to beats and back."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable

TICKS_PER_BEAT = 960


class TempoMap:
    """Beat 0 is at 0 s, and a beat is a quarter note.

    Beats last whole microseconds, as in a MIDI file, so that a player's clock and this one
    agree however long the take.
    """

    def __init__(
        self, changes: Iterable[tuple[float, float]], tempo_bpm: float, meter: int, pickup: int = 0
    ) -> None:
        """`changes` are (beat, seconds that a beat lasts from there on), the first at beat 0."""
        self.tempo_bpm = tempo_bpm  # the usual one
        self.meter = meter  # beats in a bar
        self.pickup = pickup  # beats before the first whole bar
        self.changes_us = [(beat, round(1e6 * length_s)) for beat, length_s in changes]
        self._beats = [beat for beat, _ in self.changes_us]
        self._lengths_s = [length_us / 1e6 for _, length_us in self.changes_us]
        self._times_s = [0.0]
        for index in range(1, len(self._beats)):
            beats = self._beats[index] - self._beats[index - 1]
            self._times_s.append(self._times_s[-1] + beats * self._lengths_s[index - 1])

    @classmethod
    def steady(cls, tempo_bpm: float, meter: int) -> TempoMap:
        return cls([(0, 60 / tempo_bpm)], tempo_bpm, meter)

    def beat_at(self, time_s: float) -> float:
        index = max(0, bisect_right(self._times_s, time_s) - 1)
        return self._beats[index] + (time_s - self._times_s[index]) / self._lengths_s[index]

    def time_at(self, beat: float) -> float:
        index = max(0, bisect_right(self._beats, beat) - 1)
        return self._times_s[index] + (beat - self._beats[index]) * self._lengths_s[index]

"""Seconds to beats and back."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterable

from mimikopi.settings.music import Meter

TICKS_PER_QUARTER = 960


class TempoMap:
    """A beat is what one counts: a quarter note, a dotted one in 6/8, an eighth in 7/8.

    Quarter notes last whole microseconds, as in a MIDI file, so that a player's clock and this one
    agree however long the take.
    """

    def __init__(
        self,
        changes: Iterable[tuple[float, float]],
        tempo_bpm: float,
        meter: Meter,
        pickup: int = 0,
        origin_s: float = 0.0,
    ) -> None:
        """`changes` are (beat, seconds that a beat lasts from there on).

        The first is where a MIDI file begins: at beat 0 or a little before, and at `origin_s`.
        """
        self.tempo_bpm = tempo_bpm  # the usual one, in quarter notes
        self.meter = meter
        self.is_assumed = False  # nobody gave or found it
        self.pickup = pickup  # the beat on which the first whole bar begins
        # Each meter, and the beat of its first bar line. Only a DAW's take has more than one;
        # `meter` is then the last, and its beats count the whole take.
        self.signatures: list[tuple[float, Meter]] = [(pickup, meter)]
        quarters = meter.quarters_in_beat
        self.changes_us = [(beat, round(1e6 * length_s / quarters)) for beat, length_s in changes]
        self._beats = [beat for beat, _ in self.changes_us]
        self._lengths_s = [length_us * quarters / 1e6 for _, length_us in self.changes_us]
        self._times_s = [origin_s]
        for index in range(1, len(self._beats)):
            beats = self._beats[index] - self._beats[index - 1]
            self._times_s.append(self._times_s[-1] + beats * self._lengths_s[index - 1])

    @classmethod
    def steady(cls, tempo_bpm: float, meter: Meter) -> TempoMap:
        return cls([(0, 60 * meter.quarters_in_beat / tempo_bpm)], tempo_bpm, meter)

    @property
    def usual_beat_s(self) -> float:
        return 60 * self.meter.quarters_in_beat / self.tempo_bpm

    def bar_lines(self, end_beat: float) -> list[float]:
        ends = [*(beat for beat, _ in self.signatures[1:]), end_beat]
        lines: list[float] = []
        for (first, meter), end in zip(self.signatures, ends, strict=True):
            bar = meter.beats * meter.quarters_in_beat / self.meter.quarters_in_beat
            lines += [first + bar * n for n in range(math.ceil((end - first) / bar - 1e-6))]
        return lines

    def beat_at(self, time_s: float) -> float:
        index = max(0, bisect_right(self._times_s, time_s) - 1)
        return self._beats[index] + (time_s - self._times_s[index]) / self._lengths_s[index]

    def time_at(self, beat: float) -> float:
        index = max(0, bisect_right(self._beats, beat) - 1)
        return self._times_s[index] + (beat - self._beats[index]) * self._lengths_s[index]

    def tick_at(self, beat: float) -> int:
        quarters = (beat - self._beats[0]) * self.meter.quarters_in_beat
        return max(round(quarters * TICKS_PER_QUARTER), 0)

"""Counts the beat ahead of a player. The count bends towards what is heard, and never jumps."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from mimikopi.beats.listener import Listener
from mimikopi.beats.network import BeatNetwork
from mimikopi.beats.onsets import DRUM_KINDS, TOGETHER_S, Stroke, together
from mimikopi.beats.timing import Timing

STEPS = 6  # in a beat
# The steps before which it takes in what was played. More would cost more, and gain little.
_LISTENING_STEPS, _IDLE_S = (2, STEPS - 1), 0.1
# A smaller error is left alone, since receivers glitch at each change of tempo.
_SLACK_S = 0.003
# From one step to the next, and in all.
_MOST_CHANGE, _MOST_BEND = 1.12, 1.3
# The longest break is this many bars and a beat, and this many seconds at least.
_BREAK_BARS, _SHORTEST_BREAK_S = 2, 3.0
_COUNTED_BEATS_S, _UNEVENNESS = (0.28, 1.5), 0.12
_LONGEST_TAP_S, _MOST_TAPS, _USUAL_METER = 2.0, 8, 4
_STICKS = [DRUM_KINDS.index(kind) for kind in ("snare", "tom", "hihat_closed", "hihat_open")]


class Step(NamedTuple):
    start_s: float
    length_s: float
    number: int  # beat times STEPS, counted from any beat
    barring: tuple[int, int] | None  # the beats in a bar, and one that begins a bar
    tempo_bpm: float  # the player's, without the bend

    def place_of(self, beat: int) -> int:
        return (beat - self.barring[1]) % self.barring[0] + 1 if self.barring else 0


class Follower:
    """Times are the stream's. `meter` and `tempo_bpm` count beats, and are None unless given."""

    def __init__(self, network: BeatNetwork, meter: int | None, tempo_bpm: float | None) -> None:
        self._network, self.meter, self.tempo_bpm = network, meter, tempo_bpm
        self._waiting: list[Stroke] = []
        self._taps_s: list[float] = []
        self.stop()

    def stop(self) -> None:
        self._listener = Listener(self._network, self.meter, self.tempo_bpm)
        self.last: Step | None = None
        self._held: Timing | None = None
        self._opening: list[list[Stroke]] = []
        self._heard_s = self.due_s = -math.inf

    def hear(self, strokes: Iterable[Stroke]) -> None:
        self._waiting += strokes

    def tap(self, time_s: float) -> None:
        """With a tempo, one tap sets the beat; three set the tempo too. They count in from one."""
        if self._taps_s and not 0.2 < time_s - self._taps_s[-1] < _LONGEST_TAP_S:
            self._taps_s.clear()
        self._taps_s = [*self._taps_s[1 - _MOST_TAPS :], time_s]
        taps, timing = len(self._taps_s), self._listener.timing
        tempo_bpm = 60 * timing.rate if timing else self.tempo_bpm
        if taps >= 3:
            tempo_bpm = 60 * (taps - 1) / (time_s - self._taps_s[0])
        if tempo_bpm:
            self._take_beat(
                time_s, tempo_bpm, round(timing.beat_at(time_s)) if timing else taps - 1
            )
            if not timing:
                self._listener.take_downbeat(0, False)

    def downbeat(self, time_s: float) -> bool:
        """False if there is no beat to make the first, and no tempo to start one with."""
        if not self._listener.timing and self.tempo_bpm:
            self._take_beat(time_s, self.tempo_bpm, 0)
        if timing := self._held or self._listener.timing:
            self._listener.take_downbeat(round(timing.beat_at(time_s)), True)
        return timing is not None

    def set_tempo(self, tempo_bpm: float | None, now_s: float) -> None:
        self.tempo_bpm, timing = tempo_bpm, self._listener.timing
        if not timing:
            self.stop()
        elif tempo_bpm:
            self._take_beat(now_s, tempo_bpm, timing.beat_at(now_s))

    def advance(self, now_s: float, lead_s: float, late_s: float, holds: bool) -> list[Step]:
        """The steps that begin within `lead_s`. Strokes come up to `late_s` after their time.
        Nothing is to be done before `due_s`."""
        steps: list[Step] = []
        self._hold(holds, now_s)
        if not self.last:
            self._listen(now_s - late_s)
            self.due_s = now_s + _IDLE_S
            if not (timing := self._listener.timing):
                if self._opening and now_s > self._heard_s + _SHORTEST_BREAK_S:
                    self.stop()
                return steps
            number = math.ceil(STEPS * timing.beat_at(now_s + lead_s / 2))
            length_s = 1 / (STEPS * timing.rate)
            self.last = Step(
                timing.time_at(number / STEPS) - length_s, length_s, number - 1, None, 0
            )
        while (start_s := self.last.start_s + self.last.length_s) <= now_s + lead_s:
            number = self.last.number + 1
            if number % STEPS in _LISTENING_STEPS:
                self._listen(now_s - late_s)
            timing = self._held or self._listener.timing
            assert timing
            if (
                number % STEPS == STEPS - 1
                and not holds
                and self._has_ended(start_s - late_s, timing)
            ):
                self.stop()
                return steps
            length_s = _bent(timing, start_s, number, self.last.length_s)
            self.last = Step(start_s, length_s, number, self._listener.barring, 60 * timing.rate)
            steps.append(self.last)
        self.due_s = start_s - lead_s
        return steps

    def _take_beat(self, time_s: float, tempo_bpm: float, beat: float) -> None:
        self._listener.take_beat(time_s, tempo_bpm, beat)
        self._held, self._heard_s = None, max(self._heard_s, time_s)
        self.due_s = -math.inf

    def _hold(self, holds: bool, now_s: float) -> None:
        timing = self._listener.timing
        if holds and timing and not self._held:
            beat = timing.beat_at(now_s)
            self._held = Timing(self._network.live_habits, now_s, beat, 60 * timing.rate)
        elif self._held and not holds:
            self._take_beat(now_s, 60 * self._held.rate, self._held.beat_at(now_s))

    def _has_ended(self, time_s: float, timing: Timing) -> bool:
        meter = (self._listener.barring or (_USUAL_METER,))[0]
        break_s = max((_BREAK_BARS * meter + 1) / timing.rate, _SHORTEST_BREAK_S)
        return time_s > self._heard_s + break_s

    def _listen(self, until_s: float) -> None:
        groups = together(self._waiting)
        ripe = [group for group in groups if group[0].time_s < until_s - TOGETHER_S]
        self._waiting = [stroke for group in groups[len(ripe) :] for stroke in group]
        # One that comes after a later one has been taken in is of no more use.
        ripe = [group for group in ripe if group[0].time_s > self._heard_s]
        if not ripe or self._held:
            return
        self._heard_s = ripe[-1][-1].time_s
        self._listener.hear(ripe)
        count = max(self.meter or _USUAL_METER, 3)
        if len(self._opening) < count:
            self._opening += ripe
            if not self.last and (beat_s := _counted_in(self._opening[:count], count)):
                self._take_beat(self._opening[count - 1][0].time_s, 60 / beat_s, -1)
                self._listener.take_downbeat(0, False)


def _counted_in(groups: list[list[Stroke]], count: int) -> float | None:
    """The beat's length, if these are a bar of even clicks and nothing else."""
    kinds = {stroke.kind for group in groups for stroke in group}
    if len(groups) < count or not kinds.issubset(_STICKS):
        return None
    gaps_s = [after[0].time_s - before[0].time_s for before, after in pairwise(groups)]
    beat_s = sum(gaps_s) / len(gaps_s)
    is_even = max(gaps_s) - min(gaps_s) < _UNEVENNESS * beat_s
    is_alike = any(all(any(s.kind == kind for s in group) for group in groups) for kind in kinds)
    return (
        beat_s
        if is_even and is_alike and _COUNTED_BEATS_S[0] < beat_s < _COUNTED_BEATS_S[1]
        else None
    )


def _bent(timing: Timing, start_s: float, number: int, before_s: float) -> float:
    """The length of step that leads to the next beat."""
    left = STEPS - number % STEPS
    wanted_s = (timing.time_at((number + left) / STEPS) - start_s) / left
    if abs(wanted_s - before_s) * left < _SLACK_S:
        return before_s
    even_s = 1 / (STEPS * timing.rate)
    wanted_s = min(max(wanted_s, before_s / _MOST_CHANGE), before_s * _MOST_CHANGE)
    return min(max(wanted_s, even_s / _MOST_BEND), even_s * _MOST_BEND)

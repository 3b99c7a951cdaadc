"""Just when the beats fall, once it is known roughly: a Kalman filter over the strokes' times."""

from __future__ import annotations

import math
from collections.abc import Sequence

from mimikopi.beats.habits import Habits
from mimikopi.beats.network import PHASES

# The network's phases at which a stroke may be meant: sixteenth notes and triplets.
_PLACES = (0, 3, 4, 6, 8, 9, PHASES)
_LEAST_SHARE = 0.01
# A drummer who speeds up soon stops doing so.
_TREND_MEMORY_S = 3.0


class Timing:
    def __init__(self, habits: Habits, time_s: float, beat: float, tempo_bpm: float) -> None:
        self._habits, self.time_s = habits, time_s
        # In beats, beats a second, and beats a second squared.
        self.beat, self.rate, self._trend = beat, tempo_bpm / 60, 0.0
        # The upper half of their covariance, row by row.
        self._doubt = (0.04**2, 0.0, 0.0, (0.025 * self.rate) ** 2, 0.0, (0.004 * self.rate) ** 2)

    def beat_at(self, time_s: float) -> float:
        """The trend counts for half a second, so that a break is counted through evenly."""
        return self.beat + (self.rate + self._trend / 2) * (time_s - self.time_s)

    def time_at(self, beat: float) -> float:
        return self.time_s + (beat - self.beat) / (self.rate + self._trend / 2)

    def hear(self, time_s: float, chances: Sequence[float]) -> None:
        """With the network's chance of each phase, but for a factor."""
        habits, rate, dt = self._habits, self.rate, time_s - self.time_s
        kept = math.exp(-abs(dt) / _TREND_MEMORY_S)
        gain = _TREND_MEMORY_S * (1 - kept)
        self.beat += rate * dt + self._trend * gain * dt / 2
        self.rate, self._trend, self.time_s = rate + self._trend * gain, self._trend * kept, time_s
        bb, br, bt, rr, rt, tt = self._doubt
        walk = abs(dt) * rate**2
        bb += dt * (2 * br + dt * rr) + walk * habits.phase_walk_s**2
        br, bt = br + dt * rr, bt + dt * rt
        br, rr = br + gain * bt, rr + gain * (2 * rt + gain * tt) + walk * habits.tempo_walk**2
        bt, rt = kept * bt, kept * (rt + gain * tt)
        tt = kept**2 * tt + walk * habits.trend_walk_per_s**2

        phase, total, best = self.beat % 1, habits.stray_share, (0.0, 0.0, 1.0)
        of_all = sum(chances)
        for place in _PLACES:
            share = chances[place % PHASES] / of_all + _LEAST_SHARE
            spread_s = habits.division_spread_s if place % PHASES else habits.beat_spread_s
            variance, error = bb + (spread_s * rate) ** 2, place / PHASES - phase
            density = share * math.exp(-0.5 * error**2 / variance) / math.sqrt(math.tau * variance)
            total, best = total + density, max(best, (density, error, variance))
        density, error, variance = best
        weight = density / total / variance
        self.beat += weight * bb * error
        self.rate = min(max(self.rate + weight * br * error, 0.5), 5)
        self._trend += weight * bt * error
        self._doubt = (
            bb - weight * bb * bb, br - weight * bb * br, bt - weight * bb * bt,
            rr - weight * br * br, rt - weight * br * bt, tt - weight * bt * bt,
        )  # fmt: skip

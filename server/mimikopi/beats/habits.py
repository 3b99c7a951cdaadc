"""How far the tracker trusts each onset, and how players move. `training beats` fits them."""

from __future__ import annotations

from typing import NamedTuple


class Habits(NamedTuple):
    # The windows of neighbouring onsets overlap, so each counts only to this power.
    tempo_trust: float = 0.25
    phase_trust: float = 0.5
    bar_trust: float = 0.15
    hindsight_trust: float = 0.15
    # In a second: the chance of a step in tempo, of a leap to any, and of a new phase.
    drift_per_s: float = 0.6
    leap_per_s: float = 1e-4
    slip_per_s: float = 1e-3
    # The chance at each onset that the bar line has moved.
    new_bar: float = 1e-3
    # A stroke's distance from the beat, and from its other divisions, as standard deviations.
    beat_spread_s: float = 0.016
    division_spread_s: float = 0.028
    # Players strike this long before a beat that they hear, and feel that as together.
    anticipation_s: float = 0.004
    # How often a stroke is meant for none, beside those places' chances.
    stray_share: float = 0.3
    # In a second, the standard deviation of a change in phase, in tempo and in its trend.
    phase_walk_s: float = 0.006
    tempo_walk: float = 0.01
    trend_walk_per_s: float = 0.004

"""Fits the tracker's habits, one at a time, on takes that its network has not learned from."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.beats.follower import STEPS, Follower
from mimikopi.beats.habits import Habits
from mimikopi.beats.network import BeatNetwork, read_network
from mimikopi.beats.onsets import onsets_of
from mimikopi.notation.grid.follow import find_grid
from training.rhythm.takes import BeatTake, random_take
from training.workspace import Workspace

TAKES, LEAST_GAIN = 120, 0.0015
TOLERANCE_S, SETTLING_S, LEAD_S, LATE_S = 0.07, 5.0, 0.05, 0.048
# What each is multiplied and divided by.
LIVE_STEPS = {
    "bar_trust": 2,
    "hindsight_trust": 2,
    "new_bar": 10,
    "tempo_trust": 1.5,
    "phase_trust": 1.4,
    "slip_per_s": 8,
    "anticipation_s": 1.7,
    "stray_share": 3,
    "phase_walk_s": 2,
    "tempo_walk": 1.5,
    "trend_walk_per_s": 2,
    "beat_spread_s": 1.4,
    "division_spread_s": 1.4,
}
FILE_STEPS = {"tempo_trust": 1.5, "drift_per_s": 2, "leap_per_s": 30, "slip_per_s": 30}


def _f(true_s: Floats, found_s: Floats, first_s: float, last_s: float) -> float:
    """As the F measure, but a beat counts for less the further off it is."""
    true_s, found_s = (t[(t > first_s) & (t < last_s)] for t in (true_s, found_s))
    if not (len(true_s) and len(found_s)):
        return 0.0
    errors = np.abs(found_s[:, None] - true_s).min(axis=1) / TOLERANCE_S
    return float(2 * np.sum((errors < 1) * (1 - errors / 2)) / (len(true_s) + len(found_s)))


def _merit(take: BeatTake, beats_s: Floats, are_first: Floats, settling_s: float) -> float:
    span = min(take.strokes).time_s + settling_s, max(take.strokes).time_s
    bars = _f(take.beats_s[:: take.meter], beats_s[are_first], *span)
    return 0.65 * _f(take.beats_s, beats_s, *span) + 0.35 * bars


def live_merit(network: BeatNetwork, take: BeatTake) -> float:
    """Every other take, or so, is told its tempo."""
    strokes, beats = sorted(take.strokes, reverse=True), []
    tempo_bpm = 60 / np.diff(take.beats_s)[2 * take.meter] if len(strokes) % 2 else None
    follower, now_s = Follower(network, None, tempo_bpm), strokes[-1].time_s
    while strokes:
        now_s = max(now_s + 0.01, follower.due_s)
        while strokes and strokes[-1].time_s < now_s:
            follower.hear([strokes.pop()])
        for step in follower.advance(now_s, LEAD_S, LATE_S, False):
            if step.number % STEPS == STEPS - 1:
                beats.append(
                    (step.start_s + step.length_s, step.place_of(step.number // STEPS + 1))
                )
    beats_s, places = np.array(beats).reshape(-1, 2).T
    return _merit(take, beats_s, places == 1, SETTLING_S)


def file_merit(network: BeatNetwork, take: BeatTake) -> float:
    beats_s, meter, first = find_grid(network, onsets_of(take.strokes), None, None, 0)
    return _merit(take, beats_s, (np.arange(len(beats_s)) - first) % meter.beats == 0, 0)


def _fitted(merit_of: Callable[[Habits], float], steps: dict[str, float]) -> Habits:
    best = Habits()
    merit = merit_of(best)
    for name, step in steps.items():
        for factor in (step, 1 / step):
            before = best
            while (
                new := merit_of(tried := best._replace(**{name: getattr(best, name) * factor}))
            ) > merit + LEAST_GAIN:
                best, merit = tried, new
            if best != before:
                break
        print(f"{name} {getattr(best, name):.2g}: merit {merit:.3f}", flush=True)
    return best


def fit_habits(workspace: Workspace, path: Path, count: int = TAKES) -> None:
    """Adds them to the network's file."""
    rng, network = np.random.default_rng(1), read_network(path)
    takes = [random_take(rng, workspace, True) for _ in range(count)]

    def mean(merit: Callable[[BeatNetwork, BeatTake], float]) -> Callable[[Habits], float]:
        def of(habits: Habits) -> float:
            changed = replace(network, live_habits=habits, file_habits=habits)
            return float(np.mean([merit(changed, take) for take in takes]))

        return of

    with np.load(path) as file:
        arrays = dict(file)
    arrays["live_habits"] = np.array(_fitted(mean(live_merit), LIVE_STEPS), np.float32)
    arrays["file_habits"] = np.array(_fitted(mean(file_merit), FILE_STEPS), np.float32)
    np.savez_compressed(path, allow_pickle=False, **arrays)

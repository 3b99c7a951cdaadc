"""Moves notes onto the grid."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from mimikopi.notation.notes import Note, played_together
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.settings.output import GRIDS

# What `auto` may divide a beat into, and how much closer each must fit to be worth reading.
_DIVISION_COSTS = {2: 0.0, 4: 1.5, 3: 2.0, 6: 4.0, 8: 5.0}
_COMPOUND_COSTS = {3: 0.0, 6: 2.5}
_EIGHTH_COSTS = {1: 0.0, 2: 1.5, 4: 5.0}
# The standard deviation that is assumed of a player's timing.
_TIMING_SPREAD_S = 0.035
# For each onset that a division would merge with another; in log likelihood, like the costs above.
_COLLISION_COST = 6.0
_MOST_LAG_BEATS, _ROUNDS = 0.12, 8


class Grid:
    """Where the notes of one part may fall. `name` is a value of the quantize setting."""

    def __init__(self, name: str, notes: list[Note], tempo_map: TempoMap) -> None:
        quarters = tempo_map.meter.quarters_in_beat
        costs = {1.5: _COMPOUND_COSTS, 0.5: _EIGHTH_COSTS}.get(quarters, _DIVISION_COSTS)
        self._usual_steps = GRIDS.get(name, 2) * quarters
        self._steps = _choose_divisions(notes, tempo_map, costs) if name == "auto" else {}
        self.can_be_written = quarters == 1 or self._usual_steps in costs

    def steps_in(self, beat: float) -> float:
        return self._steps.get(math.floor(beat + 1e-6), self._usual_steps)

    def nearest(self, beat: float) -> float:
        steps = self.steps_in(beat)
        return round(beat * steps) / steps

    def span(self, start: float, end: float) -> tuple[float, float]:
        """At least one step long."""
        start = self.nearest(start)
        return start, max(self.nearest(end), start + 1 / self.steps_in(start))


def quantize(notes: list[Note], tempo_map: TempoMap, name: str, strength: float) -> list[Note]:
    """Two notes of one key that land together become the louder of them."""
    by_part = defaultdict(list)
    for note in notes:
        by_part[note.part].append(note)
    moved: list[Note] = []
    for part in by_part.values():
        grid = Grid(name, part, tempo_map)
        latest: dict[int, Note] = {}
        for played in part:
            note = _moved(played, grid, tempo_map, strength)
            before = latest.get(note.key)
            if before and note.start_s - before.start_s < 1e-4:
                before.velocity = max(before.velocity, note.velocity)
                before.end_s = max(before.end_s, note.end_s)
                continue
            if before:
                before.end_s = min(before.end_s, note.start_s)
            latest[note.key] = note
            moved.append(note)
    return sorted(moved, key=lambda note: (note.start_s, note.key))


def _moved(note: Note, grid: Grid, tempo_map: TempoMap, strength: float) -> Note:
    start, end = grid.span(tempo_map.beat_at(note.start_s), tempo_map.beat_at(note.end_s))
    shift_s = strength * (tempo_map.time_at(start) - note.start_s)
    end_shift_s = strength * (tempo_map.time_at(end) - note.end_s)
    if note.is_hit and note.piece != "hihat_open":
        end_shift_s = shift_s
    return replace(
        note,
        start_s=note.start_s + shift_s,
        end_s=note.end_s + end_shift_s,
        bends=[(time_s + shift_s, cents) for time_s, cents in note.bends],
        loudness=[(time_s + shift_s, value) for time_s, value in note.loudness],
    )


def _choose_divisions(
    notes: list[Note], tempo_map: TempoMap, plain_costs: dict[int, float]
) -> dict[int, int]:
    """For each beat that holds a note, the plainest division that tells its notes apart."""
    times_s = (sum(note.start_s for note in group) / len(group) for group in played_together(notes))
    beats = np.array([tempo_map.beat_at(time_s) for time_s in times_s])
    # A player who is always a little late, or a grid that is early, has played no other values.
    lags = beats - np.round(beats)
    lags = lags[np.abs(lags) < _MOST_LAG_BEATS]
    places: dict[int, list[float]] = defaultdict(list)
    for beat in (beats - lags.sum() / (len(lags) + 1)).tolist():
        places[math.floor(beat)].append(beat % 1)
    if not places:
        return {}
    spread = _TIMING_SPREAD_S / tempo_map.usual_beat_s
    costs = np.array(
        [
            [cost + _misfit(within, n, spread) for n, cost in plain_costs.items()]
            for within in places.values()
        ]
    )
    # A division that is rare in this take is more likely loose playing than meant.
    likelihoods, counts = (
        np.exp(costs.min(axis=1, keepdims=True) - costs),
        np.ones(len(plain_costs)),
    )
    for _ in range(_ROUNDS):
        shares = likelihoods * counts
        counts = 1 + (shares / shares.sum(axis=1, keepdims=True)).sum(axis=0)
    chosen = np.array(list(plain_costs))[(likelihoods * counts).argmax(axis=1)]
    return dict(zip(places, chosen.tolist(), strict=True))


def _misfit(places: list[float], steps: int, spread: float) -> float:
    slots = [round(place * steps) for place in places]
    errors = sum((place - slot / steps) ** 2 for place, slot in zip(places, slots, strict=True))
    return 0.5 * errors / spread**2 + _COLLISION_COST * (len(slots) - len(set(slots)))

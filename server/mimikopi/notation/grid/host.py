"""The grid of a take that was played in a DAW, from the positions that the DAW gave."""

from __future__ import annotations

import math

import numpy as np

from mimikopi.notation.grid.lead_in import tempo_map_of
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.settings.music import Meter
from mimikopi.take import Position, Take

# Where the host jumped, the beats that make up the bar are no shorter than this.
_SHORTEST_STEP_S = 0.25
# A position within this of where the last one leads says nothing new.
_SAME_S = 0.002

# Its time in seconds, and its place in the bar.
Beat = tuple[float, int]


def host_tempo_map(take: Take, first_note_s: float, whole_bars: bool) -> TempoMap:
    """A take has one meter, which is the last that the host gave."""
    meter = Meter.of(take.positions[-1].meter)
    positions = _news(take, meter)
    ends_s = [position.sample / take.rate_hz for position in positions[1:]]
    beats: list[Beat] = []
    for position, end_s in zip(positions, [*ends_s, None], strict=True):
        beat_s = 60 * meter.quarters_in_beat / position.tempo_bpm
        bar_s = position.sample / take.rate_hz - position.quarters * 60 / position.tempo_bpm
        first = math.ceil(position.quarters / meter.quarters_in_beat - 1e-3)
        if end_s is None:
            last = max(math.ceil((take.samples / take.rate_hz - bar_s) / beat_s), first) + 2
        else:
            last = math.ceil((end_s - bar_s) / beat_s - 1e-3)
        own = [(bar_s + index * beat_s, index % meter.beats) for index in range(first, last)]
        if own:
            _lead_to(beats, own[0], meter.beats)
        beats += own
    times_s = np.array([time_s for time_s, _ in beats])
    return tempo_map_of(times_s, meter, -beats[0][1], first_note_s, whole_bars)


def _news(take: Take, meter: Meter) -> list[Position]:
    bar_quarters = meter.beats * meter.quarters_in_beat
    kept = take.positions[:1]
    for position in take.positions[1:]:
        quarter_s = 60 / kept[-1].tempo_bpm
        passed = (position.sample - kept[-1].sample) / take.rate_hz / quarter_s
        off = math.remainder(kept[-1].quarters + passed - position.quarters, bar_quarters)
        if position.tempo_bpm != kept[-1].tempo_bpm or abs(off) * quarter_s > _SAME_S:
            kept.append(position)
    return kept


def _lead_to(beats: list[Beat], goal: Beat, in_bar: int) -> None:
    """Hurries through the last of `beats`, so that the count arrives at the goal on its place."""
    while beats:
        time_s, place = beats[-1]
        steps = (goal[1] - place - 1) % in_bar + 1
        step_s = (goal[0] - time_s) / steps
        if step_s >= _SHORTEST_STEP_S or (steps == 1 and step_s > _SHORTEST_STEP_S / 4):
            beats += [(time_s + n * step_s, (place + n) % in_bar) for n in range(1, steps)]
            return
        beats.pop()

"""The grid of a take that was played in a DAW, from the positions that the DAW gave."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.notation.grid.lead_in import tempo_map_of
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.settings.music import Meter
from mimikopi.take import Position, Take

# Where the host jumped, the quarter notes that make up the bar are no shorter than this.
_SHORTEST_STEP_S = 0.25
# A position within this of where the last one leads says nothing new.
_SAME_S = 0.002
# A note this long before a bar line belongs to the bar after it.
_EARLY_S = 0.05

# Its time in seconds, and its place in the bar.
Beat = tuple[float, int]


@dataclass
class _Section:
    """A stretch in one meter. If another follows, its last beat is that one's first bar line."""

    meter: Meter
    beats: list[Beat]

    @property
    def times_s(self) -> Floats:
        return np.array([time_s for time_s, _ in self.beats])


def host_tempo_map(take: Take, first_note_s: float, whole_bars: bool) -> TempoMap:
    first, *later = _sections(take, first_note_s)
    opening = tempo_map_of(first.times_s, first.meter, -first.beats[0][1], first_note_s, whole_bars)
    return _continued(opening, later) if later else opening


def _sections(take: Take, first_note_s: float) -> list[_Section]:
    runs = [list(run) for _, run in groupby(take.positions, lambda p: Meter.of(p.meter))]
    sections: list[_Section] = []
    for run, end in zip(runs, [*(run[0].sample for run in runs[1:]), None], strict=True):
        meter = Meter.of(run[0].meter)
        bar_s = run[0].sample / take.rate_hz - run[0].quarters * 60 / run[0].tempo_bpm
        while sections:
            beats, in_bar = sections[-1].beats, sections[-1].meter.beats
            _lead_to(beats, (bar_s, 0), in_bar, _shortest_step_s(sections[-1].meter))
            if beats and bar_s > first_note_s + _EARLY_S:
                beats.append((bar_s, 0))
                run[0] = replace(run[0], sample=round(bar_s * take.rate_hz), quarters=0)
                break
            sections.pop()  # nothing was played in it
        sections.append(_Section(meter, _beats(take, _news(run, take.rate_hz, meter), meter, end)))
    return sections


def _continued(opening: TempoMap, later: list[_Section]) -> TempoMap:
    """Counted in the beats of the last meter, with its bar lines on whole ones."""
    in_beat = opening.meter.quarters_in_beat
    # Both by their place in quarter notes.
    tempi_us = [(beat * in_beat, float(length_us)) for beat, length_us in opening.changes_us]
    signatures = [(opening.pickup * in_beat, opening.meter)]
    place = round(opening.beat_at(later[0].beats[0][0])) * in_beat
    for section in later:
        signatures.append((place, section.meter))
        in_beat = section.meter.quarters_in_beat
        for length_s in np.diff(section.times_s).tolist():
            if abs(1e6 * length_s / in_beat - tempi_us[-1][1]) > 1:
                tempi_us.append((place, 1e6 * length_s / in_beat))
            place += in_beat
    last_place, meter = signatures[-1]
    last_beat = math.floor((last_place - tempi_us[0][0]) / in_beat + 1e-6)

    def beat_of(place: float) -> float:
        return last_beat + (place - last_place) / in_beat

    tempo_map = TempoMap(
        [(beat_of(place), length_us * in_beat / 1e6) for place, length_us in tempi_us],
        60 * in_beat / float(np.median(np.diff(later[-1].times_s))),
        meter,
        last_beat % meter.beats,
        opening.time_at(opening.changes_us[0][0]),
    )
    tempo_map.signatures = [(beat_of(place), meter) for place, meter in signatures]
    return tempo_map


def _beats(take: Take, positions: list[Position], meter: Meter, end: int | None) -> list[Beat]:
    ends_s = [position.sample / take.rate_hz for position in positions[1:]]
    last_end_s = None if end is None else end / take.rate_hz
    beats: list[Beat] = []
    for position, end_s in zip(positions, [*ends_s, last_end_s], strict=True):
        beat_s = 60 * meter.quarters_in_beat / position.tempo_bpm
        bar_s = position.sample / take.rate_hz - position.quarters * 60 / position.tempo_bpm
        first = math.ceil(position.quarters / meter.quarters_in_beat - 1e-3)
        if end_s is None:
            last = max(math.ceil((take.samples / take.rate_hz - bar_s) / beat_s), first) + 2
        else:
            last = math.ceil((end_s - bar_s) / beat_s - 1e-3)
        own = [(bar_s + index * beat_s, index % meter.beats) for index in range(first, last)]
        if own:
            _lead_to(beats, own[0], meter.beats, _shortest_step_s(meter))
        beats += own
    return beats


def _news(positions: list[Position], rate_hz: int, meter: Meter) -> list[Position]:
    bar_quarters = meter.beats * meter.quarters_in_beat
    kept = positions[:1]
    for position in positions[1:]:
        quarter_s = 60 / kept[-1].tempo_bpm
        passed = (position.sample - kept[-1].sample) / rate_hz / quarter_s
        off = math.remainder(kept[-1].quarters + passed - position.quarters, bar_quarters)
        if position.tempo_bpm != kept[-1].tempo_bpm or abs(off) * quarter_s > _SAME_S:
            kept.append(position)
    return kept


def _shortest_step_s(meter: Meter) -> float:
    return _SHORTEST_STEP_S * min(meter.quarters_in_beat, 1)


def _lead_to(beats: list[Beat], goal: Beat, in_bar: int, shortest_s: float) -> None:
    """Hurries through the last of `beats`, so that the count arrives at the goal on its place."""
    while beats:
        time_s, place = beats[-1]
        steps = (goal[1] - place - 1) % in_bar + 1
        step_s = (goal[0] - time_s) / steps
        if step_s >= shortest_s or (steps == 1 and step_s > shortest_s / 4):
            beats += [(time_s + n * step_s, (place + n) % in_bar) for n in range(1, steps)]
            return
        beats.pop()

"""Whether the music swings, and its notes as they are then written: straight."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mimikopi.notation.notes import Note, played_together
from mimikopi.notation.tempo_map import TempoMap

# Where in a pair the second note may come. Later than that, the rhythm is dotted.
_SWUNG, _STRAIGHT, _SECOND_OF_THREE = (0.57, 0.72), (0.43, 0.57), (0.24, 0.43)
_FEWEST_PAIRS, _LEAST_SHARE = 6, 0.12
_MOST_LAG_BEATS = 0.1


class Swing(NamedTuple):
    pair_beats: float  # 1 where eighth notes swing, and 0.5 where sixteenths do
    second_at: float  # within the pair, from 0 to 1

    def __str__(self) -> str:
        return "Swing" if self.pair_beats == 1 else "Swing 16ths"


def _onsets(notes: list[Note], tempo_map: TempoMap) -> list[float]:
    """In beats, less the part's habit of being early or late."""
    beats = np.array([tempo_map.beat_at(group[0].start_s) for group in played_together(notes)])
    lags = beats - np.round(beats)
    lags = lags[np.abs(lags) < _MOST_LAG_BEATS]
    return list(beats - lags.sum() / (len(lags) + 1))


def find_swing(parts: list[list[Note]], tempo_map: TempoMap) -> Swing | None:
    beats = np.array([beat for notes in parts for beat in _onsets(notes, tempo_map)])
    for pair_beats in (1, 0.5) if tempo_map.meter.quarters_in_beat == 1 else ():
        places = beats / pair_beats % 1
        swung, straight, thirds = (
            places[(low <= places) & (places < high)]
            for low, high in (_SWUNG, _STRAIGHT, _SECOND_OF_THREE)
        )
        least = max(_FEWEST_PAIRS, _LEAST_SHARE * len(beats), 2 * (len(straight) + len(thirds)))
        if len(swung) >= least:
            return Swing(pair_beats, float(np.median(swung)))
    return None


def straightened(notes: list[Note], swing: Swing, tempo_map: TempoMap) -> list[Note]:
    """One part. A triplet that has its second and third notes stays a triplet."""
    onsets = [beat / swing.pair_beats for beat in _onsets(notes, tempo_map)]
    seconds, thirds = (
        {math.floor(pair) for pair in onsets if low <= pair % 1 < high}
        for low, high in (_SECOND_OF_THREE, _SWUNG)
    )
    triplets = seconds & thirds

    def straight_s(time_s: float) -> float:
        pair, place = divmod(tempo_map.beat_at(time_s) / swing.pair_beats, 1)
        if pair not in triplets:
            place = float(np.interp(place, (0, swing.second_at, 1), (0, 0.5, 1)))
        return tempo_map.time_at((pair + place) * swing.pair_beats)

    return [replace(n, start_s=straight_s(n.start_s), end_s=straight_s(n.end_s)) for n in notes]

"""From beats in the audio to a tempo map, which must also account for the time before them."""

from __future__ import annotations

import math

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.notation.tempo_map import TICKS_PER_QUARTER, TempoMap
from mimikopi.settings.music import Meter

# The grid may lie this far from the beats, if that lets it start with the file at the same tempo.
_SLACK_S = 0.035
# A lead-in is at most this many times faster or slower than the music, and is not made to race.
_MOST_STRETCH, _RACING_BPM = 1.5, 200.0
# A note this many beats before a beat belongs to it.
_EARLY_BEATS = 0.125


def tempo_map_of(
    beats_s: Floats, meter: Meter, downbeat: int, first_note_s: float, whole_bars: bool
) -> TempoMap:
    """`downbeat` is the index of any beat that begins a bar."""
    usual_s = float(np.median(np.diff(beats_s)))
    tempo_bpm = 60 * meter.quarters_in_beat / usual_s
    step_s = beats_s[1] - beats_s[0]
    added = max(math.ceil(beats_s[0] / step_s), 0) + meter.beats
    beats_s = np.concatenate([beats_s[0] - step_s * np.arange(added, 0, -1), beats_s])
    downbeat += added
    played = int(np.searchsorted(beats_s, first_note_s + _EARLY_BEATS * step_s, "right")) - 1
    played = min(played, len(beats_s) - 2)
    if whole_bars:
        beats_s = beats_s[played - (played - downbeat) % meter.beats :]
        return TempoMap(_changes(beats_s, 0), tempo_bpm, meter, 0, float(beats_s[0]))
    played = max(played, min(int(np.searchsorted(beats_s, -_SLACK_S)), len(beats_s) - 2))
    beats_s, step_s = beats_s[played:], beats_s[played + 1] - beats_s[played]
    lead = _lead_in_beats(float(beats_s[0]), step_s, meter, (played - downbeat) % meter.beats)
    error_s = beats_s[0] - lead * step_s
    if abs(error_s) <= _SLACK_S and np.ptp(np.diff(beats_s)) < 1e-6:
        beats_s = beats_s - error_s
    elif lead == 0:
        beats_s = np.concatenate([[0], beats_s[1:]])
    whole = math.floor(lead)
    changes = _changes(beats_s, whole)
    if lead:
        same = abs(beats_s[0] / lead - changes[0][1]) < 1e-6
        changes = [(whole - lead, float(beats_s[0] / lead)), *changes[int(same) :]]
    beat, length_s = changes[0]
    if abs(length_s - usual_s) > 1e-6:
        # Many programs read only a file's first tempo, so the first tick has the usual one.
        tick, span = 1 / (TICKS_PER_QUARTER * meter.quarters_in_beat), lead or 1
        changes[:1] = (
            (beat, usual_s),
            (beat + tick, (span * length_s - tick * usual_s) / (span - tick)),
        )
    return TempoMap(changes, tempo_bpm, meter, (downbeat - played + whole) % meter.beats)


def _lead_in_beats(length_s: float, beat_s: float, meter: Meter, place_in_bar: int) -> float:
    """How many beats to write before the first that is played.

    Whole bars are best, then whole beats, and sixteenth notes are the last resort.
    """
    beats = length_s / beat_s
    shortest_s = max(beat_s / _MOST_STRETCH, min(60 * meter.quarters_in_beat / _RACING_BPM, beat_s))

    def fits(count: int) -> bool:
        is_exact = abs(length_s - count * beat_s) <= _SLACK_S
        return is_exact or shortest_s * count <= length_s <= _MOST_STRETCH * beat_s * count

    near = range(max(int(beats) - meter.beats, 0), int(beats) + meter.beats + 1)
    fitting = sorted(filter(fits, near), key=lambda count: abs(count - beats))
    whole_bars = [count for count in fitting if count % meter.beats == place_in_bar]
    sixteenths = 4 * meter.quarters_in_beat
    short = min(round(beats * sixteenths), math.floor(length_s / shortest_s * sixteenths + 0.1))
    return (*whole_bars, *fitting, max(short, 0) / sixteenths)[0]


def _changes(beats_s: Floats, first_beat: int) -> list[tuple[float, float]]:
    changes: list[tuple[float, float]] = []
    for beat, length_s in enumerate(np.diff(beats_s).tolist(), first_beat):
        if not changes or abs(length_s - changes[-1][1]) > 1e-6:
            changes.append((beat, length_s))
    return changes

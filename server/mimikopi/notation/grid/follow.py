"""A tempo map from the notes themselves, and from what the user has said of it."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.beats.looking_back import count_beats, find_bars, steady_phase_s
from mimikopi.beats.network import BeatNetwork, shipped_network
from mimikopi.beats.onsets import PITCHED, Onsets, Stroke, kind_of, onsets_of
from mimikopi.notation.grid.beats import beats_through, lag_s
from mimikopi.notation.grid.lead_in import tempo_map_of
from mimikopi.notation.notes import Note
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.settings import Settings
from mimikopi.settings.music import Meter

_FEWEST_ONSETS, _SHORTEST_S = 4, 0.5
# A given downbeat this near a beat that was followed means that beat.
_SNAP_S = 0.05


def follow_tempo(notes: list[Note], settings: Settings, length_s: float) -> TempoMap | None:
    """None where there are too few notes to tell."""
    onsets = onsets_of(
        Stroke(
            note.start_s, kind_of(note.piece) if note.is_hit else PITCHED, note.key, note.velocity
        )
        for note in notes
    )
    if len(onsets.times_s) < _FEWEST_ONSETS or np.ptp(onsets.times_s) < _SHORTEST_S:
        return None
    given = Meter.of(settings.meter) if settings.meter else None
    tempo_bpm = None if isinstance(settings.tempo, str) else settings.tempo
    beats_s, meter, downbeat = _last_grid(
        onsets.times_s.tobytes(), onsets.rows.tobytes(), given, tempo_bpm, length_s
    )
    if isinstance(settings.downbeat, float):
        beats_s, downbeat = _through(beats_s, settings.downbeat)
    return tempo_map_of(beats_s, meter, downbeat, notes[0].start_s, settings.whole_bars)


@lru_cache(maxsize=1)
def _last_grid(
    times: bytes, rows: bytes, meter: Meter | None, tempo_bpm: float | None, length_s: float
) -> tuple[Floats, Meter, int]:
    """The chords, the report and each file of one take all ask for the same."""
    times_s = np.frombuffer(times)
    onsets = Onsets(times_s, np.frombuffer(rows, np.float32).reshape(len(times_s), -1))
    return find_grid(shipped_network(), onsets, meter, tempo_bpm, length_s)


def find_grid(
    network: BeatNetwork,
    onsets: Onsets,
    meter: Meter | None,
    tempo_bpm: float | None,
    length_s: float,
) -> tuple[Floats, Meter, int]:
    """The beats, the meter, and the index of a beat that begins a bar."""
    quarters, in_bar = (meter.quarters_in_beat, meter.beats) if meter else (1, None)
    # The tracker knows no beat as short as an eighth note, and follows those in pairs.
    in_pulse = max(round(1 / quarters), 1)
    if tempo_bpm:
        beat_s = 60 * quarters / tempo_bpm
        phase_s = steady_phase_s(network, onsets, beat_s)
        first, last = (onsets.times_s[[0, -1]] - phase_s) / beat_s
        beats_s = phase_s + beat_s * np.arange(np.floor(first + 1 / 8), last + 2)
        beats_s += lag_s(onsets, beats_s)
    else:
        counts = count_beats(network, onsets, in_bar if in_pulse == 1 else None, in_pulse > 1)
        beats_s = beats_through(onsets, in_pulse * counts)
    beats, downbeat = find_bars(network, onsets, beats_s, in_bar, in_pulse, length_s)
    return beats_s, meter or Meter(beats, 4), downbeat


def _moved(beats_s: Floats, offset: float) -> Floats:
    """Each later by this part of a beat."""
    wider_s = np.pad(beats_s, 1, "reflect", reflect_type="odd")
    places = np.arange(len(beats_s)) + 1 + offset
    return np.asarray(np.interp(places, np.arange(len(wider_s)), wider_s))


def _through(beats_s: Floats, time_s: float) -> tuple[Floats, int]:
    """The beats, moved if need be so that one falls at that time; and its index, were it there."""
    first_s, last_s = np.diff(beats_s)[[0, -1]]
    place = float(np.interp(time_s, beats_s, np.arange(len(beats_s))))
    place += min(time_s - beats_s[0], 0) / first_s + max(time_s - beats_s[-1], 0) / last_s
    offset = place - round(place)
    if abs(offset) * np.median(np.diff(beats_s)) > _SNAP_S:
        beats_s = _moved(beats_s, offset)
    return beats_s, round(place)

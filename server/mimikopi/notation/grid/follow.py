"""A tempo map from the notes themselves, and from what the user has said of it."""

from __future__ import annotations

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.notation.grid.bars import find_bars
from mimikopi.notation.grid.beats import beats_at_tempo, follow_beats
from mimikopi.notation.grid.lead_in import tempo_map_of
from mimikopi.notation.grid.onsets import Onsets, find_onsets
from mimikopi.notation.notes import Note
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.settings import Settings
from mimikopi.settings.music import Meter

_FEWEST_ONSETS = 4
# A given downbeat this near a beat that was followed means that beat.
_SNAP_S = 0.05
# By how much the bars must be clearer on the offbeats for those to be the beats.
_OFFBEAT_LEAD, _DRUMMED_OFFBEAT_LEAD = 0.15, 0.8
# Without drums, beats longer than this that all divide in three are the bars of a waltz.
_SLOWEST_BEAT_S = 0.85


def follow_tempo(notes: list[Note], settings: Settings) -> TempoMap | None:
    """None where there are too few notes to tell."""
    onsets = find_onsets(notes)
    if len(onsets.times_s) < _FEWEST_ONSETS:
        return None
    meter = Meter.of(settings.meter) if settings.meter else None
    if isinstance(settings.tempo, str):
        beats_s = follow_beats(onsets, meter)
        if meter in (None, Meter(3, 4)) and _are_bars_of_three(onsets, beats_s):
            thirds = np.arange(3 * len(beats_s) - 2) / 3
            beats_s, meter = np.interp(thirds, np.arange(len(beats_s)), beats_s), Meter(3, 4)
    else:
        beat_s = 60 * (meter.quarters_in_beat if meter else 1) / settings.tempo
        beats_s = beats_at_tempo(onsets, beat_s)
    if offset := _reversed_swing(onsets, beats_s):
        beats_s = _moved(beats_s, offset - 1, 1)
    bars = find_bars(onsets, beats_s, meter)
    lead = _DRUMMED_OFFBEAT_LEAD if onsets.drums.any() else _OFFBEAT_LEAD
    offbeats_s = _moved(beats_s, -1 / 2, 1)
    if (other := find_bars(onsets, offbeats_s, meter)).merit > bars.merit + lead:
        beats_s, bars = offbeats_s, other
    _, meter, downbeat = bars
    if isinstance(settings.downbeat, float):
        beats_s, downbeat = _through(beats_s, settings.downbeat)
    return tempo_map_of(beats_s, meter, downbeat, notes[0].start_s, settings.whole_bars)


def _places(onsets: Onsets, beats_s: Floats) -> Floats:
    return np.asarray(np.interp(onsets.times_s, beats_s, np.arange(len(beats_s))) % 1)


def _are_bars_of_three(onsets: Onsets, beats_s: Floats) -> bool:
    filled = [np.sum(np.abs(_places(onsets, beats_s) - third / 3) < 0.06) for third in (1, 2)]
    is_slow = np.median(np.diff(beats_s)) > _SLOWEST_BEAT_S
    return bool(is_slow and min(filled) > 0.7 * len(beats_s) and not onsets.drums.any())


def _reversed_swing(onsets: Onsets, beats_s: Floats) -> float:
    """Swing is long, then short. If it seems the other way, the beats lie this much later."""
    places = _places(onsets, beats_s)
    early, late = (places > 0.3) & (places < 0.45), (places >= 0.45) & (places < 0.85)
    if onsets.accents @ early < max(2 * onsets.accents @ late, 0.12 * len(places)):
        return 0.0
    return float(np.median(places[early]))


def _moved(beats_s: Floats, offset: float, added: int = 0) -> Floats:
    """Each later by this part of a beat, with some more at the end."""
    wider_s = np.pad(beats_s, 1, "reflect", reflect_type="odd")
    places = np.arange(len(beats_s) + added) + 1 + offset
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

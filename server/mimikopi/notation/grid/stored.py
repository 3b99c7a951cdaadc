"""The tempo map of beats that a take brings with it."""

from __future__ import annotations

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.notation.grid.lead_in import tempo_map_of
from mimikopi.notation.tempo_map import TempoMap
from mimikopi.settings import Settings
from mimikopi.settings.music import Meter
from mimikopi.take import Beats

# Times are stored to a tenth of a millisecond, so equal beats differ by up to this.
_ROUNDING_S = 1.5e-4


def _evened(times_s: Floats) -> Floats:
    """Each stretch at one tempo gets equal beats again, and so one tempo in a MIDI file."""
    lengths_s, ends = np.diff(times_s), [0]
    for beat in range(1, len(lengths_s)):
        if abs(lengths_s[beat] - lengths_s[ends[-1]]) > _ROUNDING_S:
            ends.append(beat)
    ends.append(len(lengths_s))
    return np.asarray(np.interp(np.arange(len(times_s)), ends, times_s[ends]))


def stored_tempo_map(beats: Beats, settings: Settings, first_note_s: float) -> TempoMap | None:
    """`meter` and `downbeat` move its bar lines. None if the settings ask for other beats."""
    stored, times_s = Meter.of(beats.meter), _evened(np.array(beats.times_s))
    meter = Meter.of(settings.meter) if settings.meter else stored
    if settings.downbeat == "auto" or meter.quarters_in_beat != stored.quarters_in_beat:
        return None
    downbeat = beats.pickup
    if isinstance(settings.downbeat, float):
        downbeat = int(np.abs(times_s - settings.downbeat).argmin())
    # The lead-in is among the stored beats, and must not be laid out anew.
    first_s = first_note_s if settings.whole_bars else min(times_s[0], first_note_s)
    tempo_map = tempo_map_of(times_s, meter, downbeat, first_s, settings.whole_bars)
    if beats.signatures and not settings.meter and settings.downbeat is None:
        tempo_map.signatures = [
            (_rounded(tempo_map.beat_at(time_s), meter), Meter.of(word))
            for time_s, word in beats.signatures
        ]
    return tempo_map


def _rounded(beat: float, counted_in: Meter) -> float:
    """An earlier meter's bar lines may lie between the beats of the last."""
    steps = 8 * counted_in.quarters_in_beat
    return round(beat * steps) / steps

"""Two parts on one key are heard as one note. It is also given to the part whose line it mends."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from mimikopi.analysis.parts.ensemble import Ensemble
from mimikopi.analysis.parts.note_features import NoteFeatures

# A note goes on from another if it begins this near the other's end.
LEGATO_S = 0.08
# A line enters and leaves a unison by a step on one side, and at most this leap on the other.
STEP_SEMITONES, LEAP_SEMITONES = 2, 4
LONGEST_UNISON_NOTES = 4


def _is_smooth(before: int, keys: list[int], after: int) -> bool:
    near, far = sorted((abs(keys[0] - before), abs(after - keys[-1])))
    return near <= STEP_SEMITONES and far <= LEAP_SEMITONES


def doubled_notes(
    notes: list[NoteFeatures], lines: list[int], ensemble: Ensemble, rate_hz: int
) -> Iterator[tuple[NoteFeatures, int]]:
    """Each with the melodic line that also plays it. `notes` are in order of time, and ended."""
    legato = LEGATO_S * rate_hz
    parts = [
        [note for note, own in zip(notes, lines, strict=True) if own == line]
        for line in range(len(ensemble.names))
    ]
    starts = [[note.start for note in part] for part in parts]
    for line, part in enumerate(parts):
        for before, after in pairwise([] if ensemble.plays_chords[line] else part):
            gap_start = before.end or before.start
            for other, onsets in zip(parts, starts, strict=True):
                first, last = (bisect_left(onsets, at - legato) for at in (gap_start, after.start))
                run = other[first:last]
                if (
                    other is not part
                    and 0 < len(run) <= LONGEST_UNISON_NOTES
                    and before.start < run[0].start < gap_start + legato
                    and all(b.start - a.start > legato for a, b in pairwise(run))
                    and (run[-1].end or 0) > after.start - 2 * legato
                    and _is_smooth(before.key, [note.key for note in run], after.key)
                ):
                    yield from ((note, line) for note in run)
                    break

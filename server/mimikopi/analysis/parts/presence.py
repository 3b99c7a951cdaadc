"""Which named instruments are not playing: those without which the notes sort nearly as well."""

from __future__ import annotations

from collections.abc import Sequence

from mimikopi import _core
from mimikopi.analysis.parts.ensemble import Ensemble
from mimikopi.analysis.parts.note_features import NoteFeatures

# Taken from a part's timbre cue, this leaves it no note.
RULED_OUT = 30.0
# What a part must add to the search's log likelihood: for each note that it takes,
WORTH_PER_OWN_NOTE = 1.5
# and for being there at all. That grows with the notes heard, so a short take is not judged.
WORTH_PER_NOTE, MOST_WORTH = 0.12, 20.0
BEAM_WIDTH = 8


def heard_notes(
    notes: Sequence[NoteFeatures], ensemble: Ensemble, rate_hz: int, handicaps: dict[int, float]
) -> list[_core.HeardNote]:
    """As the tracker takes them. `handicaps` come off those lines' timbre cues."""
    return [
        _core.HeardNote(
            note.start / rate_hz,
            float("inf") if note.end is None else note.end / rate_hz,
            note.key,
            [cue - handicaps.get(line, 0) for line, cue in enumerate(ensemble.timbre_of(note))],
            note.player_embedding.tolist(),
            note.direction,
        )
        for note in notes
    ]


def absent_lines(notes: Sequence[NoteFeatures], ensemble: Ensemble, rate_hz: int) -> list[int]:
    def search(without: list[int]) -> _core.Tracker:
        tracker = _core.Tracker(ensemble.plays_chords, (1, 1, 1, 1), BEAM_WIDTH)
        for note in heard_notes(notes, ensemble, rate_hz, dict.fromkeys(without, RULED_OUT)):
            tracker.add(note)
        return tracker

    absent: list[int] = []
    worth = min(WORTH_PER_NOTE * len(notes), MOST_WORTH)
    # One at a time, since a part whose notes another has taken looks absent until that one goes.
    while len(playing := [n for n in range(len(ensemble.names)) if n not in absent]) > 1:
        whole = search(absent)
        loss, line = min((whole.score - search([*absent, n]).score, n) for n in playing)
        if loss >= worth + WORTH_PER_OWN_NOTE * whole.best(len(notes)).count(line):
            break
        absent.append(line)
    return absent

"""Which named instruments are not playing: those without which the notes sort nearly as well."""

from __future__ import annotations

from collections import Counter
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
# If this much of a part's share of the notes would be left with no name, there is another player,
# and a doubtful name is better than losing that one.
MOST_NAMELESS_SHARE = 0.3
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

    def nameless(tracker: _core.Tracker) -> int:
        return sum(line >= len(ensemble.names) for line in tracker.best(len(notes)))

    absent: list[int] = []
    worth = min(WORTH_PER_NOTE * len(notes), MOST_WORTH)
    # One at a time, since a part whose notes another has taken looks absent until that one goes.
    while len(playing := [n for n in range(len(ensemble.names)) if n not in absent]) > 1:
        whole, without = search(absent), {n: search([*absent, n]) for n in playing}
        own = Counter(whole.best(len(notes)))
        spare = [
            (loss, line)
            for line, rest in without.items()
            if (loss := whole.score - rest.score) < worth + WORTH_PER_OWN_NOTE * own[line]
            and nameless(rest) <= MOST_NAMELESS_SHARE * len(notes) / len(playing)
        ]
        if not spare:
            break
        absent.append(min(spare)[1])
    return absent

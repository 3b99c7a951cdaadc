"""How a note's timbre is weighed between the named instruments and all others."""

import numpy as np
import pytest

from mimikopi.analysis.parts.ensemble import Ensemble, Role, named_roles
from mimikopi.analysis.parts.names import INSTRUMENTS
from mimikopi.analysis.parts.presence import absent_lines
from mimikopi.analysis.parts.timbre import timbre_network


class Note:
    def __init__(self, instrument):
        self.timbre_embedding = timbre_network().centres[INSTRUMENTS.index(instrument)]


@pytest.mark.parametrize("other", ["flute", "clarinet"])
def test_a_learned_instrument_amid_the_built_in_ones_does_not_take_their_notes(other):
    kinds = ("violin", "violin", "trumpet", "saxophone", "flute", "clarinet")
    centre = sum(Note(kind).timbre_embedding for kind in kinds) / len(kinds)
    ensemble = Ensemble({"erhu": Role("erhu", False, centre, instrument=object())})
    assert not ensemble.is_playing(0, [Note(other) for _ in range(48)])


def two_lines(upper, lower):
    """Two players' notes, each with the timbre of that instrument."""
    notes = []
    for n in range(40):
        for player, (kind, key) in enumerate(((upper, 76), (lower, 55))):
            note = Note(kind)
            note.start, note.end, note.key = 500 * n, 500 * n + 480, key + n % 3
            note.player_embedding, note.direction = np.full(16, player), (0, 0)
            notes.append(note)
    return notes


def test_a_player_whose_timbre_is_in_doubt_is_kept_and_a_spare_name_is_not():
    doubtful = Ensemble(named_roles(["flute", "saxophone"]))
    assert absent_lines(two_lines("flute", "trombone"), doubtful, 1000) == []
    spare = Ensemble(named_roles(["flute", "saxophone", "trombone"]))
    assert absent_lines(two_lines("flute", "trombone"), spare, 1000) == [1]

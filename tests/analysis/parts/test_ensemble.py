"""How a note's timbre is weighed between the named instruments and all others."""

import pytest

from mimikopi.analysis.parts.ensemble import Ensemble, Role
from mimikopi.analysis.parts.names import INSTRUMENTS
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

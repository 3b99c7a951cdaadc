"""What is rendered or heard for training has the labels that it is given."""

import numpy as np
import pytest

from mimikopi.events import Hit
from training.music.composer import Played
from training.music.intonation import FRAME_S, groping_pitch
from training.sounds.heard_bands import kind_of


def test_an_untrained_voice_slides_into_notes_but_reaches_each():
    keys = [60, 64, 62, 67, 67, 59, 60, 65]
    notes = [Played(0.3 + 0.6 * at, 0.85 + 0.6 * at, key) for at, key in enumerate(keys)]
    starts, middles = [], []
    for seed in range(40):
        sung = groping_pitch(np.random.default_rng(seed), notes, 700)
        for note in notes:
            own = sung[round(note.start_s / FRAME_S) : round(note.end_s / FRAME_S)] - note.key
            starts.append(own[8])
            middles.append(np.median(own[len(own) // 3 :]))
    assert np.mean(np.abs(starts) > 1) > 0.15
    assert np.mean(np.abs(middles) > 0.5) < 0.1
    assert np.abs(middles).max() < 1


@pytest.mark.parametrize(
    ("pieces", "confidence", "kind"),
    [
        (["kick", "snare"] * 8, 0.9, "kit"),
        (["kick", "snare"] * 8, 0.6, None),
        (["tom_low"] * 16, 0.9, None),
        (["kick", "hihat_closed"], 0.6, "no drums"),
    ],
)
def test_a_real_band_teaches_only_where_its_hits_are_sure_or_all_but_absent(
    pieces, confidence, kind
):
    assert kind_of([Hit(0, piece, 36, 80, confidence) for piece in pieces]) == kind

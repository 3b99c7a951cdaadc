from pathlib import Path

import pytest

from mimikopi.learning.sample_names import label_samples

PIECES = {
    "kick": "808 Kick Hard, Kick In, kick_soft, KickOut_03, BD Hard, CR-78 Kick, Bass Drum 22in, "
    "Kick/01, Kicks/Boom, Kick/OH 2, Kick/Soft/1, Drums/Kick",
    "snare": "Snare Top, snare-btm-rr2, RD-8 Snare, Snare OH, 909 SD, Snare/Rimshot, "
    "Snare Rim Shot, Snare/Ghost",
    "hihat_closed": "Hi-Hat Closed Tip, HH Pedal, HiHat_01, Hats/Tight, CH 01 soft",
    "hihat_open": "Hi Hat Open 2, Open 808 Hat, HH 01 Open, Hats/Open 1, Open Hats/1, OH v2",
    "tom_low": "Floor Tom 1 Hard, Tom 16 Low, Toms/Floor, Tom 3 soft",
    "tom_mid": "Tom Mid Soft, Tom 2 hard, Tom Hard",
    "tom_high": "Rack Tom Hard, Tom 1 Hard, Toms/High, Tom 1/03",
    "ride": "Ride Bell, Cymbals/Ride 20",
    "crash": "Crash Left 18, Crashes/1",
    "sidestick": "Sidestick, Snare Cross Stick, Snare/Side Stick 2, xstick_soft",
    "clap": "Clap, 808 Hand Clap 2, Claps/01",
}


def labels(names):
    return label_samples([Path(f"{name}.wav") for name in names.split(", ")])


@pytest.mark.parametrize(("piece", "names"), PIECES.items(), ids=list(PIECES))
def test_ordinary_names_of_a_piece(piece, names):
    assert dict(zip(names.split(", "), labels(names), strict=True)) == dict.fromkeys(
        names.split(", "), piece
    )


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("cajon_soft, Cajon Hard, slap_soft", "cajon, cajon, slap_soft"),
        ("pad 1, pad 2, soft, hard", "pad 1, pad 2, soft, hard"),
        ("Conga Low, Conga High, Cajon Bass", "Conga Low, Conga High, Cajon Bass"),
        ("Cajon/1, Cajon/hit2, Cajon/cajon_03", "Cajon, Cajon, Cajon"),
        ("Perc/Cowbell 1, Perc/Cowbell 2, Perc/Shaker", "Cowbell, Cowbell, Shaker"),
        ("Kick and Snare, OH Tambourine, That", "Kick and Snare, OH Tambourine, That"),
    ],
)
def test_other_sounds_keep_their_names_and_only_their_layers_are_pooled(names, expected):
    assert labels(names) == expected.split(", ")

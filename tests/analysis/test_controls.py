"""The stage controls, from a file and live."""

from itertools import pairwise

import numpy as np
import pytest

import mimikopi
from mimikopi.analysis import make_analyser
from mimikopi.errors import MimikopiError
from mimikopi.events import Bend
from mimikopi.settings import parse_settings
from support import drum_sounds as drums
from support.hearing import feed, from_file, from_stream, heard, kit_from, settings_of
from support.tones import RATE_HZ, at_times, knock, line, tone

both = pytest.mark.parametrize("listen", [from_file, from_stream])
KIT = [
    (0.3 + n / 2, sound, 1) for n, sound in enumerate([drums.kick, drums.snare, drums.hihat] * 2)
]


def hits(listen, audio, **values):
    return heard(listen("drums", audio, drums.RATE_HZ, **values), drums.RATE_HZ)


def keys(listen, audio, mode="melody", **values):
    return [note.key for note in heard(listen(mode, audio, RATE_HZ, **values), RATE_HZ)]


@pytest.mark.parametrize(
    ("listen", "method"),
    [(from_file, "hybrid"), (from_stream, "hybrid"), (from_stream, "template")],
)
def test_the_gate_keeps_out_a_kit_that_is_40_db_down_and_keeps_the_players(listen, method):
    own = drums.played(KIT)
    audio = np.concatenate([0.01 * own, own, 0.01 * own])
    length_s, gate_db = len(own) / drums.RATE_HZ, 20 * np.log10(np.abs(own).max()) - 32
    open_hits = hits(listen, audio, method=method)
    players = [hit for hit in open_hits if length_s < hit.time_s < 2 * length_s]
    assert len(open_hits) > len(players) >= len(KIT)
    gated = hits(listen, audio, method=method, gate=gate_db)
    assert [hit[:3] for hit in gated] == [hit[:3] for hit in players]


@both
@pytest.mark.parametrize("mode", ["melody", "notes"])
def test_the_gate_keeps_out_faint_notes_and_lets_in_one_that_swells(listen, mode):
    swell = tone(67, 1) * np.geomspace(0.05, 1, RATE_HZ).astype(np.float32)
    audio = at_times([(0.3, tone(60, 0.5, level=0.004)), (1, tone(64, 0.5)), (2, swell)])
    assert keys(listen, audio, mode) == [60, 64, 67]
    assert keys(listen, audio, mode, gate=-30) == [64, 67]


@both
@pytest.mark.parametrize(
    ("values", "pieces"),
    [
        ({"only": "snare"}, {"snare"}),
        ({"only": ["BD", "hihat"]}, {"kick", "hihat_closed"}),
        ({"ignore": ["hihat", "toms"]}, {"kick", "snare"}),
    ],
)
def test_only_and_ignore_choose_the_pieces(listen, values, pieces):
    every = hits(listen, drums.played(KIT))
    assert hits(listen, drums.played(KIT), **values) == [hit for hit in every if hit.name in pieces]
    assert pieces < {hit.name for hit in every}


def test_only_takes_a_learned_label_and_a_part(tmp_path):
    sounds = {"wood": (900, 3000, 0.02), "pot": (300, 900, 0.05)}
    takes = {name: [knock(seed, *sound) for seed in range(3)] for name, sound in sounds.items()}
    kit_from(takes, RATE_HZ).save(tmp_path / "a.kit")
    audio = at_times([(0.3, knock(7, *sounds["wood"])), (1, knock(8, *sounds["pot"]))])
    found = from_stream("drums", audio, RATE_HZ, kit=str(tmp_path / "a.kit"), only="pot")
    assert [hit.name for hit in heard(found, RATE_HZ)] == ["pot"]
    assert keys(from_file, line([60, 62]), "parts", part="flute", ignore=["flute", "other"]) == []


@pytest.mark.parametrize(
    ("mode", "values", "words"),
    [
        ("drums", {"only": "snair"}, "did you mean snare"),
        ("drums", {"piece_sensitivity": "tomms=0.2"}, "did you mean toms"),
        ("drums", {"piece_sensitivity": "toms=2"}, "PIECE=VALUE"),
        ("melody", {"ignore": "kick"}, "Known: melody"),
        ("melody", {"scale": "H minor"}, "a tonic and one of"),
        ("melody", {"velocity_low": 90, "velocity_high": 80}, "swap them"),
        ("melody", {"start": 3}, "settings of files"),
    ],
)
def test_a_wrong_value_is_refused_with_advice(mode, values, words):
    with pytest.raises(MimikopiError, match=words):
        mimikopi.listen(mode, RATE_HZ, **values)


@both
def test_a_pieces_sensitivity_acts_on_that_piece_alone(listen):
    strokes = [(0.3 + n / 4, drums.kick, 1) for n in range(16)]
    audio = drums.played(
        strokes + [(t, drums.hihat, 0.7**n) for n, (t, _, _) in enumerate(strokes)]
    )

    def counts(value):
        names = [hit.name for hit in hits(listen, audio, piece_sensitivity=f"hihat={value}")]
        return names.count("kick"), names.count("hihat_closed")

    (kicks, fewer), (same_kicks, more) = counts(0), counts(1)
    assert kicks == same_kicks == 16 and fewer < more


@both
def test_retrigger_is_the_least_time_between_hits_of_a_piece(listen):
    audio = drums.played([(0.3 + n / 10, drums.snare, 1) for n in range(9)])
    times_s = [hit.time_s for hit in hits(listen, audio, retrigger=250, only="snare")]
    assert times_s == pytest.approx([0.3, 0.6, 0.9], abs=0.02)


@both
def test_velocities_follow_the_curve_and_stay_in_the_range(listen):
    audio = drums.played([(0.3 + n / 2, drums.snare, 0.6**n) for n in range(4)])

    def velocities(**values):
        return np.array([hit.velocity for hit in hits(listen, audio, **values)])

    assert all(velocities(velocity_curve=-1) < velocities())
    assert all(velocities() < velocities(velocity_curve=1))
    narrow = velocities(velocity_low=64, velocity_high=100)
    assert narrow == pytest.approx(64 + (velocities() - 1) / 126 * 36, abs=0.5)


@both
@pytest.mark.parametrize("scale", ["C major", "a-minor", "C D E F G A B"])
def test_a_scale_takes_the_nearest_note_by_the_exact_pitch(listen, scale):
    audio = line([60, 62, 64, 65, 67, 60.8, 61.2, 65.8, 66.25])
    expected = [60, 62, 64, 65, 67, 60, 62, 65, 67]
    assert keys(listen, audio, scale=scale) == expected
    assert keys(listen, audio, scale=scale, transpose=-13) == [key - 13 for key in expected]


@both
def test_a_singer_on_the_border_gets_one_note_and_no_bends(listen):
    audio = at_times([(0.3, tone(61, 2, vibrato=(5, 40)))])
    events = listen("melody", audio, RATE_HZ, scale="C major")
    assert [note.key for note in heard(events, RATE_HZ)] in ([60], [62])
    assert not any(isinstance(event, Bend) for event in events)


@both
def test_two_keys_that_become_one_do_not_overlap(listen):
    audio = at_times([(0.3, tone(60, 1.2)), (0.8, tone(59, 1.2))])
    assert keys(listen, audio, "notes", scale="C major pentatonic") == [60, 60]


def test_changes_in_the_middle_of_a_note_leave_none_hanging():
    changes = [
        ("transpose", 5), ("scale", "E major"), ("ignore", "melody"), ("gate", 0),
        ("transpose", 48),
    ]  # fmt: skip
    audio = line([60, 62, 64, 65, 67, 69])
    analyser, events = make_analyser("melody", settings_of("melody"), RATE_HZ, 1), []
    cuts = [0, *(round((0.55 + n / 2) * RATE_HZ) for n in range(5)), len(audio)]
    for (first, end), change in zip(pairwise(cuts), [*changes, ("gate", "off")], strict=True):
        events += feed(analyser, audio[first:end])
        analyser.configure(parse_settings("melody", [change]))
    notes = heard(events + analyser.flush(), RATE_HZ)
    assert [note.key for note in notes] == [
        60,
        67,
        64,
        115,
        117,
    ]  # the fifth note waits for the gate


def test_a_region_is_heard_alone_and_keeps_the_files_times():
    audio = line([60, 62, 64, 65, 67])
    notes = mimikopi.transcribe("melody", audio, RATE_HZ, start=1.25, end=2.25).notes
    assert [(note.key, round(note.start_s, 1)) for note in notes] == [(64, 1.3), (65, 1.8)]
    with pytest.raises(MimikopiError, match=r"past the end, at 3\.2 s"):
        mimikopi.transcribe("melody", audio, RATE_HZ, start=9)

"""Parts are chosen last: each has the chords, key, bars and bar numbers of the whole."""

import json
from functools import cache
from xml.etree import ElementTree

import pytest

import mimikopi
from mimikopi import demo_piece
from mimikopi.events import Chord
from support.hearing import from_file, from_stream, heard
from support.tones import RATE_HZ, at_times, tone

BEAT_S = 60 / demo_piece.TEMPO_BPM
BARS = ((36, 60, 64, 67), (29, 57, 60, 65), (31, 55, 59, 62), (36, 60, 64, 67))


@cache
def band():
    """The bass comes in at the third bar."""
    timed = [(0, 0.5 * demo_piece.drums(RATE_HZ).audio)]
    for beat in range(16):
        bass, *chord = BARS[beat // 4]
        played = [(key, 0.04) for key in chord] + [(bass, 0.12)] * (beat >= 8)
        timed += [
            (0.3 + beat * BEAT_S, tone(key, 0.9 * BEAT_S, (1, 0.6, 0.3, 0.15), level, decay_s=0.8))
            for key, level in played
        ]
    return at_times(timed)


def bars_of(result, path):
    """For each bar of the first staff, its chord symbols and whether anything is played in it."""
    result.save(path)
    return [
        ([step.text for step in bar.iter("root-step")], bar.find("note/pitch") is not None)
        for bar in ElementTree.parse(path).find("part").iter("measure")
    ]


def test_a_part_alone_keeps_the_chords_key_and_bars_of_the_song(tmp_path):
    documents, scores = [], []
    for values in ({}, {"only": "bass"}, {"ignore": ["drums", "other", "vocals"]}):
        result = mimikopi.transcribe("song", band(), RATE_HZ, tempo="auto", **values)
        result.save(tmp_path / "song.json")
        documents.append(json.loads((tmp_path / "song.json").read_text()))
        scores.append(bars_of(result, tmp_path / "song.musicxml"))
    whole, bass, rest = documents
    assert bass == rest and bass["hits"] == [] and len(whole["chords"]) >= 4
    assert bass["notes"] == [note for note in whole["notes"] if note["part"] == "bass"]
    for key in ("chords", "key", "tempo", "report"):
        assert bass[key] == whole[key]
    # The two bars before it comes in are one gathered rest, which has no room for chords.
    in_score, in_part = ([symbols for symbols, _ in score] for score in scores[:2])
    assert in_score[:4] == [["C"], ["F"], ["G"], ["C"]] and in_part == [[], [], *in_score[2:]]
    assert [is_played for _, is_played in scores[1]][:4] == [False, False, True, True]


def test_live_chords_are_those_of_all_parts():
    whole, bass = (from_stream("song", band(), RATE_HZ, **v) for v in ({}, {"only": "bass"}))
    assert {sound.name for sound in heard(bass, RATE_HZ)} == {"bass"}
    first, second = ([e for e in events if isinstance(e, Chord)] for events in (whole, bass))
    assert len(first) >= 4 and first == second


@pytest.mark.parametrize("listen", [from_file, from_stream])
def test_bass_is_the_kick_only_where_no_part_has_that_name(listen):
    audio = band()[: 2 * RATE_HZ]
    assert {hit.name for hit in heard(listen("drums", audio, RATE_HZ, only="bass"), RATE_HZ)} == {
        "kick"
    }
    assert "kick" in {s.name for s in heard(listen("song", audio, RATE_HZ, ignore="bass"), RATE_HZ)}


def test_a_choice_that_leaves_nothing_says_so():
    result = mimikopi.transcribe("song", band()[: 2 * RATE_HZ], RATE_HZ, only="toms")
    assert result.notices == ["all that was heard is left out by only or ignore"]

from collections import Counter
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
import verovio

from mimikopi.events import Chord
from mimikopi.settings.declare import KEY
from support.scores import spelled, valid
from support.takes import at, hit, note, take_of, written

# (beat, beats, key) in E flat, with a triplet, a syncope and a note over the bar line.
TUNE = [
    (0, 1, 63), (1, 0.5, 67), (1.5, 0.5, 68), (2, 1 / 3, 70), (7 / 3, 1 / 3, 72),
    (8 / 3, 1 / 3, 74), (3, 2, 75), (6, 0.5, 70), (6.5, 1, 68), (7.5, 0.5, 65), (8, 4, 63),
]  # fmt: skip
BEAT_S = 0.75


def band():
    groups = [note(b * BEAT_S, (b + 0.9 * n) * BEAT_S, key, "flute") for b, n, key in TUNE]
    for bar, chord in enumerate([(39, 67, 70), (44, 68, 72), (39, 67, 70)]):
        groups += [note(4 * bar * BEAT_S, (4 * bar + 3.9) * BEAT_S, key, "piano") for key in chord]
    for beat in range(12):
        groups.append(hit(beat * BEAT_S, "snare" if beat % 2 else "kick"))
        groups += [hit((beat + place) * BEAT_S, "hihat_closed") for place in (0, 0.5)]
    return take_of("parts", groups, ("flute", "piano"))


def parts_of(path):
    return valid(path).findall("part")


def test_a_tune_is_written_as_a_musician_would(tmp_path):
    flute, piano, drums = parts_of(written(band(), tmp_path / "a.musicxml", tempo=80))
    assert [f"{spelled(n)} {n.findtext('type')}" for n in flute.iter("note")] == [
        "Eb4 quarter", "G4 eighth", "Ab4 eighth", "Bb4 eighth", "C5 eighth", "D5 eighth",
        "Eb5 quarter", "Eb5 quarter", "rest quarter", "Bb4 eighth", "Ab4 quarter", "F4 eighth",
        "Eb4 whole",
    ]  # fmt: skip
    assert (flute.findtext(".//fifths"), flute.findtext(".//per-minute")) == ("-3", "80")
    assert flute.find(".//accidental") is None
    assert [mark.get("type") for mark in flute.iter("tuplet")] == ["start", "stop"]
    assert [mark.get("type") for mark in flute.iter("tie")] == ["start", "stop"]
    assert [sign.text for sign in piano.iter("sign")] == ["G", "F"]
    assert drums.findtext(".//sign") == "percussion"
    assert [head.text for head in drums.iter("notehead")].count("x") == 24


def test_an_engraver_draws_every_note_and_plays_the_tune(tmp_path, monkeypatch):
    path = written(band(), tmp_path / "a.musicxml", tempo=80)
    # On Windows it cannot find its fonts by a path such as C:\Users\José.
    monkeypatch.chdir(verovio.__path__[0])
    engraver = verovio.toolkit(False)
    assert engraver.setResourcePath("data")
    assert engraver.loadFile(str(path))
    page = engraver.renderToSVG(1)
    (tmp_path / "page.svg").write_text(page, "utf-8")
    assert page.count('class="note"') == len(TUNE) + 1 + 9 + 12
    assert page.count('class="mRpt"') == 2
    assert page.count('class="staff"') == 3 * 4
    starts = {round(moment["qstamp"], 2) for moment in engraver.renderToTimemap() if "on" in moment}
    assert starts >= {round(beat, 2) for beat, _, _ in TUNE}


@pytest.mark.parametrize(
    ("grid", "meter"),
    [
        ("off", "4/4"),
        ("auto", "3/4"),
        ("1/32", "5/4"),
        ("1/4t", "7/4"),
        ("1/32t", "2/4"),
        ("auto", "6/8"),
        ("1/4", "9/8"),
        ("1/16", "7/8"),
    ],
)
def test_any_playing_fills_each_bar_exactly_with_plain_values_and_triplets(tmp_path, grid, meter):
    random = np.random.default_rng(int(meter[0]))
    starts_s = np.cumsum(random.choice([0.07, 0.12, 0.17, 0.3, 0.5, 2.9], 50))
    groups = [
        note(start_s, start_s + random.uniform(0.03, 2), 40 + index, "flute") + hit(start_s, "kick")
        for index, start_s in enumerate(starts_s)
    ]
    path = written(take_of("parts", groups), tmp_path / "a.musicxml", meter=meter, quantize=grid)
    flute, drums = parts_of(path)
    for part in (flute, drums):
        divisions = int(part.findtext(".//divisions"))
        for bar in part.iter("measure"):
            lengths = Counter()
            for one in bar.iter("note"):
                if one.find("chord") is None:
                    lengths[one.findtext("voice")] += int(one.findtext("duration"))
            assert {Fraction(length, 4 * divisions) for length in lengths.values()} == {
                Fraction(meter)
            }
        assert {count.text for count in part.iter("actual-notes")} <= {"3"}
    assert len({spelled(n) for n in flute.iter("note")} - {"rest"}) == 50


def test_labels_stay_text(tmp_path):
    groups = [note(0, 1, 60, "<尺八> & co\x01"), hit(0, "<cajón/>")]
    root = ElementTree.parse(written(take_of("parts", groups), tmp_path / "a.musicxml"))
    assert root.findtext(".//part-name").strip() == "<尺八> & co"
    assert root.findtext(".//lyric/text") == "<cajón/>"


def by_staff(part):
    staves = {}
    for one in part.iter("note"):
        if one.find("rest") is None and one.find("tie[@type='stop']") is None:
            staves.setdefault(one.findtext("staff"), []).append(spelled(one))
    return staves


def test_each_hand_keeps_its_line_across_middle_c(tmp_path):
    groups = [
        note(n / 2, n / 2 + 0.45, key) for n, key in enumerate((48, 55, 60, 64, 62, 55, 50, 43))
    ]
    groups += [note(n, n + 0.95, key) for n, key in enumerate((79, 81, 83, 79))]
    groups += [note(4, 6, key) for key in (31, 43, 55, 59, 62)]
    (piano,) = parts_of(written(take_of("notes", groups), tmp_path / "a.musicxml", tempo=60))
    assert by_staff(piano) == {
        "1": ["G5", "A5", "B5", "G5", "G3", "B3", "D4"],
        "2": ["C3", "G3", "C4", "E4", "D4", "G3", "D3", "G2", "G1", "G2"],
    }


def test_a_note_that_is_held_under_others_keeps_its_length_in_a_second_voice(tmp_path):
    groups = [note(0, 3.9, 60)] + [note(n, n + 0.9, key) for n, key in enumerate((64, 65, 67, 69))]
    (part,) = parts_of(written(take_of("notes", groups), tmp_path / "a.musicxml", tempo=60))
    written_notes = [
        (spelled(n), n.findtext("type"), n.findtext("stem")) for n in part.iter("note")
    ]
    assert written_notes == [
        *((name, "quarter", "up") for name in ("E4", "F4", "G4", "A4")),
        ("C4", "whole", "down"),
    ]


def test_staves_stand_in_score_order_and_silent_ones_are_left_out(tmp_path):
    names = ("bassoon", "cello", "flute", "piano", "trumpet", "violin", "violin 2")
    take = take_of("parts", [note(0, 1, 60, name) for name in names], (*names, "viola", "other"))
    score = ElementTree.parse(written(take, tmp_path / "a.musicxml"))
    assert [name.text for name in score.iter("part-name")] == [
        "flute", "bassoon", "trumpet", "violin", "violin 2", "cello", "piano",
    ]  # fmt: skip


def test_each_drum_note_names_the_sound_that_plays_it(tmp_path):
    score = ElementTree.parse(written(band(), tmp_path / "a.musicxml", tempo=80))
    keys = {one.get("id"): one.findtext("midi-unpitched") for one in score.iter("midi-instrument")}
    strokes = score.findall(".//note[unpitched]/instrument")
    assert Counter(int(keys[one.get("id")]) - 1 for one in strokes) == {36: 6, 38: 6, 42: 24}


def test_chords_are_symbols_that_are_spelled_in_the_key(tmp_path):
    take = band()
    take.events += [Chord(at(3 * bar), name) for bar, name in enumerate(("Eb:maj", "C#:7", "N"))]
    flute = parts_of(written(take, tmp_path / "a.musicxml", tempo=80))[0]
    fields = ".//root-step", ".//root-alter", "kind"
    assert [tuple(map(symbol.findtext, fields)) for symbol in flute.iter("harmony")] == [
        ("E", "-1", "major"),
        ("D", "-1", "dominant"),
    ]


@pytest.mark.parametrize("keys", [(0, 7, 11), (3, 7, 10, 50), (12, 16, 19)])
def test_a_note_below_octave_0_is_written_higher_and_sounds_where_it_was(tmp_path, keys):
    take = take_of("notes", [note(n * 0.5, n * 0.5 + 0.45, key) for n, key in enumerate(keys)])
    (part,) = parts_of(written(take, tmp_path / "a.musicxml", tempo=120))
    assert min(int(octave.text) for octave in part.iter("octave")) == 0
    shift = 12 * int(part.findtext(".//transpose/octave-change", "0"))
    shift += int(part.findtext(".//transpose/chromatic", "0"))
    heads = [spelled(head) for head in part.iter("note") if head.find("pitch") is not None]
    assert sorted(KEY.parse(name) + shift for name in heads) == list(keys)

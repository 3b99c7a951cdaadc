"""Tempo, bars and quantizing, judged by the MIDI file that a DAW would get."""

import csv
from dataclasses import replace
from pathlib import Path

import mido
import numpy as np
import pytest

from mimikopi.errors import MimikopiError
from mimikopi.events import Bend
from mimikopi.settings import parse_settings
from support.takes import at, hit, messages_of, note, played, take_of, written

GUITAR = Path(__file__).parents[3] / "shared" / "corpus" / "notes-guitar"


def clock(tempi_bpm, first_s=0.8):
    """From beats to seconds, with a player's small errors."""
    beats_s = first_s + np.concatenate([[0], np.cumsum(60 / np.array(tempi_bpm))])
    random = np.random.default_rng(7)
    return lambda beat: np.interp(beat, range(len(beats_s)), beats_s) + random.normal(0, 0.008)


def rock(tempi_bpm, first_s=0.8, offbeat=0.5):
    time_s, groups = clock(tempi_bpm, first_s), []
    for beat in range(len(tempi_bpm)):
        groups.append(hit(time_s(beat), "snare" if beat % 2 else "kick", 100 if beat % 4 else 120))
        groups += [hit(time_s(beat + place), "hihat_closed", 70) for place in (0, offbeat)]
    return take_of("drums", groups)


def tempi(path):
    return [mido.tempo2bpm(message.tempo) for message in messages_of(path, "set_tempo")]


def is_near(found_bpm, true_bpm):
    return any(abs(found_bpm / (true_bpm * factor) - 1) < 0.03 for factor in (0.5, 1, 2))


@pytest.mark.parametrize("offbeat", [1 / 2, 2 / 3], ids=["straight", "shuffle"])
@pytest.mark.parametrize("tempo_bpm", [62, 84, 100, 127, 150, 174])
def test_a_steady_take_gets_one_tempo_and_keeps_its_times(tmp_path, tempo_bpm, offbeat):
    take = rock([tempo_bpm] * 48, offbeat=offbeat)
    path = written(take, tmp_path / "a.mid", tempo="auto")
    assert is_near(tempi(path)[0], tempo_bpm)
    assert len(set(tempi(path))) <= 2 and max(tempi(path)) < 200  # the lead-in may have its own
    times_s = [event.sample / take.rate_hz for event in take.events]
    assert [n.start_s for n in played(path)] == pytest.approx(times_s, abs=0.001)


@pytest.mark.parametrize(
    "tempi_bpm",
    [
        np.linspace(92, 124, 96),
        108 + 8 * np.sin(np.arange(96) / 9),
        [96] * 48 + [126] * 48,
        100 + 6 * np.sin(np.arange(1100) / 40),
    ],
    ids=["rushing", "wandering", "two songs", "longer than the tracker remembers"],
)
def test_the_tempo_map_follows_a_drifting_player(tmp_path, tempi_bpm):
    notes = played(written(rock(tempi_bpm), tmp_path / "a.mid", tempo="auto"))
    beats = np.array([n.start_beat for n in notes if n.key != 42])
    assert np.mean(np.abs(beats - np.round(beats)) < 0.08) > 0.92
    assert np.mean(np.diff(np.round(beats)) == 1) > 0.97


@pytest.mark.parametrize("before", [13, 15, 16, 18])
def test_a_jump_in_tempo_adds_no_beat(tmp_path, before):
    take = rock([100] * before + [128] * 16)
    notes = played(written(take, tmp_path / "a.mid", tempo="auto"))
    assert set(np.diff(np.round([n.start_beat for n in notes if n.key != 42]))) == {1}


def bars_of(path):
    """The first bar's length and every later one's, in quarter notes."""
    *short, usual = (4 * m.numerator / m.denominator for m in messages_of(path, "time_signature"))
    return sum(short), usual


@pytest.mark.parametrize("first_s", [0.03, 0.1, 0.2, 0.4, 0.8, 3.1])
def test_the_first_downbeat_falls_on_a_bar_line_at_a_sane_tempo(tmp_path, first_s):
    path = written(rock([100] * 32, first_s), tmp_path / "a.mid", quantize="1/8")
    short, usual = bars_of(path)
    assert usual == 4 and (played(path)[0].start_beat - short) % 4 == 0
    assert played(path)[0].start_s == pytest.approx(first_s, abs=0.04)
    assert 50 < min(tempi(path)) <= max(tempi(path)) < 160


@pytest.mark.parametrize("first_s", [0.0, 2.4, 4.8])
def test_a_take_that_begins_on_a_bar_line_gets_one_tempo_and_whole_bars(tmp_path, first_s):
    path = written(rock([100] * 32, first_s), tmp_path / "a.mid", tempo="auto")
    assert (tempi(path), bars_of(path)) == ([100], (0, 4))


def song(bars=8, beat_s=0.55):
    """Bass on the first and third beats, chords on the offbeats, and a new harmony in each bar."""
    groups = []
    for bar in range(bars):
        root = (36, 41, 43, 45)[bar % 4]
        for beat in range(4 * bar, 4 * bar + 4):
            if beat % 2 == 0:
                groups.append(note(beat * beat_s, (beat + 0.9) * beat_s, root))
            span_s = (beat + 0.5) * beat_s, (beat + 0.8) * beat_s
            groups += [note(*span_s, root + step) for step in (24, 28 - (root == 45), 31)]
    return groups


def without_first(groups, cut_s):
    kept = (group for group in groups if group[0].sample >= at(cut_s))
    return [[replace(e, sample=e.sample - at(cut_s)) for e in group] for group in kept]


@pytest.mark.parametrize("cut", [1, 2, 3])
def test_bar_lines_come_from_the_harmony_and_not_from_where_the_take_begins(tmp_path, cut):
    take = take_of("notes", without_first(song(), cut * 0.55))
    path = written(take, tmp_path / "a.mid", tempo="auto")
    assert bars_of(path) == (4 - cut, 4) and len(tempi(path)) == 1
    assert {round(n.start_beat + cut, 1) % 2 for n in played(path) if n.key < 50} == {0}


GROOVES = {
    "a late kick": ((0, 2.5), (1, 3)),
    "a late snare": ((0, 0.75, 2.25, 2.75), (1, 3.5)),
    "half time": ((0, 1.5), (2,)),
    "two like halves, and the ending": ((0, 2), (1, 3)),
}


@pytest.mark.parametrize("cut", [1, 2, 3])
@pytest.mark.parametrize(("kicks", "snares"), GROOVES.values(), ids=GROOVES)
def test_bar_lines_come_from_the_kick_and_the_backbeat(tmp_path, cut, kicks, snares):
    bar = [(beat, "kick") for beat in kicks] + [(beat, "snare") for beat in snares]
    bar += [(eighth / 2, "hihat_closed") for eighth in range(8)]
    groups = [hit((4 * n + beat) * 0.5, piece) for n in range(8) for beat, piece in bar]
    take = take_of("drums", without_first(groups, cut * 0.5))
    assert bars_of(written(take, tmp_path / "a.mid", tempo="auto")) == (4 - cut, 4)


@pytest.mark.parametrize("tempo", ["off", "auto", 100])
@pytest.mark.parametrize("downbeat_s", [1.4, 1.7, 13.4])
def test_a_given_downbeat_is_a_bar_line(tmp_path, tempo, downbeat_s):
    path = written(rock([100] * 32), tmp_path / "a.mid", tempo=tempo, downbeat=downbeat_s)
    there = min(played(path), key=lambda n: abs(n.start_s - downbeat_s))
    assert there.start_s == pytest.approx(downbeat_s, abs=0.02)
    assert (there.start_beat - bars_of(path)[0] + 0.1) % 4 < 0.2


def test_a_given_tempo_starts_with_the_audio_unless_its_downbeat_is_to_be_found(tmp_path):
    pinned = written(rock([100] * 32), tmp_path / "a.mid", tempo=100)
    assert played(pinned)[0].start_beat == pytest.approx(0.8 / 0.6, abs=0.04)
    found = written(rock([100] * 32), tmp_path / "b.mid", tempo=100, downbeat="auto")
    assert played(found)[0].start_beat == pytest.approx(bars_of(found)[0], abs=0.04)


def test_whole_bars_shifts_the_notes_and_keeps_an_upbeat(tmp_path):
    groups = without_first(song(), 3 * 0.55 - 7.3)
    take = take_of("notes", [group for group in groups if group[0].sample >= at(7.3)])
    path = written(take, tmp_path / "a.mid", whole_bars="on")
    assert len(tempi(path)) == 1 and bars_of(path) == (0, 4)
    assert played(path)[0].start_beat == pytest.approx(3.5, abs=0.03)


@pytest.mark.parametrize(("meter", "eighths"), [("6/8", 6), ("7/8", 7), ("3/4", 6), (3, 6)])
def test_a_given_meter_gives_the_signature_and_the_bars(tmp_path, meter, eighths):
    groups = []
    for bar in range(12):
        root, first_s = (36, 41, 43)[bar % 3], 0.25 * eighths * bar
        groups.append(note(first_s, first_s + 1.2, root, velocity=110))
        for eighth in range(1, eighths):
            strong = eighth % (3 if meter == "6/8" else 2) == 0
            start_s = first_s + 0.25 * eighth
            groups.append(
                note(start_s, start_s + 0.2, root + 28 + 3 * strong, velocity=50 + 45 * strong)
            )
    path = written(take_of("notes", groups), tmp_path / "a.mid", tempo="auto", meter=meter)
    (signature,) = messages_of(path, "time_signature")
    assert f"{signature.numerator}/{signature.denominator}" == {3: "3/4"}.get(meter, meter)
    assert [n.start_beat for n in played(path) if n.key < 50] == pytest.approx(
        np.arange(12) * eighths / 2, abs=0.05
    )


@pytest.mark.parametrize("tempo_bpm", [80, 100, 120])
def test_a_lone_tune_of_even_notes_is_counted_by_them(tmp_path, tempo_bpm):
    keys, beat_s = [60, 64, 67, 72, 71, 67, 62, 65] * 2, 60 / tempo_bpm
    groups = [note(n * beat_s, (n + 0.8) * beat_s, key, "melody") for n, key in enumerate(keys)]
    path = written(take_of("melody", groups), tmp_path / "a.mid", tempo="auto")
    assert tempi(path) == [pytest.approx(tempo_bpm, abs=0.1)]


def test_a_fast_waltz_is_not_counted_in_bars(tmp_path):
    groups = []
    for beat in range(48):
        root = (48, 43, 45, 41)[beat // 3 % 4]
        keys = (root + 16, root + 19, root + 24) if beat % 3 else (root - 12,)
        groups += [note(beat / 3, beat / 3 + 0.25, key) for key in keys]
    path = written(take_of("notes", groups), tmp_path / "a.mid", tempo="auto")
    assert tempi(path) == [pytest.approx(180, abs=0.1)] and bars_of(path) == (0, 3)


@pytest.mark.parametrize(("given", "name"), [("auto", "C"), ("F# minor", "F#m"), ("g#", "Ab")])
def test_the_key_signature_is_found_or_given(tmp_path, given, name):
    path = written(take_of("notes", song()), tmp_path / "a.mid", key=given)
    assert [message.key for message in messages_of(path, "key_signature")] == [name]


def test_a_waltz_with_an_upbeat_is_in_three(tmp_path):
    time_s = clock([132] * 50)
    groups = [note(time_s(0), time_s(0.8), 67)]
    for bar in range(16):
        root, start = (48, 43, 45, 41)[bar % 4], 1 + 3 * bar
        groups.append(note(time_s(start), time_s(start + 2.5), root, velocity=105))
        for beat in (start + 1, start + 2):
            groups += [
                note(time_s(beat), time_s(beat + 0.5), root + n, velocity=60) for n in (19, 24)
            ]
    path = written(take_of("notes", groups), tmp_path / "a.mid", quantize="1/8")
    short, usual = bars_of(path)
    assert usual == 3
    assert {(n.start_beat - short) % 3 for n in played(path) if n.key < 50} == {0}


@pytest.mark.skipif(not GUITAR.is_dir(), reason="the GuitarSet clips are not here")
def test_the_tempo_of_real_guitarists_from_their_labelled_notes(tmp_path):
    for labels in sorted(GUITAR.glob("*.csv")):
        rows = csv.DictReader(labels.read_text().splitlines())
        groups = [
            note(float(r["onset"]), float(r["offset"]), round(float(r["pitch"]))) for r in rows
        ]
        path = written(take_of("notes", groups), tmp_path / "a.mid", tempo="auto")
        assert is_near(tempi(path)[0], int(labels.stem.split("-")[1])), labels.name


@pytest.mark.parametrize("count", range(1, 8))
def test_a_handful_of_notes_still_gives_a_true_file(tmp_path, count):
    for step_s in (0.11, 0.7, 19.0):
        take = take_of("notes", [note(n * step_s, n * step_s + 0.1, 60) for n in range(count)])
        notes = played(written(take, tmp_path / "a.mid", tempo="auto"))
        assert [n.start_s for n in notes] == pytest.approx(np.arange(count) * step_s, abs=0.001)


@pytest.mark.parametrize(
    ("grid", "strength", "beats"),
    [
        ("1/4", 1, [0, 1, 2]),
        ("1/16", 1, [0, 1.25, 2.5]),
        ("1/8t", 1, [0, 4 / 3, 7 / 3]),
        ("1/16", 0.5, [0.05, 1.275, 2.45]),
        ("1/16", 0, [0.1, 1.3, 2.4]),
    ],
)
def test_quantize_and_its_strength(tmp_path, grid, strength, beats):
    take = take_of("notes", [note(start_s, start_s + 0.02, 60) for start_s in (0.1, 1.3, 2.4)])
    path = written(take, tmp_path / "a.mid", tempo=60, quantize=grid, quantize_strength=strength)
    assert [n.start_beat for n in played(path)] == pytest.approx(beats, abs=0.002)
    assert all(n.end_beat > n.start_beat + 0.01 for n in played(path))


def test_auto_tells_triplets_from_sixteenths(tmp_path):
    beats = [0, 0.5, 1, 4 / 3, 5 / 3, 2, 2.25, 2.5, 2.75, 3, 3.75, 4]
    time_s = clock([80] * 5, first_s=0.02)
    take = take_of("drums", [hit(time_s(beat), "snare") for beat in beats])
    path = written(take, tmp_path / "a.mid", tempo=80, quantize="auto")
    assert [n.start_beat for n in played(path)] == pytest.approx(beats)


def test_a_flam_becomes_its_louder_stroke_and_bends_move_with_their_note(tmp_path):
    flam = take_of("drums", [hit(0.97, "snare", 40), hit(1.01, "snare", 110)])
    (stroke,) = played(written(flam, tmp_path / "a.mid", tempo=60, quantize=8))
    assert (stroke.start_beat, stroke.velocity) == (1, 110)
    bent = take_of("melody", [note(1.2, 2.2, 60, "melody"), [Bend(at(1.45), "melody", 60, 40)]])
    path = written(bent, tmp_path / "b.mid", tempo=60, quantize=4)
    assert messages_of(path, "pitchwheel")[0].time == 240


def test_the_ways_to_name_a_grid():
    words = ("1/16", "16", 16.0, "16n", "8T", "8nt", 0, "Auto")
    grids = [parse_settings("notes", [("quantize", word)]).quantize for word in words]
    assert grids == ["1/16"] * 4 + ["1/8t"] * 2 + ["off", "auto"]
    with pytest.raises(MimikopiError, match="1/8t"):
        parse_settings("notes", [("quantize", "1/7")])

import numpy as np
import pytest

from mimikopi.events import Bend, Expression, Loudness
from support.hearing import from_file, from_stream, heard
from support.tones import RATE_HZ, SINE, at_times, line, tone

both = pytest.mark.parametrize("listen", [from_file, from_stream])


def keys_of(events):
    return [note.key for note in heard(events, RATE_HZ)]


def only(kind, events):
    return [event for event in events if isinstance(event, kind)]


@both
@pytest.mark.parametrize("mode", ["melody", "notes"])
@pytest.mark.parametrize("gap_s", [0.03, 0.1])
def test_pure_sines_from_50_hz_up_are_one_note_each(mode, listen, gap_s):
    keys = [32, 36, 36, 41, 45, 52, 57, 64, 69, 76, 84, 91, 100, 107, 33]
    assert keys_of(listen(mode, line(keys, 0.513, gap_s, harmonics=SINE), RATE_HZ)) == keys


@both
def test_it_reaches_from_bass_guitar_to_piccolo(listen):
    assert keys_of(listen("melody", line([28, 33, 38], 0.7, decay_s=0.6), RATE_HZ)) == [28, 33, 38]
    assert keys_of(listen("melody", line([98, 103, 107]), RATE_HZ)) == [98, 103, 107]


@both
def test_a_repeated_note_is_two_notes(listen):
    assert keys_of(listen("melody", line([62, 62, 62], gap_s=0.04), RATE_HZ)) == [62, 62, 62]


@both
def test_vibrato_does_not_split_a_note(listen):
    audio = at_times([(0.3, tone(64, 2, vibrato=(5.5, 60)))])
    assert keys_of(listen("melody", audio, RATE_HZ)) == [64]


def test_a_scoop_does_not_split_a_note():
    audio = at_times([(0.3, tone(lambda time_s: 60 - 1.2 * np.exp(-time_s / 0.05), 1))])
    assert keys_of(from_file("melody", audio, RATE_HZ)) == [60]


@pytest.mark.parametrize("cents", [-48, -35, 42, 50])
def test_a_take_away_from_a440_gets_consistent_keys(cents):
    keys = np.array([60, 62, 64, 65, 67, 69, 67, 65, 64, 62, 60, 59])
    slips = np.random.default_rng(0).uniform(-0.08, 0.08, len(keys))
    found = keys_of(from_file("melody", line(keys + cents / 100 + slips), RATE_HZ))
    assert np.diff(found).tolist() == np.diff(keys).tolist()
    assert abs(found[0] - 60 - cents / 100) < 0.6


@both
@pytest.mark.parametrize("key", [33, 52, 69, 90])
@pytest.mark.parametrize("cents", [-22, 15])
def test_the_bend_is_within_five_cents(listen, key, cents):
    events = listen("melody", line([key + cents / 100], 1.0), RATE_HZ)
    assert keys_of(events) == [key]
    assert [bend.cents for bend in only(Bend, events)] == [pytest.approx(cents, abs=5)]


@both
def test_a_steady_note_has_no_bend_vibrato_or_tremolo(listen):
    events = listen("melody", line([57, 64], 1.5), RATE_HZ)
    assert only(Bend, events) == []
    figures = [
        (e.vibrato_hz, e.vibrato_cents, e.tremolo_hz, e.tremolo_db)
        for e in only(Expression, events)
    ]
    assert figures == [(0, 0, 0, 0)] * 2


def test_bends_can_be_switched_off():
    events = from_file("melody", line([60.2]), RATE_HZ, bends="off")
    assert keys_of(events) == [60] and only(Bend, events) == []


@both
@pytest.mark.parametrize(("key", "hz", "cents"), [(50, 4, 20), (64, 5.5, 45), (76, 7.5, 30)])
def test_vibrato_is_measured(listen, key, hz, cents):
    events = only(Expression, listen("melody", line([key], 2, vibrato=(hz, cents)), RATE_HZ))
    assert events
    for event in events:
        assert event.vibrato_hz == pytest.approx(hz, abs=0.5)
        assert event.vibrato_cents == pytest.approx(cents, rel=0.2)
        assert event.tremolo_db == 0


@both
@pytest.mark.parametrize(("hz", "db"), [(4, 3), (7, 1.5)])
def test_tremolo_is_measured(listen, hz, db):
    events = only(Expression, listen("melody", line([62], 2, tremolo=(hz, db)), RATE_HZ))
    assert events
    for event in events:
        assert event.tremolo_hz == pytest.approx(hz, abs=0.5)
        assert event.tremolo_db == pytest.approx(db, rel=0.2)
        assert event.vibrato_cents == 0


def test_velocity_and_loudness_follow_the_level():
    audio = at_times(
        (0.3 + n, tone(60 + n, 0.8, level=level, decay_s=1))
        for n, level in enumerate((0.2, 0.03, 0.08))
    )
    events = from_file("melody", audio, RATE_HZ)
    loud, soft, middle = (note.velocity for note in heard(events, RATE_HZ))
    assert soft < middle < loud
    values = [event.value for event in only(Loudness, events) if event.key == 60]
    assert len(values) > 3 and values == sorted(values, reverse=True)


@both
def test_a_sine_goes_on_when_another_note_joins_it(listen):
    audio = at_times([(0.3, tone(69, 1.7, harmonics=SINE)), (1, tone(77, 0.5))])
    notes = heard(listen("notes", audio, RATE_HZ), RATE_HZ)
    assert [(note.key, round(note.end_s, 1)) for note in notes] == [(69, 2.0), (77, 1.5)]

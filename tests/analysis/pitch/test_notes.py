import numpy as np
import pytest

from mimikopi import demo_piece
from mimikopi.events import Bend, Salience
from support.hearing import Heard, f_measure, from_file, from_stream, heard
from support.tones import RATE_HZ, at_times, line, tone

both = pytest.mark.parametrize("listen", [from_file, from_stream])
TUNE = [72, 74, 76, 79, 77, 76, 74, 72]
CHORDS = [(48, 55), (45, 52), (41, 57), (43, 50)]


def notes_of(audio, listen=from_file, **values):
    return heard(listen("notes", audio, RATE_HZ, **values), RATE_HZ)


def keyboard_piece():
    tune = [(0.3 + n / 2, tone(key, 0.48, level=0.1, decay_s=0.4)) for n, key in enumerate(TUNE)]
    chords = [
        (0.3 + n, tone(key, 0.95, level=0.05, decay_s=0.7))
        for n, keys in enumerate(CHORDS)
        for key in keys
    ]
    return at_times(tune + chords)


@both
def test_a_note_ends_with_its_sound_and_not_with_the_next_note(listen):
    audio = at_times([(0.3, tone(48, 1.7)), (0.8, tone(64, 0.4)), (1.5, tone(70, 0.9))])
    notes = notes_of(audio, listen)
    assert [note.key for note in notes] == [48, 64, 70]
    assert [note.end_s for note in notes] == pytest.approx([2.0, 1.2, 2.4], abs=0.08)


@both
def test_the_key_range_and_the_shortest_note_are_kept(listen):
    audio = at_times(
        [(0.3, tone(45, 0.6)), (1, tone(62, 0.6)), (2, tone(65, 0.1)), (2.5, tone(88, 0.6))]
    )
    assert [note.key for note in notes_of(audio, listen)] == [45, 62, 65, 88]
    limited = notes_of(audio, listen, lowest="C4", highest="C5", shortest=250)
    assert [note.key for note in limited] == [62]


def test_sensitivity_finds_more_or_fewer():
    # In steps of 2 dB, so that some lie between what is surely heard and what is not.
    soft = [(0.3 + n / 2, tone(66 + n % 12, 0.4, level=0.02 * 0.8**n)) for n in range(24)]
    audio = at_times([(0.2, tone(49, 12.2)), *soft])
    assert len(notes_of(audio, sensitivity=0)) < len(notes_of(audio, sensitivity=1))


def test_mpe_gives_each_note_its_own_bend():
    audio = at_times([(0.3, tone(55.2, 1)), (0.3, tone(63.85, 1))])
    assert not any(isinstance(event, Bend) for event in from_file("notes", audio, RATE_HZ))
    bends = {
        e.key: e.cents for e in from_file("notes", audio, RATE_HZ, mpe="on") if isinstance(e, Bend)
    }
    assert bends == pytest.approx({55: 20, 64: -15}, abs=5)


def test_melody_leaves_the_accompaniment_out():
    assert [n.key for n in heard(from_file("melody", keyboard_piece(), RATE_HZ), RATE_HZ)] == TUNE


def test_split_puts_melody_and_accompaniment_apart():
    expected = [Heard(0.3 + n / 2, "melody", key) for n, key in enumerate(TUNE)]
    expected += [Heard(0.3 + n, "accompaniment", k) for n, keys in enumerate(CHORDS) for k in keys]
    found = notes_of(keyboard_piece(), split="on")
    assert f_measure(expected, found, lambda note: (note.name, note.key)) >= 0.9


def test_drums_give_few_notes():
    drums = demo_piece.drums(RATE_HZ)
    assert len(notes_of(drums.audio)) <= len(drums.sounds) // 10


def test_salience_shows_the_fundamental():
    events = from_stream("notes", line([57], 1), RATE_HZ, salience="on")
    middle = [e.values for e in events if isinstance(e, Salience) and 0.5 < e.sample / RATE_HZ < 1]
    assert len(middle) in (12, 13)
    assert {int(np.argmax(values)) + 21 for values in middle} == {57}

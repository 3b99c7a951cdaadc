import pytest

from mimikopi.events import Bend, Hit, Loudness, Mute, NoteOff, NoteOn, Notice
from mimikopi.outputs.midi_encoder import MidiEncoder
from mimikopi.settings import Settings


def wire(messages):
    return [tuple(message.bytes()) for message in messages]


def sent(encoder, *events):
    return wire(message for event in events for message in encoder.encode(event))


def test_a_hit_sounds_until_it_is_muted_or_struck_again():
    encoder = MidiEncoder("drums", Settings())
    assert sent(encoder, Hit(0, "snare", 38, 99)) == [(0x99, 38, 99)]
    assert sent(encoder, Hit(9, "snare", 38, 50)) == [(0x89, 38, 0), (0x99, 38, 50)]
    assert sent(encoder, Hit(0, "hihat_open", 46, 70)) == [(0x99, 46, 70)]
    assert sent(encoder, Mute(1, "hihat_open", 46), Mute(2, "hihat_open", 46)) == [(0x89, 46, 0)]
    assert sent(encoder, Notice(0, "text")) == []


def test_each_part_has_its_own_channel_and_program_and_none_gets_the_drums():
    parts = ["violin", "flute", *"abcdefghij"]
    setup = MidiEncoder("parts", Settings(), parts).setup()
    assert [message.channel for message in setup] == [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12]
    assert [message.program for message in setup[:3]] == [40, 73, 0]


def test_a_part_that_appears_later_is_set_up_within_the_given_channels():
    encoder = MidiEncoder("parts", Settings(), ["violin"], channels=[4, 9, 5])
    assert sent(encoder, NoteOn(0, "cello", 48, 80)) == [(0xC5, 42), (0x95, 48, 80)]
    assert sent(encoder, NoteOn(0, "third", 50, 80))[-1] == (0x94, 50, 80)


@pytest.mark.parametrize(("semitones", "wheel"), [(None, 2048), (12, 341)])
def test_the_bend_range_is_declared_and_used(semitones, wheel):
    encoder = MidiEncoder("melody", Settings(bend_range=semitones), ["melody"])
    assert wire(encoder.setup())[1:4] == [(0xB0, 101, 0), (0xB0, 100, 0), (0xB0, 6, semitones or 2)]
    encoder.encode(NoteOn(0, "melody", 60, 80))
    assert encoder.encode(Bend(1, "melody", 60, 50.0))[0].pitch == wheel
    assert encoder.encode(Bend(2, "melody", 60, 9999.0))[0].pitch == 8191


def test_wheel_and_loudness_are_reset_before_the_next_note_not_during_the_release():
    encoder = MidiEncoder("melody", Settings(), ["melody"])
    sent(encoder, NoteOn(0, "melody", 60, 80), Bend(1, "melody", 60, -30.0))
    assert sent(encoder, Loudness(1, "melody", 60, 40)) == [(0xB0, 11, 40)]
    assert sent(encoder, NoteOff(2, "melody", 60)) == [(0x80, 60, 0)]
    next_note = sent(encoder, NoteOn(3, "melody", 62, 80))
    assert next_note == [(0xE0, 0, 64), (0xB0, 11, 80), (0x90, 62, 80)]
    assert sent(encoder, Bend(4, "melody", 60, 20.0)) == []
    assert wire(encoder.release_all()) == [(0x80, 62, 0), (0xB0, 11, 127)]


def test_mpe_gives_each_note_a_channel_and_its_own_bend():
    encoder = MidiEncoder("notes", Settings(mpe=True), ["notes"])
    setup = wire(encoder.setup())
    assert setup[:3] == [(0xB0, 101, 0), (0xB0, 100, 6), (0xB0, 6, 15)]
    assert (0xB1, 6, 48) in setup
    channels = [encoder.encode(NoteOn(0, "notes", key, 80))[-1].channel for key in range(40, 54)]
    assert sorted(channels) == [1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15]
    (bend,) = encoder.encode(Bend(1, "notes", 43, 75.0))
    assert (bend.channel, bend.pitch) == (channels[3], 128)
    encoder.encode(NoteOff(2, "notes", 45))
    assert encoder.encode(NoteOn(3, "notes", 70, 80))[-1].channel == channels[5]


def test_release_all_ends_everything_once():
    encoder = MidiEncoder("parts", Settings(), ["violin", "flute"])
    sent(encoder, NoteOn(0, "violin", 60, 80), NoteOn(0, "flute", 60, 80))
    sent(encoder, Hit(0, "hihat_open", 46, 70))
    assert wire(encoder.release_all()) == [(0x80, 60, 0), (0x81, 60, 0), (0x89, 46, 0)]
    assert encoder.release_all() == sent(encoder, NoteOff(1, "violin", 60)) == []

"""What leaves on the MIDI port, heard through a real jackd."""

import os

import pytest

from mimikopi.daemon.services.midi_channels import ChannelPool, Owner
from support.jack import notes
from support.signals import hit_samples, pulses

# RtMidi's one system that needs no hardware. The libjack in supriya-midi's wheel is too old for
# the server, so the system's takes its place.
THROUGH_JACK = {"MIDO_BACKEND": "mido.backends.rtmidi/UNIX_JACK", "LD_PRELOAD": "libjack.so.0"}


def test_streams_take_channels_of_their_own(recorder, midi_daemon):
    client = midi_daemon.client()
    wanted = {"a": "auto", "b": "auto", "c": 7, "silent": "off"}
    for name, channel in wanted.items():
        client.open(name, "melody", midi_channel=channel, midi_programs=name != "a")
        client.audio(name, pulses(64, [1]))
    client.open("kit", "drums", midi_channel=11)
    client.audio("kit", pulses(64, [1]))
    assert [channel for _, channel, _ in notes(recorder, 8)] == [0, 0, 1, 1, 6, 6, 10, 10]
    assert [message.channel for message in recorder.messages("program_change")] == [1, 6]


def test_close_cancel_panic_and_a_dead_sender_each_end_the_midi_note(recorder, midi_daemon):
    client = midi_daemon.client()
    endings = [("/close", "0"), ("/cancel", "1"), ("/panic",), ("/ping",)]
    for index, ending in enumerate(endings):
        client.open(str(index), "melody", midi_channel=1)
        client.audio(str(index), pulses(64, [1], 99))
        client.call(*ending)
        assert notes(recorder, 2 * index + 2)[2 * index :] == [
            ("note_on", 0, 60),
            ("note_off", 0, 60),
        ]


def test_a_hit_ends_by_itself_and_never_cuts_the_next_one_short(recorder, midi_daemon):
    client = midi_daemon.client()
    client.open("kit", "drums", hit_length=2000)
    client.open("marker", "melody")
    client.audio("kit", pulses(64, [1, 30]))
    client.audio("marker", pulses(64, [1]))
    on, off, marker = (
        ("note_on", 9, 38),
        ("note_off", 9, 38),
        [("note_on", 0, 60), ("note_off", 0, 60)],
    )
    assert notes(recorder, 6) == [on, off, on, *marker, off]


def test_a_dead_stream_s_channels_go_to_the_next_in_the_order_of_opening():
    pool, dead = ChannelPool(), set()

    def claim(rank, run):
        return pool.claim(Owner(rank, run, lambda: run in dead), 1, None)

    old = [claim(0, "old"), claim(1, "old")]
    assert [pool.channels_to_play(each) for each in old] == [[0], [1]]
    second, first = claim(3, "new"), claim(2, "new")  # while the old run still looks alive
    assert (first.channels, second.channels) == ([2], [3])
    dead.add("old")
    assert [pool.channels_to_play(each) for each in (second, first)] == [[1], [0]]
    dead.clear()
    assert pool.channels_to_play(old[0]) == [2]


def test_the_system_s_library_finds_a_port_by_name(recorder, start_daemon):
    """python-rtmidi, or from Python 3.13 on supriya-midi."""
    client = start_daemon("--midi-out", "RECORDER", probe=True, **THROUGH_JACK).client()
    assert client.status()["-"]["midi"] == recorder.port
    client.open("kit", "drums")
    client.audio("kit", pulses(64, [1]))
    assert notes(recorder, 2) == [("note_on", 9, 38), ("note_off", 9, 38)]


def test_the_system_s_library_makes_a_virtual_port(jack_server, recorder, start_daemon):
    daemon = start_daemon("--midi-out", "stage", probe=True, **THROUGH_JACK)
    jack_server.connect("stage:stage", recorder.port)
    client = daemon.client()
    client.open("kit", "drums")
    client.audio("kit", pulses(64, [1]))
    assert notes(recorder, 2) == [("note_on", 9, 38), ("note_off", 9, 38)]
    assert daemon.stop() == 0


@pytest.mark.skipif(os.path.exists("/dev/snd/seq"), reason="this machine has MIDI of its own")
def test_with_no_midi_it_says_so_once_and_takes_jack_when_that_starts(jack_server, start_daemon):
    jack_server.stop()
    daemon = start_daemon("--midi-out", "mimikopi", probe=True)
    client = daemon.client()
    client.open("kit", "drums")
    assert hit_samples(client.audio("kit", pulses(64, [1]))) == [1]
    assert client.receive(1.5) is None
    jack_server.start()
    daemon.wait_for_output("MIDI goes to mimikopi:midi_out")
    assert daemon.output.count("no MIDI output") == 1

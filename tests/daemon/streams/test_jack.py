"""JACK in and MIDI out, on a real jackd."""

import signal

import numpy as np
import pytest

from mimikopi.client import CommandError
from support.daemon import at, receive_until
from support.jack import JackMidiRecorder, JackPlayer, notes
from support.programs import wait_for
from support.signals import hit_samples, note_edges, pulses, smf_onsets_s


def test_every_sample_arrives_and_hits_leave_as_midi(jack_server, recorder, midi_daemon):
    player, client = JackPlayer(jack_server, channels=2), midi_daemon.client()
    client.open("kit", "drums", "jack", channels=2, connect=["player:out_2", "player:out_1"])
    assert jack_server.connections("mimikopi-kit:in_2") == ["player:out_1"]
    audio = pulses(48000, [1000, 1300, 47000]) + 0.25
    player.play(np.stack([np.ones(48000), audio], axis=1))
    assert client.status()["kit"]["dropped_s"] == 0
    messages = client.close("kit")
    assert np.diff(hit_samples(messages)).tolist() == [300, 45700]
    assert ("kit", "sum", audio.sum()) in at("/value", messages)
    assert notes(recorder, 6) == [("note_on", 9, 38), ("note_off", 9, 38)] * 3
    assert "mimikopi-kit:in_1" not in jack_server.ports()


def test_a_port_that_appears_later_is_connected(jack_server, start_daemon):
    client = start_daemon(probe=True).client()
    client.open("kit", "drums", "jack", connect="player:out_1")
    assert "no port player:out_1 yet" in receive_until(client, "/warning")[-1].arguments[1]
    JackPlayer(jack_server)
    assert wait_for(lambda: jack_server.connections("mimikopi-kit:in_1"), "it") == ["player:out_1"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_every_note_and_writes_the_take(jack_server, recorder, midi_daemon, number):
    client = midi_daemon.client()
    client.open("voice", "melody", output="take.mid")
    client.audio("voice", pulses(48000, [24000], 48000))
    midi_daemon.process.send_signal(number)
    assert note_edges(receive_until(client, "/done", "voice", "close")) == [(False, 48000)]
    assert midi_daemon.process.wait(60) == 0
    assert notes(recorder, 2) == [("note_on", 0, 60), ("note_off", 0, 60)]
    assert smf_onsets_s(midi_daemon.folder / "take.mid") == pytest.approx([0.5])


def test_jack_goes_away_and_comes_back(jack_server, start_daemon):
    daemon = start_daemon("--midi-out", "jack", probe=True)
    player, recorder, client = (
        JackPlayer(jack_server),
        JackMidiRecorder(jack_server),
        daemon.client(),
    )
    client.open("kit", "drums", "jack")
    jack_server.connect("player:out_1", "mimikopi-kit:in_1")
    jack_server.connect("mimikopi:midi_out", recorder.port)
    player.play(pulses(96000, [0]))  # long enough for the daemon to see the cables
    (first,) = hit_samples(client.sync())

    # As in a crash, the other clients are still there when the server goes.
    jack_server.process.terminate()
    told = receive_until(client, "/state", "kit", "waiting")
    assert any("the JACK server has gone" in text for _, text in at("/warning", told))
    jack_server.stop()
    with pytest.raises(CommandError, match="start JACK"):
        client.open("other", "drums", "jack")

    jack_server.start(rate_hz=44100)
    while "at 44100 Hz; set it to 48000" not in receive_until(client, "/warning")[-1].arguments[1]:
        pass
    jack_server.stop()

    jack_server.start()
    player, recorder = JackPlayer(jack_server), JackMidiRecorder(jack_server)
    receive_until(client, "/state", "kit", "running")
    for port in ("player:out_1", recorder.port):
        wait_for(lambda port=port: jack_server.connections(port), "the old cables")
    player.play(pulses(480, [0]))
    (second,) = hit_samples(client.sync())
    assert notes(recorder, 2) == [("note_on", 9, 38), ("note_off", 9, 38)]
    client.call("/save", "kit", "take.mid")
    expected_s = [first / 48000, second / 48000]
    assert smf_onsets_s(daemon.folder / "take.mid") == pytest.approx(expected_s, abs=1e-3)
    assert second > first + 96000


def test_a_stream_that_cannot_keep_up_skips_and_keeps_its_clock(jack_server, start_daemon):
    player, client = JackPlayer(jack_server), start_daemon(probe=True).client()
    client.open("kit", "drums", "jack", connect="player:out_1")
    player.play(pulses(256, [0]))
    (first,) = hit_samples(client.sync())
    client.set("kit", lookahead=1000)
    assert "cannot keep up" in receive_until(client, "/warning")[-1].arguments[1]
    client.set("kit", lookahead=0)
    player.play(pulses(256, [7]))
    (second,) = hit_samples(client.sync())
    assert (second - first) % 256 == 7
    assert second - first > 48000 * client.status()["kit"]["dropped_s"] >= 96000


def test_a_sound_device_by_name_and_channel(jack_server, start_daemon):
    """PortAudio shows each JACK client as a device."""
    player, client = JackPlayer(jack_server, "desk", 3), start_daemon(probe=True).client()
    assert any(name.startswith("desk") for _, name, _ in at("/device", client.call("/devices")))
    with pytest.raises(CommandError, match=r"no sound input is called table; there are: .*desk"):
        client.open("kit", "drums", "device:table")
    with pytest.raises(CommandError, match="desk has no input 4, only 3"):
        client.open("kit", "drums", "device:desk", first_channel=3, channels=2)
    client.open("kit", "drums", "device:DESK", first_channel=2)
    audio = pulses(24000, [100, 20000])
    player.play(np.stack([np.ones(24000), audio, np.ones(24000)], axis=1))
    messages = client.close("kit")
    assert np.diff(hit_samples(messages)).tolist() == [19900]
    assert ("kit", "sum", audio.sum()) in at("/value", messages)


def test_a_sound_device_goes_away_and_comes_back(jack_server, start_daemon):
    JackPlayer(jack_server, "desk")
    client = start_daemon(probe=True).client()
    client.open("kit", "drums", "device:desk")
    jack_server.stop()
    told = receive_until(client, "/state", "kit", "waiting")
    assert "desk has stopped sending audio" in at("/warning", told)[0][1]
    jack_server.start()
    player = JackPlayer(jack_server, "desk")
    receive_until(client, "/state", "kit", "running")
    player.play(pulses(480, [0, 100]))
    assert np.diff(hit_samples(client.sync())).tolist() == [100]

"""The LV2 in jalv, against a real daemon."""

import subprocess

import mido
import numpy as np
import pytest

from mimikopi import demo_piece
from support.daemon import at
from support.jack import RATE_HZ
from support.plugin import (
    ALIGNED_DRUMS_FRAMES,
    HELD,
    MODES,
    Jalv,
    built,
    heard_alone,
    host_environment,
    stream_of,
    value_of,
)
from support.programs import require, wait_for
from support.signals import drum_f

DRUMS = demo_piece.drums()


def test_it_is_a_valid_lv2():
    files = built("mimikopi.lv2").glob("*.ttl")
    result = subprocess.run([require("lv2_validate", "lv2-dev"), *files], capture_output=True)
    assert b"Found 0 errors" in result.stdout + result.stderr


def test_live_timing_plays_the_hits_and_leaves_the_audio_alone(studio, daemon, insert):
    insert(daemon.port, midi_channel=3)
    stream_of(daemon.client())
    stereo = DRUMS.audio[:, None] * np.float32([1, 0.5])
    studio.play(stereo)
    assert np.array_equal(studio.returned(0, len(stereo)), stereo)
    hits = at("/hit", heard_alone(daemon, stereo, "auto"))
    assert sorted(key for _, key in studio.notes()) == sorted(hit[2] for hit in hits)
    assert {message.channel for _, message in studio.messages()} == {2}
    assert not studio.sounding()


def test_an_aligned_bounce_has_each_hit_where_the_daemon_heard_it(studio, daemon, insert):
    insert(daemon.port, timing=1).set(freewheel=1)  # jalv does not set that port itself
    stream_of(daemon.client())
    stereo = np.stack([DRUMS.audio] * 2, axis=1)
    studio.play(stereo, offline=True)
    assert np.array_equal(studio.returned(ALIGNED_DRUMS_FRAMES, len(stereo)), stereo)
    notes = [(key, (frame - ALIGNED_DRUMS_FRAMES) / RATE_HZ) for frame, key in studio.notes()]
    hits = sorted((hit[2], hit[4]) for hit in at("/hit", heard_alone(daemon, stereo, 500)))
    assert sorted(notes) == [(key, pytest.approx(time_s, abs=1e-4)) for key, time_s in hits]
    assert drum_f(DRUMS, notes) > 0.9
    first = studio.messages()
    studio.play(stereo, offline=True)
    assert studio.messages() == first


@pytest.mark.parametrize("timing", [0, 1], ids=["live", "aligned"])
def test_no_note_hangs_whatever_the_host_does(studio, daemon, insert, timing):
    plugin = insert(daemon.port, mode=MODES.index("melody"), timing=timing)
    stream_of(daemon.client())

    def ends():
        return sum(message.type == "note_off" for _, message in studio.messages())

    studio.roll(HELD)
    wait_for(lambda: studio.sounding() == {69}, "the note")
    before = ends()
    studio.seek(10)  # a loop is a seek too
    wait_for(lambda: ends() > before and studio.sounding() == {69}, "it to end and begin again")
    plugin.set(lv2_enabled=0)
    wait_for(lambda: not studio.sounding(), "the bypass")
    plugin.set(lv2_enabled=1, transpose=2)
    wait_for(lambda: studio.sounding() == {71}, "the note, moved")
    studio.halt()
    wait_for(lambda: not studio.sounding(), "the stop")


def test_it_outlives_the_daemon_and_finds_the_next(studio, start_daemon, insert):
    daemon = start_daemon()
    insert(daemon.port, mode=MODES.index("melody"))
    client = daemon.client()
    stream_of(client)
    studio.roll(HELD)
    wait_for(studio.sounding, "the note")
    daemon.process.kill()
    wait_for(lambda: not studio.sounding(), "its end")
    studio.wait(0.2)
    played = studio.frame - studio.origin
    assert np.array_equal(studio.returned(0, played)[:, 0], HELD[:played])
    start_daemon("--port", daemon.port)
    wait_for(studio.sounding, "the note again")


def test_parameters_reach_the_stream_and_removal_closes_it(studio, daemon, insert):
    plugin, client = insert(daemon.port, sensitivity=0.25), daemon.client()
    stream_of(client, mode="drums")
    assert value_of(client, "sensitivity") == (0.25,)
    plugin.set(mode=MODES.index("notes"))
    stream_of(client, mode="notes")
    plugin.set(gate=-40, lookahead=30, lowest=70, highest=50, tonic=2, scale=2, transpose=-12)
    wait_for(lambda: value_of(client, "transpose") == (-12,), "the last of them")
    values = [
        value_of(client, key)[0] for key in ("gate", "lookahead", "lowest", "highest", "scale")
    ]
    assert values == [-40, 30, 50, 70, "D minor"]
    assert plugin.stop() == 0
    wait_for(lambda: client.status().keys() == {"-"}, "the stream to close")


def test_the_daemons_own_port_plays_it_too(studio, recorder, start_daemon, insert):
    daemon = start_daemon("--midi-out", f"jack:{recorder.port}")
    insert(daemon.port)
    stream_of(daemon.client())
    studio.play(DRUMS.audio[: 2 * RATE_HZ])
    keys = [key for _, key in studio.notes()]
    assert keys and sorted(keys) == sorted(m.note for m in recorder.messages("note_on"))


def test_a_saved_take_has_the_projects_grid(studio, daemon, insert):
    insert(daemon.port)
    client = daemon.client()
    stream_of(client)
    studio.tempo_bpm, studio.beats_in_bar = demo_piece.TEMPO_BPM, 3
    on_the_beat = DRUMS.audio[round(DRUMS.sounds[0].time_s * RATE_HZ) :]
    bar = np.zeros(round(3 * 60 / demo_piece.TEMPO_BPM * RATE_HZ), np.float32)
    studio.play(np.concatenate([bar, on_the_beat[: 2 * RATE_HZ]]), tail_s=0.3)
    client.call("/set", "track-1", "whole_bars", "on")
    client.call("/save", "track-1", "take.mid")
    midi, tick, kicks = mido.MidiFile(daemon.folder / "take.mid"), 0, []
    for message in midi.merged_track:
        tick += message.time
        if message.type == "note_on" and message.note == 36:
            kicks.append(tick / midi.ticks_per_beat)
    assert kicks[:3] == pytest.approx([0, 2, 2.5], abs=0.02)
    assert [m.numerator for m in midi.tracks[0] if m.type == "time_signature"] == [3]
    assert [round(mido.tempo2bpm(m.tempo)) for m in midi.tracks[0] if m.type == "set_tempo"] == [
        112
    ]


def test_eight_instances_each_have_a_stream(studio, daemon, tmp_path, cleanup):
    environment = host_environment(daemon.port)
    plugins = [Jalv(tmp_path, f"plugin-{n}", environment, gate=-n) for n in range(8)]
    for plugin in plugins:
        cleanup.callback(plugin.stop)
    client, names = daemon.client(), [f"track-{number}" for number in range(1, 9)]
    assert all(stream_of(client, name, activity="listening") for name in names)
    assert sorted(-value_of(client, "gate", name)[0] for name in names) == list(range(8))
    assert [plugin.stop() for plugin in plugins] == [0] * 8
    wait_for(lambda: client.status().keys() == {"-"}, "the streams to close")

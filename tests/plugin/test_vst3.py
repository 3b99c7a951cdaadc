"""The VST3 in pedalboard. That host shows no MIDI, so the daemon says what was heard."""

import os
import shlex
import signal
import sys
from pathlib import Path

import numpy as np
import pytest

from mimikopi import demo_piece
from mimikopi.client import Client
from support.plugin import host_environment, stream_of, value_of
from support.programs import wait_for
from support.signals import smf_onsets_s
from support.vst3_host import Vst3Host

STATE_1 = Path(__file__).parent / "fixtures" / "state-1.vst3state"
needs_a_shell = pytest.mark.skipif(sys.platform == "win32", reason="its daemon is a shell script")


@pytest.fixture
def load(cleanup):
    def load(port, channels=2, **environment) -> Vst3Host:
        host = Vst3Host(host_environment(port, **environment), channels)
        cleanup.callback(host.stop)
        return host

    return load


def stereo(audio):
    return np.stack([audio, audio])


def rest(host):
    host.process(np.zeros((2, 24000), np.float32), 48000)


@pytest.mark.parametrize(
    ("rate_hz", "block", "channels"),
    [(44100, 37, 2), (384000, 8192, 2), (8000, 1, 2), (48000, 512, 1)],
)
def test_audio_passes_untouched_with_no_daemon(load, vacant_port, rate_hz, block, channels):
    audio = np.random.default_rng(0).normal(0, 1, (channels, 20000)).astype(np.float32)
    assert np.array_equal(load(vacant_port, channels).process(audio, rate_hz, block), audio)


@pytest.mark.parametrize(("rate_hz", "block"), [(44100, 37), (96000, 1 << 20)])
def test_a_bounce_loses_nothing(daemon, load, rate_hz, block):
    host, drums, client = load(daemon.port), demo_piece.drums(rate_hz), daemon.client()
    host.process(stereo(np.tile(drums.audio, 3)), rate_hz, block)
    end_s = stream_of(client)["time_s"]
    # pedalboard plays it a little noise on loading.
    assert 0 <= end_s - 3 * demo_piece.LENGTH_S + 1e-3 < 0.3
    client.call("/save", "track-1", "take.mid")
    onsets_s = np.array(smf_onsets_s(daemon.folder / "take.mid")) - end_s
    for passes_left in (1, 2, 3):
        times_s = [sound.time_s - passes_left * demo_piece.LENGTH_S for sound in drums.sounds]
        assert all(np.abs(onsets_s - time_s).min() < 0.02 for time_s in times_s)


def test_aligned_timing_reports_its_latency(daemon, load):
    host = load(daemon.port)
    host.set(timing="aligned")
    rest(host)
    assert host.get("reported_latency_samples") == 28800


def learn_a_pad(host, client):
    rest(host)
    stream_of(client)
    client.call("/learn", "track-1", "thump")
    host.process(stereo(demo_piece.drums().audio[:24000]), 48000)
    rest(host)
    client.call("/learn/stop", "track-1")
    client.call("/set", "track-1", "retrigger", 25, "gate", -50)
    host.set(sensitivity=0.75)
    rest(host)
    wait_for(lambda: holds(host, b"sensitivity = 0.75"), "the set-up to reach the host")


def holds(host, text):
    return text in host.get("preset_data")


def state_1(host):
    # On Windows, VST3 spells the class id in the header in another byte order.
    header = host.get("preset_data")[:40] if sys.platform == "win32" else b""
    return header + STATE_1.read_bytes()[len(header) :]


def assert_restored(host, client):
    rest(host)
    stream_of(client)
    wait_for(lambda: value_of(client, "learned") == ("thump",), "the kit")
    values = [value_of(client, key)[0] for key in ("retrigger", "gate", "sensitivity")]
    assert values == [25, -50, 0.75]


def test_a_project_carries_its_kit_to_another_machine(start_daemon, load):
    first, second = start_daemon(), start_daemon()
    host = load(first.port)
    learn_a_pad(host, first.client())
    host.set(mode="melody")  # the kit waits for its mode to come back
    rest(host)
    stream_of(first.client(), mode="melody")
    host.set(mode="drums")
    rest(host)
    state, other = host.get("preset_data"), load(second.port)
    other.set(preset_data=state)
    assert_restored(other, second.client())


def test_version_1_of_the_state_opens(daemon, load):
    host = load(daemon.port)
    host.set(preset_data=state_1(host))
    assert_restored(host, daemon.client())


def test_a_state_that_cannot_be_used_is_kept_as_it_is(daemon, load):
    host, client = load(daemon.port), daemon.client()
    host.set(preset_data=state_1(host).replace(b"plug-in state 1", b"plug-in state 9"))
    rest(host)
    stream_of(client)
    client.call("/set", "track-1", "retrigger", 99)
    assert value_of(client, "learned") == ("none",)
    host.set(mode="melody")
    rest(host)
    stream_of(client, mode="melody")
    client.call("/set", "track-1", "shortest", 77)
    wait_for(lambda: holds(host, b"shortest = 77"), "another mode's set-up")
    assert holds(host, b"plug-in state 9") and holds(host, b"retrigger = 25")


@needs_a_shell
def test_it_starts_a_daemon_for_audio_but_not_for_a_scan(load, vacant_port, tmp_path, cleanup):
    command, started = tmp_path / "José's mimikopi", tmp_path / "started"
    python = shlex.quote(sys.executable)
    command.write_text(
        f'#!/bin/sh\necho $$ >>{started}\nexec {python} -m mimikopi "$@" --midi-out none\n'
    )
    command.chmod(0o755)
    scanner = Vst3Host(host_environment(vacant_port, MIMIKOPI_COMMAND=str(command)))
    assert {"mode", "timing", "port"} <= set(scanner.get("parameters"))
    scanner.process(np.zeros((2, 2048), np.float32), 48000)
    scanner.stop()
    assert not started.exists()

    host = load(vacant_port, MIMIKOPI_COMMAND=str(command))
    host.process(stereo(demo_piece.drums().audio), 48000)
    (process_id,) = started.read_text().split()
    cleanup.callback(os.kill, int(process_id), signal.SIGTERM)
    with Client(port=vacant_port) as client:
        assert stream_of(client)["time_s"] >= demo_piece.LENGTH_S - 1e-3

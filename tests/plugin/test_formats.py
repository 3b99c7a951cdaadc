"""What each format owes its host: notes, latency, the transport, and never a wait in playback."""

import signal
from pathlib import Path

import mido
import numpy as np
import pytest

from mimikopi import demo_piece
from support.daemon import at
from support.hosts import FORMATS
from support.hosts.deck import RATE_HZ
from support.plugin import ALIGNED_DRUMS_FRAMES, HELD, MODES, heard_alone, value_of
from support.programs import wait_for

FIXTURES = Path(__file__).parent / "fixtures"
DRUMS, MELODY = demo_piece.drums(), MODES.index("melody")
every_format = pytest.mark.parametrize("format_name", FORMATS)


def play_until(daw, condition, what, pace="live"):
    wait_for(lambda: (daw.run(0.2, pace), condition())[1], what)


@every_format
def test_a_bounce_has_each_hit_where_the_daemon_heard_it(format_name, daemon, start_daw):
    daw, audio = start_daw(format_name, daemon.port, Timing=1), DRUMS.audio[: 3 * RATE_HZ]
    daw.run(0.01, "offline", is_playing=False)
    daw.cue(audio)
    daw.run(4, "offline")
    notes = [(key, (frame - ALIGNED_DRUMS_FRAMES) / RATE_HZ) for frame, key in daw.notes()]
    padded = np.stack([np.pad(audio, (0, RATE_HZ))] * 2, axis=1)
    hits = sorted((hit[2], hit[4]) for hit in at("/hit", heard_alone(daemon, padded, 500)))
    assert len(hits) > 10 and not daw.sounding()
    assert sorted(notes) == [(key, pytest.approx(time_s, abs=1e-4)) for key, time_s in hits]


@every_format
def test_playback_never_waits_and_a_frozen_daemon_ends_the_notes(format_name, daemon, start_daw):
    daw = start_daw(format_name, daemon.port, Mode=MELODY, Timing=format_name == "clap")
    daw.cue(HELD)
    play_until(daw, lambda: daw.sounding() == {69}, "the note", "ahead")
    # A wait would put the thread to sleep in every block; the kernel alone does so very rarely.
    assert daw.run(1, "ahead") < 10 and daw.sounding() == {69}
    daemon.process.send_signal(signal.SIGSTOP)
    try:
        daw.run(1)
        assert not daw.sounding()
        assert daw.run(1, "ahead") + daw.run(3, "racing") < 10
    finally:
        daemon.process.send_signal(signal.SIGCONT)
    play_until(daw, lambda: daw.sounding() == {69}, "the note again")


@every_format
def test_playback_does_not_wait_for_a_daemon_that_is_starting(
    format_name, vacant_port, start_daw, tmp_path
):
    command, started = tmp_path / "mimikopi", tmp_path / "started"
    command.write_text(f"#!/bin/sh\ntouch {started}\n")
    command.chmod(0o755)
    daw, sleeps = start_daw(format_name, vacant_port, {"MIMIKOPI_COMMAND": str(command)}), []
    wait_for(lambda: sleeps.append(daw.run(0.2, "ahead")) or started.exists(), "the start")
    assert sum(sleeps) + daw.run(2, "racing") < 10


@pytest.mark.parametrize(
    ("format_name", "options"),
    [("vst3", {}), ("lv2", {}), ("clap", {}), ("clap", {"gives_seconds": False})],
)
def test_a_loop_a_seek_and_a_stop_each_end_the_note(format_name, options, daemon, start_daw):
    daw = start_daw(format_name, daemon.port, options=options, Mode=MELODY)
    daw.cue(HELD, loop_s=2)
    daw.run(3, "offline")
    daw.seek(0.2)
    daw.run(1, "offline")
    daw.run(0.1, "offline", is_playing=False)
    assert daw.notes("note_off") == [(time_s * RATE_HZ, 69) for time_s in (2, 3, 4)]


# 7/8 and the short bars were DPF's faults in VST3, 6/8 in CLAP, and any change in both.
BARS = [(4, 4), (4, 4), (7, 8), (7, 8), (1, 8), (3, 16), (6, 8), (6, 8), (3, 4), (3, 4)]


@every_format
def test_a_saved_take_has_every_bar_line_of_the_project(format_name, daemon, start_daw):
    lines = np.cumsum([0, *(4 * count / unit for count, unit in BARS)])  # in quarter notes
    kick = DRUMS.audio[round(DRUMS.sounds[0].time_s * RATE_HZ) :][: RATE_HZ // 5]
    audio = np.zeros(round(lines[-1] * 0.6 * RATE_HZ))
    for line in lines[1:-1]:
        audio[round(line * 0.6 * RATE_HZ) :][: len(kick)] = kick * np.linspace(1, 0, len(kick))
    daw, client = start_daw(format_name, daemon.port), daemon.client()
    daw.cue(audio, 100, BARS)
    daw.run(len(audio) / RATE_HZ, "offline")
    client.call("/save", "track-1", "take.mid")
    midi, quarters, kicks, meters = mido.MidiFile(daemon.folder / "take.mid"), 0, [], []
    for message in midi.merged_track:
        quarters += message.time / midi.ticks_per_beat
        if message.type == "note_on" and message.note == 36:
            kicks.append(quarters)
        elif message.type == "time_signature":
            meters.append((round(quarters, 6), message.numerator, message.denominator))
    assert meters == [(lines[bar], *BARS[bar]) for bar in (0, 2, 4, 5, 6, 8)]
    assert kicks == pytest.approx(lines[1:-1], abs=0.02)
    assert {round(mido.tempo2bpm(m.tempo)) for m in midi.tracks[0] if m.type == "set_tempo"} == {
        100
    }


@pytest.mark.parametrize(
    ("format_name", "options", "automated"),
    [
        ("vst3", {"hands_back": False}, False),
        ("vst3", {}, True),
        ("clap", {}, True),
        ("lv2", {}, True),
    ],
)
def test_the_host_is_told_each_latency(format_name, options, automated, vacant_port, start_daw):
    daw, told = start_daw(format_name, vacant_port, options=options), []
    for title, value in (("Timing", 1), ("Mode", MODES.index("parts")), ("Timing", 0)):
        daw.set(title, value, automated)
        daw.run(0.02)
        told.append(daw.latency_frames() / RATE_HZ)
    assert told == [0.6, 1.4, 0]


def test_a_clap_host_need_not_know_of_latency(vacant_port, start_daw):
    daw = start_daw("clap", vacant_port, options={"knows_latency": False}, Timing=1)
    daw.run(0.02)
    assert daw.tape_frame() == 960


def test_the_vst3_declares_what_it_sends(daemon, start_daw):
    daw = start_daw("vst3", daemon.port, Mode=MELODY)
    daw.cue(demo_piece.melody().audio)
    daw.run(3, "offline")
    assert {"note_on", "note_off", "pitchwheel"} <= {message.type for _, message in daw.messages()}
    assert (daw.note_ids(), daw.midi_channels(), daw.tail_frames()) == ({-1}, 16, 2**32 - 1)


TITLES = [
    "Mode", "Timing", "Sensitivity", "Gate", "Look-ahead", "Lowest key", "Highest key", "Scale",
    "Scale's tonic", "Transpose", "MIDI channel", "Port",
]  # fmt: skip


@pytest.mark.parametrize(
    ("format_name", "class_id", "first"),
    [
        ("vst3", "2046504473616c63706b6d4d00000000", 2),
        ("clap", "mimikopi.plugin", 1),
        ("lv2", "urn:mimikopi:plugin", 8),
    ],
)
def test_projects_find_the_ids_that_they_stored(
    format_name, class_id, first, vacant_port, start_daw
):
    daw = start_daw(format_name, vacant_port)
    assert daw.class_id() == class_id
    assert [daw.parameter_ids()[title] for title in TITLES] == list(range(first, first + 12))


@pytest.mark.parametrize("format_name", ["vst3", "clap"])
def test_a_stored_project_opens_and_announces_its_latency(format_name, daemon, start_daw):
    # DPF stores the same text in both formats; the fixture has it inside a preset file.
    preset = (FIXTURES / "state-1.vst3state").read_bytes()
    state = preset[preset.index(b"__dpf_state_begin__") : preset.index(b"\xfe\0") + 2]
    daw = start_daw(
        format_name, daemon.port, options={"hands_back": False} if format_name == "vst3" else {}
    )
    daw.restore(state.replace(b"\0timing\0" + b"0", b"\0timing\0" + b"1"))
    daw.run(0.5, "offline")
    client = daemon.client()
    values = [value_of(client, key)[0] for key in ("learned", "retrigger", "gate", "sensitivity")]
    assert values == ["thump", 25, -50, 0.75] and value_of(client, "lookahead") == (500,)
    assert daw.latency_frames() == ALIGNED_DRUMS_FRAMES

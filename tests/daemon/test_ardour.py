"""A DAW's bus in, MIDI back, and no OSC at all. Run with `pytest -m daw`."""

import os
import shutil
import subprocess
from pathlib import Path

import mido
import pytest

from mimikopi import demo_piece
from support.jack import JackPlayer
from support.programs import require, stop, wait_for
from support.signals import drum_f, smf_onsets_s

pytestmark = pytest.mark.daw


def test_ardour_plays_drums_through_a_bus_and_records_the_notes(
    jack_server, start_daemon, tmp_path, cleanup
):
    drums, player, session = demo_piece.drums(), JackPlayer(jack_server), tmp_path / "session"
    daemon = start_daemon("--midi-out", "jack", "--open", "kit", "drums", "jack", "output", "a.mid")
    lua = shutil.which("ardour8-lua") or require("ardour7-lua", "ardour")
    with (tmp_path / "ardour.log").open("wb") as log:
        ardour = subprocess.Popen(
            [lua, Path(__file__).with_name("ardour_session.lua")],
            env={**os.environ, "HOME": str(tmp_path), "SESSION": str(session)},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
    cleanup.callback(stop, ardour)
    wait_for(lambda: (session / "recording").exists() or ardour.poll() is not None, "Ardour", 120)
    player.play(drums.audio)
    (session / "played").touch()
    ardour.wait(120)

    heard, time_s = [], 0.0
    recording = max(session.glob("interchange/*/midifiles/*.mid"), key=os.path.getsize)
    for message in mido.MidiFile(recording):
        time_s += message.time
        if message.type == "note_on" and message.velocity:
            heard.append((message.note, time_s))
    assert drum_f(drums, heard) >= 0.85
    daemon.stop()
    assert len(heard) == len(smf_onsets_s(daemon.folder / "a.mid"))

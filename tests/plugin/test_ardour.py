"""The LV2 and the VST3 on a track of Ardour, in 6/8. Run with `pytest -m daw`.

MIMIKOPI_TEST_CLIP may name a recording of drums to play in place of the demo's.
"""

import math
import os
import shutil
import subprocess
from pathlib import Path

import mido
import numpy as np
import pytest
import soundfile
from scipy.signal import resample_poly

import mimikopi
from mimikopi import demo_piece
from mimikopi.events import Hit
from mimikopi.takes.journal_format import read_journal
from support.jack import RATE_HZ, JackPlayer
from support.plugin import built, host_environment, stream_of, value_of
from support.programs import require, stop, wait_for

pytestmark = pytest.mark.daw


def clip():
    if not (path := os.environ.get("MIMIKOPI_TEST_CLIP")):
        return demo_piece.drums().audio
    audio, rate_hz = soundfile.read(path, always_2d=True)
    return resample_poly(audio.mean(axis=1), RATE_HZ, rate_hz)


def notes_in(path):
    time_s, notes = 0.0, []
    for message in mido.MidiFile(path):
        time_s += message.time
        if message.type == "note_on" and message.velocity:
            notes.append((message.note, time_s))
    return notes


@pytest.mark.parametrize("format_name", ["LV2", "VST3"])
def test_ardour_records_midi_that_lies_on_the_audio_and_reopens_it(
    format_name, jack_server, start_daemon, tmp_path, cleanup
):
    player, session, daemon = JackPlayer(jack_server), tmp_path / "session", start_daemon()
    shutil.copytree(built("mimikopi.vst3"), vst3 := tmp_path / ".vst3/mimikopi.vst3")
    scanner = next(Path("/usr/lib").glob("ardour*/ardour-vst3-scanner"))
    home = {"HOME": str(tmp_path), "FORMAT": format_name}
    libraries = {"LD_LIBRARY_PATH": str(scanner.parent)}
    subprocess.run(
        [scanner, vst3], env=host_environment(daemon.port, **home, **libraries), check=True
    )

    def start_ardour(port, **extra):
        lua = shutil.which("ardour8-lua") or require("ardour7-lua", "ardour")
        with (tmp_path / "ardour.log").open("ab") as log:
            process = subprocess.Popen(
                [lua, Path(__file__).with_name("ardour_session.lua")],
                env=host_environment(port, SESSION=str(session), **home, **extra),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        cleanup.callback(stop, process)
        return process

    def meet(name, act):
        wait_for(
            lambda: (session / f"{name}.reached").exists() or ardour.poll() is not None, name, 120
        )
        assert ardour.poll() is None, (tmp_path / "ardour.log").read_text()[-2000:]
        act()
        (session / f"{name}.go").touch()

    def set_on_the_page():
        client = daemon.client()
        wait_for(lambda: stream_of(client)["longest_delay_ms"] > 300, "aligned timing")
        client.call("/set", "track-1", "hit_length", 90)

    ardour = start_ardour(daemon.port)
    meet("recording", lambda: player.play(clip()))
    meet("inserted", set_on_the_page)
    ardour.wait(200)

    recorded = notes_in(max(session.glob("interchange/*/midifiles/*.mid"), key=os.path.getsize))
    track = max(session.glob("interchange/*/audiofiles/*.wav"), key=os.path.getsize)
    mimikopi.transcribe("drums", track).save(tmp_path / "file.mid")
    from_file = notes_in(tmp_path / "file.mid")
    apart_s = np.array(
        [
            min((s - time_s for k, s in recorded if k == key), key=abs, default=1)
            for key, time_s in from_file
        ]
    )
    print(len(recorded), "recorded;", len(from_file), "from the file; apart:", np.median(apart_s))
    assert np.mean(np.abs(apart_s) < 0.005) > 0.85 and abs(np.median(apart_s)) < 0.001

    # The daemon's take of that pass has the notes on the same places in the bar, of 1.5 s.
    (journal,) = daemon.takes.glob("*.take")
    take = read_journal(journal.read_bytes(), "").take
    position, hits = take.positions[0], [e for e in take.events if isinstance(e, Hit)]
    first_s = (hits[0].sample - position.sample) / RATE_HZ + position.quarters / 2
    assert (position.tempo_bpm, position.meter) == (120, "6/8")
    assert math.remainder(first_s - recorded[0][1], 1.5) == pytest.approx(0, abs=0.002)

    other = start_daemon()
    ardour, client = start_ardour(other.port, REOPEN="1"), other.client()

    def check():
        stream_of(client)
        wait_for(lambda: value_of(client, "hit_length") == (90,), "the stored set-up")
        assert value_of(client, "lookahead") == (500,)

    meet("reopened", check)
    assert ardour.wait(60) == 0

"""The real analysers, with Pd, JACK and liblo around them."""

import subprocess

import numpy as np
import pytest
import soundfile

from mimikopi import demo_piece
from support.daemon import at
from support.jack import JackMidiRecorder
from support.pd import ON_JACK, printed, running_pd
from support.programs import require, wait_for
from support.signals import drum_f, smf_onsets_s


@pytest.fixture(scope="module")
def drums():
    return demo_piece.drums()


def test_pd_plays_through_jack_and_the_hits_come_back_twice(
    jack_server, start_daemon, tmp_path, drums
):
    soundfile.write(tmp_path / "drums.wav", drums.audio, drums.rate_hz)
    recorder = JackMidiRecorder(jack_server)
    daemon = start_daemon("--midi-out", "jack")
    jack_server.connect("mimikopi:midi_out", recorder.port)
    boxes = ["obj loadbang", "obj t b b", f"msg connect 127.0.0.1 {daemon.port} ; pd dsp 1"]
    boxes += ["msg list kit drums jack connect pd:output_1", "obj oscformat open"]
    boxes += ["obj netsend -u -b", "obj oscparse", "obj print"]
    # It plays when the stream has opened, and closes the stream when the file ends.
    boxes += [
        "obj list trim",
        "obj route done",
        "obj route kit",
        "obj route open",
        "obj delay 1000",
    ]
    boxes += ["msg open drums.wav, 1", "obj readsf~", "obj dac~ 1", "obj delay 500"]
    boxes += ["msg list kit", "obj oscformat close"]
    cords = "0>1 1.1>2 2>5 1>3 3>4 4>5 5.1>6 6>7 6>8 8>9 9>10 10>11 11>12 12>13 13>14 14>15"
    with running_pd(tmp_path, boxes, f"{cords} 14.1>16 16>17 17>18 18>5", ON_JACK) as console:
        wait_for(lambda: printed(console, "done", "kit", "close"), "the piece to end", 120)
    hits = [(int(k), int(v), float(t)) for _, k, v, t in printed(console, "hit", "kit")]
    assert drum_f(drums, [(key, time_s) for key, _, time_s in hits]) >= 0.85
    wait_for(lambda: len(recorder.messages("note_off")) == len(hits), "the note-offs")
    notes = [(m.channel, m.note, m.velocity) for m in recorder.messages("note_on")]
    assert notes == [(9, key, velocity) for key, velocity, _ in hits]


def test_oscsend_starts_a_file_job(daemon, tmp_path, drums):
    soundfile.write(tmp_path / "drums.flac", drums.audio, drums.rate_hz)
    for protocol in ("udp", "tcp"):
        output = tmp_path / f"{protocol}.mid"
        command = [require("oscsend", "liblo-tools"), f"osc.{protocol}://127.0.0.1:{daemon.port}"]
        words = [protocol, "drums", tmp_path / "drums.flac", "output", output]
        subprocess.run([*command, "/transcribe", "sssss", *words], check=True)
    for protocol in ("udp", "tcp"):
        daemon.wait_for_output(f"wrote .*{protocol}.mid")
        onsets_s = np.array(smf_onsets_s(tmp_path / f"{protocol}.mid"))
        assert all(np.abs(onsets_s - sound.time_s).min() < 0.03 for sound in drums.sounds)


@pytest.mark.parametrize("mode", ["drums", "melody"])
def test_events_do_not_depend_on_the_block_size(daemon, mode):
    audio, client, results = getattr(demo_piece, mode)().audio[:96000], daemon.client(), []
    for frames in (64, 1000, len(audio)):
        client.open("s", mode)
        blocks = (audio[start : start + frames] for start in range(0, len(audio), frames))
        messages = [m for block in blocks for m in client.audio("s", block)] + client.close("s")
        results.append(sorted(at("/hit", messages) + at("/note", messages)))
    assert len(results[0]) >= 8
    assert results[0] == results[1] == results[2]

"""File jobs."""

import numpy as np
import pytest
import soundfile

from mimikopi.client import CommandError
from mimikopi.settings import limits
from support.daemon import at, receive_until
from support.pd import WITHOUT_AUDIO, printed, running_pd
from support.programs import wait_for
from support.signals import hit_samples, note_edges, pulses, smf_onsets_s

SLOW = ("lookahead", 1000)  # the probe then takes ten times real time


def recording(path, starts, frames=48000, width=10):
    soundfile.write(path, pulses(frames, starts, width), 48000)
    return path


def test_progress_then_events_then_the_file(client, tmp_path):
    audio = recording(tmp_path / "a 音.wav", [4800, 24000], 480000)
    messages = client.transcribe("job", "drums", audio, output=tmp_path / "out.mid")
    order = list(dict.fromkeys(message.address for message in messages))
    assert order == ["/progress", "/hit", "/value", "/smf", "/done"]
    fractions = [fraction for _, fraction in at("/progress", messages)]
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1]) == (0, 1)
    assert hit_samples(messages) == [4800, 24000]
    assert at("/smf", messages) == [("job", str(tmp_path / "out.mid"))]
    assert smf_onsets_s(tmp_path / "out.mid") == pytest.approx([0.1, 0.5], abs=1e-3)


def test_without_output_it_writes_beside_the_audio_and_over_nothing(client, tmp_path):
    (tmp_path / "song.mid").write_bytes(b"MThd mine")
    audio = recording(tmp_path / "song.wav", [])
    as_max_writes_it = audio.as_posix() if audio.drive else f"Macintosh HD:{audio}"
    messages = client.transcribe("job", "drums", as_max_writes_it)
    assert at("/smf", messages) == [("job", str(tmp_path / "song-2.mid"))]
    assert "silent" in at("/warning", messages)[0][1]
    assert (tmp_path / "song.mid").read_bytes() == b"MThd mine"


def test_bad_jobs_get_an_error(client, tmp_path):
    (tmp_path / "text.wav").write_text("no audio")
    audio = recording(tmp_path / "a.wav", [0])
    for path, settings, advice in (
        (tmp_path / "absent.wav", {}, "does not exist"),
        (tmp_path, {}, "is not a file"),
        (tmp_path / "text.wav", {}, "text.wav"),
        (audio, {"output": audio}, "end its name in"),
        (audio, {"rate": 44100}, "a setting of live streams"),
    ):
        with pytest.raises(CommandError, match=advice):
            client.transcribe("job", "drums", path, **settings)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.wav", "text.wav"]


def test_jobs_queue_beside_a_stream_and_can_be_cancelled(start_daemon, tmp_path):
    client = start_daemon(probe=True).client()
    audio = recording(tmp_path / "long.wav", [0], 48000 * 20)
    for index in range(limits.JOBS):
        client.send("/transcribe", f"j{index}", "drums", audio, *SLOW)
    with pytest.raises(CommandError, match=f"{limits.JOBS} jobs"):
        client.transcribe("more", "drums", audio)
    with pytest.raises(CommandError, match="is a running job"):
        client.open("j0", "drums")
    client.open("kit", "drums")
    assert hit_samples(client.audio("kit", pulses(64, [1]))) == [1]
    for index in reversed(range(limits.JOBS)):
        client.call("/cancel", f"j{index}")
    assert client.status().keys() == {"-", "kit"}
    assert not list(tmp_path.glob("*.mid"))


def test_cancel_while_events_flow_ends_the_note(client, tmp_path):
    audio = recording(tmp_path / "a.wav", range(0, 480000, 20), 480000)
    client.send("/transcribe", "job", "melody", audio)
    messages = receive_until(client, "/note") + client.call("/cancel", "job")
    starts = [starts for starts, _ in note_edges(messages)]
    assert 0 < starts.count(True) == starts.count(False) < 24000


def test_if_the_file_cannot_be_written_the_take_is_still_in_hand(client, tmp_path):
    audio, folder = recording(tmp_path / "a.wav", [24000]), tmp_path / "stick"
    folder.mkdir()
    client.send("/transcribe", "job", "drums", audio, "output", folder / "a.mid", "lookahead", 50)
    receive_until(client, "/progress")
    folder.rmdir()
    assert "/save still writes" in receive_until(client, "/error")[-1].arguments[2]
    client.call("/save", "job", tmp_path / "a.mid")
    assert smf_onsets_s(tmp_path / "a.mid") == pytest.approx([0.5])


def test_thousands_of_events_reach_pd_complete(probe, tmp_path):
    audio = recording(tmp_path / "a.wav", range(0, 480000, 80), 480000)
    boxes = ["obj loadbang", "obj t b b", f"msg connect 127.0.0.1 {probe.port}"]
    boxes += [f"msg list job drums {audio}", "obj oscformat transcribe", "obj netsend -u -b"]
    boxes += ["obj oscparse", "obj print"]
    cords = "0>1 1.1>2 2>5 1>3 3>4 4>5 5.1>6 6>7"
    with running_pd(tmp_path, boxes, cords, WITHOUT_AUDIO) as console:
        wait_for(lambda: printed(console, "done", "job"), "the job")
    times_s = [float(words[-1]) for words in printed(console, "hit", "job")]
    assert times_s == pytest.approx(np.arange(6000) / 600, abs=1e-4)

import socket

import pytest
import soundfile

from support.daemon import run_mimikopi
from support.signals import pulses, smf_onsets_s


def test_replies_are_printed_and_the_exit_status_tells(start_daemon, tmp_path):
    port = start_daemon(probe=True).port

    def send(*words):
        result = run_mimikopi("send", "--port", port, *words, cwd=tmp_path)
        return result.returncode, result.stdout + result.stderr

    assert send("/ping", "a b") == (0, "/pong 'a b'\n")
    assert send("/open", 7, "drums", "osc", "sensitivity", 0.6) == (0, "/done 7 open\n")
    assert send("/get", 7, "sensitivity") == (0, "/value 7 sensitivity 0.6\n")
    assert send("/close", "kit") == (1, "mimikopi: no stream is called kit; /open it first\n")

    soundfile.write(tmp_path / "a.wav", pulses(48000, [24000]), 48000)
    status, text = send("/transcribe", "job", "drums", "a.wav", "output", "b.mid")
    assert (status, text.splitlines()[-1]) == (0, "/done job transcribe")
    assert "/hit job snare 38 100 0.5\n" in text
    assert smf_onsets_s(tmp_path / "b.mid") == pytest.approx([0.5])


def test_without_a_daemon_it_says_how_to_start_one():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        result = run_mimikopi("send", "--port", reserved.getsockname()[1], "/ping")
    assert (result.returncode, "mimikopi serve" in result.stderr) == (1, True)

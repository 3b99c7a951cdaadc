import os
import socket
import subprocess
import sys

import pytest
import soundfile

from mimikopi.client import Client
from support.daemon import PROBE, environment, run_mimikopi
from support.jack import NO_JACK
from support.programs import stop
from support.signals import hit_samples, pulses, smf_onsets_s


def test_streams_start_from_a_file_and_from_flags(start_daemon, tmp_path):
    soundfile.write(tmp_path / "a.wav", pulses(9600, [4800]), 48000)
    (tmp_path / "show.toml").write_text(
        'port = 1\n[streams.tape]\nmode = "drums"\nsource = "file:a.wav"\noutput = "tape.mid"\n'
    )
    flags = ("--config", tmp_path / "show.toml", "--open", "kit", "drums", "osc", "rate", 8000)
    daemon = start_daemon(*flags, probe=True)
    daemon.wait_for_output("tape: ended")
    assert daemon.client().call("/get", "kit", "rate")[0].arguments == ("kit", "rate", 8000)
    assert daemon.stop() == 0
    assert smf_onsets_s(tmp_path / "tape.mid") == pytest.approx([0.1], abs=1e-3)


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        (("--host", "0.0.0.0"), "--allow ADDRESS"),
        (("--host", "0.0.0.0", "--allow", "127.0.0.2"), "--folder DIR"),
        (("--allow", "the band"), "give an address such as"),
        (("--send-to", "nowhere"), "give HOST:PORT"),
        (("--config", "absent.toml"), "absent.toml: cannot read"),
        (("--open", "kit", "drums"), "NAME MODE SOURCE"),
        (("--open", "kit", "drums", "jack"), f"cannot open the stream kit: {NO_JACK}"),
    ],
)
def test_a_bad_start_is_one_line(flags, advice):
    result = run_mimikopi("serve", "--port", 0, "--midi-out", "none", *flags)
    assert (result.returncode, result.stderr.count("\n")) == (1, 1)
    assert advice in result.stderr


def test_a_port_in_use():
    with socket.create_server(("127.0.0.1", 0)) as other:
        result = run_mimikopi("serve", "--port", other.getsockname()[1])
    assert (result.returncode, "is in use" in result.stderr) == (1, True)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_level_and_events_and_may_stop_reading(tmp_path, cleanup):
    ours, theirs = os.openpty()
    command = [*PROBE, "serve", "--port", "0", "--midi-out", "none"]
    process = subprocess.Popen(command, stdout=theirs, env=environment(TERM="xterm", COLUMNS="60"))
    cleanup.callback(os.close, ours)
    cleanup.callback(stop, process)
    os.close(theirs)

    def shown(ending):
        text = b""
        while ending not in text:
            text += os.read(ours, 9999)
        return text.decode()

    port = int(shown(b", UDP").split(":")[1].split(",")[0])
    client = cleanup.enter_context(Client(port=port))
    client.open("kit", "drums")
    client.audio("kit", pulses(4800, range(0, 4800, 400)))
    row = shown(b"snare snare").split("\x1b[2K")[-1].split("\r\n")[0]
    assert row == "kit        drums  [############]  -2 dB  snare snare snare "

    for _ in range(150):  # far more text than the terminal holds unread
        client.send("/transcribe", "job", "drums", "x/" * 500)
        assert client.receive().address == "/error"
    assert hit_samples(client.audio("kit", pulses(64, [1]))) == [4801]
    assert stop(process) == 0

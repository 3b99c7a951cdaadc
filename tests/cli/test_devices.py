"""`devices` and `doctor`."""

import socket

from support.daemon import run_mimikopi
from support.jack import NO_JACK


def findings(result):
    return {
        line[8:21].strip(): (line[:8].strip(), line[21:]) for line in result.stdout.splitlines()
    }


def test_with_jack_and_a_daemon(jack_server, daemon):
    assert "\n  system:capture_1\n" in run_mimikopi("devices").stdout
    result = run_mimikopi("doctor", "--port", daemon.port)
    assert (result.returncode, result.stderr) == (0, "")
    assert {verdict for verdict, _ in findings(result).values()} == {"ok"}
    assert f"is running on {daemon.port}" in findings(result)["OSC port"][1]


def test_without_jack_and_with_the_port_taken():
    assert NO_JACK in run_mimikopi("devices").stdout
    with socket.socket(type=socket.SOCK_DGRAM) as other:
        other.bind(("127.0.0.1", 0))
        result = run_mimikopi("doctor", "--port", other.getsockname()[1])
    assert (result.returncode, result.stderr) == (1, "")
    assert findings(result)["JACK"][0] == "missing"
    assert "choose another with --port" in findings(result)["OSC port"][1]

"""`mimikopi doctor`"""

from __future__ import annotations

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module

from mimikopi.daemon.net.request import describe
from mimikopi.daemon.options import port_number
from mimikopi.errors import MimikopiError
from mimikopi.osc.client import Client
from mimikopi.osc.protocol import DEFAULT_HOST, DEFAULT_PORT
from mimikopi.system.login_items import login_item

_LOOPBACK_DRIVERS = ("blackhole", "cable", "voicemeeter", "loopback", "soundflower", "rearoute")
_LOOPBACK_ADVICE = {"darwin": "BlackHole", "win32": "VB-Cable or Voicemeeter"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=port_number, default=DEFAULT_PORT, help="(default %(default)s)"
    )
    parser.epilog = "The exit status is 1 only if the daemon could not run at all."


def run(arguments: argparse.Namespace) -> int:
    # Audio over OSC and file jobs work without any of those that are not needed.
    checks: list[tuple[str, bool, Callable[[], str]]] = [
        ("analysis", True, _analysis),
        ("OSC port", True, lambda: _port(arguments.port)),
        ("takes", False, _takes),
        ("sound input", False, _sound_input),
        ("JACK", False, _jack),
        ("MIDI out", False, _midi),
    ]
    status = 0
    for title, needed, check in checks:
        try:
            verdict, finding = "ok", check()
        except Exception as error:
            verdict, finding = "FAILED" if needed else "missing", describe(error)
            status |= needed
        print(f"{verdict:8}{title:13}{finding}", flush=True)
    return status


def _analysis() -> str:
    from mimikopi import demo_piece
    from mimikopi.events import Hit
    from mimikopi.settings import Settings

    try:
        import_module("mimikopi._realtime")
        from mimikopi.analysis import make_analyser
    except ImportError as error:
        raise MimikopiError(f"{error}; install mimikopi again") from None
    stem = demo_piece.drums()
    analyser = make_analyser("drums", Settings(), stem.rate_hz, 1)
    began_s = time.perf_counter()
    hits = sum(isinstance(event, Hit) for event in analyser.process(stem.audio))
    speed = demo_piece.LENGTH_S / (time.perf_counter() - began_s)
    if not hits:
        raise MimikopiError("no hit was heard in the demo's drums; install mimikopi again")
    return f"{hits} hits heard in the demo's {len(stem.sounds)}, at {speed:.0f} times real time"


def _port(port: int) -> str:
    from mimikopi.daemon.net.transport import Transport

    try:
        Transport(DEFAULT_HOST, port, lambda host: False).close()
    except MimikopiError:
        with suppress(MimikopiError), Client(port=port, timeout_s=2.0) as client:
            status = client.status()["-"]
            return (
                f"mimikopi {status['version']} is running on {port}; "
                f"streams: {status['streams']}, MIDI: {status['midi']}"
            )
        raise
    return f"{port} is free; `mimikopi serve` starts the daemon on it"


def _takes() -> str:
    from mimikopi.takes.folder import Takes, default_takes_folder

    folder = default_takes_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder, buffering=0) as file:
            file.write(bytes(4096))
    except OSError as error:
        raise MimikopiError(
            f"cannot write to {folder}: {error.strerror}; give `mimikopi serve` --takes DIR"
        ) from None
    waiting = len(Takes(folder).cut_short())
    return f"kept in {folder}" + (f"; {waiting} not closed, see `mimikopi recover`" * bool(waiting))


def _sound_input() -> str:
    from mimikopi.sources.device_list import choose_device, list_devices

    devices = list_devices()
    finding = f"{len(devices)} found; the default is {choose_device('', devices).full_name}"
    has_loopback = any(word in d.name.lower() for d in devices for word in _LOOPBACK_DRIVERS)
    if not has_loopback and sys.platform in _LOOPBACK_ADVICE:
        finding += f"; to listen to a DAW, install {_LOOPBACK_ADVICE[sys.platform]}"
    if sys.platform == "darwin":
        finding += f"; {_microphone_advice()}"
    return finding


def _microphone_advice() -> str:
    """macOS asks on behalf of whatever started the daemon, and a refusal gives silence."""
    if login_item("darwin", []).path.exists():
        return (
            "a daemon that starts at log-in may get no microphone, whatever the terminal may use; "
            "if all is silent, run `mimikopi autostart off` and start it in a terminal"
        )
    return (
        "if all is silent, let the program that starts the daemon, a terminal or a DAW, "
        "use the microphone in System Settings"
    )


def _jack() -> str:
    from mimikopi.sources.jack_client import list_jack_ports

    try:
        ports = list_jack_ports()
    except MimikopiError as error:
        raise MimikopiError(f"{error} (only the source jack needs it)") from None
    return f"running at {ports.rate_hz} Hz, with {len(ports.audio)} ports to listen to"


def _midi() -> str:
    from mimikopi.outputs.midi_links import DEFAULT_NAME
    from mimikopi.outputs.midi_port import MidiPort

    port = MidiPort(DEFAULT_NAME, lambda text: None)
    name = port.name
    port.close()
    if port.problem:
        raise MimikopiError(port.problem)
    return f"notes would go to {name}"

"""`mimikopi serve`"""

from __future__ import annotations

import argparse
import gc
import os
import signal
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from mimikopi.daemon.net.setting_words import apply_pairs, read_pairs
from mimikopi.daemon.options import Options, port_number
from mimikopi.daemon.services.setups import Setup
from mimikopi.errors import MimikopiError
from mimikopi.osc.protocol import DEFAULT_WEB_PORT
from mimikopi.settings import mode_named

# How long Python lets one thread run while another waits. The usual 5 ms would be heard.
_SWITCH_INTERVAL_S = 0.0005
# A second Ctrl-C this long after the first does not wait for files; the takes are on disk.
_IMPATIENT_AFTER_S = 3.0
_STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    defaults = Options()
    add = parser.add_argument
    add("--config", type=Path, metavar="FILE", help="a TOML file of these options and of streams")
    add("--host", help=f"the address to listen on (default {defaults.host})")
    add("--port", type=port_number, help=f"for UDP and TCP (default {defaults.port}; 0 takes any)")
    add(
        "--send-to",
        action="append",
        metavar="HOST:PORT",
        help="also send the events of every stream and job there; may be repeated",
    )
    add(
        "--midi-out",
        metavar="NAME",
        help="an existing MIDI port, the name of a new virtual one, jack, jack:PORT or none "
        f"(default {defaults.midi_out})",
    )
    add(
        "--open",
        action="append",
        nargs="+",
        default=[],
        metavar=("NAME MODE SOURCE", "KEY VALUE"),
        help="start a stream, as /open does; may be repeated",
    )
    add(
        "--allow",
        action="append",
        metavar="ADDRESS",
        help="a machine or network that may send commands; may be repeated",
    )
    add("--folder", type=Path, metavar="DIR", help="confine the files of OSC commands to this")
    add("--takes", type=Path, metavar="DIR", help="where live takes are kept as they are played")
    add(
        "--web",
        type=port_number,
        nargs="?",
        const=DEFAULT_WEB_PORT,
        metavar="PORT",
        help=f"also serve the control page, on 127.0.0.1 (default port {DEFAULT_WEB_PORT})",
    )
    add(
        "--stop-when-idle",
        type=int,
        metavar="SECONDS",
        help="exit after this long without a stream in use, a job or a TCP connection",
    )
    add("--quiet", action="store_true", help="show no levels and notes, only messages")


def run(arguments: argparse.Namespace) -> int:
    return serve(_options(arguments), not arguments.quiet, longest_idle_s=arguments.stop_when_idle)


def serve(
    options: Options,
    meters: bool,
    when_ready: Callable[[int], object] | None = None,
    longest_idle_s: int | None = None,
) -> int:
    """`when_ready` is told the daemon's port."""
    stops_s: list[float] = []

    def stop(*_: object) -> None:
        stops_s.append(time.monotonic())
        if stops_s[-1] - stops_s[0] > _IMPATIENT_AFTER_S:
            os._exit(1)

    for name in _STOP_SIGNALS:
        number = getattr(signal, name, None)
        if number and not (name == "SIGHUP" and signal.getsignal(number) == signal.SIG_IGN):
            signal.signal(number, stop)

    from mimikopi.cli.serve.display import Display
    from mimikopi.daemon.server import Daemon
    from mimikopi.outputs.run_loop import idle

    # Now, rather than during the first /open while another stream plays.
    import_module("mimikopi.analysis")
    gc.freeze()
    sys.setswitchinterval(_SWITCH_INTERVAL_S)
    display = Display(meters=meters)
    try:
        with Daemon(options, display.log) as daemon:
            if when_ready:
                when_ready(daemon.port)
            display.start(daemon.registry)
            busy_s = time.monotonic()
            while not stops_s:
                idle(0.1)
                if longest_idle_s is None or daemon.is_in_use:
                    busy_s = time.monotonic()
                elif time.monotonic() - busy_s > longest_idle_s:
                    break
    finally:
        display.close()
    return 0


def _options(arguments: argparse.Namespace) -> Options:
    """Flags win over the file; streams come from both."""
    options = Options()
    if arguments.config:
        from mimikopi.cli.serve.config import read_config

        options = read_config(arguments.config)
    flags: dict[str, Any] = {
        key: tuple(value) if isinstance(value, list) else value
        for key in ("host", "port", "send_to", "midi_out", "allow", "folder", "takes", "web")
        if (value := getattr(arguments, key)) is not None
    }
    streams = (*options.streams, *map(_stream, arguments.open))
    return replace(options, streams=streams, **flags)


def _stream(words: list[str]) -> Setup:
    if len(words) < 3:
        raise MimikopiError("--open takes NAME MODE SOURCE, such as --open kit drums jack")
    name, mode, source, *rest = words
    return Setup(name, mode_named(mode), source, apply_pairs(mode, read_pairs(rest)))

"""How the daemon is set up, by flags or by a TOML file."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from mimikopi.daemon.services.setups import Setup
from mimikopi.errors import MimikopiError
from mimikopi.osc.protocol import DEFAULT_HOST, DEFAULT_PORT


@dataclass(frozen=True)
class Options:
    host: str = DEFAULT_HOST
    port: int = DEFAULT_PORT
    send_to: tuple[str, ...] = ()
    midi_out: str = "mimikopi"
    allow: tuple[str, ...] = ()
    folder: Path | None = None
    takes: Path | None = None
    web: int | None = None  # the control page's port
    streams: tuple[Setup, ...] = ()


def port_number(text: str) -> int:
    if not 0 <= int(text) < 65536:
        raise ValueError(text)
    return int(text)


def split_address(text: str) -> tuple[str, int]:
    """HOST:PORT, [IPV6]:PORT, or a port of this machine."""
    host, _, port = text.rpartition(":")
    with suppress(ValueError):
        if port_number(port):
            return host.strip("[]") or DEFAULT_HOST, int(port)
    raise MimikopiError(f"cannot send to {text!r}; give HOST:PORT, such as 127.0.0.1:7771")

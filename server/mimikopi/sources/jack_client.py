"""A JACK client whose process callback is native code, and which remembers its cables."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from mimikopi.errors import MimikopiError

if TYPE_CHECKING:
    from mimikopi._realtime import JackCapture, JackMidiSender


@cache
def _load() -> Any:
    try:
        import jack
    except (ImportError, OSError):
        return None
    # libjack would print half a dozen lines each time that it finds no server.
    jack.set_error_function(lambda message: None)
    jack.set_info_function(lambda message: None)
    return jack


class JackClient:
    """JACK-Client offers only Python callbacks, so this reaches for its cffi handles."""

    def __init__(self, name: str) -> None:
        self._jack = _load()
        if self._jack is None:
            raise MimikopiError("JACK is not installed; install it, or PipeWire's JACK library")
        try:
            self.client = self._jack.Client(name.replace(":", "_"), no_start_server=True)
        except self._jack.JackError:
            raise MimikopiError("no JACK server is running; start JACK first") from None
        self.gone = False
        self.client.set_shutdown_callback(lambda status, reason: setattr(self, "gone", True))

    def function_address(self, name: str) -> int:
        return int(self._jack._ffi.cast("uintptr_t", getattr(self._jack._lib, name)))

    def register(self, ports: Any, name: str) -> tuple[Any, int]:
        """A new port among the client's `ports`, and its address."""
        try:
            port = ports.register(name)
        except self._jack.JackError:
            raise MimikopiError("JACK has no port to spare; start it with more (-p)") from None
        return port, int(self._jack._ffi.cast("uintptr_t", port._ptr))

    def activate(self, native: JackCapture | JackMidiSender) -> None:
        self._native = native  # must outlive the client
        ffi = self._jack._ffi
        self._jack._lib.jack_set_process_callback(
            self.client._ptr,
            ffi.cast("JackProcessCallback", native.callback),
            ffi.cast("void*", native.context),
        )
        try:
            self.client.activate()
        except self._jack.JackError:
            raise MimikopiError("JACK would not start the client; restart JACK") from None

    def peers(self, port: Any) -> set[str]:
        try:
            return {peer.name for peer in self.client.get_all_connections(port)}
        except self._jack.JackError:  # one went away just now
            return set()

    def exists(self, name: str) -> bool:
        try:
            self.client.get_port_by_name(name)
        except self._jack.JackError:
            return False
        return True

    def join(self, port: Any, peer: str) -> None:
        with suppress(self._jack.JackError):
            self.client.connect(*((peer, port) if port.is_input else (port, peer)))

    def close(self) -> None:
        if not self.gone:
            self.client.deactivate()
        self.client.close()


class Cables:
    """One port's connections. They come back with a restarted program or server.

    A cable that the user pulls out stays out, unless it is one of `always`.
    """

    def __init__(self, always: Iterable[str] = ()) -> None:
        self.always = frozenset(always)
        self._plugged: set[str] = set()
        self._missing: set[str] = set()

    def unplugged(self) -> None:
        """The port itself has gone."""
        self._missing |= self._plugged
        self._plugged = set()

    def mend(self, client: JackClient, port: Any) -> None:
        plugged = client.peers(port)
        self._missing |= {peer for peer in self._plugged - plugged if not client.exists(peer)}
        wanted = (self._missing | self.always) - plugged
        for peer in wanted:
            if client.exists(peer):
                client.join(port, peer)
        self._plugged = client.peers(port) if wanted else plugged
        self._missing -= self._plugged


class JackPorts(NamedTuple):
    rate_hz: int
    audio: list[str]  # that can be listened to
    midi: list[str]  # that can be sent to


def list_jack_ports() -> JackPorts:
    client = JackClient("mimikopi-devices")
    try:
        audio = client.client.get_ports(is_audio=True, is_output=True)
        midi = client.client.get_ports(is_midi=True, is_input=True)
        return JackPorts(client.client.samplerate, [p.name for p in audio], [p.name for p in midi])
    finally:
        client.close()

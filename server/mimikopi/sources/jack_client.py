"""A JACK client whose callbacks are all native code, and cables that mend themselves."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from mimikopi.errors import MimikopiError

if TYPE_CHECKING:
    from mimikopi._realtime import JackCapture, JackMidiSender

# Once its server has gone, libjack frees every old client when a new one opens. So all calls go
# one at a time, and the old clients are closed first.
_lock = threading.RLock()
_clients: set[JackClient] = set()


@cache
def _load() -> Any:
    from mimikopi._realtime import JACK_ON_MESSAGE

    try:
        import jack
    except (ImportError, OSError):
        return None
    silence = jack._ffi.cast("void (*)(const char*)", JACK_ON_MESSAGE)
    jack._lib.jack_set_error_function(silence)
    jack._lib.jack_set_info_function(silence)
    return jack


class Port(NamedTuple):
    name: str
    address: int
    is_input: bool


class JackPorts(NamedTuple):
    rate_hz: int
    audio: list[str]  # that can be listened to
    midi: list[str]  # that can be sent to


class JackClient:
    """JACK-Client offers only Python callbacks, so this reaches for its cffi handles."""

    def __init__(self, name: str) -> None:
        from mimikopi import _realtime

        self._jack = jack = _load()
        if jack is None:
            raise MimikopiError("JACK is not installed; install it, or PipeWire's JACK library")
        self._watch = _realtime.JackWatch()
        with _lock:
            for old in [client for client in _clients if client.gone]:
                old.close()
            try:
                self._client = jack.Client(name.replace(":", "_"), no_start_server=True)
            except jack.JackError:
                raise MimikopiError("no JACK server is running; start JACK first") from None
            _clients.add(self)
            self.rate_hz = int(self._client.samplerate)
            self._hook("jack_on_info_shutdown", _realtime.JACK_ON_SHUTDOWN, self._watch.context)
            self._hook("jack_set_xrun_callback", _realtime.JACK_ON_XRUN, self._watch.context)

    @property
    def gone(self) -> bool:
        return self._watch.gone or self not in _clients

    @property
    def xruns(self) -> int:
        return self._watch.xruns

    def function_address(self, name: str) -> int:
        return int(self._jack._ffi.cast("uintptr_t", getattr(self._jack._lib, name)))

    def register(self, kind: str, name: str) -> Port:
        """`kind` is `inports` or `midi_outports`."""
        with self._using("JACK has no port to spare; start it with more (-p)"):
            port = getattr(self._client, kind).register(name)
            return Port(port.name, int(self._jack._ffi.cast("uintptr_t", port._ptr)), port.is_input)

    def activate(self, native: JackCapture | JackMidiSender) -> None:
        self._native = native  # must outlive the client
        with self._using("JACK would not start the client; restart JACK"):
            self._hook("jack_set_process_callback", native.callback, native.context)
            self._client.activate()

    def ports(self) -> JackPorts:
        with self._using("JACK would not list its ports; restart JACK"):
            audio = self._client.get_ports(is_audio=True, is_output=True)
            midi = self._client.get_ports(is_midi=True, is_input=True)
            return JackPorts(self.rate_hz, [p.name for p in audio], [p.name for p in midi])

    def peers(self, port: Port) -> set[str]:
        with self._using("a JACK port has just gone"):
            return {peer.name for peer in self._client.get_all_connections(port.name)}

    def exists(self, name: str) -> bool:
        with suppress(MimikopiError), self._using("there is no such port"):
            return self._client.get_port_by_name(name) is not None
        return False

    def join(self, port: Port, peer: str) -> None:
        with suppress(MimikopiError), self._using("its client is not active yet"):
            self._client.connect(*((peer, port.name) if port.is_input else (port.name, peer)))

    def close(self) -> None:
        with _lock:
            if not self.gone:
                self._client.deactivate()
            if self in _clients:
                _clients.remove(self)
                self._client.close()

    def _hook(self, setter_name: str, callback: int, context: int) -> None:
        ffi, setter = self._jack._ffi, getattr(self._jack._lib, setter_name)
        callback_type = ffi.typeof(setter).args[1]
        setter(self._client._ptr, ffi.cast(callback_type, callback), ffi.cast("void*", context))

    @contextmanager
    def _using(self, failure: str) -> Iterator[None]:
        with _lock:
            if self.gone:
                raise MimikopiError("the JACK server has gone")
            try:
                yield
            except self._jack.JackError:
                raise MimikopiError(failure) from None


class Cables:
    """One port's connections. They come back with a restarted program or server.

    A cable that the user pulls out stays out, unless it is one of `always`.
    """

    def __init__(self, always: Iterable[str] = ()) -> None:
        self._always = frozenset(always)
        self._plugged: set[str] = set()
        self._missing: set[str] = set()

    def unplugged(self) -> None:
        """The port itself has gone."""
        self._missing |= self._plugged
        self._plugged = set()

    def mend(self, client: JackClient, port: Port) -> None:
        with suppress(MimikopiError):  # the next call tries again
            plugged = client.peers(port)
            self._missing |= {peer for peer in self._plugged - plugged if not client.exists(peer)}
            wanted = (self._missing | self._always) - plugged
            for peer in filter(client.exists, wanted):
                client.join(port, peer)
            self._plugged = client.peers(port) if wanted else plugged
            self._missing -= self._plugged


def list_jack_ports() -> JackPorts:
    client = JackClient("mimikopi-devices")
    try:
        return client.ports()
    finally:
        client.close()

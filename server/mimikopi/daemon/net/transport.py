"""The UDP and TCP sockets on the daemon's port. Each has a thread that blocks on it."""

from __future__ import annotations

import errno
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from typing import Any, NamedTuple

from mimikopi._realtime import AudioRouter, SocketReader
from mimikopi.errors import MimikopiError
from mimikopi.osc.framing import Framing, LengthFraming, framing_of
from mimikopi.osc.packets import write_message
from mimikopi.osc.protocol import DAEMON
from mimikopi.settings import limits

_RECEIVE_BUFFER_BYTES = (1 << 23, 1 << 22, 1 << 20)
_DO_NOT_WAIT = getattr(socket, "MSG_DONTWAIT", 0)
_LOOPBACK_OF = {"0.0.0.0": "127.0.0.1", "::": "::1"}


class UdpRoute(NamedTuple):
    """Equal for equal addresses, so a listener that is named twice hears each event once."""

    socket: socket.socket
    address: tuple[Any, ...]

    def send(self, packet: bytes) -> None:
        with suppress(OSError):
            self.socket.sendto(packet, _DO_NOT_WAIT, self.address)


class TcpRoute:
    """Sending never waits, so a client that stops reading holds nobody up: it is cut off."""

    def __init__(self, connection: socket.socket, address: tuple[Any, ...]) -> None:
        self.address = address
        self.framing: Framing = framing_of(b"")
        self._connection = connection
        self._outbox: SimpleQueue[bytes] = SimpleQueue()
        self._unread_bytes = 0
        self._lock = threading.Lock()
        self._writer = threading.Thread(target=self._write, name="tcp writer", daemon=True)
        self._writer.start()

    def send(self, packet: bytes) -> None:
        with self._lock:
            if self._unread_bytes > limits.UNREAD_TCP_BYTES:
                self._cut_off()
                return
            frame = self.framing.wrap(packet)
            # Waking the writer would cost more than the sending, and make the event later.
            if _DO_NOT_WAIT and not self._unread_bytes:
                with suppress(OSError):
                    frame = frame[self._connection.send(frame, _DO_NOT_WAIT) :]
            if frame:
                self._unread_bytes += len(frame)
                self._outbox.put(frame)

    def close(self) -> None:
        """Gives what is queued a moment to leave."""
        self._outbox.put(b"")
        self._writer.join(0.5)
        self._cut_off()

    def _cut_off(self) -> None:
        with suppress(OSError):
            self._connection.shutdown(socket.SHUT_RDWR)

    def _write(self) -> None:
        with suppress(OSError):
            while frame := self._outbox.get():
                self._connection.sendall(frame)
                with self._lock:
                    self._unread_bytes -= len(frame)


class Nowhere:
    """Stands for the sender of a stream that starts with the daemon."""

    address: tuple[Any, ...] = ("", 0)

    def send(self, packet: bytes) -> None:
        pass


Route = UdpRoute | TcpRoute | Nowhere


class Transport:
    """`receive` is called for each packet, on the thread of the socket that it came from.

    While it has returned true for a sender, the core gives that one's audio straight to the router.
    """

    def __init__(self, host: str, port: int, admits: Callable[[str], bool]) -> None:
        self._admits = admits
        self._tcp, self._udp = _bind(host, port)
        self.host, self.port = self._udp.getsockname()[:2]
        self.refused_packets = 0
        self._connections: set[TcpRoute] = set()
        self._readers: set[threading.Thread] = set()
        self._closed = False

    def start(
        self,
        router: AudioRouter,
        receive: Callable[[bytes, Route], bool],
        hung_up: Callable[[Route], None],
    ) -> None:
        self._router, self._receive, self._hung_up = router, receive, hung_up
        self._read_with("udp", self._read_datagrams)
        threading.Thread(target=self._accept, name="tcp", daemon=True).start()

    @property
    def own_address(self) -> tuple[str, int]:
        return _LOOPBACK_OF.get(self.host, self.host), self.port

    @property
    def has_connections(self) -> bool:
        return bool(self._connections)

    def route_to(self, host: str, port: int) -> UdpRoute:
        try:
            address = socket.getaddrinfo(host, port, self._udp.family, socket.SOCK_DGRAM)[0][4]
        except (OSError, UnicodeError):
            raise MimikopiError(f"cannot find the host {host}; give its address") from None
        return UdpRoute(self._udp, address)

    def route_beside(self, sender: Route, port: int) -> UdpRoute:
        """Another port of the sender's own host: no message can name a third one."""
        return UdpRoute(self._udp, (sender.address[0], port, *sender.address[2:]))

    def is_own(self, route: Route) -> bool:
        host, port = route.address[:2]
        return bool(port == self.port and host in (self.host, _LOOPBACK_OF.get(self.host)))

    def close(self) -> None:
        self._closed = True
        for route in list(self._connections):
            route.close()
        # Closing a socket does not wake a thread that is blocked on it everywhere; these do.
        with suppress(OSError):
            self._udp.sendto(b"", self.own_address)
        with suppress(OSError):
            self._tcp.shutdown(socket.SHUT_RDWR)
        # Python would end such a thread inside the core, which aborts the process.
        for reader in list(self._readers):
            reader.join(1.0)
        self._tcp.close()
        self._udp.close()

    def _read_with(self, name: str, read: Callable[[], None]) -> None:
        def run() -> None:
            self._readers.add(thread)
            try:
                read()
            finally:
                self._readers.discard(thread)

        thread = threading.Thread(target=run, name=name, daemon=True)
        thread.start()

    def _read_datagrams(self) -> None:
        route, reader = None, SocketReader(self._udp.fileno(), self._router)
        while not self._closed:
            # Windows reports here that an earlier reply found nobody.
            if not (datagram := reader.next_datagram()):
                continue
            data, address = datagram
            if route is None or address != route.address:
                route = UdpRoute(self._udp, address) if self._admits(address[0]) else None
            if route:
                reader.trust_last_sender(self._receive(data, route))
            else:
                self.refused_packets += 1

    def _accept(self) -> None:
        while not self._closed:
            try:
                connection, address = self._tcp.accept()
            except OSError:
                time.sleep(0.05)
                continue
            if not self._admits(address[0]):
                self.refused_packets += 1
                connection.close()
            elif len(self._connections) >= 2 * limits.TCP_CONNECTIONS:
                connection.close()  # too many even to wait for a first packet and refuse it
            else:
                welcome = len(self._connections) < limits.TCP_CONNECTIONS
                route = TcpRoute(connection, address)
                self._connections.add(route)
                self._read_with("tcp", partial(self._serve, connection, route, welcome))

    def _serve(self, connection: socket.socket, route: TcpRoute, welcome: bool) -> None:
        try:
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
            connection.settimeout(None if welcome else 1.0)
            data = connection.recv(65536)
            route.framing = framing_of(data)
            if not welcome:
                raise MimikopiError(
                    f"{limits.TCP_CONNECTIONS} TCP connections are open; close one, or use UDP"
                )
            framing, reader = route.framing, SocketReader(connection.fileno(), self._router)
            while data:
                for packet in framing.unwrap(data):
                    self._receive(packet, route)
                is_plain = isinstance(framing, LengthFraming) and framing.is_between_packets
                data = reader.next_framed_bytes() if is_plain else connection.recv(65536)
        except MimikopiError as error:
            route.send(write_message("/error", DAEMON, "connect", str(error)))
        except OSError:
            pass
        finally:
            self._hung_up(route)
            route.close()
            self._connections.discard(route)
            connection.close()


def _bind(host: str, port: int) -> tuple[socket.socket, socket.socket]:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    # Port 0 asks for any, and the one that TCP gets may be taken on UDP.
    tries_left = 1 if port else 20
    while True:
        tries_left -= 1
        try:
            return _bind_both(family, host, port)
        except OSError as error:
            if tries_left:
                continue
            if error.errno == errno.EADDRINUSE:
                raise MimikopiError(
                    f"port {port} is in use, perhaps by another mimikopi; "
                    "stop that, or choose another with --port"
                ) from None
            raise MimikopiError(
                f"cannot listen on {host}:{port}: {error.strerror}; check --host and --port"
            ) from None


def _bind_both(family: int, host: str, port: int) -> tuple[socket.socket, socket.socket]:
    tcp = socket.create_server((host, port), family=family)
    udp = socket.socket(family, socket.SOCK_DGRAM)
    try:
        udp.bind(tcp.getsockname())
    except OSError:
        tcp.close()
        udp.close()
        raise
    for size_bytes in _RECEIVE_BUFFER_BYTES:  # macOS refuses a size that Linux would trim
        with suppress(OSError):
            udp.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, size_bytes)
            break
    return tcp, udp

"""A small OSC client for the daemon."""

from __future__ import annotations

import os
import socket
import time
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple

from pythonosc.osc_message_builder import build_msg
from pythonosc.osc_packet import OscPacket

from mimikopi.errors import MimikopiError
from mimikopi.osc.framing import LengthFraming
from mimikopi.osc.protocol import COMMANDS, DEFAULT_HOST, DEFAULT_PORT

if TYPE_CHECKING:
    from mimikopi.arrays import Floats

__all__ = ["Client", "CommandError", "Message", "NoReplyError"]

Argument = int | float | str | bytes | os.PathLike[str]
Setting = Argument | Sequence[Argument]

# Under what macOS will send in one datagram.
_BLOCK_BYTES = 8192
# Over UDP, `audio` waits for the daemon after this many blocks, or its socket would overflow.
_BLOCKS_IN_FLIGHT = 12


class Message(NamedTuple):
    address: str
    arguments: tuple[Any, ...]


class CommandError(MimikopiError):
    """The daemon answered /error."""

    def __init__(self, name: str, command: str, message: str) -> None:
        super().__init__(message)
        self.name, self.command = name, command


class NoReplyError(MimikopiError):
    """The daemon is not there, or said nothing in time."""


class Client:
    """A method that waits returns all that arrived meanwhile, events included, in order.

    `timeout_s` is the longest silence that it puts up with.
    """

    def __init__(
        self,
        host: str = DEFAULT_HOST,
        port: int = DEFAULT_PORT,
        *,
        tcp: bool = False,
        timeout_s: float = 30.0,
    ) -> None:
        self.timeout_s = timeout_s
        self._where = f"{host}:{port}"
        self._framing = LengthFraming() if tcp else None
        self._inbox: deque[Message] = deque()
        self._sequences: dict[str, Iterator[int]] = {}
        self._tokens = count()
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        self._socket = socket.socket(family, socket.SOCK_STREAM if tcp else socket.SOCK_DGRAM)
        try:
            if tcp:
                self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            else:
                self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 21)
            self._socket.settimeout(timeout_s)
            self._socket.connect((host, port))
        except (OSError, OverflowError, UnicodeError):
            self._socket.close()
            raise self._absent() from None

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *_: object) -> None:
        self.disconnect()

    def disconnect(self) -> None:
        """Streams that it opened run on."""
        self._socket.close()

    def send(self, address: str, *arguments: Argument) -> None:
        """Sends one message, and does not wait."""
        packet = build_msg(address, [_plain(argument) for argument in arguments]).dgram
        try:
            self._socket.settimeout(self.timeout_s)
            self._socket.sendall(self._framing.wrap(packet) if self._framing else packet)
        except ConnectionError:
            raise self._absent() from None
        except OSError as error:
            raise MimikopiError(f"cannot send to {self._where}: {error}") from None

    def receive(self, timeout_s: float | None = None) -> Message | None:
        """The next message, or None if there is none in that time."""
        deadline_s = time.monotonic() + (self.timeout_s if timeout_s is None else timeout_s)
        while not self._inbox:
            self._socket.settimeout(max(deadline_s - time.monotonic(), 0))
            try:
                data = self._socket.recv(65536)
            except (TimeoutError, BlockingIOError):
                return None
            except OSError:
                raise self._absent() from None
            if not data:
                raise self._absent()
            for packet in self._framing.unwrap(data) if self._framing else [data]:
                self._inbox += _read(packet, self._where)
        return self._inbox.popleft()

    def replies(self, address: str, *arguments: Argument) -> Iterator[Message]:
        """Sends a command, and yields messages as they come, up to its last reply."""
        self.send(address, *arguments)
        command = COMMANDS.get(address)
        last_address = command.ends_with if command else "/error"
        if address == "/get" and len(arguments) > 1:
            last_address = "/value"
        return self._until(last_address, address[1:], arguments) if last_address else iter(())

    def call(self, address: str, *arguments: Argument) -> list[Message]:
        """Raises CommandError if the daemon answers /error."""
        return list(self.replies(address, *arguments))

    def open(self, name: str, mode: str, source: str = "osc", **settings: Setting) -> list[Message]:
        self._sequences.pop(name, None)
        return self.call("/open", name, mode, source, *_pairs(settings))

    def set(self, name: str, **settings: Setting) -> list[Message]:
        return self.call("/set", name, *_pairs(settings))

    def audio(self, name: str, samples: Floats) -> list[Message]:
        """Sends [frame] or [frame, channel] of any length, and waits until it is analysed."""
        frames = samples.astype(">f4")
        step = _BLOCK_BYTES // (4 * (frames.shape[1] if frames.ndim > 1 else 1))
        numbers = self._sequences.setdefault(name, count())
        messages = []
        for index, start in enumerate(range(0, len(frames), step)):
            if index and not index % _BLOCKS_IN_FLIGHT:
                messages += self.sync()
            self.send("/audio", name, next(numbers) % 2**24, frames[start : start + step].tobytes())
        return messages + self.sync()

    def sync(self) -> list[Message]:
        """The events of all audio so far."""
        return self.call("/sync", next(self._tokens) % 2**24)[:-1]

    def close(self, name: str) -> list[Message]:
        return self.call("/close", name)

    def transcribe(
        self, name: str, mode: str, path: str | os.PathLike[str], **settings: Setting
    ) -> list[Message]:
        """The daemon opens the paths, so give them in full."""
        return self.call("/transcribe", name, mode, path, *_pairs(settings))

    def render(self, name: str, path: str | os.PathLike[str], **settings: Setting) -> list[Message]:
        return self.call("/render", name, path, *_pairs(settings))

    def status(self) -> dict[str, dict[str, Any]]:
        """By name; the daemon's own is `-`. Events that arrive meanwhile stay to be received."""
        messages = self.call("/status")[:-1]
        self._inbox.extendleft(reversed([m for m in messages if m.address != "/status"]))
        rows = [m.arguments for m in messages if m.address == "/status"]
        return {str(name): dict(zip(rest[::2], rest[1::2], strict=True)) for name, *rest in rows}

    def _until(self, address: str, word: str, sent: Sequence[Argument]) -> Iterator[Message]:
        name = str(sent[0]) if sent and word != "web" else None
        while message := self.receive():
            about = tuple(map(str, message.arguments[:2]))
            if message.address == "/error":
                raise CommandError(about[0], about[1], str(message.arguments[2]))
            yield message
            is_job = word in ("transcribe", "render")
            if message.address == "/done" and is_job and about == (name, "cancel"):
                raise CommandError(about[0], word, "the job was cancelled")
            if message.address != address:
                continue
            if address in ("/done", "/value") and name and not _same(name, about[0]):
                continue
            if address == "/synced" and name and not (about and _same(name, about[0])):
                continue
            if address != "/done" or about[1] == word:
                return
        raise NoReplyError(f"{self._where} did not answer /{word} within {self.timeout_s:g} s")

    def _absent(self) -> NoReplyError:
        return NoReplyError(f"no daemon is at {self._where}; start one with `mimikopi serve`")


def _same(sent: str, answered: str) -> bool:
    """A number comes back as float32 or as an integer."""
    try:
        return sent == answered or abs(float(sent) - float(answered)) < 1e-7 * abs(float(sent))
    except ValueError:
        return False


def _read(packet: bytes, where: str) -> list[Message]:
    try:
        messages = [timed.message for timed in OscPacket(packet).messages]
    except Exception:  # python-osc has several classes of error, and lets others through
        raise MimikopiError(f"what is at {where} does not speak OSC; check the port") from None
    return [Message(message.address, tuple(message.params)) for message in messages]


def _plain(argument: Any) -> int | float | str | bytes:
    """python-osc takes no paths or numpy scalars."""
    value = argument.item() if hasattr(argument, "item") else argument
    if isinstance(value, os.PathLike):
        return str(value)
    return int(value) if isinstance(value, bool) else value


def _pairs(settings: dict[str, Setting]) -> list[Any]:
    return [
        word
        for key, value in settings.items()
        for each in ((value or ["none"]) if isinstance(value, list | tuple) else [value])
        for word in (key, each)
    ]

"""OSC 1.0 packets.

python-osc can be made to hang or recurse by a few bytes, and needs 175 microseconds for a block
of audio. This reader does bounded work on any input, and leaves samples as bytes.
"""

from __future__ import annotations

import struct
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from mimikopi.settings import limits

Atom = int | float | str

_BUNDLE = b"#bundle\0"
_AT_ONCE = (1).to_bytes(8, "big")
_INT = struct.Struct(">i")
_FLOAT = struct.Struct(">f")
_NUMBERS = {"i": _INT, "f": _FLOAT, "d": struct.Struct(">d"), "h": struct.Struct(">q")}
_CONSTANTS = {"T": 1, "F": 0}
_LARGEST_FLOAT = 3.4e38
# Fits one Ethernet frame, so that no bundle is fragmented.
_BUNDLE_BYTES = 1400


class Message(NamedTuple):
    address: str
    arguments: list[Any]
    # Why the arguments stop early, if they do.
    fault: str = ""


class NotOscError(ValueError):
    """There is no address in it to answer about."""


def read_packet(data: bytes) -> list[Message]:
    """A packet's messages in order. Time tags are ignored: everything happens at once."""
    if data[:1] == b"/":
        return [_read_message(data)]
    return [_read_message(element) for element in _unbundle(data)]


def _unbundle(data: bytes) -> list[bytes]:
    elements = []
    ends: list[int] = []  # of the bundles that are open
    at, end = 0, len(data)
    for _ in range(limits.MESSAGES_IN_PACKET + 1):
        if data.startswith(b"/", at, end):
            elements.append(data[at:end])
            at = end
        elif data.startswith(_BUNDLE, at, end) and end - at >= 16:
            ends.append(end)
            at += 16
        else:
            break
        if len(ends) > limits.BUNDLE_DEPTH:
            break
        while ends and at == ends[-1]:
            ends.pop()
        if not ends:
            return elements
        end = at + 4 + int.from_bytes(data[at : at + 4], "big")
        at += 4
        if end > ends[-1]:
            break
    raise NotOscError


def _read_message(data: bytes) -> Message:
    address_end = data.find(b"\0", 0, 256)
    if address_end < 0:
        raise NotOscError
    address = data[:address_end].decode(errors="replace")
    tags_at = (address_end + 4) & ~3
    if tags_at >= len(data):
        return Message(address, [])  # old senders leave the type tags out
    tags_end = data.find(b"\0", tags_at)
    if tags_end < 0 or data[tags_at] != ord(","):
        return Message(address, [], "the message has no OSC type tags")
    tags = data[tags_at + 1 : tags_end].decode("latin-1")
    at = (tags_end + 4) & ~3
    arguments: list[Any] = []
    try:
        if address == "/audio" and len(tags) > 2 and tags[2] in _NUMBERS:
            at = _read_arguments(data, at, tags[:2], arguments)
            arguments.append(_read_samples(data, at, tags[2:]))
        else:
            _read_arguments(data, at, tags, arguments)
    except struct.error:
        return Message(address, arguments, "the message is cut short")
    except UnicodeDecodeError:
        return Message(address, arguments, "a text in it is not UTF-8")
    except ValueError as error:
        return Message(address, arguments, str(error))
    return Message(address, arguments)


def _read_arguments(data: bytes, at: int, tags: str, arguments: list[Any]) -> int:
    for tag in tags[: limits.ARGUMENTS]:
        if tag in "sS":
            end = data.find(b"\0", at, at + limits.TEXT_BYTES)
            if end < 0:
                raise ValueError(f"a text in it is cut short or over {limits.TEXT_BYTES} bytes")
            arguments.append(data[at:end].decode())
            at = (end + 4) & ~3
        elif tag in _NUMBERS:
            number = _NUMBERS[tag]
            arguments += number.unpack_from(data, at)
            at += number.size
        elif tag == "b":
            (size,) = _INT.unpack_from(data, at)
            if not 0 <= size <= len(data) - at - 4:
                raise struct.error
            arguments.append(data[at + 4 : at + 4 + size])
            at = (at + 7 + size) & ~3
        elif tag in _CONSTANTS:
            arguments.append(_CONSTANTS[tag])
        else:
            raise ValueError(f"the OSC type {tag!r} is not understood; send numbers or text")
    if len(tags) > limits.ARGUMENTS:
        raise ValueError(f"it has over {limits.ARGUMENTS} arguments")
    return at


def _read_samples(data: bytes, at: int, tags: str) -> bytes:
    """The numbers as one blob of big-endian float32, which a list of floats already is."""
    if tags == "f" * len(tags):
        samples = data[at : at + 4 * len(tags)]
        if len(samples) < 4 * len(tags):
            raise struct.error
        return samples
    if tags.strip("ifdh") or len(tags) > 16384:
        raise ValueError("samples are up to 16384 numbers, or one blob")
    numbers = struct.Struct(">" + tags.replace("h", "q")).unpack_from(data, at)
    try:
        return struct.Struct(f">{len(numbers)}f").pack(*numbers)
    except OverflowError:
        raise ValueError("a sample is too large; audio lies between -1 and 1") from None


def _text(text: str, most_bytes: int) -> bytes:
    data = text.replace("\0", "").encode(errors="replace")
    if len(data) > most_bytes:
        data = data[:most_bytes].decode(errors="ignore").encode()
    return data + b"\0" * (4 - len(data) % 4)


def write_message(address: str, *atoms: Atom) -> bytes:
    """Uses only the types `i f s`, and shortens what would not fit in one reply."""
    tags, body = ",", b""
    room_bytes = limits.REPLY_BYTES - 64 - len(atoms)
    for atom in atoms:
        if room_bytes - len(body) < 8:
            break
        if isinstance(atom, str):
            tags += "s"
            body += _text(atom, room_bytes - len(body) - 4)
        elif isinstance(atom, int) and abs(atom) < 2**31:
            tags += "i"
            body += _INT.pack(atom)
        else:
            tags += "f"
            body += _FLOAT.pack(max(min(atom, _LARGEST_FLOAT), -_LARGEST_FLOAT))
    return _text(address, 48) + _text(tags, limits.REPLY_BYTES) + body


def write_bundles(messages: Iterable[bytes]) -> Iterator[bytes]:
    """The messages in few packets: a receiver's socket holds far more of them that way."""
    body = b""
    for message in messages:
        if body and len(body) + len(message) > _BUNDLE_BYTES:
            yield _BUNDLE + _AT_ONCE + body
            body = b""
        body += _INT.pack(len(message)) + message
    if body:
        yield _BUNDLE + _AT_ONCE + body

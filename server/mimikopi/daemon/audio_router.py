"""The short way for /audio, which is nearly all that the daemon ever receives."""

from __future__ import annotations

import struct
import weakref
from collections.abc import Callable
from typing import Any, NamedTuple

from mimikopi.daemon.registry import Registry
from mimikopi.sources.osc_audio import OscAudio

_MOST_LAYOUTS = 256
_NUMBER_READERS = {b"i": struct.Struct(">i").unpack_from, b"f": struct.Struct(">f").unpack_from}


class _Layout(NamedTuple):
    head: bytes  # the address, the type tags and the name
    read_number: Callable[[bytes, int], tuple[Any, ...]]
    blob_size: bytes  # empty for a list of floats
    samples_at: int
    name: str
    source: weakref.ref[OscAudio]  # a closed stream is let go


class AudioRouter:
    """A sender's packets differ only in number and samples, so only the first needs parsing."""

    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._layouts: dict[int, tuple[_Layout, ...]] = {}  # by the packet's length
        self._count = 0

    def feed(self, packet: bytes, sender_can_wait: bool) -> OscAudio | None:
        """The source that took it; None if it has to go the long way."""
        for head, read_number, blob_size, at, name, known in self._layouts.get(len(packet), ()):
            if packet.startswith(head) and packet.startswith(blob_size, len(head) + 4):
                (number,) = read_number(packet, len(head))
                with self._registry.lock:
                    stream = self._registry.streams.get(name)
                    source = known()
                    if source and stream and stream.source is source and number % 1 == 0:
                        source.receive(int(number), packet[at:], sender_can_wait)
                        return source
        return None

    def learn(self, packet: bytes, name: str, source: OscAudio, samples: bytes) -> None:
        """`packet` held a good block for that stream. Hold the registry's lock."""
        if not packet.startswith(b"/audio\0\0,"):
            return
        tags = packet[9 : packet.index(b"\0", 9)]
        is_blob = tags[2:] == b"b"
        head_bytes = len(packet) - len(samples) - (8 if is_blob else 4)
        name_at = (len(tags) + 13) & ~3
        name_end = (packet.index(b"\0", name_at) + 4) & ~3 if tags[:1] == b"s" else name_at + 4
        is_plain = tags[:1] in b"sif" and (is_blob or not tags[2:].strip(b"f"))
        if not (is_plain and tags[1:2] in _NUMBER_READERS and head_bytes == name_end):
            return
        self._count += 1
        if self._count > _MOST_LAYOUTS:
            self._layouts, self._count = {}, 0
        head, at = packet[:head_bytes], len(packet) - len(samples)
        layout = _Layout(
            head,
            _NUMBER_READERS[tags[1:2]],
            packet[head_bytes + 4 : at],
            at,
            name,
            weakref.ref(source),
        )
        others = (other for other in self._layouts.get(len(packet), ()) if other.head != head)
        self._layouts[len(packet)] = (layout, *others)

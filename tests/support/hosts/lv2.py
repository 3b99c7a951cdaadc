"""An LV2 host. It finds the ports by their designations, and gives the position only when that
does not follow from the last."""

from __future__ import annotations

import ctypes
import re
import struct

from support.hosts.abi import call, callback, memory, packed, read, write
from support.hosts.deck import BLOCK_FRAMES, RATE_HZ, Place

_EXTENSIONS = "http://lv2plug.in/ns/ext/"
_EVENT_BYTES = 8192
_INSTANTIATE, _CONNECT, _ACTIVATE, _RUN, _DEACTIVATE, _CLEAN_UP = range(1, 7)


class Lv2:
    def __init__(self, bundle) -> None:
        library = ctypes.CDLL(str(bundle / "mimikopi.so"))
        library.lv2_descriptor.restype = ctypes.c_void_p
        self._descriptor = library.lv2_descriptor(0)
        self.class_id = ctypes.string_at(read(self._descriptor, "P")[0]).decode()
        self._uris: dict[bytes, int] = {}
        length = self._urid("buf-size#maxBlockLength"), 4, self._urid("atom#Int")
        features = {
            "urid#map": packed("2P", 0, callback("IPs", lambda _, uri: self._map(uri))),
            "options#options": packed("5IP32x", 0, 0, *length, packed("i", BLOCK_FRAMES)),
            "worker#schedule": packed("2P", 0, callback("iPIP", lambda *_: 0)),
        }
        listed = [packed("2P", memory((_EXTENSIONS + k).encode()), v) for k, v in features.items()]
        self._instance = call(
            self._descriptor, _INSTANTIATE, "PPdsP",
            self._descriptor, RATE_HZ, bytes(bundle), packed("4P", *listed, 0),
        )  # fmt: skip
        self._buffers, self.parameter_ids = {}, {}
        for port in (bundle / "mimikopi.ttl").read_text().split("lv2:index ")[1:]:
            found = re.findall(r'lv2:(symbol|name|default|designation) "?([^";]*?)"? ;', port)
            facts = dict(reversed(found))  # the last port is followed by other things
            index, buffer = int(port.split()[0]), memory(_EVENT_BYTES)
            write(buffer, "f", float(facts.get("default", 0)))
            self._call(_CONNECT, "IP", index, buffer)
            self._buffers |= dict.fromkeys(facts.values(), buffer)
            self.parameter_ids[facts["name"]] = index
        self._expected = None
        self._call(_ACTIVATE, "")

    def _call(self, index: int, letters: str, *arguments) -> None:
        call(self._descriptor, index, f"-P{letters}", self._instance, *arguments)

    def _map(self, uri: bytes) -> int:
        return self._uris.setdefault(uri, len(self._uris) + 1)

    def _urid(self, name: str) -> int:
        return self._map((_EXTENSIONS + name).encode())

    @property
    def latency_frames(self) -> int:
        return round(read(self._buffers["lv2:latency"], "f")[0])

    def set(self, title: str, value: float, automated: bool = False) -> None:
        write(self._buffers[title], "f", value)

    def _position_event(self, place: Place) -> bytes:
        """LV2's beats, and so its tempo, count the meter's unit."""
        facts = {
            "frame": place.frame,
            "speed": place.is_playing,
            "beatUnit": place.unit,
            "beatsPerBar": place.numerator,
            "beatsPerMinute": place.tempo_bpm * place.unit / 4,
            "barBeat": (place.quarters - place.bar_quarters) * place.unit / 4,
        }
        body = struct.pack("II", 0, self._urid("time#Position"))
        for name, value in facts.items():
            key, kind = self._urid(f"time#{name}"), self._urid("atom#Double")
            body += struct.pack("4Id", key, 0, 8, kind, value)
        return struct.pack("qII", 0, len(body), self._urid("atom#Object")) + body

    def process(self, audio, place: Place, pace: str) -> list:
        if freewheel := self._buffers.get("lv2:freeWheeling"):
            write(freewheel, "f", pace == "offline")
        event = b"" if place[:5] == self._expected else self._position_event(place)
        self._expected = place._replace(frame=place.frame + BLOCK_FRAMES * place.is_playing)[:5]
        sequence = 8 + len(event), self._urid("atom#Sequence"), 0, 0
        write(self._buffers["lv2_events_in"], f"4I{len(event)}s", *sequence, event)
        out = self._buffers["lv2_events_out"]
        write(out, "2I", _EVENT_BYTES - 8, self._urid("atom#Chunk"))
        for index in range(4):
            self._call(_CONNECT, "IP", index, audio[index % 2].ctypes.data)
        self._call(_RUN, "I", BLOCK_FRAMES)
        midi, at = [], 16
        while at < 8 + read(out, "I")[0]:
            offset, size, kind = read(out + at, "qII")
            if kind == self._urid("midi#MidiEvent"):
                midi.append((offset, read(out + at + 16, f"{size}B")))
            at += 16 + (size + 7) // 8 * 8
        return midi

    def idle(self) -> None:
        pass

    def remove(self) -> None:
        self._call(_DEACTIVATE, "")
        self._call(_CLEAN_UP, "")

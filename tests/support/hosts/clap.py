"""A CLAP host. Its steady time runs on through loops and seeks, as the format says it must."""

from __future__ import annotations

import ctypes

from support.hosts.abi import call, callback, memory, packed, read, reader, write
from support.hosts.deck import BLOCK_FRAMES, RATE_HZ, Place

_HAS_TEMPO, _HAS_BEATS, _HAS_SECONDS, _HAS_METER, _PLAYING = 1, 2, 4, 8, 16
_PARAMETER_EVENT, _TRANSPORT_EVENT, _MIDI_EVENT = 5, 9, 10
_FIXED_POINT = 1 << 31
# After the descriptor and the plug-in's own pointer.
_INIT, _DESTROY, _ACTIVATE, _DEACTIVATE, _PROCESS, _EXTENSION, _MAIN_THREAD = 2, 3, 4, 5, 9, 10, 11


class Clap:
    def __init__(self, path, gives_seconds: bool = True, knows_latency: bool = True) -> None:
        entry = ctypes.addressof(ctypes.c_int.in_dll(ctypes.CDLL(str(path)), "clap_entry")) + 16
        assert call(entry, 0, "?s", bytes(path))
        factory = call(entry, 2, "Ps", b"clap.plugin-factory")
        self.latency_frames, self._steady_frames = 0, 0
        self._flags = _HAS_TEMPO | _HAS_BEATS | _HAS_METER | _HAS_SECONDS * gives_seconds
        self._requests, self._events, self._midi, self._is_offline = set(), [], [], False

        def request(name):
            return callback("-P", lambda _: self._requests.add(name))

        extensions = {b"clap.latency": packed("P", request("latency"))} if knows_latency else {}
        host = packed(
            "3I9P", 1, 1, 0, 0, *[memory(b"test")] * 4,
            callback("PPs", lambda _, name: extensions.get(name)),
            request("restart"), request("process"), request("callback"),
        )  # fmt: skip
        self._plugin = call(factory, 2, "PPPs", factory, host, b"mimikopi.plugin")
        self.class_id = ctypes.string_at(read(read(self._plugin, "P")[0], "3IP")[3]).decode()
        assert self._call(_INIT, "?")
        parameters, info = self._call(_EXTENSION, "Ps", b"clap.params"), memory(2048)
        self.parameter_ids = {}
        for index in range(call(parameters, 0, "IP", self._plugin)):
            call(parameters, 1, "?PIP", self._plugin, index, info)
            self.parameter_ids[ctypes.string_at(info + 16).decode()] = read(info, "I")[0]

        self._channels, self._transport = memory(16), memory(256)
        bus = packed("PPIIQ", self._channels, 0, 2, 0, 0)
        count = callback("IP", lambda _: len(self._events))
        inputs = packed("3P", 0, count, callback("PPI", lambda _, index: self._events[index]))
        outputs = packed("2P", 0, callback("?PP", self._take_event))
        self._block = packed(
            "qI3P2I2P", 0, BLOCK_FRAMES, self._transport, bus, bus, 1, 1, inputs, outputs
        )
        self._activate()

    def _call(self, index: int, letters: str, *arguments):
        return call(self._plugin, index, f"{letters[0]}P{letters[1:]}", self._plugin, *arguments)

    def _activate(self) -> None:
        assert self._call(_ACTIVATE, "?dII", RATE_HZ, 1, BLOCK_FRAMES)

    def _take_event(self, _list: int, event: int) -> bool:
        _, offset, _, kind, _, _, *data = read(event, "IIHHIH3B")
        if kind == _MIDI_EVENT:
            self._midi.append((offset, data[:2] if data[0] >> 4 == 0xC else data))
        return True

    def set(self, title: str, value: float, automated: bool = False) -> None:
        header = 56, 0, 0, _PARAMETER_EVENT, 0
        number = self.parameter_ids[title]
        self._events.append(packed("IIHHIIPi3hd", *header, number, 0, -1, -1, -1, -1, value))

    def restore(self, state: bytes) -> None:
        copy = reader(state)
        stream = packed("2P", 0, callback("qPPq", lambda _, to, size: copy(to, size)))
        assert call(self._call(_EXTENSION, "Ps", b"clap.state"), 1, "?PP", self._plugin, stream)

    def process(self, audio, place: Place, pace: str) -> list:
        if self._is_offline != (pace == "offline"):
            self._is_offline = pace == "offline"
            if render := self._call(_EXTENSION, "Ps", b"clap.render"):
                assert call(render, 1, "?Pi", self._plugin, self._is_offline)
        seconds = place.frame / RATE_HZ * bool(self._flags & _HAS_SECONDS)
        write(
            self._transport, "IIHHIIqqdd5qiHH", 104, 0, 0, _TRANSPORT_EVENT, 0,
            self._flags | _PLAYING * place.is_playing, round(place.quarters * _FIXED_POINT),
            round(seconds * _FIXED_POINT), place.tempo_bpm, 0, 0, 0, 0, 0,
            round(place.bar_quarters * _FIXED_POINT), 0, place.numerator, place.unit,
        )  # fmt: skip
        write(self._channels, "2P", *(channel.ctypes.data for channel in audio))
        write(self._block, "q", self._steady_frames)
        self._midi = []
        assert self._call(_PROCESS, "iP", self._block) == 1  # "go on calling"
        self._events, self._steady_frames = [], self._steady_frames + BLOCK_FRAMES
        return self._midi

    def idle(self) -> None:
        if "restart" in self._requests:
            self._call(_DEACTIVATE, "-")
            self._activate()
        if "callback" in self._requests:
            self._call(_MAIN_THREAD, "-")
        if "latency" in self._requests:
            latency = self._call(_EXTENSION, "Ps", b"clap.latency")
            self.latency_frames = call(latency, 0, "IP", self._plugin)
        self._requests.clear()

    def remove(self) -> None:
        self._call(_DEACTIVATE, "-")
        self._call(_DESTROY, "-")

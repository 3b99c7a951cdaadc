"""A VST3 host. Like Ardour it learns the latency only from a restart, and like Cubase it gives
the bar's position only if asked."""

from __future__ import annotations

import ctypes
import sys
from uuid import UUID

from support.hosts.abi import call, callback, memory, packed, read, reader, write
from support.hosts.deck import BLOCK_FRAMES, RATE_HZ, Place

_COMPONENT = "E831FF31F2D54301928EBBEE25697802"
_PROCESSOR = "42043F99B7DA453CA569E79D9AAEC33D"
_CONTROLLER = "DCD7BBE37742448DA874AACC979C759E"
_REQUIREMENTS = "2A654303EF764E3D95B5FE83730EF6D0"
_MODES = {"live": 0, "racing": 0, "ahead": 1, "offline": 2}
_PLAYING, _MUSIC_VALID, _BAR_VALID, _NEEDS_BAR = 1 << 1, 1 << 9 | 1 << 10 | 1 << 13, 1 << 11, 1 << 3
_LATENCY_CHANGED, _WHEEL = 1 << 3, 129


def _method(instance: int, index: int, letters: str, *arguments):
    table = read(instance, "P")[0]
    return call(table, index, f"{letters[0]}P{letters[1:]}", instance, *arguments)


def _object(*methods: tuple) -> int:
    """With FUnknown's three before them. None is given its `self`."""
    unknown = ("iPP", lambda *_: -1), ("I", lambda: 1), ("I", lambda: 1)
    table = [
        callback(f"{letters[0]}P{letters[1:]}", lambda _, *rest, act=act: act(*rest))
        for letters, act in (*unknown, *methods)
    ]
    return packed("P", packed(f"{len(table)}P", *table))


def _id(name: str) -> int:
    return memory(UUID(name).bytes_le if sys.platform == "win32" else UUID(name).bytes)


def _interface(instance: int, name: str) -> int:
    found = memory(8)
    assert _method(instance, 0, "iPP", _id(name), found) == 0
    return read(found, "P")[0]


def _application() -> int:
    """It has no name and makes no messages, but without one there is no window."""

    def query(this, _id, found):
        write(found, "P", this)
        return 0

    made = _object(("iP", lambda _: -1), ("iPPP", lambda *_: -1))
    write(read(made, "P")[0], "P", callback("iPPP", query))
    return made


class Vst3:
    def __init__(self, bundle, hands_back: bool = True, has_window: bool = False) -> None:
        """`hands_back`: whether the processor's changed parameters are passed to the controller."""
        library = ctypes.CDLL(str(next(bundle.resolve().glob("Contents/*/mimikopi.*"))))
        (library.InitDll if sys.platform == "win32" else library.ModuleEntry)(None)
        library.GetPluginFactory.restype = ctypes.c_void_p
        factory, info, made = library.GetPluginFactory(), memory(1024), memory(8)
        _method(factory, 5, "iiP", 0, info)
        self.class_id = ctypes.string_at(info, 16).hex()
        assert _method(factory, 6, "iPPP", info, _id(_COMPONENT), made) == 0
        self._component = read(made, "P")[0]
        _method(self._component, 3, "iP", _application() if has_window else None)
        self._processor = _interface(self._component, _PROCESSOR)
        self._controller = _interface(self._component, _CONTROLLER)
        self._gives_bar = _method(_interface(self._processor, _REQUIREMENTS), 3, "I") & _NEEDS_BAR
        self.tail_frames = _method(self._processor, 10, "I")
        _method(self._component, 8, "iiiiP", 1, 1, 0, info)
        self.midi_channels = read(info, "3i")[2]
        self.parameter_ids = {}
        for index in range(_method(self._controller, 8, "i")):
            _method(self._controller, 9, "iiP", index, info)
            title = ctypes.string_at(info + 4, 256).decode("utf-16-le").partition("\0")[0]
            self.parameter_ids[title] = read(info, "I")[0]

        self._hands_back, self._mode, self._is_stale = hands_back, None, False
        self._changes, self._returned, self._last_returned = [], {}, {0: 0.0}
        self._midi, self.note_ids, self.latency_frames = [], set(), 0
        edits = ("iI", lambda _: 0), ("iId", lambda *_: 0), ("iI", lambda _: 0)
        _method(self._controller, 16, "iP", _object(*edits, ("ii", self._restart)))
        self._make_block()
        self._set_up(0)

    def show_in(self, hwnd: int) -> None:
        view = _method(self._controller, 17, "Ps", b"editor")
        _method(view, 12, "iP", _object(("iPP", lambda *_: 0)))
        assert _method(view, 4, "iPs", hwnd, b"HWND") == 0

    def _make_block(self) -> None:
        def give_point(_index, offset, value):
            write(offset, "i", 0)
            write(value, "d", self._change[1])
            return 0

        def give_queue(index):
            self._change = self._changes[index]
            return given

        def take_point(_offset, value, _index):
            self._returned[self._returned_id] = value
            return 0

        def take_queue(id_address, _index):
            self._returned_id = read(id_address, "I")[0]
            return taken

        unused = "i", lambda: 0
        given = _object(("I", lambda: self._change[0]), ("i", lambda: 1), ("iiPP", give_point))
        taken = _object(unused, unused, unused, ("iidP", take_point))
        self._channels, self._context = memory(16), memory(256)
        bus = packed("iQP", 2, 0, self._channels)
        self._data = packed(
            "5i7P", 0, 0, BLOCK_FRAMES, 1, 1, bus, bus,
            _object(("i", lambda: len(self._changes)), ("Pi", give_queue)),
            _object(unused, unused, ("PPP", take_queue)),
            0, _object(unused, unused, ("iP", self._take_event)), self._context,
        )  # fmt: skip

    def _set_up(self, mode: int) -> None:
        _method(self._component, 11, "ii", 0)
        _method(self._processor, 7, "iP", packed("3id", mode, 0, BLOCK_FRAMES, RATE_HZ))
        for direction in (0, 1):
            _method(self._component, 10, "iiiii", 0, direction, 0, 1)
        _method(self._component, 11, "ii", 1)
        self._mode = mode

    def _restart(self, flags: int) -> int:
        self._is_stale |= bool(flags & _LATENCY_CHANGED)
        return 0

    def _take_event(self, event: int) -> int:
        _, offset, _, _, kind = read(event, "iidHH")
        if kind == 0:
            channel, key, _, velocity, _, note_id = read(event + 24, "hhffii")
        elif kind == 1:
            channel, key, velocity, note_id = read(event + 24, "hhfi")
        else:
            number, channel, first, second = read(event + 24, "4B")
            data = (0xE0, first, second) if number == _WHEEL else (0xB0, number, first)
            self._midi.append((offset, (data[0] | channel, *data[1:])))
            return 0
        self.note_ids.add(note_id)
        self._midi.append((offset, ((0x90, 0x80)[kind] | channel, key, round(127 * velocity))))
        return 0

    def set(self, title: str, value: float, automated: bool = False) -> None:
        """Automation reaches the processor alone."""
        number = self.parameter_ids[title]
        normalised = _method(self._controller, 13, "dId", number, value)
        self._changes.append((number, normalised))
        if not automated:
            _method(self._controller, 15, "iId", number, normalised)

    def restore(self, state: bytes) -> None:
        copy = reader(state)
        stream = _object(("iPiP", lambda to, size, count: write(count, "i", copy(to, size)) or 0))
        assert _method(self._component, 12, "iP", stream) == 0

    def state(self) -> bytes:
        chunks = []

        def keep(address, size, count):
            chunks.append(ctypes.string_at(address, size))
            write(count, "i", size)
            return 0

        assert _method(self._component, 13, "iP", _object(("i", lambda: 0), ("iPiP", keep))) == 0
        return b"".join(chunks)

    def process(self, audio, place: Place, pace: str) -> list:
        if (_MODES[pace] == 2) != (self._mode == 2):
            self._set_up(_MODES[pace])
        state = _MUSIC_VALID | _PLAYING * place.is_playing | _BAR_VALID * bool(self._gives_bar)
        write(
            self._context, "Id3q5d2i", state, RATE_HZ, place.frame, 0, 0, place.quarters,
            place.bar_quarters * bool(self._gives_bar), 0, 0, place.tempo_bpm,
            place.numerator, place.unit,
        )  # fmt: skip
        write(self._channels, "2P", *(channel.ctypes.data for channel in audio))
        write(self._data, "i", _MODES[pace])
        self._midi = []
        assert _method(self._processor, 9, "iP", self._data) == 0
        self._changes = []
        return self._midi

    def idle(self) -> None:
        while self._returned:
            number, value = self._returned.popitem()
            if self._hands_back and value != self._last_returned.get(number):
                self._last_returned[number] = value
                _method(self._controller, 15, "iId", number, value)
        if self._is_stale:
            self._is_stale = False
            self._set_up(self._mode)
            self.latency_frames = _method(self._processor, 6, "I")

    def remove(self) -> None:
        _method(self._component, 11, "ii", 0)
        _method(self._component, 4, "i")

"""Just enough of ctypes to speak to a plug-in. Types are named by the letters of `struct`."""

from __future__ import annotations

import ctypes
import struct

_TYPES = {
    "P": ctypes.c_void_p, "i": ctypes.c_int32, "I": ctypes.c_uint32, "q": ctypes.c_int64,
    "d": ctypes.c_double, "?": ctypes.c_bool, "s": ctypes.c_char_p, "-": None,
}  # fmt: skip
# A plug-in may keep any pointer that it is given.
_kept = []


def _prototype(letters: str):
    """The first is the result's."""
    return ctypes.CFUNCTYPE(*(_TYPES[letter] for letter in letters))


def call(table: int, index: int, letters: str, *arguments):
    """The function at that place among a struct's pointers."""
    return _prototype(letters)(read(table + 8 * index, "P")[0])(*arguments)


def callback(letters: str, function) -> int:
    _kept.append(_prototype(letters)(function))
    return ctypes.cast(_kept[-1], ctypes.c_void_p).value


def memory(contents: bytes | int) -> int:
    _kept.append(ctypes.create_string_buffer(contents))
    return ctypes.addressof(_kept[-1])


def packed(layout: str, *values) -> int:
    return memory(struct.pack(layout, *values))


def write(address: int, layout: str, *values) -> None:
    ctypes.memmove(address, struct.pack(layout, *values), struct.calcsize(layout))


def read(address: int, layout: str) -> tuple:
    return struct.unpack(layout, ctypes.string_at(address, struct.calcsize(layout)))


def reader(data: bytes):
    """A function that copies the next of `data` to an address, and says how much that was."""
    left = bytearray(data)

    def copy(address: int, size: int) -> int:
        chunk, left[:size] = bytes(left[:size]), b""
        ctypes.memmove(address, chunk, len(chunk))
        return len(chunk)

    return copy

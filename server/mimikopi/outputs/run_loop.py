"""Waiting in a way that lets macOS tell of new MIDI ports.

CoreMIDI updates a process's list of ports only from the run loop of the thread that made its first
client. If that thread merely sleeps, a port that is plugged in later is never seen.
"""

from __future__ import annotations

import ctypes
import sys
import time
from collections.abc import Callable
from functools import cache

_CORE_FOUNDATION = "/System/Library/Frameworks/CoreFoundation.framework/CoreFoundation"
_NOTHING_TO_WAIT_FOR = 1  # kCFRunLoopRunFinished


def idle(duration_s: float) -> None:
    """Call it over and over, from the thread that opened the MIDI port."""
    run = _run_loop(_CORE_FOUNDATION) if sys.platform == "darwin" else None
    if run is None or run(duration_s) == _NOTHING_TO_WAIT_FOR:
        time.sleep(duration_s)


@cache
def _run_loop(library_path: str) -> Callable[[float], int]:
    library = ctypes.CDLL(library_path)
    mode = ctypes.c_void_p.in_dll(library, "kCFRunLoopDefaultMode")
    run = library.CFRunLoopRunInMode
    run.argtypes, run.restype = (ctypes.c_void_p, ctypes.c_double, ctypes.c_bool), ctypes.c_int32
    return lambda duration_s: int(run(mode, duration_s, False))

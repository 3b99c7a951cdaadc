"""Runs slow Python in a process of its own, where it cannot hold the GIL against a live stream."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from mimikopi.daemon.net.request import describe
from mimikopi.errors import MimikopiError
from mimikopi.system.interrupts import children_deaf_to_ctrl_c

Send = Callable[[Any], None]

_POLL_S = 0.05
_LONGEST_EXIT_S = 3.0
_WINDOWS_BELOW_NORMAL = 0x4000


def run_in_child(
    work: Callable[..., None], *arguments: Any, cancelled: threading.Event | None = None
) -> Iterator[Any]:
    """Calls `work(send, *arguments)` there, and yields what it sends. Raises its errors here."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs,), daemon=True)
    with children_deaf_to_ctrl_c():
        process.start()
    theirs.close()
    try:
        ours.send((work, arguments))
        while not (cancelled and cancelled.is_set()):
            if not ours.poll(_POLL_S):
                continue
            kind, value = ours.recv()
            if kind == "value":
                yield value
                continue
            # Killed now, it could not close its drivers, and JACK would stall on its client.
            process.join(_LONGEST_EXIT_S)
            if kind == "error":
                raise MimikopiError(value)
            return
    except (EOFError, OSError):
        raise MimikopiError(
            "the process that did the work has died, perhaps for lack of memory; try again"
        ) from None
    finally:
        process.kill()
        process.join()
        ours.close()


def _serve(pipe: Any) -> None:
    # Ctrl-C reaches the whole process group, and the daemon decides what is finished first.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _lower_priority()
    with suppress(EOFError, BrokenPipeError):
        try:
            work, arguments = pipe.recv()
            work(lambda value: pipe.send(("value", value)), *arguments)
            pipe.send(("end", None))
        except Exception as error:
            pipe.send(("error", describe(error)))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _lower_priority() -> None:
    if sys.platform == "win32":
        import ctypes

        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, _WINDOWS_BELOW_NORMAL)
    else:
        with suppress(OSError):
            os.nice(10)

"""Ctrl-C reaches every process of a terminal, but only the first one should act on it."""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_starting = threading.Lock()


@contextmanager
def children_deaf_to_ctrl_c() -> Iterator[None]:
    """For processes started within. One that saw to it itself would be too late: Python takes a
    while to start, and prints a traceback if it is interrupted meanwhile."""
    if sys.platform == "win32":
        import ctypes

        ignore_ctrl_c = ctypes.windll.kernel32.SetConsoleCtrlHandler
        with _starting:  # the flag is the whole process's
            ignore_ctrl_c(None, True)
            try:
                yield
            finally:
                ignore_ctrl_c(None, False)
    else:
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # starting it would unblock the signal
        blocked = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, blocked)

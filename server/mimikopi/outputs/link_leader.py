"""Leads an Ableton Link session. Link is under the GPL, so it runs in a process of its own."""

from __future__ import annotations

import json
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec

from mimikopi.errors import MimikopiError
from mimikopi.outputs.midi_clock import Stride
from mimikopi.system.interrupts import children_deaf_to_ctrl_c

_MOST_WAITING, _LONGEST_EXIT_S = 64, 3.0


def check_link() -> None:
    if find_spec("link") is None:
        raise MimikopiError("Link is not installed; install mimikopi with its `link` extra")


class LinkLeader:
    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn = warn
        self._lines: queue.Queue[str | None] = queue.Queue(_MOST_WAITING)
        self._is_open, self.dropped = True, 0
        threading.Thread(target=self._serve, name="Link", daemon=True).start()

    def take(self, stride: Stride) -> None:
        self._put(json.dumps(stride))

    def stop(self) -> None:
        self._put("null")

    def close(self) -> None:
        self._is_open = False
        self._put(None)

    def _put(self, line: str | None) -> None:
        try:
            self._lines.put_nowait(line)
        except queue.Full:
            self.dropped += 1
            if self.dropped == 1 and self._is_open:
                self._warn("Link does not keep up, and may be off the beat")

    def _serve(self) -> None:
        with children_deaf_to_ctrl_c():
            command = [sys.executable, "-m", "mimikopi.outputs.link_peer"]
            process = subprocess.Popen(command, stdin=subprocess.PIPE, text=True)
        assert process.stdin
        try:
            while (line := self._lines.get()) and (self._is_open or line == "null"):
                print(line, file=process.stdin, flush=True)
        except OSError:
            self._warn("Link has stopped; turn link off and on again")
        with suppress(OSError, subprocess.TimeoutExpired):
            process.communicate(timeout=_LONGEST_EXIT_S)
        process.kill()
        process.wait()

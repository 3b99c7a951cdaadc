"""Starts the control page's server when it is asked for. In its own process it cannot hold the
GIL against a live stream."""

from __future__ import annotations

import subprocess
import sys
import threading
from pathlib import Path

from mimikopi.errors import MimikopiError
from mimikopi.osc.protocol import DEFAULT_WEB_PORT
from mimikopi.system.interrupts import children_deaf_to_ctrl_c
from mimikopi.system.scratch import remove_leftovers

_LONGEST_EXIT_S = 5.0
UPLOADS_PREFIX = "mimikopi-page-"


class Page:
    def __init__(self, daemon: tuple[str, int], folder: Path | None) -> None:
        """If the daemon's files are confined to a folder, uploads must go there."""
        self._daemon, self._folder = daemon, folder
        self._process: subprocess.Popen[bytes] | None = None
        self._url = ""
        self._lock = threading.Lock()

    @property
    def url(self) -> str:
        return self._url if self._process and self._process.poll() is None else ""

    def serve(self, port: int | None = None) -> str:
        """Its URL. Without a port it takes the usual one, or any if that is in use."""
        with self._lock:
            for wanted in (DEFAULT_WEB_PORT, 0) if port is None else (port,):
                if self.url or (answer := self._start(wanted)).isdigit():
                    return self.url
            raise MimikopiError(
                f"cannot serve the page on port {wanted}: {answer.lower() or 'its server failed'}; "
                "choose another port"
            )

    def remove_leftovers(self) -> None:
        """The uploads of any page whose server was killed."""
        remove_leftovers(UPLOADS_PREFIX, self._folder)

    def close(self) -> None:
        if self._process:
            try:
                self._process.communicate(timeout=_LONGEST_EXIT_S)  # which ends its input
            except subprocess.TimeoutExpired:
                self._process.kill()
                self._process.wait()
            self.remove_leftovers()
        self._process = None

    def _start(self, port: int) -> str:
        self.close()
        words = [*self._daemon, port, *([self._folder] if self._folder else [])]
        with children_deaf_to_ctrl_c():
            process = subprocess.Popen(
                [sys.executable, "-m", "mimikopi.web", *map(str, words)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
            )
        assert process.stdout
        answer = process.stdout.readline().decode(errors="replace").strip()
        self._process, self._url = process, f"http://127.0.0.1:{answer}/" * answer.isdigit()
        return answer

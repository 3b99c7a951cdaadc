"""Keeps a sender's commands in order while one of them is at work on the disk."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field

from mimikopi.daemon.net.request import Request
from mimikopi.daemon.net.transport import Route
from mimikopi.errors import MimikopiError
from mimikopi.settings import limits

# These depend on no file, and must never wait.
_NEVER_HELD = ("ping", "panic", "status")


@dataclass
class _Hold:
    cause: Request
    waiting: deque[Request] = field(default_factory=deque)
    ended: threading.Event = field(default_factory=threading.Event)


class Holds:
    """`begin` and `keeps` are called under the lock."""

    def __init__(
        self, lock: AbstractContextManager[object], run: Callable[[Request], None]
    ) -> None:
        self._lock, self._run = lock, run
        self._holds: dict[Route, _Hold] = {}

    def begin(self, request: Request) -> None:
        self._holds[request.sender.route] = _Hold(request)

    def keeps(self, request: Request) -> bool:
        """If so, it is run when the hold ends."""
        hold = self._holds.get(request.sender.route)
        if hold is None or request.command in _NEVER_HELD:
            return False
        if len(hold.waiting) >= limits.WAITING_COMMANDS:
            raise MimikopiError("too many commands are waiting for a file; wait for their replies")
        hold.waiting.append(request)
        return True

    def end(self, request: Request) -> None:
        """Nothing happens unless this request began one."""
        route = request.sender.route
        with self._lock:
            if (hold := self._holds.get(route)) is None or hold.cause is not request:
                return
            del self._holds[route]
            for waiting in hold.waiting:
                with waiting.answering_errors():
                    self._run(waiting)
        hold.ended.set()

    def wait_for_load(self, route: Route) -> None:
        while (hold := self._holds.get(route)) and hold.cause.command == "load":
            hold.ended.wait()

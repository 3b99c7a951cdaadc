"""Keeps a flood of commands from holding up the audio that shares their socket."""

from __future__ import annotations

import threading
import time
from collections import deque
from collections.abc import Iterator

from mimikopi.daemon.net.transport import Route
from mimikopi.settings import limits

# Commands may take this share of the time, and this much in one burst, before they have to queue.
_SHARE = 0.25
_BURST_S = 0.005
_LONGEST_REST_S = 0.002
_LARGEST_TOTAL_BYTES = 1 << 24
_SMALLEST_COST_BYTES = 1024  # a waiting packet's own overhead

# Does one message of a packet at each step, and says whether more follow.
Work = Iterator[bool]


class CommandQueue:
    """Waiting senders take turns, a message each. One sender's messages always keep their order."""

    def __init__(self) -> None:
        # A sender is in here until its last message is done.
        self.backlogs: dict[Route, deque[tuple[Work, int]]] = {}
        self._total_bytes = 0
        self._paid_off_s = 0.0
        self._lock = threading.Lock()

    @property
    def is_needed(self) -> bool:
        return (self._paid_off_s - time.monotonic()) * _SHARE > _BURST_S

    def step(self, work: Work) -> bool:
        began_s = time.monotonic()
        more = next(work)
        now_s = time.monotonic()
        owed_s = max(self._paid_off_s - now_s, 0.0) + (now_s - began_s) / _SHARE
        self._paid_off_s = now_s + min(owed_s, 4 * _BURST_S / _SHARE)
        return more

    def step_gently(self, work: Work) -> bool:
        """Rests afterwards, since Python's locks would go straight back to a busy thread."""
        began_s = time.monotonic()
        more = self.step(work)
        if self.is_needed:
            time.sleep(min(time.monotonic() - began_s, _LONGEST_REST_S))
        return more

    def defer(self, route: Route, work: Work, size_bytes: int) -> bool:
        """False if there is no room."""
        cost_bytes = max(size_bytes, _SMALLEST_COST_BYTES)
        with self._lock:
            waiting = len(self.backlogs.get(route, ()))
            # Past the total, those with little waiting still get in: they are not the flood.
            is_full = self._total_bytes > _LARGEST_TOTAL_BYTES * (1 if waiting > 16 else 2)
            if is_full or waiting >= limits.WAITING_COMMANDS:
                return False
            if not self.backlogs:
                threading.Thread(target=self._drain, name="command queue", daemon=True).start()
            self.backlogs.setdefault(route, deque()).append((work, cost_bytes))
            self._total_bytes += cost_bytes
        return True

    def _drain(self) -> None:
        while True:
            with self._lock:
                turns = list(self.backlogs.items())
            for route, backlog in turns:
                if self.step_gently(backlog[0][0]):
                    continue
                with self._lock:
                    self._total_bytes -= backlog.popleft()[1]
                    if not backlog:
                        del self.backlogs[route]
                    if not self.backlogs:
                        return

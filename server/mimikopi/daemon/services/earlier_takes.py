"""Takes that were closed or cleared, which stay within reach while their name has another."""

from __future__ import annotations

import threading

from mimikopi.settings import MODES, limits
from mimikopi.takes.journal import Journal


class EarlierTakes:
    """For each name and mode, the last in which something was heard."""

    def __init__(self) -> None:
        self._kept: dict[tuple[str, str], Journal] = {}
        self._lock = threading.Lock()

    def keep(self, name: str, mode: str, journal: Journal) -> None:
        if journal.has_events:
            with self._lock:
                self._kept.pop((name, mode), None)
                self._kept[name, mode] = journal
                if len(self._kept) > limits.KEPT_TAKES:
                    del self._kept[next(iter(self._kept))]

    def get(self, name: str, mode: str) -> Journal | None:
        return self._kept.get((name, mode))

    def modes_of(self, name: str) -> tuple[str, ...]:
        return tuple(mode for mode in MODES if (name, mode) in self._kept)

"""A live take, kept on disk as it grows: memory stays flat, and a crash loses a moment at most."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import astuple
from pathlib import Path

from mimikopi.errors import MimikopiError
from mimikopi.events import Event, Hit, NoteOn
from mimikopi.settings import DECLARATIONS, Settings, defaults_of
from mimikopi.take import Position
from mimikopi.takes.journal_format import KEPT_EVENTS, Record, header_line, record_line

CLOSED_LINE = record_line(("closed",))


class Journal:
    """The stream's thread only queues records; another calls `flush`, so a slow disk delays no
    note. What the disk refuses stays in memory, and is offered again."""

    def __init__(
        self, path: Path, name: str, mode: str, rate_hz: int, warn: Callable[[str], None]
    ) -> None:
        self.path = path
        self.samples = 0
        self.origin_s = 0.0  # on its stream's clock
        self.settings = self._defaults = defaults_of(mode)
        self._warn = warn
        self._records: deque[Event | Record] = deque()
        self._record_count = 0
        self.has_events = self._closed = self._failing = False
        self._lock = threading.Lock()
        self._unwritten = bytearray(header_line(name, mode, rate_hz))
        self._written_bytes = self._ticked_samples = 0

    @property
    def finished(self) -> bool:
        """Closed, with nothing left to write."""
        return self._closed and not (self.has_events and (self._records or self._unwritten))

    def add(self, events: Iterable[Event]) -> None:
        for event in events:
            if isinstance(event, KEPT_EVENTS):
                self._append(event)
                self.has_events = self.has_events or isinstance(event, Hit | NoteOn)

    def describe(self, settings: Settings, parts: Sequence[str]) -> None:
        self.settings = settings
        changed = [
            (key, getattr(settings, key))
            for key, declaration in DECLARATIONS.items()
            if getattr(settings, key) != getattr(self._defaults, key)
            and not (declaration.repeated or declaration.is_path or declaration.streams_only)
        ]
        self._append(("settings", *changed))
        self._append(("parts", *parts))

    def locate(self, position: Position) -> None:
        self._append(("position", *astuple(position)))

    def tick(self) -> None:
        """Notes the time, so that a recovered take knows how long its last notes had lasted."""
        if self.has_events and self.samples != self._ticked_samples:
            self._ticked_samples = self.samples
            self._append(("clock", self.samples))

    def mark(self, report: dict[str, float]) -> int:
        """How many of the first records make up the take so far."""
        self._append(("report", {key: float(value) for key, value in report.items()}))
        self._append(("clock", self.samples))
        return self._record_count

    def end(self) -> None:
        """Leaves the disk to the next `flush`."""
        self._append(("closed",))
        self._closed = True

    def close(self, report: dict[str, float]) -> None:
        self.mark(report)
        self.end()
        self.flush()

    def flush(self) -> None:
        with self._lock:
            self._encode()
            # A stream that hears nothing leaves no file.
            if not self.has_events or not self._unwritten:
                return
            try:
                self._write()
            except OSError as error:
                if not self._failing:
                    self._warn(
                        f"cannot write to {self.path.parent}: {error.strerror}; "
                        "the take is kept in memory, so /save it somewhere else"
                    )
                self._failing = True
            else:
                self._failing = False

    def contents(self) -> bytes:
        with self._lock:
            self._encode()
            if not self._written_bytes:
                return bytes(self._unwritten)
            try:
                return self.path.read_bytes()[: self._written_bytes] + self._unwritten
            except OSError as error:
                raise MimikopiError(f"cannot read the take {self.path}: {error.strerror}") from None

    def _append(self, record: Event | Record) -> None:
        self._records.append(record)
        self._record_count += 1

    def _encode(self) -> None:
        for _ in range(len(self._records)):
            self._unwritten += record_line(self._records.popleft())

    def _write(self) -> None:
        if not self._written_bytes:
            self.path.parent.mkdir(parents=True, exist_ok=True)
        # Not appended: an earlier attempt may have left half a line.
        with self.path.open("r+b" if self._written_bytes else "wb") as file:
            file.seek(self._written_bytes)
            file.write(self._unwritten)
        self._written_bytes += len(self._unwritten)
        self._unwritten = bytearray()

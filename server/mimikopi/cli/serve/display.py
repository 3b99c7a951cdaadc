"""The terminal: messages scroll, and under them each stream has a line with its level and notes."""

from __future__ import annotations

import os
import shutil
import sys
import threading
import time
import unicodedata
from collections import deque
from contextlib import suppress

from mimikopi.daemon.registry import Registry
from mimikopi.daemon.streams.meter import FLOOR_DB
from mimikopi.daemon.streams.stream import Stream
from mimikopi.events import Hit, Learned, NoteOn

_REDRAW_S = 0.12
_PLAIN_EVERY_S = 2.0
_BAR_CELLS, _BAR_RANGE_DB = 12, 60
_NOTE_NAMES = ("C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B")


def note_name(key: int) -> str:
    return f"{_NOTE_NAMES[key % 12]}{key // 12 - 1}"


class Display:
    """It writes from its own thread, so a paused terminal or a full pipe stops nothing else."""

    def __init__(self, meters: bool) -> None:
        self._meters = meters
        self._redraws = meters and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
        self._messages: deque[str] = deque(maxlen=1000)
        self._drawn: list[str] = []
        self._shown: dict[str, object] = {}
        self._shown_s = 0.0
        self._is_closed, self._woken = False, threading.Event()
        self._thread = threading.Thread(target=self._run, name="display", daemon=True)

    def log(self, text: str) -> None:
        self._messages.append(text)
        self._woken.set()

    def start(self, registry: Registry) -> None:
        if self._redraws and sys.platform == "win32":
            os.system("")  # leaves the console understanding escape codes
        self._registry = registry
        self._thread.start()

    def close(self) -> None:
        self._is_closed = True
        self._woken.set()
        if self._thread.is_alive():
            self._thread.join(1.0)

    def _run(self) -> None:
        with suppress(OSError):  # nobody reads it any more
            while True:
                self._woken.clear()
                closed = self._is_closed
                lines = [_printable(self._messages.popleft()) for _ in range(len(self._messages))]
                if self._redraws:
                    self._redraw(lines)
                else:
                    _write("".join(f"{line}\n" for line in lines + self._news()))
                if closed:
                    return
                # Each wake-up costs as much as a frame of a stream, so a log sleeps until needed.
                self._woken.wait(_REDRAW_S if self._redraws else _PLAIN_EVERY_S)

    def _redraw(self, messages: list[str]) -> None:
        columns, height = shutil.get_terminal_size()
        rows = [_stream_row(stream) for stream in tuple(self._registry.streams.values())]
        for job in tuple(self._registry.jobs.values()):
            status = job.status()
            rows.append(f"{job.name!s:10} {job.mode:6} {status['state']} {status['progress']:.0%}")
        rows = [_fit(_printable(row), columns - 1) for row in rows[: height - 1]]
        if messages or rows != self._drawn:
            back = f"\x1b[{len(self._drawn)}F" if self._drawn else ""
            _write(back + "".join(f"\x1b[2K{line}\n" for line in messages + rows) + "\x1b[J")
            self._drawn = rows

    def _news(self) -> list[str]:
        """In a log, a stream gets a line only when it has heard something, and not too often."""
        if not self._meters or time.monotonic() - self._shown_s < _PLAIN_EVERY_S:
            return []
        streams = dict(self._registry.streams)
        latest = {key: _latest(stream) for key, stream in streams.items()}
        changed = [key for key in streams if latest[key] != self._shown.get(key, ())]
        self._shown = dict(latest)
        if changed:
            self._shown_s = time.monotonic()
        return [_printable(_stream_row(streams[key])) for key in changed]


def _latest(stream: Stream) -> tuple[Hit | NoteOn | Learned, ...]:
    return tuple(stream.pipeline.publisher.latest) if stream.pipeline else ()


def _stream_row(stream: Stream) -> str:
    row = f"{stream.name!s:10} {stream.mode:6} "
    if not stream.pipeline or stream.state != "running":
        return row + stream.state
    level_db = stream.pipeline.meter.recent_db()
    cells = max(0, min(_BAR_CELLS, round(_BAR_CELLS * (1 + level_db / _BAR_RANGE_DB))))
    reading = "silent" if level_db <= FLOOR_DB else f"{level_db:3.0f} dB"
    newest_first = " ".join(_event_word(event) for event in reversed(_latest(stream)))
    return f"{row}[{'#' * cells:{_BAR_CELLS}}] {reading}  {newest_first}"


def _event_word(event: Hit | NoteOn | Learned) -> str:
    if isinstance(event, Learned):
        return f"{event.label}({event.count})"
    return event.piece if isinstance(event, Hit) else note_name(event.key)


def _printable(text: str) -> str:
    """Labels and paths come from the network, and must not steer the terminal."""
    return "".join(letter if letter.isprintable() else "?" for letter in text)


def _fit(text: str, columns: int) -> str:
    """A line that wrapped would throw the redrawing off."""
    for index, letter in enumerate(text):
        columns -= 2 if unicodedata.east_asian_width(letter) in "WF" else 1
        if columns < 0:
            return text[:index]
    return text


def _write(text: str) -> None:
    # Past sys.stdout's buffer, whose lock would hang the exit if this thread were stuck in it.
    raw = getattr(sys.stdout.buffer, "raw", sys.stdout.buffer)
    data = text.encode(sys.stdout.encoding, "replace")
    while data:
        data = data[raw.write(data) or len(data) :]

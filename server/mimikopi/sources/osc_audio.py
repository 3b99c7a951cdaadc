"""Audio that a client sends in /audio messages."""

from __future__ import annotations

import threading
import time
from queue import Empty, SimpleQueue

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.sources.block_order import BlockOrder
from mimikopi.sources.live import BACKLOG_LIMIT_S, Change, Gap, LiveSource, Note

_WIRE = np.dtype(">f4")
_REORDER_S = 0.02
_LEFT_OUT_WORTH_A_WARNING = 100
_LONGEST_SILENCE_FILL_S = 0.25
_LONGEST_LOSS_S = 600
_LARGEST_JOIN_BYTES = 1 << 15
_LARGEST_BACKLOG_BYTES = 1 << 25


class OscAudio(LiveSource):
    """One thread at a time calls `receive` or `post`."""

    def __init__(self, rate_hz: int, channels: int) -> None:
        self.rate_hz, self.channels = rate_hz, channels
        self.received_s = time.monotonic()
        self._frame_bytes = _WIRE.itemsize * channels
        self._second_bytes = self._frame_bytes * rate_hz
        self._order = BlockOrder(
            self._enqueue,
            self._lose,
            round(_REORDER_S * self._second_bytes),
            _LONGEST_LOSS_S * self._second_bytes,
        )
        self._queue: SimpleQueue[bytes | Note] = SimpleQueue()
        self._next_note: Note | None = None
        # Blocks stay here, and the reader sleeps, until `_queued_bytes` reaches `_due_bytes`.
        self._held: list[bytes] = []
        self._due_bytes = 0
        self._queued_bytes = self._taken_bytes = self._skip_to_bytes = 0
        self._behind_since_s: float | None = None
        self._sender_can_wait = False
        self._has_room = threading.Event()
        self._stopped = False

    def receive(self, number: int, samples: bytes, sender_can_wait: bool) -> None:
        if not samples or len(samples) % self._frame_bytes:
            raise MimikopiError(
                f"a block holds whole frames of {self.channels} float32 samples; "
                "open the stream with the right number of channels"
            )
        self.received_s = time.monotonic()
        self._sender_can_wait = sender_can_wait
        self._order.add(number, samples)
        if self._order.repeated_in_a_row == _LEFT_OUT_WORTH_A_WARNING:
            self._put(Change("running", "audio is left out because SEQUENCE does not count up"))

    def wait_for_room(self) -> None:
        """A TCP sender is slowed to the analyser's pace, and so never loses audio."""
        while self._queued_bytes - self._taken_bytes > self._second_bytes and not self._stopped:
            self._has_room.wait(0.05)
            self._has_room.clear()

    def start(self) -> None:
        pass

    def stop(self) -> None:
        self._stopped = True

    def post(self, note: Note) -> None:
        self._order.settle()
        self._put(note)

    def next(self, timeout_s: float, wanted_frames: int = 1) -> Floats | Note | None:
        if note := self._next_note:
            self._next_note = None
            return note
        self._due_bytes = self._taken_bytes + wanted_frames * self._frame_bytes
        try:
            data = self._queue.get(timeout=timeout_s)
        except Empty:
            return None
        if not isinstance(data, bytes):
            return data
        # Pd sends in bursts, and one long block is much cheaper than many short ones.
        while not self._queue.empty() and len(data) < _LARGEST_JOIN_BYTES:
            more = self._queue.get()
            if not isinstance(more, bytes):
                self._next_note = more
                break
            data += more
        skipped = self._taken_bytes < self._skip_to_bytes
        self._taken_bytes += len(data)
        frames = len(data) // self._frame_bytes
        if skipped:
            return Gap(frames, overload=True)
        if self._queued_bytes != self._taken_bytes or self._behind_since_s:
            self._watch_backlog()
        return np.ndarray((frames, self.channels), _WIRE, data).astype(np.float32)

    @property
    def waiting_frames(self) -> int:
        return (self._queued_bytes - self._taken_bytes) // self._frame_bytes

    def counters(self) -> dict[str, int]:
        return {
            "lost_blocks": self._order.lost,
            "repeated_blocks": self._order.repeated,
            "reordered_blocks": self._order.reordered,
        }

    def _watch_backlog(self) -> None:
        """A script may send a burst faster than real time, so only a lasting backlog is cut."""
        if self._queued_bytes - self._taken_bytes <= self._second_bytes:
            self._behind_since_s = None
            if self._sender_can_wait:
                self._has_room.set()
        elif self._behind_since_s is None:
            self._behind_since_s = time.monotonic()
        elif time.monotonic() - self._behind_since_s > BACKLOG_LIMIT_S:
            self._behind_since_s = None
            if not self._sender_can_wait:
                self._skip_to_bytes = self._queued_bytes

    def _enqueue(self, samples: bytes) -> None:
        if self._queued_bytes - self._taken_bytes > _LARGEST_BACKLOG_BYTES:
            self._put(Gap(len(samples) // self._frame_bytes, overload=True))
        else:
            self._queued_bytes += len(samples)
            self._held.append(samples)
            if self._queued_bytes >= self._due_bytes:
                self._pass_on_held()

    def _pass_on_held(self) -> None:
        if self._held:
            self._queue.put(b"".join(self._held))
            self._held.clear()

    def _put(self, note: Note) -> None:
        self._pass_on_held()
        self._queue.put(note)

    def _lose(self, size_bytes: int) -> None:
        if size_bytes <= _LONGEST_SILENCE_FILL_S * self._second_bytes:
            self._enqueue(bytes(size_bytes))
        else:
            self._put(Gap(size_bytes // self._frame_bytes))

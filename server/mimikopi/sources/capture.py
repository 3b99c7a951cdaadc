"""What JACK and sound devices share: a ring that a native callback fills, and reconnection."""

from __future__ import annotations

import threading
import time
from abc import abstractmethod
from collections import deque
from typing import TYPE_CHECKING

from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.sources.live import BACKLOG_LIMIT_S, Change, Gap, LiveSource, Note

if TYPE_CHECKING:
    from mimikopi._realtime import AudioRing

_CHECK_EVERY_S = 0.5


class Capture(LiveSource):
    _retry_every_s = 0.5

    def __init__(self, channels: int) -> None:
        self.channels = channels
        self._ring: AudioRing | None = None
        self._notes: deque[tuple[int, Note]] = deque()  # each with its place in the ring
        self._stopping = threading.Event()
        self._keeper = threading.Thread(target=self._keep_connected, name="source", daemon=True)

    @abstractmethod
    def _connect(self) -> None:
        """Start a callback that fills `_ring_at(rate)`, or raise MimikopiError."""

    @abstractmethod
    def _check(self) -> None:
        """Called twice a second; raise MimikopiError if the source has gone."""

    @abstractmethod
    def _disconnect(self) -> None: ...

    def _ring_at(self, rate_hz: int) -> AudioRing:
        from mimikopi._realtime import AudioRing

        if self._ring is None:
            self.rate_hz = rate_hz
            self._limit_frames = round(BACKLOG_LIMIT_S * rate_hz)
            self._ring = AudioRing(self._limit_frames + rate_hz // 2, self.channels)
        elif rate_hz != self.rate_hz:
            raise _OtherRateError(
                f"the source is back, but at {rate_hz} Hz; set it to {self.rate_hz} Hz, "
                "or close the stream and open it again"
            )
        return self._ring

    def start(self) -> None:
        self._connect()
        self._keeper.start()

    def stop(self) -> None:
        self._stopping.set()
        if self._keeper.is_alive():
            self._keeper.join(3.0)  # a hung driver must not hang the daemon

    def post(self, note: Note) -> None:
        self._notes.append((self._ring.written_frames if self._ring else 0, note))
        if self._ring:
            self._ring.wake()

    def next(
        self, timeout_s: float, wanted_frames: int = 1, listener: int = 0
    ) -> Floats | Note | None:
        ring = self._ring
        assert ring
        most_frames = self.rate_hz // 4
        if self._notes:
            most_frames = min(most_frames, self._notes[0][0] - ring.read_frames)
            if most_frames <= 0:
                return self._notes.popleft()[1]
        taken = ring.take(most_frames, self._limit_frames, timeout_s, wanted_frames, listener)
        return Gap(taken, overload=True) if isinstance(taken, int) else taken

    @property
    def waiting_frames(self) -> int:
        return max(self._ring.written_frames - self._ring.read_frames, 0) if self._ring else 0

    def _keep_connected(self) -> None:
        assert self._ring
        written_frames, written_s = 0, time.monotonic()
        while not self._stopping.wait(_CHECK_EVERY_S):
            if self._ring.written_frames != written_frames:
                written_frames, written_s = self._ring.written_frames, time.monotonic()
            try:
                self._check()
            except MimikopiError as error:
                self.post(Change("waiting", f"{error}; the take is kept, waiting for it"))
                self._disconnect()
                self._reconnect(written_s)
                written_s = time.monotonic()
        self._disconnect()

    def _reconnect(self, gone_since_s: float) -> None:
        counted_s, told = gone_since_s, False
        while not self._stopping.wait(self._retry_every_s):
            # The clock runs on, so that the take keeps the length of the break.
            frames = round((time.monotonic() - counted_s) * self.rate_hz)
            counted_s += frames / self.rate_hz
            self.post(Gap(frames))
            try:
                self._connect()
            except _OtherRateError as error:
                if not told:
                    self.post(Change("waiting", str(error)))
                told = True
            except MimikopiError:
                pass
            else:
                self.post(Change("running"))
                return


class _OtherRateError(MimikopiError):
    pass

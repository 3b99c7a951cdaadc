"""A file, played in real time."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from pathlib import Path
from queue import Empty, SimpleQueue

from mimikopi.arrays import Floats
from mimikopi.sources.live import BACKLOG_LIMIT_S, Change, Gap, LiveSource, Note

_BLOCK_S = 0.005


class Playback(LiveSource):
    def __init__(self, locate: Callable[[], Path]) -> None:
        self._locate = locate
        self._notes: SimpleQueue[Note] = SimpleQueue()
        self._unplayed: Floats | None = None
        self._played_frames = 0
        self._started_s: float | None = None
        self._ended = False

    def start(self) -> None:
        from mimikopi.sources.files.audio_file import AudioFile

        self._file = AudioFile(self._locate())
        self.rate_hz, self.channels = self._file.rate_hz, self._file.channels
        self._blocks: Iterator[Floats] = self._file.blocks()

    def stop(self) -> None:
        self._blocks = iter(())  # lets go of the file

    def post(self, note: Note) -> None:
        self._notes.put(note)

    def next(
        self, timeout_s: float, wanted_frames: int = 1, listener: int = 0
    ) -> Floats | Note | None:
        if self._started_s is None:
            self._started_s = time.monotonic()
        early_s = max(_BLOCK_S, wanted_frames / self.rate_hz) - self.waiting_frames / self.rate_hz
        try:
            return self._notes.get(timeout=timeout_s if self._ended else max(early_s, 0))
        except Empty:
            return None if self._ended else self._play()

    @property
    def waiting_frames(self) -> int:
        if self._started_s is None or self._ended:
            return 0
        return round((time.monotonic() - self._started_s) * self.rate_hz) - self._played_frames

    def _play(self) -> Floats | Note:
        due_frames = max(self.waiting_frames, 1)
        block = self._read(min(due_frames, self.rate_hz // 4))
        if block is None:
            self._ended = True
            return Change("ended", "; ".join(self._file.warnings))
        if due_frames <= BACKLOG_LIMIT_S * self.rate_hz:
            return block
        frames = len(block)
        while frames < due_frames and (block := self._read(due_frames - frames)) is not None:
            frames += len(block)
        return Gap(frames, overload=True)

    def _read(self, most_frames: int) -> Floats | None:
        while self._unplayed is None or not len(self._unplayed):
            self._unplayed = next(self._blocks, None)
            if self._unplayed is None:
                return None
        block, self._unplayed = self._unplayed[:most_frames], self._unplayed[most_frames:]
        self._played_frames += len(block)
        return block

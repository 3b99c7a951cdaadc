"""Audio that a client sends in /audio messages. The core orders and queues it."""

from __future__ import annotations

from collections import deque
from enum import IntEnum

from mimikopi._realtime import OscInput
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.sources.live import BACKLOG_LIMIT_S, Change, Gap, LiveSource, Note

_LARGEST_NUMBER = 1 << 60


class _Taken(IntEnum):
    """As in cpp/realtime/osc/osc_input.hpp."""

    NOTHING, AUDIO, LOSS, OVERLOAD, NOTE, NOT_COUNTING = range(6)


class OscAudio(LiveSource):
    def __init__(self, rate_hz: int, channels: int) -> None:
        self.rate_hz, self.channels = rate_hz, channels
        self.input = OscInput(rate_hz, channels, BACKLOG_LIMIT_S)
        self._notes: deque[Note] = deque()

    def receive(self, number: int, samples: bytes, sender_can_wait: bool) -> None:
        if not samples or len(samples) % (4 * self.channels):
            raise MimikopiError(
                f"a block holds whole frames of {self.channels} float32 samples; "
                "open the stream with the right number of channels"
            )
        number = min(max(number, -_LARGEST_NUMBER), _LARGEST_NUMBER)
        self.input.receive(number, samples, sender_can_wait)

    def start(self) -> None:
        pass

    def stop(self) -> None:
        self.input.close()

    def post(self, note: Note) -> None:
        self._notes.append(note)
        self.input.post()

    def next(
        self, timeout_s: float, wanted_frames: int = 1, listener: int = 0
    ) -> Floats | Note | None:
        taken = self.input.take(timeout_s, wanted_frames, listener)
        if not isinstance(taken, tuple):
            return taken
        match taken:
            case _Taken.NOTE, _:
                return self._notes.popleft()
            case _Taken.NOT_COUNTING, _:
                return Change("running", "audio is left out because SEQUENCE does not count up")
        return Gap(taken[1], overload=taken[0] == _Taken.OVERLOAD) if taken[1] else None

    @property
    def waiting_frames(self) -> int:
        return self.input.waiting_frames

    def counters(self) -> dict[str, int]:
        return self.input.counts()

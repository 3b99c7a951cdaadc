"""What a live source offers the stream that reads it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

from mimikopi.arrays import Floats

# A source skips ahead rather than let more audio than this wait.
BACKLOG_LIMIT_S = 2.0


@dataclass(frozen=True)
class Gap:
    """Time passed, but its audio will not come."""

    frames: int
    overload: bool = False


@dataclass(frozen=True)
class Change:
    """The source is now `running`, `waiting` or `ended`; `why` is for the user."""

    state: str
    why: str = ""


Task = Callable[[], None]
Note = Gap | Change | Task


class LiveSource(ABC):
    """Making one is quick; `start` may not be. Any thread may `post`; one does all the rest."""

    # Known once it has started.
    rate_hz: int
    channels: int

    @abstractmethod
    def start(self) -> None: ...

    @abstractmethod
    def next(
        self, timeout_s: float, wanted_frames: int = 1, listener: int = 0
    ) -> Floats | Note | None:
        """A float32 block of [frame, channel], or a note. None if nothing has come, maybe early.

        It sleeps until `wanted_frames` have come, if it can: each wake-up finds the caches cold,
        which costs more than the analysis. It may let the `listener`, a HeadStart's, hear the audio
        as it comes, and return all of it once that one says so.
        """

    @abstractmethod
    def post(self, note: Note) -> None:
        """`next` will give it after all the audio that has arrived so far."""

    @abstractmethod
    def stop(self) -> None: ...

    @property
    def waiting_frames(self) -> int:
        return 0

    def counters(self) -> dict[str, int]:
        return {}

"""What an analyser offers, and what it needs of a recording."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Protocol

from mimikopi._core import Processor
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.events import Event
from mimikopi.settings import Settings

# Told the fraction done; it may raise to cancel the work.
Progress = Callable[[float], None]
Lane = Callable[[Floats], list[Event]]
# The core's processors, and for how many frames an analyser only hands them its audio.
HeadStart = tuple[tuple[Processor, ...], int]
NO_HEAD_START: HeadStart = (), 0
ENDLESS_FRAMES = 1 << 40


def joined(first: HeadStart, second: HeadStart) -> HeadStart:
    return first[0] + second[0], min(first[1], second[1])


class Recording(Protocol):
    @property
    def rate_hz(self) -> int: ...

    @property
    def channels(self) -> int: ...

    @property
    def expected_samples(self) -> int:
        """For progress alone; the true length may differ."""

    def blocks(self) -> Iterator[Floats]:
        """float32 [frame, channel] from the start, anew on each call."""


@dataclass(frozen=True)
class Origin:
    """What is known of the audio before it is analysed."""

    rate_hz: int
    channels: int
    is_file: bool = False
    # Until something louder has been heard, levels are judged against this one.
    least_peak_db: float = -45.0
    tuning_cents: float = 0.0


class Analyser(ABC):
    """Blocks of audio in, events out, and the same events whatever the block size.

    It copes with NaN, DC, any rate and any channel layout. One thread uses it at a time.
    """

    origin: Origin

    @abstractmethod
    def process(self, block: Floats) -> list[Event]:
        """`block` is float32, [frame] or [frame, channel]."""

    def lanes(self) -> list[Lane]:
        """For a file: `process` in parts that can run side by side, with the same events."""
        return [self.process]

    @abstractmethod
    def flush(self) -> list[Event]:
        """The audio has ended: the last events, and an end for all that sounds."""

    @abstractmethod
    def reset(self) -> None:
        """Start again at sample 0; settings and learned sounds stay."""

    def reset_to(self, origin: Origin) -> None:
        """As `reset`, for audio of another rate or channel count."""
        self.origin = origin
        self.reset()

    @abstractmethod
    def configure(self, settings: Settings) -> None:
        """Take new values of the settings that are not fixed. An error changes nothing."""

    @property
    @abstractmethod
    def latency_s(self) -> float:
        """The longest that a decision waits for more audio."""

    @property
    def frames_until_due(self) -> int:
        """No event can come before this many more frames have, so a stream sleeps until then."""
        return 1

    def head_start(self) -> HeadStart:
        """The core may run these ahead of `process`, until one has an event."""
        return NO_HEAD_START

    @property
    def parts(self) -> tuple[str, ...]:
        """The pitched parts that events may name."""
        return ()

    @property
    def pieces(self) -> tuple[str, ...]:
        """The pieces or labels that hits may name."""
        return ()

    @property
    def piece_keys(self) -> tuple[int, ...]:
        """The MIDI key of each of those."""
        return ()

    @property
    def learned_labels(self) -> tuple[str, ...]:
        return ()

    def names_under(self, settings: Settings) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The pieces and the parts that it would have after `configure`."""
        return self.pieces, self.parts

    def report(self) -> dict[str, float]:
        """Figures about the take so far."""
        return {}

    def preview(self, recording: Recording) -> None:
        """A first pass over a file, for the methods that gain by one."""
        return

    def revise(self, events: list[Event]) -> list[Event]:
        """A file's events once more, with all of them known."""
        return events

    def left_out(self) -> list[Event]:
        """While a stream follows: what `only` and `ignore` have kept back since the last call."""
        return []

    def missed(self, heard: list[Event]) -> list[Event]:
        """The hits and notes that a higher sensitivity would add to a file's revised events."""
        return []

    def learn(self, label: str) -> list[Event]:
        """Take what is played from now on as examples of `label`."""
        raise MimikopiError("only drums and parts streams learn; open one of those")

    def stop_learning(self) -> list[Event]:
        return []

    def forget(self, label: str) -> None:
        raise MimikopiError("only drums and parts streams learn, so this has nothing to forget")

    def learned_sounds(self) -> list[bytes]:
        """The contents of a .kit, or of an .instrument for each that it has, the newest last."""
        return []

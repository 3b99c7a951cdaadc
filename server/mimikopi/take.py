"""Everything that was heard in one file or stream."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from mimikopi.events import Event


@dataclass(frozen=True)
class Position:
    """Where a DAW stood at a sample of the take."""

    sample: int
    tempo_bpm: float  # in quarter notes
    meter: str  # such as 6/8
    quarters: float  # since the bar line


class Span(NamedTuple):
    start_s: float
    end_s: float
    label: str


@dataclass(frozen=True)
class Beats:
    """The grid that was stored with a take."""

    times_s: tuple[float, ...]
    meter: str
    pickup: int  # the beat on which the first whole bar begins
    # The time of each meter's first bar line, where there is more than one.
    signatures: tuple[tuple[float, str], ...] = ()


@dataclass
class Take:
    mode: str
    rate_hz: int
    events: list[Event] = field(default_factory=list)
    samples: int = 0
    # Pitched parts in track order, including those that stayed silent.
    parts: tuple[str, ...] = ()
    # Figures about the whole take, such as its tuning or the weights of the part tracker's cues.
    report: dict[str, float] = field(default_factory=dict)
    positions: list[Position] = field(default_factory=list)
    # What `only` and `ignore` took from the events. The grid, key and bars still rest on it.
    left_out: list[Event] = field(default_factory=list)
    # The hits and notes that a higher sensitivity would have found.
    missed: list[Event] = field(default_factory=list)
    missed_left_out: list[Event] = field(default_factory=list)
    # Of a take that was opened from a file.
    title: str = ""
    beats: Beats | None = None
    keys: tuple[tuple[float, str], ...] = ()  # each from that time on
    sections: tuple[Span, ...] = ()

    @property
    def whole(self) -> Take:
        events, missed = self.events + self.left_out, self.missed + self.missed_left_out
        return replace(self, events=events, left_out=[], missed=missed, missed_left_out=[])

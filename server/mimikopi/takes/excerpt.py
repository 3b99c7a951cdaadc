"""A stretch of a live take, as a take of its own."""

from __future__ import annotations

from dataclasses import replace

from mimikopi.events import Chord, Event
from mimikopi.settings.music import Meter
from mimikopi.take import Position, Take
from mimikopi.takes.held_notes import HeldNotes

# A DAW that starts this little before a bar line has started on it.
_ON_THE_LINE_S = 0.002
# A note this long before a DAW's pass was meant for its first beat.
_EARLY_S = 0.03
# A DAW may tell of its start this late: the plug-in's longest latency.
_LATEST_POSITION_S = 1.5


def carried(position: Position, sample: int, rate_hz: int) -> Position:
    """Where the DAW stands at another sample, if it plays evenly."""
    meter, quarters_per_s = Meter.of(position.meter), position.tempo_bpm / 60
    quarters = position.quarters + (sample - position.sample) / rate_hz * quarters_per_s
    slack = _ON_THE_LINE_S * quarters_per_s
    in_bar = (quarters + slack) % (4 * meter.numerator / meter.unit) - slack
    return replace(position, sample=sample, quarters=max(in_bar, 0.0))


def excerpt(take: Take, first: int, end: int | None) -> Take:
    """What begins between those samples. Its time counts from the first; on a DAW's grid, from the
    bar line before that, so that the clip can be put on one."""
    first, end = max(first, 0), take.samples if end is None else min(end, take.samples)
    end, zero = max(end, first), first
    positions = [position for position in take.positions if first < position.sample < end]
    reach, earliest = min(first + _LATEST_POSITION_S * take.rate_hz, end), first
    soon = [position for position in take.positions if first - 1 <= position.sample < reach]
    if near := soon[:1] or [position for position in take.positions if position.sample < first]:
        opening, earliest = (
            carried(near[-1], first, take.rate_hz),
            first - round(_EARLY_S * take.rate_hz),
        )
        zero -= round(opening.quarters * 60 / opening.tempo_bpm * take.rate_hz)
        positions.insert(0, replace(opening, sample=zero, quarters=0.0))
    chords = [e for e in take.events if isinstance(e, Chord) and e.sample < earliest]
    events: list[Event] = [replace(c, sample=first) for c in chords[-1:] if c.label != "N"]
    held = HeldNotes()
    inside = (event for event in take.events if earliest <= event.sample < end)
    events += held.follow(replace(e, sample=max(e.sample, first)) for e in inside)
    events += held.release(end)
    return replace(
        take,
        events=[replace(event, sample=event.sample - zero) for event in events],
        positions=[replace(position, sample=position.sample - zero) for position in positions],
        samples=end - zero,
    )

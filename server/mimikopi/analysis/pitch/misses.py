"""The notes that a higher sensitivity would have found, from finders that run beside the rest."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from mimikopi.events import Event, NoteOff, NoteOn

# Notes that begin this close together are one note, found in two ways.
_SAME_S = 0.06
# How many notes on either side are asked which part a miss belongs to.
_NEIGHBOURS = 6


def _whole_notes(events: list[Event]) -> Iterator[tuple[NoteOn, NoteOff]]:
    sounding: dict[tuple[str, int], NoteOn] = {}
    for event in events:
        if isinstance(event, NoteOn):
            sounding[event.part, event.key] = event
        elif isinstance(event, NoteOff):
            yield sounding.pop((event.part, event.key)), event


def unheard(
    misses: list[Event], heard: list[Event], rate_hz: int, place: Callable[[NoteOn], object]
) -> list[Event]:
    """Less those that begin with a heard note in the same `place`: its key, or its whole line."""
    starts: defaultdict[object, list[int]] = defaultdict(list)
    for note in sorted((e for e in heard if isinstance(e, NoteOn)), key=lambda e: e.sample):
        starts[place(note)].append(note.sample)
    reach = round(_SAME_S * rate_hz)
    kept: list[Event] = []
    for start, end in _whole_notes(misses):
        samples = starts[place(start)]
        if bisect_left(samples, start.sample - reach) == bisect_left(samples, start.sample + reach):
            kept += start, end
    return kept


def in_nearest_parts(misses: list[Event], heard: list[Event], rate_hz: int) -> list[Event]:
    """Each goes to the part of the nearest heard note; a second counts as much as an octave."""
    notes = sorted((e for e in heard if isinstance(e, NoteOn)), key=lambda e: e.sample)
    samples = [note.sample for note in notes]
    sorted_misses: list[Event] = []
    for start, end in _whole_notes(misses) if notes else ():
        at = bisect_left(samples, start.sample)
        _, part = min(
            (abs(note.key - start.key) / 12 + abs(note.sample - start.sample) / rate_hz, note.part)
            for note in notes[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS]
        )
        sorted_misses += replace(start, part=part), replace(end, part=part)
    return sorted_misses

"""Velocity from a hit's level: each piece is measured against its own hardest hits."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from mimikopi.analysis.drums.pieces import piece_named
from mimikopi.events import Event, Hit

# The velocity of a hit at its piece's reference level.
HARDEST_VELOCITY = 120
# How fast a stream's reference, the hardest hit so far, decays.
FORGETTING_DB_PER_S = 0.1
# At first a stream expects harder hits: as hard as a kit's examples, within a limit, or else a
# little over the first. That expectation falls with each hit, until the playing has replaced it.
EXAMPLE_OVER_FIRST_DB, HARDEST_OVER_FIRST_DB, EXPECTATION_FALL_DB = 15.0, 3.0, 0.2
# A piece that stays further below the kit's loudest hit than this has only been played softly.
DRUM_BELOW_KIT_DB, CYMBAL_BELOW_KIT_DB = 8.0, 24.0
CYMBALS = ("hihat_closed", "hihat_open", "ride", "crash")
# In a file, the reference is this quantile of the piece's levels.
HARDEST_SHARE = 0.97


def _velocity(label: str, level_db: float, hardest_db: dict[str, float]) -> int:
    below_db = CYMBAL_BELOW_KIT_DB if piece_named(label) in CYMBALS else DRUM_BELOW_KIT_DB
    reference_db = max(hardest_db[label], max(hardest_db.values()) - below_db)
    # General MIDI's curve, so that a sampler plays the levels back as they were.
    return min(max(round(HARDEST_VELOCITY * 10 ** ((level_db - reference_db) / 40)), 1), 127)


class Dynamics:
    def __init__(self, remembers: bool) -> None:
        self._hardest_db: dict[str, float] = {}
        self._expected_db: dict[str, float] = {}
        self._time_s = 0.0
        self._levels_db: defaultdict[str, array[float]] | None = (
            defaultdict(lambda: array("f")) if remembers else None
        )

    def velocity(self, label: str, level_db: float, time_s: float, example_db: float | None) -> int:
        fall_db, self._time_s = FORGETTING_DB_PER_S * (time_s - self._time_s), time_s
        self._hardest_db = {name: db - fall_db for name, db in self._hardest_db.items()}
        self._hardest_db[label] = max(self._hardest_db.get(label, level_db), level_db)
        if self._levels_db is not None:
            self._levels_db[label].append(level_db)
        if label in self._expected_db:
            self._expected_db[label] -= EXPECTATION_FALL_DB
        elif example_db is None:
            self._expected_db[label] = level_db + HARDEST_OVER_FIRST_DB
        else:
            self._expected_db[label] = min(example_db, level_db + EXAMPLE_OVER_FIRST_DB)
        reference_db = max(self._hardest_db[label], self._expected_db[label])
        return _velocity(label, level_db, self._hardest_db | {label: reference_db})

    def _hardest_of_take_db(self) -> dict[str, float]:
        heard: dict[str, array[float]] = self._levels_db or {}
        return {name: sorted(db)[int(HARDEST_SHARE * len(db))] for name, db in heard.items()}

    def beside_take(self, strokes: list[tuple[str, float]]) -> list[int]:
        """The velocities of labels at levels in dB, which do not themselves count as played."""
        hardest_db = self._hardest_of_take_db()
        return [_velocity(label, db, {label: db} | hardest_db) for label, db in strokes]

    def revised(self, events: list[Event]) -> Iterator[Event]:
        """The same hits in the same order, measured against the whole take."""
        hardest_db = self._hardest_of_take_db()
        levels_db = {name: iter(db) for name, db in (self._levels_db or {}).items()}
        for event in events:
            if isinstance(event, Hit):
                level_db = next(levels_db[event.piece])
                yield replace(event, velocity=_velocity(event.piece, level_db, hardest_db))
            else:
                yield event

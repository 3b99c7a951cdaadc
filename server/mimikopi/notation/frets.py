"""The string on which each note is played, so that a hand can go from one chord to the next."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from mimikopi.notation.notes import Note
from mimikopi.notation.rhythm import Span

HIGHEST_FRET = 20
# Four fingers lie on four frets, and stretch to a fifth.
_HAND_FRETS, _FINGERS, _STRETCH_COST = 4, 4, 1.2
_SHIFT_COST, _FRET_SHIFT_COST, _HEIGHT_COST, _CROSSING_COST = 0.8, 0.35, 0.06, 0.08
_OMISSION_COST = 12.0
_BEAM_WIDTH, _MOST_SHAPES = 12, 24

# A (string, fret) for each note, or None for one that is left out.
_Shape = tuple[tuple[int, int] | None, ...]


@dataclass(slots=True)
class FrettedNote(Note):
    string: int = 0  # as the tuning lists them, from 0
    fret: int = 0


@dataclass(frozen=True)
class _Path:
    cost: float
    position: int  # the fret of the first finger
    string: float
    shape: _Shape = ()
    before: _Path | None = None


def _stopped(shape: _Shape) -> list[int]:
    return [place[1] for place in shape if place and place[1]]


def _can_be_held(shape: _Shape) -> bool:
    """The first finger may lie across the lowest fret, but then over no open string."""
    if not (frets := _stopped(shape)):
        return True
    places, lowest = sorted(filter(None, shape)), min(frets)
    barred = [string for string, fret in places if fret == lowest]
    can_bar = not any(string > barred[0] and not fret for string, fret in places)
    fingers = len(frets) - (len(barred) - 1) * can_bar
    return max(frets) - lowest <= _HAND_FRETS and fingers <= _FINGERS


def _strain(shape: _Shape) -> float:
    frets, strings = _stopped(shape) or [0], [place[0] for place in shape if place] or [0]
    # The outer notes are the bass and the tune, which are missed most.
    lost = sum(1 + (at in (0, len(shape) - 1)) for at, place in enumerate(shape) if not place)
    return (
        _OMISSION_COST * lost
        + 0.2 * (max(frets) - min(frets))
        + _HEIGHT_COST * max(frets)
        + 0.3 * (max(strings) - min(strings) + 1 - len(strings))
    )


@lru_cache(maxsize=4096)
def _shapes(keys: tuple[int, ...], tuning: tuple[int, ...]) -> list[tuple[float, _Shape]]:
    shapes: list[_Shape] = [()]
    for key in keys:
        places = [(s, key - own) for s, own in enumerate(tuning) if 0 <= key - own <= HIGHEST_FRET]
        longer = (
            (*shape, place)
            for shape in shapes
            for place in (*places, None)
            if not (place and any(other and other[0] == place[0] for other in shape))
        )
        shapes = sorted(filter(_can_be_held, longer), key=_strain)[: 4 * _MOST_SHAPES]
    return [(_strain(shape), shape) for shape in shapes[:_MOST_SHAPES] if any(shape)]


def _within_range(chord: tuple[Note, ...], tuning: tuple[int, ...]) -> dict[int, Note]:
    """By key, from the lowest. A note that no string has is moved by octaves."""
    keys = {key for own in tuning for key in range(own, own + HIGHEST_FRET + 1)}
    moved = {
        min(
            (key for key in keys if (key - note.key) % 12 == 0), key=lambda k: abs(k - note.key)
        ): note
        for note in chord
    }
    return dict(sorted(moved.items()))


def _extended(path: _Path, strain: float, shape: _Shape, haste: float) -> list[_Path]:
    strings = [place[0] for place in shape if place]
    string = sum(strings) / len(strings)
    cost = path.cost + strain + _CROSSING_COST * abs(string - path.string)
    if not (frets := _stopped(shape)):
        return [_Path(cost, path.position, string, shape, path)]
    paths = []
    for position in range(max(max(frets) - _HAND_FRETS, 1), min(frets) + 1):
        shift = abs(position - path.position) if path.before else 0
        effort = haste * (_SHIFT_COST * bool(shift) + _FRET_SHIFT_COST * shift)
        effort += _STRETCH_COST * (max(frets) - position == _HAND_FRETS)
        paths.append(_Path(cost + effort, position, string, shape, path))
    return paths


def fretted(spans: list[Span], tuning: tuple[int, ...]) -> list[Span]:
    """With FrettedNotes. What no hand could hold as well is left out, inner notes first."""
    chords = [chord for _, _, chord in spans]
    by_key = [_within_range(chord, tuning) for chord in chords]
    paths, before_s = [_Path(0, 1, 0)], 0.0
    for chord, notes in zip(chords, by_key, strict=True):
        haste = 0.3 + 1 / (1 + 3 * abs(chord[0].start_s - before_s))
        shapes, before_s = _shapes(tuple(notes), tuning), chord[0].start_s
        onward = (new for p in paths for shape in shapes for new in _extended(p, *shape, haste))
        best: dict[tuple[int, float], _Path] = {}
        for found in sorted(onward, key=lambda path: path.cost):
            best.setdefault((found.position, found.string), found)
        paths = list(best.values())[:_BEAM_WIDTH]
    played: list[Span] = []
    path = paths[0]
    for (start, end, _), notes in zip(spans[::-1], by_key[::-1], strict=True):
        held = tuple(
            FrettedNote(n.start_s, n.end_s, n.part, key, n.velocity, string=place[0], fret=place[1])
            for (key, n), place in zip(notes.items(), path.shape, strict=True)
            if place
        )
        played.append((start, end, held))
        path = path.before or path
    return played[::-1]

"""Which of a keyboard player's hands takes each note, and which notes are held under others."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby

from mimikopi.notation.notes import Note
from mimikopi.notation.quantize import Grid
from mimikopi.notation.tempo_map import TempoMap

TENTH = 16
_OCTAVE, _FINGERS = 12, 5
# Where each hand rests, and the keys past which it reads badly on its own staff.
_HOMES, _LEFT_TOP, _RIGHT_BOTTOM = (48.0, 72.0), 64, 56
_BEAM_WIDTH = 16
# A note is held if it sounds on for this many beats after the next begins.
_HELD_BEATS = 0.75

Chord = list[Note]  # from the lowest key up


@dataclass(frozen=True)
class _Path:
    cost: float
    places: tuple[float, ...]  # each hand's recent key
    played_s: tuple[float, ...]
    split: int = 0
    before: _Path | None = None


def _chords(notes: list[Note], grid: Grid, tempo_map: TempoMap) -> list[tuple[float, Chord]]:
    def beat(note: Note) -> float:
        return grid.nearest(tempo_map.beat_at(note.start_s))

    ordered = sorted(notes, key=lambda note: (beat(note), note.key))
    return [(start, list(chord)) for start, chord in groupby(ordered, beat)]


def _strain(keys: list[int], is_right: bool) -> float:
    span = keys[-1] - keys[0]
    outside = sum(max(_RIGHT_BOTTOM - key if is_right else key - _LEFT_TOP, 0) for key in keys)
    return (
        0.6 * max(span - _OCTAVE, 0)
        + 30 * (span > TENTH)
        + 8 * max(len(keys) - _FINGERS, 0)
        + 0.12 * outside
    )


def _extended(path: _Path, chord: Chord, split: int) -> _Path:
    time_s, keys = chord[0].start_s, [note.key for note in chord]
    cost, places, played_s = path.cost, list(path.places), list(path.played_s)
    for hand, own in enumerate((keys[:split], keys[split:])):
        if own:
            # A leap is harder the less time there is for it.
            middle, haste = sum(own) / len(own), 1 / (1 + 2 * max(time_s - played_s[hand], 0))
            cost += _strain(own, bool(hand)) + (0.08 + 0.25 * haste) * abs(middle - places[hand])
            places[hand], played_s[hand] = middle + 0.4 * (places[hand] - middle), time_s
    # Hands keep out of each other's way, so that one line is not passed to and fro.
    cost += 0.4 * max(places[0] + 7 - places[1], 0)
    return _Path(cost, tuple(places), tuple(played_s), split, path)


def split_hands(notes: list[Note], grid: Grid, tempo_map: TempoMap) -> tuple[Chord, Chord]:
    """The right hand's notes and the left's."""
    chords = [chord for _, chord in _chords(notes, grid, tempo_map)]
    paths = [_Path(0.0, _HOMES, (-10.0, -10.0))]
    for chord in chords:
        onward = (_extended(p, chord, split) for p in paths for split in range(len(chord) + 1))
        distinct: dict[tuple[int, ...], _Path] = {}
        for found in sorted(onward, key=lambda path: path.cost):
            distinct.setdefault(tuple(map(round, found.places)), found)
        paths = list(distinct.values())[:_BEAM_WIDTH]
    right, left, path = [], [], paths[0]
    for chord in reversed(chords):
        right += chord[path.split :]
        left += chord[: path.split]
        path = path.before or path
    return right[::-1], left[::-1]


def _beyond_reach(chord: Chord) -> Chord:
    """The notes past its widest gap, on the side that has fewer."""
    if chord[-1].key - chord[0].key <= TENTH:
        return []
    gap = max(range(1, len(chord)), key=lambda at: chord[at].key - chord[at - 1].key)
    return min(chord[:gap], chord[gap:], key=len)


def split_voices(
    notes: list[Note], grid: Grid, tempo_map: TempoMap, one_hand: bool
) -> tuple[Chord, Chord]:
    """A staff's moving notes, and those that are held below or above them."""
    chords = _chords(notes, grid, tempo_map)
    moving: Chord = []
    held: Chord = []
    free_from = 0.0
    for index, (start, chord) in enumerate(chords):
        second = _beyond_reach(chord) if one_hand else []
        if not second and index + 1 < len(chords) and start >= free_from - 0.3:
            until_s = tempo_map.time_at(chords[index + 1][0] + _HELD_BEATS)
            later = [
                n.key for _, c in chords[index + 1 : index + 5] for n in c if n.start_s < until_s
            ]
            lasting = [note for note in chord if note.end_s > until_s]
            below = [note for note in lasting if note.key < min(later)]
            second = below or [note for note in lasting if note.key > max(later)]
        if second:
            free_from = tempo_map.beat_at(min(note.end_s for note in second))
        held += second
        moving += [note for note in chord if note not in second]
    return moving, held

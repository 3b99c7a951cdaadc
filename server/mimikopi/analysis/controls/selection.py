"""Which hits and notes `only` and `ignore` choose. That comes after the chords and the grid."""

from __future__ import annotations

from collections.abc import Sequence

from mimikopi.analysis.drums.groups import check_names, stands_for
from mimikopi.errors import MimikopiError
from mimikopi.events import Bend, Event, Expression, Hit, Loudness, Mute, NoteOff, NoteOn
from mimikopi.settings import Settings
from mimikopi.settings.declare import suggestion
from mimikopi.take import Take

_PART_ALIASES = {"vocals": "voice", "vocal": "voice"}


def _part_named(name: str, parts: Sequence[str]) -> str | None:
    by_name = {part.casefold(): part for part in parts}
    return by_name.get(name.casefold()) or by_name.get(_PART_ALIASES.get(name.casefold(), ""))


def check_selection(
    setting: str, names: Sequence[str], pieces: Sequence[str], parts: Sequence[str]
) -> None:
    others = [name for name in names if not _part_named(name, parts)]
    if pieces:
        check_names(setting, others, (*pieces, *parts))
    elif others:
        known = suggestion(others[0], parts)
        raise MimikopiError(f"{setting} names nothing called {others[0][:40]!r}; {known}")


def _is_wanted(event: Hit | NoteOn, settings: Settings, parts: Sequence[str]) -> bool:
    def names_it(name: str) -> bool:
        if isinstance(event, NoteOn):
            return _part_named(name, parts) == event.part
        # Where a part is called bass, that word does not mean the bass drum.
        return not _part_named(name, parts) and stands_for(name, event.piece)

    wanted = not settings.only or any(map(names_it, settings.only))
    return wanted and not any(map(names_it, settings.ignore))


def left_out_names(
    settings: Settings, pieces: Sequence[str], parts: Sequence[str]
) -> tuple[str, ...]:
    return (
        *(piece for piece in pieces if not _is_wanted(Hit(0, piece, 0, 0), settings, parts)),
        *(part for part in parts if not _is_wanted(NoteOn(0, part, 0, 0), settings, parts)),
    )


class Selection:
    """What was left out at its start stays out to its end, whatever is set in between."""

    def __init__(self) -> None:
        self._left_out_pieces: set[str] = set()
        self._left_out_notes: set[tuple[str, int]] = set()

    def passes(self, event: Event, settings: Settings, parts: Sequence[str]) -> bool:
        match event:
            case Hit():
                wanted, pieces = _is_wanted(event, settings, parts), self._left_out_pieces
                (pieces.discard if wanted else pieces.add)(event.piece)
                return wanted
            case NoteOn():
                wanted, notes = _is_wanted(event, settings, parts), self._left_out_notes
                (notes.discard if wanted else notes.add)((event.part, event.key))
                return wanted
            case Mute():
                return event.piece not in self._left_out_pieces
            case NoteOff() | Bend() | Loudness() | Expression():
                return (event.part, event.key) not in self._left_out_notes
        return True


def choose_parts(take: Take, settings: Settings) -> None:
    """Moves what is not wanted from the take's events to those that are left out."""
    if not (settings.only or settings.ignore):
        return
    for kept, left_out in ((take.events, take.left_out), (take.missed, take.missed_left_out)):
        selection, events = Selection(), kept.copy()
        kept.clear()
        for event in events:
            (kept if selection.passes(event, settings, take.parts) else left_out).append(event)

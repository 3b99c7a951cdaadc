"""Which sounds a name in a setting stands for: a label, a piece or a family."""

from __future__ import annotations

from collections.abc import Iterable

from mimikopi.analysis.drums.pieces import PIECES, PIECES_OF_FAMILY, piece_named
from mimikopi.errors import MimikopiError
from mimikopi.settings.declare import suggestion

FAMILIES = {name: PIECES_OF_FAMILY[name] for name in ("toms", "cymbals", "hihat")}


def stands_for(name: str, label: str) -> bool:
    if name.casefold() == label.casefold() or name.lower() == "drums":
        return True
    pieces = FAMILIES.get(name.lower()) or (piece_named(name),)
    return piece_named(label) is not None and piece_named(label) in pieces


def check_names(setting: str, names: Iterable[str], labels: Iterable[str]) -> None:
    labels = [*labels, *PIECES]
    for name in names:
        if not any(stands_for(name, label) for label in labels):
            known = suggestion(name, dict.fromkeys([*labels, *FAMILIES]))
            raise MimikopiError(f"{setting} names nothing called {name[:40]!r}; {known}")


def sensitivity_of(label: str, entries: Iterable[str], usual: float) -> float:
    """A piece's own entry wins over its family's."""
    pairs = [entry.rsplit("=", 1) for entry in entries]
    pairs.sort(key=lambda pair: (pair[0].lower() != "drums", pair[0].lower() not in FAMILIES))
    return next((float(value) for name, value in reversed(pairs) if stands_for(name, label)), usual)

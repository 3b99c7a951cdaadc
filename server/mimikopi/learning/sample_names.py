"""Which sound a sample holds, by the name of its file and of the folders that it lies in."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise
from pathlib import Path

from mimikopi.analysis.drums.pieces import piece_named

# These name the sound even beside a drum's name, as in `Snare Cross Stick`.
_OVERRIDING = {"sidestick": "(?:side|cross|x)sticks?|rimclick", "clap": "(?:hand)?claps?"}
# Elsewhere in a name these may be anything: a CR-78, an overhead microphone, a bass cajon.
_DOUBTFUL = re.compile("..|bass|floor")
# How hard a sound was played, and which take it is.
_VARIATION = re.compile(
    r"(?<![^\W_])(?:soft(?:est|er)?|hard(?:est|er)?|med(?:ium)?|loud|quiet|ghost|accent"
    r"|p{2,3}|m[pf]|f{2,3}|(?:v|vel|rr|take|hit|sample)[ _-]?\d+)(?![^\W_])",
    re.IGNORECASE,
)


def label_samples(paths: Sequence[Path]) -> list[str]:
    """A label for each path, which is relative to the kit's folder. Equal labels are one sound."""
    pieces = [_piece_at(path) for path in paths]
    names = [_own_name(path) for path in paths]
    uses = Counter(name.casefold() for name in names)
    spellings = {name.casefold(): name for name in reversed(names)}
    labels = []
    for path, piece, name in zip(paths, pieces, names, strict=True):
        is_alone = uses[name.casefold()] == 1 and len(path.parts) == 1
        labels.append(piece or (path.stem if is_alone else spellings[name.casefold()]))
    return labels


def _piece_at(path: Path) -> str | None:
    """The file's name counts first, unless its folder makes it more exact: `Hats/Open 1.wav`."""
    if len(path.parts) == 1 and (piece := piece_named(path.stem)):
        return piece
    own = _words(path.stem)
    for folder in reversed(path.parts[:-1]):
        if len(found := _pieces_in([*_words(folder), "/", *own])) == 1:
            return found.pop()
        if found:
            break
    found = _pieces_in(own)
    return found.pop() if len(found) == 1 else None


def _words(name: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _VARIATION.sub(" ", name))
    words = re.findall(r"\d+|[^\W\d_]+", spaced.lower())
    plurals = ("kicks", "snares", "toms", "rides", "crashes")
    return [re.sub("(?<=sh)es$|s$", "", word) if word in plurals else word for word in words]


def _pieces_in(words: list[str]) -> set[str]:
    """By the surest kind of evidence that there is."""
    neighbours = [first + second for first, second in pairwise(words)]
    overriding = {
        piece
        for piece, names in _OVERRIDING.items()
        if any(re.fullmatch(names, word) for word in (*words, *neighbours))
    }
    letters = [word for word in words if word.isalpha()]
    pairs = _pieces(first + second for first, second in combinations(letters, 2))
    # `Hi` and `Hat` make a pair in `Hi Hat Open` too.
    pairs -= {"hihat_closed"} if "hihat_open" in pairs else set()
    numbered = _pieces(word for word in neighbours if re.fullmatch(r"tom\d", word))
    plain = _pieces(word for word in letters if not _DOUBTFUL.fullmatch(word))
    exact = pairs or numbered
    families = {piece.partition("_")[0] for piece in exact}
    sure = exact | {piece for piece in plain if piece.partition("_")[0] not in families}
    # A drum machine's rim shot is a side stick, but a snare's strikes the head too.
    sure -= {"sidestick"} if "snare" in sure and "rimshot" in neighbours else set()
    # `BD Hard` and `808 SD` are drums; `OH Tambourine` has said what it is.
    others = [word for word in letters if len(word) > 2]
    initials = _pieces(w for w in letters if w in ("bd", "sd", "hh") or not others)
    return overriding or sure or initials


def _pieces(words: Iterable[str]) -> set[str]:
    return {piece for word in words if (piece := piece_named(word))}


def _own_name(path: Path) -> str:
    """Without what tells takes apart. A number does so only within a folder: `Cajon/2.wav`."""
    stem = unicodedata.normalize("NFC", path.stem)
    name = _VARIATION.sub("", stem).strip(" _-.")
    if len(path.parts) == 1:
        return name or stem
    return name.strip(" _-.0123456789") or path.parent.name

"""Settings as the words of an OSC message, both ways."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from mimikopi.daemon.net.request import as_text
from mimikopi.errors import MimikopiError
from mimikopi.osc.packets import Atom
from mimikopi.settings import DECLARATIONS, Settings, defaults_of, parse_settings, setting_name
from mimikopi.settings.declare import word_for

Pairs = list[tuple[str, str]]


def read_pairs(arguments: Sequence[Any]) -> Pairs:
    """KEY VALUE KEY VALUE. A repeated setting also takes a list: `part violin flute`."""
    words = [as_text(argument) for argument in arguments]
    pairs: Pairs = []
    at = 0
    while at < len(words):
        key, exact = setting_name(words[at]), words[at].replace("-", "_")
        last_key = pairs[-1][0] if pairs else ""
        if exact not in DECLARATIONS and last_key in DECLARATIONS and _continues(last_key, key):
            pairs.append((last_key, words[at]))
            at += 1
        elif key not in DECLARATIONS and last_key in ("scale", "key"):  # `scale D minor`
            pairs[-1] = last_key, f"{pairs[-1][1]} {words[at]}"
            at += 1
        elif at + 1 == len(words) and key in DECLARATIONS:
            raise MimikopiError(f"{key} needs a value: {DECLARATIONS[key].kind.values}")
        else:
            pairs.append((key, words[at + 1] if at + 1 < len(words) else ""))
            at += 2
    return pairs


def _continues(last_key: str, word: str) -> bool:
    # A misspelt key must not be taken for a file to write or a port to wait for.
    marks = {"output": ".", "connect": ":"}
    return DECLARATIONS[last_key].repeated and marks.get(last_key, "") in word


def apply_pairs(mode: str, pairs: Pairs, base: Settings | None = None) -> Settings:
    """As `parse_settings`; besides, `none` empties a repeated setting."""
    emptied: dict[str, Any] = {
        key: ()
        for key, word in pairs
        if word == "none" and key in DECLARATIONS and DECLARATIONS[key].repeated
    }
    rest = [(key, word) for key, word in pairs if key not in emptied or word != "none"]
    return parse_settings(mode, rest, replace(base or defaults_of(mode), **emptied))


def value_words(key: str, value: Any) -> tuple[Atom, ...]:
    """Words that /set would take back."""
    if isinstance(value, tuple):
        return value or ("none",)
    return (int(value) if isinstance(value, bool) else word_for(DECLARATIONS[key].kind, value),)

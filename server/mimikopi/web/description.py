"""The settings table, from which the page makes its controls."""

from __future__ import annotations

from dataclasses import fields
from typing import Any

from mimikopi.analysis.drums.groups import FAMILIES
from mimikopi.analysis.drums.pieces import GENERAL_MIDI_KEYS
from mimikopi.analysis.parts.names import DRUMS, INSTRUMENTS
from mimikopi.daemon.net.setting_words import value_words
from mimikopi.daemon.services.setups import WIRING
from mimikopi.settings import (
    DECLARATIONS,
    METHODS,
    MODES,
    WRITING_SETTINGS,
    Settings,
    defaults_of,
    limits,
)
from mimikopi.settings.declare import MODE_HELP, is_switch_like
from mimikopi.settings.reference import GROUPS
from mimikopi.web.sound import ENVELOPE_HZ

_EXAMPLES = {
    "part": (*INSTRUMENTS, DRUMS),
    "only": (*GENERAL_MIDI_KEYS, *FAMILIES),
    "ignore": (*GENERAL_MIDI_KEYS, *FAMILIES),
}


def _setting(name: str, default: Any, group: str) -> dict[str, Any]:
    declaration = DECLARATIONS[name]
    kind = {key: value for key, value in vars(declaration.kind).items() if key != "parse"}
    extra = {
        "name": name,
        "group": group,
        "default": value_words(name, default),
        "kind": "switch" if is_switch_like(declaration.kind) else "",
        "wiring": name in WIRING,
        "writing": name in WRITING_SETTINGS,
        "examples": _EXAMPLES.get(name, declaration.kind.examples),
    }
    return vars(declaration) | kind | extra


def _mode(mode: str) -> dict[str, Any]:
    own, usual = vars(defaults_of(mode)), vars(Settings())
    defaults = {name: value_words(name, own[name]) for name in own if own[name] != usual[name]}
    return {"help": MODE_HELP[mode], "methods": METHODS[mode], "defaults": defaults}


def description() -> dict[str, Any]:
    settings = [
        _setting(field.name, field.default, title)
        for title, group in GROUPS.items()
        for field in fields(group)
    ]
    return {
        "modes": {mode: _mode(mode) for mode in MODES},
        "settings": settings,
        "piece_keys": GENERAL_MIDI_KEYS,
        "envelope_hz": ENVELOPE_HZ,
        "upload_bytes": limits.UPLOAD_BYTES,
    }

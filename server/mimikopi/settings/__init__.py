"""Every setting, declared once; flags, OSC keys, validation and the reference come from here."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import Any

from mimikopi.errors import MimikopiError
from mimikopi.settings.analysis import METHODS, AnalysisSettings
from mimikopi.settings.controls import ControlSettings
from mimikopi.settings.declare import MODES, Declaration, suggestion
from mimikopi.settings.following import FollowingSettings
from mimikopi.settings.output import OutputSettings
from mimikopi.settings.stream import StreamSettings

__all__ = [
    "DECLARATIONS",
    "METHODS",
    "MODES",
    "WRITING_SETTINGS",
    "Settings",
    "defaults_of",
    "mode_named",
    "parse_settings",
    "refuse_region",
    "setting_name",
]


@dataclass(frozen=True)
class Settings(
    StreamSettings, FollowingSettings, OutputSettings, ControlSettings, AnalysisSettings
):
    pass


DECLARATIONS: dict[str, Declaration] = {
    field.name: field.metadata["declaration"] for field in fields(Settings)
}
# Those that need no audio, and so can be given when a take is written again.
WRITING_SETTINGS = (
    *(field.name for field in fields(OutputSettings)),
    *("only", "ignore", "transpose", "chords", "mpe"),
)


def _parse(mode: str, name: str, word: Any) -> Any:
    if name not in DECLARATIONS:
        raise MimikopiError(f"no setting is called {name[:40]!r}; {suggestion(name, DECLARATIONS)}")
    declaration = DECLARATIONS[name]
    if mode not in declaration.modes:
        raise MimikopiError(f"{name} is a setting of {' and '.join(declaration.modes)}, not {mode}")
    try:
        return declaration.kind.parse(word)
    except (ValueError, TypeError, OverflowError):
        advice = f"it takes {declaration.kind.values}"
        if re.fullmatch(r"-?\d+,\d+", str(word)):
            advice = f"write numbers with a point and no comma; {advice}"
        raise MimikopiError(f"{name} cannot be {str(word)[:40]!r}; {advice}") from None


def mode_named(word: str) -> str:
    """In any case."""
    if (mode := word.strip().lower()) not in MODES:
        raise MimikopiError(f"no mode is called {word[:40]!r}; {suggestion(word, MODES)}")
    return mode


def refuse_region(settings: Settings) -> None:
    if settings.start or settings.end is not None:
        raise MimikopiError("start and end are settings of files, not of streams; leave them out")


def setting_name(word: str) -> str:
    """`First-Channel` is `first_channel`."""
    return word.lower().replace("-", "_")


def defaults_of(mode: str) -> Settings:
    return Settings(chords=mode == "song")


def parse_settings(
    mode: str, pairs: Iterable[tuple[str, Any]] = (), base: Settings | None = None
) -> Settings:
    """`base` with the pairs applied. A repeated setting's pairs replace its earlier values."""
    mode = mode_named(mode)
    changes: dict[str, Any] = {}
    for key, word in pairs:
        name = setting_name(key)
        value = _parse(mode, name, word)
        changes[name] = (*changes.get(name, ()), value) if DECLARATIONS[name].repeated else value
    settings = replace(base or defaults_of(mode), **changes)
    if (
        settings.follow == "off"
        and "follow" not in changes
        and (changes.get("clock") or changes.get("link"))
    ):
        settings = replace(settings, follow="on")
    if settings.method not in (None, *METHODS[mode]):
        raise MimikopiError(
            f"{mode} has no method {settings.method}; use {' or '.join(METHODS[mode])}"
        )
    if settings.lowest > settings.highest:
        raise MimikopiError("lowest lies above highest; swap them")
    if settings.velocity_low > settings.velocity_high:
        raise MimikopiError("velocity_low lies above velocity_high; swap them")
    if settings.end is not None and settings.end <= settings.start:
        raise MimikopiError("end must lie after start")
    return settings

"""A command-line flag for each row of the settings table."""

from __future__ import annotations

import argparse
from collections.abc import Collection

from mimikopi.settings import DECLARATIONS, MODES, Settings, parse_settings
from mimikopi.settings.declare import is_switch_like

_PREFIX = "setting_"  # keeps settings apart from a command's own arguments


def add_setting_flags(
    parser: argparse.ArgumentParser, *, streams: bool = False, shown: Collection[str] = DECLARATIONS
) -> None:
    """`streams` adds the settings that only a live stream has. Those that are not `shown` are
    taken all the same, so that the command can say why it has no use for them."""
    group = parser.add_argument_group("settings")
    for name, declaration in DECLARATIONS.items():
        if declaration.streams_only and not streams:
            continue
        notes = [declaration.kind.values]
        if declaration.repeated:
            notes.append("may be repeated")
        if declaration.modes != MODES:
            notes.append(f"for {', '.join(declaration.modes)}")
        text = f"{declaration.help} ({'; '.join(notes)})".replace("%", "%%")
        is_switch = is_switch_like(declaration.kind)
        group.add_argument(
            f"--{name.replace('_', '-')}",
            dest=_PREFIX + name,
            action="append",
            nargs="?" if is_switch else None,
            const="on" if is_switch else None,
            metavar="|".join(("on", "off", *declaration.kind.words)) if is_switch else "VALUE",
            help=text if name in shown else argparse.SUPPRESS,
        )


def setting_pairs(arguments: argparse.Namespace) -> list[tuple[str, str]]:
    """The settings that were given, as `parse_settings` takes them."""
    return [
        (name, word)
        for name in DECLARATIONS
        for word in getattr(arguments, _PREFIX + name, None) or ()
    ]


def settings_from_flags(mode: str, arguments: argparse.Namespace) -> Settings:
    return parse_settings(mode, setting_pairs(arguments))

"""Reads the daemon's TOML file."""

from __future__ import annotations

import os
from dataclasses import fields
from pathlib import Path
from typing import Any

from mimikopi.daemon.options import Options
from mimikopi.daemon.services.setups import by_known_name, listed, read_tables, setups_in
from mimikopi.errors import MimikopiError

_KEYS = [field.name for field in fields(Options)]


def read_config(path: Path) -> Options:
    """Relative paths in it start at its own folder."""
    try:
        return _options(read_tables(path), path.absolute().parent)
    except MimikopiError as error:
        raise MimikopiError(f"{path}: {error}") from None


def _options(tables: dict[str, Any], folder: Path) -> Options:
    values: dict[str, Any] = {}
    for name, value in by_known_name(tables, _KEYS).items():
        if name == "streams":
            values[name] = setups_in(value, folder)
        elif name in ("port", "web"):
            if type(value) is not int or not 0 <= value < 65536:
                raise MimikopiError(f"{name} is a number up to 65535, without quotes")
            values[name] = value
        elif name in ("send_to", "allow"):
            values[name] = tuple(map(str, listed(value)))
        elif not isinstance(value, str) or "\0" in value:
            raise MimikopiError(f"{name} is text, in quotes")
        elif name in ("folder", "takes"):
            values[name] = folder / os.path.expanduser(value)
        else:
            values[name] = value
    return Options(**values)

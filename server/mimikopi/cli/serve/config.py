"""Reads the daemon's TOML file."""

from __future__ import annotations

import codecs
import os
import sys
from dataclasses import fields
from pathlib import Path
from typing import Any

from mimikopi.cli.serve.toml_advice import advice_on, misread_path
from mimikopi.daemon.net.setting_words import apply_pairs
from mimikopi.daemon.options import Options, StartupStream
from mimikopi.errors import MimikopiError
from mimikopi.settings import DECLARATIONS, mode_named, setting_name
from mimikopi.settings.declare import suggestion

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_LARGEST_BYTES = 1 << 20
_KEYS = [field.name for field in fields(Options)]
_STREAM_KEYS = ["mode", "source", *DECLARATIONS]


def read_config(path: Path) -> Options:
    """Relative paths in it start at its own folder."""
    try:
        return _options(_tables(path), path.absolute().parent)
    except MimikopiError as error:
        raise MimikopiError(f"{path}: {error}") from None


def _tables(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST_BYTES + 1)
        if len(data) > _LARGEST_BYTES:
            raise MimikopiError("it is too large to be a settings file")
        # Windows' editors and shells write byte-order marks, and UTF-16.
        is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        text = data.decode("utf-16" if is_utf16 else "utf-8-sig")
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        tables: dict[str, Any] = tomllib.loads(text)
    except OSError as error:
        raise MimikopiError(f"cannot read it: {error.strerror}") from None
    except UnicodeDecodeError:
        raise MimikopiError("it is not UTF-8 text; save it as that") from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise MimikopiError(f"it is not valid TOML: {advice_on(text, error)}") from None
    if advice := misread_path(text):
        raise MimikopiError(advice)
    return tables


def _by_known_name(table: dict[str, Any], keys: list[str]) -> dict[str, Any]:
    values = {}
    for key, value in table.items():
        if (name := setting_name(key)) not in keys:
            raise MimikopiError(f"no key is called {key!r}; {suggestion(name, keys)}")
        if name in values:
            raise MimikopiError(f"{name} is given twice; remove one")
        values[name] = value
    return values


def _options(tables: dict[str, Any], folder: Path) -> Options:
    values: dict[str, Any] = {}
    for name, value in _by_known_name(tables, _KEYS).items():
        if name == "streams":
            if not isinstance(value, dict) or not all(isinstance(t, dict) for t in value.values()):
                raise MimikopiError("each stream is a table that begins [streams.NAME]")
            values[name] = tuple(_stream(*item, folder) for item in value.items())
        elif name == "port":
            if type(value) is not int or not 0 <= value < 65536:
                raise MimikopiError("port is a number up to 65535, without quotes")
            values[name] = value
        elif name in ("send_to", "allow"):
            values[name] = tuple(map(str, _listed(value)))
        elif not isinstance(value, str) or "\0" in value:
            raise MimikopiError(f"{name} is text, in quotes")
        elif name in ("folder", "takes"):
            values[name] = folder / os.path.expanduser(value)
        else:
            values[name] = value
    return Options(**values)


def _stream(name: str, table: dict[str, Any], folder: Path) -> StartupStream:
    try:
        values = _by_known_name(table, _STREAM_KEYS)
        if not {"mode", "source"} <= set(values):
            raise MimikopiError('it needs a mode and a source, such as "drums" and "jack"')
        mode, source = mode_named(str(values.pop("mode"))), str(values.pop("source"))
        for key, value in values.items():
            if isinstance(value, dict | list) and not DECLARATIONS[key].repeated:
                raise MimikopiError(f"{key} takes one value")
        pairs = [(key, str(word)) for key, value in values.items() for word in _listed(value)]
        return StartupStream(name, mode, source, apply_pairs(mode, pairs), folder)
    except MimikopiError as error:
        raise MimikopiError(f"in [streams.{name}], {error}") from None


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]

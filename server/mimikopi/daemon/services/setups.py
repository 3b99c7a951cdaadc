"""Streams' set-ups as TOML, which `--config`, `/load` and `/save` share. See docs/daemon.md."""

from __future__ import annotations

import base64
import codecs
import sys
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import tomli_w

from mimikopi.daemon.net.access import SETUP_HEADING
from mimikopi.daemon.net.setting_words import apply_pairs
from mimikopi.daemon.services.toml_advice import advice_on, misread_path
from mimikopi.errors import MimikopiError
from mimikopi.settings import DECLARATIONS, Settings, defaults_of, limits, mode_named, setting_name
from mimikopi.settings.declare import suggestion

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

# Version 1 has no `version` key, and no learned sounds.
VERSION = 2
_STREAM_KEYS = ["mode", "source", "learned", *DECLARATIONS]
# What ties a stream to its audio and its files, and so stays as it is when a set-up is loaded.
WIRING = ("rate", "channels", "first_channel", "connect", "resume", "level", "osc_midi", "output")


@dataclass(frozen=True)
class Setup:
    name: str
    mode: str
    source: str
    settings: Settings
    # Where its relative paths start.
    folder: Path = field(default_factory=Path.cwd)
    # The contents of a .kit, or of some .instrument files.
    learned: tuple[bytes, ...] = ()


def read_tables(path: Path) -> dict[str, Any]:
    try:
        if (size_bytes := path.stat().st_size) > limits.SETUP_BYTES:
            raise MimikopiError("it is too large to be a settings file")
        with path.open("rb") as file:
            data = file.read(size_bytes or limits.SETUP_BYTES)  # a pipe has no size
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
    if not text.startswith(SETUP_HEADING) and (advice := misread_path(text)):
        raise MimikopiError(advice)
    version = tables.pop("version", 1)
    if type(version) is not int or version < 1:
        raise MimikopiError(f"version is a whole number, such as {VERSION}")
    if version > VERSION:
        raise MimikopiError("it comes from a newer mimikopi; upgrade to open it")
    return tables


def by_known_name(table: dict[str, Any], keys: list[str]) -> dict[str, Any]:
    values = {}
    for key, value in table.items():
        if (name := setting_name(key)) not in keys:
            raise MimikopiError(f"no key is called {key!r}; {suggestion(name, keys)}")
        if name in values:
            raise MimikopiError(f"{name} is given twice; remove one")
        values[name] = value
    return values


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def setups_in(streams: Any, folder: Path) -> tuple[Setup, ...]:
    if not isinstance(streams, dict) or not all(isinstance(t, dict) for t in streams.values()):
        raise MimikopiError("each stream is a table that begins [streams.NAME]")
    return tuple(_setup(name, table, folder) for name, table in streams.items())


def _setup(name: str, table: dict[str, Any], folder: Path) -> Setup:
    try:
        values = by_known_name(table, _STREAM_KEYS)
        if not {"mode", "source"} <= set(values):
            raise MimikopiError('it needs a mode and a source, such as "drums" and "jack"')
        mode, source = mode_named(str(values.pop("mode"))), str(values.pop("source"))
        learned = tuple(map(_decoded, listed(values.pop("learned", []))))
        for key, value in values.items():
            if isinstance(value, dict | list) and not DECLARATIONS[key].repeated:
                raise MimikopiError(f"{key} takes one value")
        pairs = [(key, str(word)) for key, value in values.items() for word in listed(value)]
        return Setup(name, mode, source, apply_pairs(mode, pairs), folder, learned)
    except MimikopiError as error:
        raise MimikopiError(f"in [streams.{name}], {error}") from None


def _decoded(text: Any) -> bytes:
    try:
        return base64.b64decode(text, validate=True)
    except (ValueError, TypeError):
        raise MimikopiError("the learned sounds are damaged; save them again") from None


def read_setup(path: Path, name: str) -> Setup:
    """The file's stream of that name, or else its only one."""
    try:
        tables = {setting_name(key): value for key, value in read_tables(path).items()}
        setups = setups_in(tables.get("streams", {}), path.parent)
        found = [setup for setup in setups if setup.name == name or len(setups) == 1]
        if not found:
            names = ", ".join(setup.name for setup in setups) or "none"
            raise MimikopiError(f"it has no stream called {name}; it has: {names}")
    except MimikopiError as error:
        raise MimikopiError(f"{path}: {error}") from None
    return found[0]


def setup_text(setup: Setup) -> bytes:
    """It names no file to read but a `model`, so that it works on another machine."""
    from mimikopi.analysis.parts.names import is_instrument_file

    parts = tuple(word for word in setup.settings.part if not is_instrument_file(word))
    settings, defaults = (
        replace(setup.settings, kit=None, part=parts, resume=False),
        defaults_of(setup.mode),
    )
    table: dict[str, Any] = {"mode": setup.mode, "source": setup.source}
    table |= {
        key: getattr(settings, key)
        for key in DECLARATIONS
        if getattr(settings, key) != getattr(defaults, key)
    }
    if setup.learned:
        table["learned"] = [base64.b64encode(sounds).decode() for sounds in setup.learned]
    document = {"version": VERSION, "streams": {setup.name: table}}
    data = f"{SETUP_HEADING}\n{tomli_w.dumps(document)}".encode()
    if len(data) > limits.SETUP_BYTES:
        raise MimikopiError(f"a set-up holds {limits.SETUP_BYTES >> 20} MB; forget an instrument")
    return data

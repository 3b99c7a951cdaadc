"""The container of .kit and .instrument files: a zip of one JSON manifest and raw arrays."""

from __future__ import annotations

import io
import json
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from tokenize import TokenError
from typing import Any, TypeVar

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError

T = TypeVar("T")
LARGEST_BYTES = 32 << 20
LARGEST_MANIFEST_BYTES = 1 << 16
LONGEST_LABEL = 64
MANIFEST = "manifest.json"
DAMAGE = (
    zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, TypeError, OverflowError,
    RuntimeError, IndexError, AttributeError, SyntaxError, TokenError,
)  # fmt: skip


def checked_label(label: object) -> str:
    if not isinstance(label, str) or not 0 < len(label) <= LONGEST_LABEL or not label.isprintable():
        raise MimikopiError(f"a label needs 1 to {LONGEST_LABEL} printable characters")
    return label


def archive_bytes(
    kind: str, version: int, manifest: dict[str, Any], arrays: dict[str, Floats]
) -> bytes:
    data = io.BytesIO()
    members = {
        MANIFEST: json.dumps({"format": f"mimikopi {kind}", "version": version} | manifest).encode()
    }
    members |= {name: array.astype("<f4").tobytes() for name, array in arrays.items()}
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return data.getvalue()


def member_bytes(archive: zipfile.ZipFile, name: str, largest: int) -> bytes:
    info = archive.getinfo(name)
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError(name)
    if info.file_size > largest:
        raise ValueError(name)
    with archive.open(info) as file:
        return file.read(info.file_size)


def read_archive(
    source: Path | bytes, kind: str, newest: int, build: Callable[[Any, Callable[[str], Floats]], T]
) -> T:
    """`build` gets the manifest and a reader of arrays; whatever trips it counts as damage."""

    room = LARGEST_BYTES
    path = source if isinstance(source, Path) else "what the set-up has learned"

    def member(name: str, largest: int) -> bytes:
        if archive.getinfo(name).file_size > largest:
            raise too_large
        return member_bytes(archive, name, largest)

    def array(name: str) -> Floats:
        nonlocal room
        values = np.frombuffer(member(name, room), "<f4").astype(np.float32)
        room -= values.nbytes
        if not np.all(np.abs(values) < 1e4):
            raise ValueError(name)
        return values

    too_large = MimikopiError(f"{path} is too large for a {kind} file (limit {room >> 20} MB)")
    try:
        if isinstance(source, Path) and not source.is_file():
            raise MimikopiError(f"there is no file {path}; make one with `mimikopi learn {kind}`")
        if (source.stat().st_size if isinstance(source, Path) else len(source)) > LARGEST_BYTES:
            raise too_large
        with zipfile.ZipFile(source if isinstance(source, Path) else io.BytesIO(source)) as archive:
            manifest = json.loads(member(MANIFEST, LARGEST_MANIFEST_BYTES))
            if manifest["format"] != f"mimikopi {kind}" or manifest["version"] < 1:
                raise ValueError(path)
            if manifest["version"] > newest:
                raise MimikopiError(f"{path} comes from a newer mimikopi; upgrade to open it")
            return build(manifest, array)
    except DAMAGE:
        raise MimikopiError(f"{path} is damaged or is no {kind} file; learn it again") from None
    except OSError as error:
        raise MimikopiError(f"cannot read {path}: {error.strerror or error}") from None

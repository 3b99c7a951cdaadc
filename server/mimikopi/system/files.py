"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import secrets
from contextlib import suppress
from pathlib import Path

from mimikopi.errors import MimikopiError


def write_atomically(path: Path, data: bytes) -> None:
    partial = path.with_name(f".mimikopi-{secrets.token_hex(6)}.part")
    try:
        with partial.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        raise MimikopiError(
            f"cannot write {path}: {error.strerror or error}; choose another place"
        ) from error
    finally:
        with suppress(OSError):
            partial.unlink()

"""Temporary folders that can be told from those which a killed process has left."""

from __future__ import annotations

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

# Open and locked while the folder is in use, and empty until it is locked.
_MARK = ".in-use"


@contextmanager
def scratch_folder(prefix: str, parent: Path | None) -> Iterator[Path]:
    with (
        tempfile.TemporaryDirectory("", prefix, parent, ignore_cleanup_errors=True) as folder,
        Path(folder, _MARK).open("wb", buffering=0) as mark,
    ):
        with suppress(OSError):  # on a disk without locks, it is never taken for a leftover
            _lock(mark.fileno(), may_wait=True)
            mark.write(str(os.getpid()).encode())
        yield Path(folder)


def remove_leftovers(prefix: str, parent: Path | None) -> None:
    with suppress(OSError):
        for mark in Path(parent or tempfile.gettempdir()).glob(f"{prefix}*/{_MARK}"):
            with suppress(OSError):
                if mark.parent.is_symlink() or not mark.stat().st_size:
                    continue
                with mark.open("r+b") as file:
                    _lock(file.fileno(), may_wait=False)
                mark.unlink()  # which Windows refuses while the file is open
                shutil.rmtree(mark.parent, ignore_errors=True)


def _lock(descriptor: int, may_wait: bool) -> None:
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | (0 if may_wait else fcntl.LOCK_NB))

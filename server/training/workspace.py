"""Where training finds its samples, and keeps what it has made of them."""

from __future__ import annotations

import os
import pickle
import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError

T = TypeVar("T")


def files_in(folder: Path, pattern: str) -> list[Path]:
    if paths := sorted(folder.glob(pattern)):
        return paths
    raise MimikopiError(f"there is no {folder / pattern}; docs/training.md says what is needed")


def _fingerprint(sources: Iterable[Path]) -> str:
    """Changes when a file is added, removed or written again."""
    files = sorted(file for path in sources for file in (path, *path.rglob("*")) if file.is_file())
    stamps = [(str(file.resolve()), file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    return f"{zlib.crc32(repr(stamps).encode()):08x}"


@dataclass(frozen=True)
class Workspace:
    samples: Path
    cache: Path

    def _kept(self, name: str, sources: Iterable[Path], write: Callable[[Path], object]) -> Path:
        path = self.cache / "sounds" / name / _fingerprint(sources)
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            partial = path.with_suffix(f".{os.getpid()}")
            write(partial)
            partial.replace(path)
            for outdated in path.parent.glob("?" * len(path.name)):
                if outdated != path:
                    outdated.unlink(missing_ok=True)
        return path

    def cached(self, name: str, sources: Iterable[Path], make: Callable[[], T]) -> T:
        """Made again only when the files or folders that it is made from have changed.

        These pickles never leave the cache folder of the one who made them.
        """
        path = self._kept(name, sources, lambda to: to.write_bytes(pickle.dumps(make())))
        loaded: T = pickle.loads(path.read_bytes())
        return loaded

    def mapped(self, name: str, sources: Iterable[Path], make: Callable[[], Floats]) -> Floats:
        """As `cached`, for 16-bit floats that are read from the disk only where they are used."""
        path = self._kept(name, sources, lambda to: make().astype(np.float16).tofile(to))
        return np.memmap(path, np.float16, "r")

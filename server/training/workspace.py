"""Where training finds its samples and keeps what it has rendered."""

from __future__ import annotations

import os
import pickle
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Workspace:
    samples: Path
    cache: Path

    def cached(self, name: str, make: Callable[[], T]) -> T:
        """Build once. These pickles never leave the cache folder of the one who made them."""
        path = self.cache / f"{name}.pickle"
        if path.exists():
            loaded: T = pickle.loads(path.read_bytes())
            return loaded
        value = make()
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(f".{os.getpid()}")
        partial.write_bytes(pickle.dumps(value))
        partial.replace(path)
        return value

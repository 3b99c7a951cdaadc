"""The folder of journals."""

from __future__ import annotations

import os
import re
import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from mimikopi.settings import limits
from mimikopi.takes.journal import CLOSED_LINE, Journal

_SUFFIX = ".take"
# Beside a journal that was cut short, once `mimikopi recover` has written it out.
_RECOVERED_SUFFIX = ".recovered"


def default_takes_folder() -> Path:
    if folder := os.environ.get("MIMIKOPI_TAKES"):
        return Path(folder)
    import platformdirs

    return platformdirs.user_state_path("mimikopi", appauthor=False) / "takes"


class Takes:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._journals: set[Journal] = set()

    def begin(self, name: str, mode: str, rate_hz: int, warn: Callable[[str], None]) -> Journal:
        label = re.sub(r"[^\w-]", "_", name)
        stem = f"{time.strftime('%Y-%m-%d-%H%M%S')}-{label}-{secrets.token_hex(6)}"
        journal = Journal(self.folder / (stem + _SUFFIX), name, mode, rate_hz, warn)
        self._journals.add(journal)
        return journal

    def flush(self) -> None:
        journals = tuple(self._journals)
        for journal in journals:
            journal.flush()
        if finished := {journal for journal in journals if journal.finished}:
            self._journals -= finished
            self._prune()

    def all(self) -> list[Path]:
        """Oldest first."""
        try:
            return sorted(self.folder.glob(f"*{_SUFFIX}"))
        except OSError:
            return []

    def cut_short(self) -> list[Path]:
        """Those that were never closed and have not been recovered since they last grew."""
        return [path for path in self.all() if not _is_settled(path)]

    def mark_recovered(self, path: Path) -> None:
        with suppress(OSError):
            if not _is_settled(path):
                path.with_suffix(_RECOVERED_SUFFIX).write_text(str(path.stat().st_size))

    def _prune(self) -> None:
        paths = self.all()
        if len(paths) > limits.KEPT_TAKES:
            for path in sorted(filter(_is_settled, paths), key=_changed_s)[: -limits.KEPT_TAKES]:
                with suppress(OSError):
                    path.unlink()
                    path.with_suffix(_RECOVERED_SUFFIX).unlink()


def _changed_s(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:
        return 0.0


def _is_settled(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            size_bytes = file.seek(0, os.SEEK_END)
            file.seek(max(size_bytes - len(CLOSED_LINE), 0))
            if file.read() == CLOSED_LINE:
                return True
        return path.with_suffix(_RECOVERED_SUFFIX).read_bytes() == str(size_bytes).encode()
    except OSError:
        return False

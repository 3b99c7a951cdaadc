"""A progress bar that appears only on a terminal, and only once the work proves long."""

from __future__ import annotations

import sys
import time
from typing import Any

PATIENCE_S = 0.7


class ProgressBar:
    def __init__(self) -> None:
        self._due = time.monotonic() + PATIENCE_S if sys.stderr.isatty() else float("inf")
        self._bar: Any = None

    def __enter__(self) -> ProgressBar:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def show(self, fraction: float) -> None:
        fraction = min(fraction, 1.0)
        if self._bar is not None:
            self._bar.update(max(0.0, fraction - self._bar.n))
        elif time.monotonic() >= self._due:
            from tqdm import tqdm  # slow to import

            layout = "{percentage:3.0f}% |{bar}| {remaining} left"
            self._bar = tqdm(
                total=1.0, initial=fraction, leave=False, miniters=0, bar_format=layout
            )

    def clear(self) -> None:
        """Makes room for a line of text; the bar comes back with the next `show`."""
        if self._bar is not None:
            self._bar.clear()

"""What a stream hands on to the next of its name, if that is opened with `resume on`."""

from __future__ import annotations

import threading
from dataclasses import dataclass, replace

from mimikopi.analysis.common.interfaces import Analyser
from mimikopi.settings import DECLARATIONS, Settings, limits


@dataclass(frozen=True)
class Resumption:
    mode: str
    opened_with: Settings
    settings: Settings  # after every /set
    # Kept only if it has been taught, since it is large.
    analyser: Analyser | None
    learning_label: str | None  # the label that was being learned

    def settings_for(self, mode: str, opened_with: Settings) -> Settings | None:
        """None if the new stream is to listen in another way, and so cannot carry on."""
        changes = {
            key: getattr(opened_with, key)
            for key in DECLARATIONS
            if getattr(opened_with, key) != getattr(self.opened_with, key)
        }
        if mode != self.mode or not all(DECLARATIONS[key].streams_only for key in changes):
            return None
        return replace(self.settings, **changes)


class Resumptions:
    """Those of the streams that closed last, by name."""

    def __init__(self) -> None:
        self._kept: dict[str, Resumption] = {}
        self._lock = threading.Lock()

    def keep(self, name: str, resumption: Resumption) -> None:
        with self._lock:
            self._kept[name] = resumption
            if len(self._kept) > limits.STREAMS:
                # Drop one that learned nothing first: a patch can send settings again, not sounds.
                del self._kept[min(self._kept, key=lambda n: self._kept[n].analyser is not None)]

    def take(self, name: str) -> Resumption | None:
        with self._lock:
            return self._kept.pop(name, None)

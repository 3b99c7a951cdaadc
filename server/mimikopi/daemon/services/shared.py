"""What streams and jobs share."""

from __future__ import annotations

import os
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from mimikopi.daemon.net.access import FileAccess
from mimikopi.daemon.services import child_work
from mimikopi.daemon.services.child import run_in_child
from mimikopi.daemon.services.child_work import Changes, Target
from mimikopi.daemon.services.earlier_takes import EarlierTakes
from mimikopi.daemon.services.midi_channels import ChannelPool
from mimikopi.daemon.services.resumption import Resumptions
from mimikopi.errors import MimikopiError
from mimikopi.outputs.midi_port import MidiPort
from mimikopi.settings import limits
from mimikopi.takes.folder import Takes
from mimikopi.takes.journal import Journal


class Turns:
    """Lets a few work at once, in the order in which they asked."""

    def __init__(self, at_once: int) -> None:
        self._at_once = at_once
        self._queue: deque[object] = deque()
        self._changed = threading.Condition()

    @contextmanager
    def turn(self, cancelled: threading.Event | None = None) -> Iterator[None]:
        ticket = object()
        with self._changed:
            self._queue.append(ticket)
            while self._queue.index(ticket) >= self._at_once:
                if cancelled and cancelled.is_set():
                    break
                self._changed.wait(0.1)
        try:
            yield
        finally:
            with self._changed:
                self._queue.remove(ticket)
                self._changed.notify_all()


@dataclass
class Services:
    files: FileAccess
    takes: Takes
    midi: MidiPort
    log: Callable[[str], None]
    channels: ChannelPool = field(default_factory=ChannelPool)
    job_turns: Turns = field(default_factory=lambda: Turns(max(2, (os.cpu_count() or 2) - 1)))
    # Apart from the jobs, so that /save never waits for a long file.
    errand_turns: Turns = field(default_factory=lambda: Turns(2))
    resumptions: Resumptions = field(default_factory=Resumptions)
    earlier_takes: EarlierTakes = field(default_factory=EarlierTakes)
    threads: set[threading.Thread] = field(default_factory=set)

    def in_background(self, name: str, work: Callable[[], None]) -> threading.Thread:
        """The daemon waits for these before it exits."""
        if len(self.threads) >= 2 * (limits.STREAMS + limits.JOBS):
            raise MimikopiError("too much work is waiting; try again in a moment")

        def run() -> None:
            try:
                work()
            finally:
                self.threads.discard(thread)

        thread = threading.Thread(target=run, name=name, daemon=True)
        self.threads.add(thread)
        thread.start()
        return thread

    def write_journal(
        self,
        journal: Journal,
        records: int | None,
        targets: Sequence[Target],
        changes: Changes | None = None,
    ) -> Iterator[str]:
        """Yields each path once it is written."""
        with self.errand_turns.turn():
            arguments = journal.contents(), records, journal.settings, targets, changes
            for path in run_in_child(child_work.write_journal, *arguments):
                self.files.written.add(path)
                self.log(f"wrote {path}")
                yield str(path)

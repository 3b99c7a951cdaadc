"""A file job: a child process transcribes or renders, and a thread here passes on what it finds."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from mimikopi.daemon.net.clients import Audience
from mimikopi.daemon.net.request import Request, describe
from mimikopi.daemon.net.transport import UdpRoute
from mimikopi.daemon.services.child import run_in_child
from mimikopi.daemon.services.child_work import Target, Work
from mimikopi.daemon.services.shared import Services
from mimikopi.errors import MimikopiError
from mimikopi.events import Event, Notice
from mimikopi.osc.packets import Atom, write_bundles, write_message
from mimikopi.osc.protocol import event_message, written_message
from mimikopi.outputs.write import OUTPUT_SUFFIXES, check_format
from mimikopi.settings import Settings
from mimikopi.take import Take
from mimikopi.takes.held_notes import HeldNotes
from mimikopi.takes.journal import Journal

# UDP has no way to say "slower", and Pd's socket and Max's queue hold only some hundreds.
_UDP_BYTES_PER_S = 160_000
# Slow enough to leave the GIL to the live streams.
_TCP_BYTES_PER_S = 800_000


class Job:
    def __init__(
        self,
        request: Request,
        mode: str,
        path_text: str,
        settings: Settings,
        services: Services,
        work: Work,
    ) -> None:
        """A take that is rendered tells its mode and settings once it is read."""
        self._child_work = work
        self.name, self.mode = request.name, mode
        self.audience = Audience(request.monitors)
        self.journal: Journal | None = None
        self._request, self._path_text = request, path_text
        self._settings, self._services = settings, services
        self._state, self._progress = "queued", 0.0
        self._cancelled = threading.Event()
        self._cancelling: Request | None = None
        self._sounding = HeldNotes()
        self._sample = 0
        self._take: Take | None = None
        self._reported = False

    def start(self, retire: Callable[[Job], None]) -> None:
        self._services.in_background(f"job {self.name}", lambda: self._run(retire))

    def cancel(self, request: Request | None = None) -> None:
        self._cancelling = request
        self._cancelled.set()

    def status(self) -> dict[str, Atom]:
        return {"mode": self.mode, "state": self._state, "progress": self._progress}

    def _run(self, retire: Callable[[Job], None]) -> None:
        failure = ""
        try:
            self._work()
        except Exception as error:
            failure = describe(error)
        if self._take:
            self._send(self._sounding.release(self._sample))
            if failure:
                self._keep(self._take)
                failure += "; /save still writes the take"
        # The name is free before the last reply, which may prompt the next job.
        retire(self)
        if self._cancelling:
            self._cancelling.done(self.audience)
        elif failure or self._cancelled.is_set():
            self._request.fail(failure or "the daemon is stopping", self.audience)
            self._services.log(f"{self.name}: {failure or 'cancelled'}")
        else:
            self.audience.send(write_message("/done", self.name, self._request.command))

    def _work(self) -> None:
        files = self._services.files
        path = files.to_read(self._path_text)
        self._settings = files.located(self._settings)
        targets = [Target(files.to_write(text, OUTPUT_SUFFIXES)) for text in self._settings.output]
        for target in targets:
            check_format(target.path)
            if target.path == path:
                raise MimikopiError(f"{path} is the input itself; choose another name")
        targets = targets or [self._beside(path)]
        arguments = path, self._settings, targets
        self._receive(0.0)
        with self._services.job_turns.turn(self._cancelled):
            if not self._cancelled.is_set():
                self._state = "running"
                for news in run_in_child(self._child_work, *arguments, cancelled=self._cancelled):
                    self._receive(news)

    def _beside(self, path: Path) -> Target:
        folder = path.parent
        if not os.access(folder, os.W_OK):
            folder = self._services.files.folder
        return Target(folder / f"{path.stem}.mid", replacing=False)

    def _receive(self, news: Any) -> None:
        if isinstance(news, float):
            self._progress = news
            self.audience.send(write_message("/progress", self.name, news))
        elif isinstance(news, Take):
            self._take, self.mode = news, news.mode
        elif isinstance(news, Settings):
            self._settings = news
        elif isinstance(news, list):
            assert self._take
            self._take.events += news
            self._sample = news[-1].sample
            self._send(self._sounding.follow(news))
        else:
            self._report()
            self._services.files.written.add(news)
            self._services.log(f"wrote {news}")
            self.audience.send(written_message(self.name, str(news)))

    def _report(self) -> None:
        if self._take and not self._reported:
            self._reported = True
            for key, value in self._take.report.items():
                self.audience.send(write_message("/value", self.name, key, float(value)))

    def _send(self, events: list[Event]) -> None:
        assert self._take
        for event in events:
            if isinstance(event, Notice):
                self._services.log(f"{self.name}: {event.text}")
        messages = (event_message(self.name, event, self._take.rate_hz) for event in events)
        has_udp = any(isinstance(route, UdpRoute) for route in self.audience.routes)
        bytes_per_s = _UDP_BYTES_PER_S if has_udp else _TCP_BYTES_PER_S
        for packet in write_bundles(messages):
            self.audience.send(packet)
            self._cancelled.wait(len(packet) / bytes_per_s)

    def _keep(self, take: Take) -> None:
        journal = self._services.takes.begin(
            str(self.name), take.mode, take.rate_hz, self._services.log
        )
        journal.describe(self._settings, take.parts)
        journal.add(take.events)
        journal.samples = take.samples
        journal.close(take.report)
        self.journal = journal

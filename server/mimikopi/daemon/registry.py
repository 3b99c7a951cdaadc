"""The streams and jobs, by name."""

from __future__ import annotations

import threading
from dataclasses import replace

from mimikopi.daemon.job import Job
from mimikopi.daemon.net.request import Request
from mimikopi.daemon.streams.stream import Stream
from mimikopi.errors import MimikopiError
from mimikopi.settings import limits
from mimikopi.takes.journal import Journal

# An OSC stream whose sender has been silent this long, pings and all, is taken to be abandoned:
# its name may be opened again, as a reloaded patch will.
_NAME_FREE_AFTER_S = 3.0
# After this long it is closed, if a new stream would otherwise exceed the limit.
_PLACE_FREE_AFTER_S = 60.0


class Registry:
    """Hold `lock` to use it. Nothing slow happens under that lock."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.streams: dict[str, Stream] = {}
        self.jobs: dict[str, Job] = {}
        # The open streams, and those that are closing; oldest first.
        self.working: list[Stream] = []
        self.closed_takes: dict[str, Journal] = {}
        self.stopping = False

    def stream(self, request: Request) -> Stream:
        if stream := self.streams.get(str(request.name)):
            return stream
        if str(request.name) in self.jobs:
            raise MimikopiError(f"{request.name} is a file job; /cancel stops it")
        raise MimikopiError(f"no stream is called {request.name}; /open it first")

    def stream_or_job(self, request: Request) -> Stream | Job:
        if found := self.streams.get(str(request.name)) or self.jobs.get(str(request.name)):
            return found
        raise MimikopiError(f"no stream or job is called {request.name}; /status lists them")

    def add_stream(self, stream: Stream, request: Request) -> None:
        key = str(stream.name)
        if (old := self.streams.get(key)) and old.abandoned_s > _NAME_FREE_AFTER_S:
            self.close_unasked(old)
        self._check_free(request)
        if len(self.streams) >= limits.STREAMS:
            old = max(self.streams.values(), key=lambda other: other.abandoned_s)
            if old.abandoned_s < _PLACE_FREE_AFTER_S:
                raise MimikopiError(f"{limits.STREAMS} streams are open; /close one")
            self.close_unasked(old)
        if len(self.working) >= 2 * limits.STREAMS:
            raise MimikopiError("too many streams are still closing; try again in a moment")
        namesakes = [other for other in self.working if str(other.name) == key]
        stream.audience.add(request.sender)
        stream.start(namesakes[-1] if namesakes else None, self._retire_stream)
        self.streams[key] = stream
        self.working.append(stream)

    def add_job(self, job: Job, request: Request) -> None:
        self._check_free(request)
        if len(self.jobs) >= limits.JOBS:
            raise MimikopiError(f"{limits.JOBS} jobs are waiting; let one finish, or /cancel it")
        job.audience.add(request.sender)
        job.start(self._retire_job)
        self.jobs[str(job.name)] = job

    def close(self, stream: Stream, request: Request, cancelled: bool = False) -> None:
        """The name is free at once, so /open may follow without a wait."""
        del self.streams[str(stream.name)]
        stream.close(request, cancelled)

    def close_unasked(self, stream: Stream) -> None:
        self.close(stream, replace(stream.opening, command="close"))

    def cancel_job(self, job: Job, request: Request | None = None) -> None:
        del self.jobs[str(job.name)]
        job.cancel(request)

    def closing(self, request: Request) -> Stream | None:
        return next((s for s in reversed(self.working) if str(s.name) == str(request.name)), None)

    def _check_free(self, request: Request) -> None:
        if self.stopping:
            raise MimikopiError("the daemon is stopping")
        if str(request.name) in self.streams:
            raise MimikopiError(f"{request.name} is open already; /close it, or use another name")
        if str(request.name) in self.jobs:
            raise MimikopiError(f"{request.name} is a running job; /cancel it, or use another name")

    def _retire_stream(self, stream: Stream) -> None:
        with self.lock:
            if self.streams.get(str(stream.name)) is stream:
                del self.streams[str(stream.name)]
            self.working.remove(stream)
            stream.audience.dismiss()
            if stream.pipeline:
                self._keep(str(stream.name), stream.pipeline.publisher.recorder.journal)

    def _retire_job(self, job: Job) -> None:
        with self.lock:
            if self.jobs.get(str(job.name)) is job:
                del self.jobs[str(job.name)]
            job.audience.dismiss()
            if job.journal:
                self._keep(str(job.name), job.journal)

    def _keep(self, key: str, journal: Journal) -> None:
        self.closed_takes.pop(key, None)
        self.closed_takes[key] = journal
        if len(self.closed_takes) > limits.STREAMS:
            del self.closed_takes[next(iter(self.closed_takes))]

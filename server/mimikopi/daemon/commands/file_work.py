"""Takes /save and /load between a stream's thread and the threads that use the disk."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from mimikopi.daemon.net.clients import Clients
from mimikopi.daemon.net.holds import Holds
from mimikopi.daemon.net.request import Request
from mimikopi.daemon.registry import Registry
from mimikopi.daemon.services.shared import Services
from mimikopi.daemon.streams import file_commands
from mimikopi.daemon.streams.pipeline import Pipeline
from mimikopi.daemon.streams.stream import Stream, still_open
from mimikopi.errors import MimikopiError


class FileWork:
    """`load` and `save` are called under the registry's lock."""

    def __init__(
        self, registry: Registry, services: Services, clients: Clients, holds: Holds
    ) -> None:
        self._registry, self._services = registry, services
        self._clients, self._holds = clients, holds

    def load(self, request: Request) -> None:
        stream = self._registry.streams.get(str(request.name))
        work = partial(self._load_into, stream) if stream else self._open_saved
        self._in_background(request, partial(work, request))
        self._holds.begin(request)

    def save(self, request: Request) -> None:
        stream = self._registry.streams.get(str(request.name))
        mode, _ = file_commands.save_words(request)
        if stream and not mode:
            stream.check_room()
            stream.submit(partial(self._save_open, request, stream))
            # The sender's next command may name the file.
            if file_commands.may_save_learned(request):
                self._holds.begin(request)
        elif stream := self._registry.closing(request):
            stream.check_room()
            stream.submit(lambda _: self._save_closed(request, mode))
        else:
            self._save_closed(request, mode)

    def _in_background(self, request: Request, work: Callable[[], None]) -> None:
        def run() -> None:
            with request.answering_errors():
                work()
            self._holds.end(request)

        self._services.in_background(request.command, run)

    def _load_into(self, stream: Stream, request: Request) -> None:
        take_over = file_commands.prepare_load(request, stream, self._services)

        def step(pipeline: Pipeline | None) -> None:
            with request.answering_errors():
                take_over(still_open(request, pipeline))

        with self._registry.lock:
            if self._registry.streams.get(str(request.name)) is not stream:
                raise MimikopiError(f"{request.name} has closed meanwhile; /load it again")
            stream.submit(step)

    def _open_saved(self, request: Request) -> None:
        setup, files = file_commands.setup_named(request, self._services)
        with self._registry.lock:
            self._clients.remember(request.sender)
            self._registry.add_stream(Stream(request, setup, self._services, files), request)

    def _save_open(self, request: Request, stream: Stream, pipeline: Pipeline | None) -> None:
        with request.answering_errors():
            pipeline = still_open(request, pipeline)
            write = file_commands.prepare_save(request, stream, pipeline, self._services)
            self._in_background(request, write)
            return
        self._holds.end(request)

    def _save_closed(self, request: Request, mode: str | None) -> None:
        with request.answering_errors():
            name = str(request.name)
            journal = self._registry.closed_takes.get(name)
            missing = f"no take is called {name}; /open a stream first"
            if mode:
                journal = self._services.earlier_takes.get(name, mode)
                missing = f"{name} has no earlier take of {mode}"
            if journal is None:
                raise MimikopiError(missing)
            write = file_commands.prepare_take(request, journal, None, self._services)
            self._in_background(request, write)

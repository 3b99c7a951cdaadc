"""What each command does. These run under the registry's lock, so all of them are quick."""

from __future__ import annotations

import threading
from collections.abc import Callable
from functools import partial

from mimikopi.daemon.commands.file_work import FileWork
from mimikopi.daemon.job import Job
from mimikopi.daemon.net.clients import Clients
from mimikopi.daemon.net.holds import Holds
from mimikopi.daemon.net.request import Request, as_text, as_tokens, as_whole_number
from mimikopi.daemon.net.setting_words import apply_pairs, read_pairs
from mimikopi.daemon.net.transport import Transport
from mimikopi.daemon.registry import Registry
from mimikopi.daemon.services import child_work
from mimikopi.daemon.services.child import run_in_child
from mimikopi.daemon.services.page import Page
from mimikopi.daemon.services.setups import Setup
from mimikopi.daemon.services.shared import Services
from mimikopi.daemon.streams.pipeline import Pipeline
from mimikopi.daemon.streams.stream import Stream, still_open
from mimikopi.daemon.streams.stream_commands import STREAM_COMMANDS
from mimikopi.errors import MimikopiError
from mimikopi.osc.packets import Atom, write_bundles, write_message
from mimikopi.osc.protocol import DAEMON, PROTOCOL
from mimikopi.settings import DECLARATIONS, mode_named
from mimikopi.version import __version__


class Commands:
    """A method for each row of the command table, but for /audio and STREAM_COMMANDS."""

    def __init__(
        self, registry: Registry, services: Services, transport: Transport, page: Page
    ) -> None:
        self._page = page
        self.clients = Clients()
        self.bad_packets = 0
        self._registry, self._services, self._transport = registry, services, transport
        self._asking_for_devices: list[Request] = []
        self.holds = Holds(registry.lock, self._run_held)
        self._file_work = FileWork(registry, services, self.clients, self.holds)

    def run(self, request: Request) -> None:
        if self.holds.keeps(request):
            return
        if request.command in STREAM_COMMANDS:
            self._pass_to_stream(request)
        else:
            getattr(self, request.command)(request)

    def _run_held(self, request: Request) -> None:
        # An earlier command may have made the sender known meanwhile.
        request.sender = self.clients.sender_at(request.sender.route)
        self.run(request)

    def save(self, request: Request) -> None:
        self._file_work.save(request)

    def load(self, request: Request) -> None:
        self._file_work.load(request)

    def hello(self, request: Request) -> None:
        if request.arguments:
            port = as_whole_number(request.arguments[0], "REPLY_PORT")
            route = self._transport.route_beside(request.sender.route, port)
            if not 0 < port < 65536 or self._transport.is_own(route):
                raise MimikopiError(f"cannot reply to port {port}; name the one that you listen on")
            self.clients.redirect(request.sender, route)
        request.reply(write_message("/welcome", __version__, PROTOCOL))

    def bye(self, request: Request) -> None:
        request.done()
        self.clients.forget(request.sender.route)

    def ping(self, request: Request) -> None:
        request.reply(write_message("/pong", *as_tokens(request.arguments)))

    def open(self, request: Request) -> None:
        mode, source = mode_named(as_text(request.arguments[0])), as_text(request.arguments[1])
        settings = apply_pairs(mode, read_pairs(request.arguments[2:]))
        stream = Stream(
            request,
            Setup(str(request.name), mode, source, settings),
            self._services,
            self._services.files,
        )
        self.clients.remember(request.sender)
        self._registry.add_stream(stream, request)

    def close(self, request: Request) -> None:
        self._registry.close(self._registry.stream(request), request)

    def transcribe(self, request: Request) -> None:
        mode, path = mode_named(as_text(request.arguments[0])), as_text(request.arguments[1])
        pairs = read_pairs(request.arguments[2:])
        settings = apply_pairs(mode, pairs)
        for key, _ in pairs:
            if DECLARATIONS[key].streams_only and key != "output":
                raise MimikopiError(f"{key} is a setting of live streams; leave it out")
        self.clients.remember(request.sender)
        work = partial(child_work.transcribe, mode)
        self._registry.add_job(Job(request, mode, path, settings, self._services, work), request)

    def render(self, request: Request) -> None:
        path, pairs = as_text(request.arguments[0]), read_pairs(request.arguments[1:])
        # Where to write is the same in every mode.
        where = apply_pairs("song", [pair for pair in pairs if pair[0] == "output"])
        work = partial(child_work.render, [pair for pair in pairs if pair[0] != "output"])
        self.clients.remember(request.sender)
        self._registry.add_job(Job(request, "unknown", path, where, self._services, work), request)

    def cancel(self, request: Request) -> None:
        found = self._registry.stream_or_job(request)
        if isinstance(found, Job):
            self._registry.cancel_job(found, request)
        else:
            self._registry.close(found, request, cancelled=True)

    def subscribe(self, request: Request) -> None:
        audience = self._registry.stream_or_job(request).audience
        self.clients.remember(request.sender)
        audience.add(request.sender)
        request.done()

    def unsubscribe(self, request: Request) -> None:
        self._registry.stream_or_job(request).audience.remove_listener(request.sender.replies)
        request.done()

    def sync(self, request: Request) -> None:
        for stream in self._registry.working:
            stream.check_room()
        synced = write_message("/synced", *as_tokens(request.arguments))
        # Somebody else's sound device may take long to open, and has no audio yet.
        streams = [
            stream
            for stream in self._registry.working
            if stream.pipeline
            or stream.source_name.lower() == "osc"
            or stream.opening.sender is request.sender
        ]
        _in_each(streams, None, lambda: request.reply(synced))

    def panic(self, request: Request) -> None:
        self._services.midi.all_notes_off()  # at once; the streams may have audio waiting
        for stream in self._registry.working:
            stream.check_room()
        _in_each(self._registry.working, Pipeline.release, request.done)

    def status(self, request: Request) -> None:
        registry = self._registry
        if request.name == DAEMON:
            everything: list[Stream | Job] = [*registry.streams.values(), *registry.jobs.values()]
            rows = [(DAEMON, self._daemon_status()), *((w.name, w.status()) for w in everything)]
        else:
            found = registry.stream_or_job(request)
            if isinstance(found, Stream) and request.sender is found.opening.sender:
                found.is_polled = True
            rows = [(request.name, found.status())]
        for packet in write_bundles(
            write_message("/status", name, *(atom for pair in row.items() for atom in pair))
            for name, row in rows
        ):
            request.reply(packet)
        request.done()

    def web(self, request: Request) -> None:
        port = as_whole_number(request.arguments[0], "PORT") if request.arguments else None
        if not 0 <= (port or 0) < 65536:
            raise MimikopiError("PORT is a number up to 65535")

        def serve() -> None:
            with request.answering_errors():
                request.reply(write_message("/value", DAEMON, "web", self._page.serve(port)))
                request.done()

        self._services.in_background("page", serve)

    def devices(self, request: Request) -> None:
        """All who ask while one search runs share its result."""
        if len(self._asking_for_devices) >= 16:
            raise MimikopiError("the devices are being listed; wait for that reply")
        if not self._asking_for_devices:
            self._services.in_background("devices", self._list_devices)
        self._asking_for_devices.append(request)

    def _list_devices(self) -> None:
        found, failure = [], ""
        try:
            found = [write_message("/device", *d) for d in run_in_child(child_work.list_devices)]
        except (MimikopiError, OSError) as error:
            failure = str(error)
        with self._registry.lock:
            requests, self._asking_for_devices = self._asking_for_devices, []
        for request in requests:
            for packet in write_bundles(found):
                request.reply(packet)
            if failure:
                request.fail(failure)
            else:
                request.done()

    def _daemon_status(self) -> dict[str, Atom]:
        streams = self._registry.streams.values()
        return {
            "version": __version__,
            "streams": len(streams),
            "jobs": len(self._registry.jobs),
            "clients": len(self.clients),
            "load": sum((s.pipeline.meter.load for s in streams if s.pipeline), 0.0),
            "midi": self._services.midi.name,
            "web": self._page.url or "none",
            "bad_packets": self.bad_packets,
            "refused_packets": self._transport.refused_packets,
        }

    def _pass_to_stream(self, request: Request) -> None:
        stream = self._registry.stream(request)
        stream.check_room()

        def step(pipeline: Pipeline | None) -> None:
            with request.answering_errors():
                command = STREAM_COMMANDS[request.command]
                command(request, stream, still_open(request, pipeline), self._services)

        stream.submit(step)


def _in_each(
    streams: list[Stream], act: Callable[[Pipeline], None] | None, then: Callable[[], None]
) -> None:
    left, counting = len(streams), threading.Lock()

    def step(pipeline: Pipeline | None) -> None:
        nonlocal left
        if act and pipeline:
            act(pipeline)
        with counting:
            left -= 1
            if not left:
                then()

    for stream in streams:
        stream.submit(step)
    if not streams:
        then()

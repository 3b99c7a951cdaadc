"""Puts the daemon together, and takes it down in the right order."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from pathlib import Path

from mimikopi.daemon.commands import Commands
from mimikopi.daemon.dispatch import Dispatcher
from mimikopi.daemon.net.access import FileAccess, admission, is_loopback
from mimikopi.daemon.net.clients import Sender
from mimikopi.daemon.net.request import Request, as_name, describe
from mimikopi.daemon.net.transport import Nowhere, Transport
from mimikopi.daemon.options import Options, split_address
from mimikopi.daemon.registry import Registry
from mimikopi.daemon.services.page import Page
from mimikopi.daemon.services.setups import Setup
from mimikopi.daemon.services.shared import Services
from mimikopi.daemon.streams.stream import Stream
from mimikopi.errors import MimikopiError
from mimikopi.osc.packets import write_message
from mimikopi.outputs.midi_port import MidiPort
from mimikopi.takes.folder import Takes, default_takes_folder

_FLUSH_EVERY_S = 0.5
_TEND_MIDI_EVERY_S = 1.0
_ABANDONED_S = 3.0
_LONGEST_EXIT_S = 120.0


class Daemon:
    """It serves inside a `with` block. `log` must never wait."""

    def __init__(self, options: Options, log: Callable[[str], None]) -> None:
        files = _file_access(options)
        self._options, self._log = options, log
        self._transport = Transport(options.host, options.port, admission(options.allow))
        self.host, self.port = self._transport.host, self._transport.port
        try:
            self._monitors = tuple(
                self._transport.route_to(*split_address(text)) for text in options.send_to
            )
            if any(self._transport.is_own(route) for route in self._monitors):
                raise MimikopiError("--send-to names the daemon's own port; name your patch's")
        except MimikopiError:
            self._transport.close()
            raise
        self.registry = Registry()
        takes = Takes(options.takes or default_takes_folder())
        self._services = Services(files, takes, MidiPort(options.midi_out, self._warn_all), log)
        folder = files.folder if files.confined else None
        self._page = Page(self._transport.own_address, folder)
        commands = Commands(self.registry, self._services, self._transport, self._page)
        self._dispatcher = Dispatcher(self.registry, commands, self._monitors)
        self._stopped = threading.Event()
        self._chores: list[threading.Thread] = []

    def __enter__(self) -> Daemon:
        midi, takes = self._services.midi, self._services.takes
        cut_short = len(takes.cut_short())
        self._page.remove_leftovers()
        self._repeat(takes.flush, _FLUSH_EVERY_S)
        self._repeat(midi.tend, _TEND_MIDI_EVERY_S)
        try:
            for stream in self._options.streams:
                self._open(stream)
            if self._options.web is not None:
                self._log(f"the control page is at {self._page.serve(self._options.web)}")
        except BaseException:
            self.__exit__()
            raise
        dispatcher = self._dispatcher
        self._transport.start(dispatcher.audio_router, dispatcher.receive, dispatcher.hung_up)
        self._log(f"listening for OSC on {self.host}:{self.port}, UDP and TCP")
        if midi.problem:
            self._log(f"no MIDI output for now: {midi.problem}")
        elif midi.generation:
            self._log(f"MIDI goes to {midi.name}")
        if cut_short:
            self._log(f"takes that were never closed: {cut_short}; `mimikopi recover` writes them")
        return self

    def __exit__(self, *_: object) -> None:
        """Every note ends, and every file that was asked for is written."""
        with self.registry.lock:
            self.registry.stopping = True
            for job in list(self.registry.jobs.values()):
                self.registry.cancel_job(job)
            for stream in list(self.registry.streams.values()):
                self.registry.close_unasked(stream)
        deadline_s = time.monotonic() + _LONGEST_EXIT_S
        while self._services.threads and time.monotonic() < deadline_s:
            time.sleep(0.01)
        self._stopped.set()
        for chore in self._chores:
            chore.join(2.0)
        self._services.takes.flush()
        self._services.midi.close()
        self._transport.close()
        self._page.close()

    @property
    def is_in_use(self) -> bool:
        with self.registry.lock:
            streams = self.registry.streams.values()
            has_work = self.registry.jobs or any(s.abandoned_s < _ABANDONED_S for s in streams)
        return bool(has_work or self._transport.has_connections)

    def _open(self, wanted: Setup) -> None:
        """Whoever starts the daemon may name any file, so these paths are not confined."""
        request = Request("open", as_name(wanted.name), [], Sender(Nowhere()), self._monitors)
        files = FileAccess(wanted.folder)
        try:
            stream = Stream(request, wanted, self._services, files)
            with self.registry.lock:
                self.registry.add_stream(stream, request)
            stream.opened.wait()
            if stream.failure:
                raise MimikopiError(stream.failure)
        except MimikopiError as error:
            raise MimikopiError(f"cannot open the stream {wanted.name}: {error}") from None

    def _warn_all(self, text: str) -> None:
        self._log(text)
        for stream in tuple(self.registry.streams.values()):
            stream.audience.send(write_message("/warning", stream.name, text))

    def _repeat(self, chore: Callable[[], None], every_s: float) -> None:
        def run() -> None:
            last_failure = ""
            while not self._stopped.wait(every_s):
                try:
                    chore()
                except Exception as error:
                    if describe(error) != last_failure:
                        self._log(last_failure := describe(error))

        self._chores.append(threading.Thread(target=run, name=chore.__name__, daemon=True))
        self._chores[-1].start()


def _file_access(options: Options) -> FileAccess:
    if not is_loopback(options.host) and not (options.allow and options.folder):
        raise MimikopiError(
            f"on {options.host or 'all addresses'} other machines can reach the daemon; say which "
            "with --allow ADDRESS, and where their files are with --folder DIR"
        )
    if options.folder is None:
        return FileAccess(Path.cwd())
    if not options.folder.is_dir():
        raise MimikopiError(f"the folder {options.folder} does not exist; make it first")
    return FileAccess(options.folder.absolute(), confined=True)

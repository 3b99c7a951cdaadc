"""The MIDI output that all streams share: the system's, else JACK's."""

from __future__ import annotations

import sys
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Protocol

import mido

from mimikopi.errors import MimikopiError
from mimikopi.outputs.system_midi import list_system_outputs, open_system_output
from mimikopi.sources.jack_client import Cables, JackClient, list_jack_ports

DEFAULT_NAME = "mimikopi"
_ALL_NOTES_OFF = 123


class _Link(Protocol):
    name: str

    def send(self, message: mido.Message) -> None: ...

    def check(self) -> bool:
        """Whether it is still there."""

    def close(self) -> None: ...


class MidiPort:
    """`wanted` is part of an existing port's name, or else the name of a new virtual port.

    `jack` and `jack:PORT` ask for JACK MIDI even where the system has its own; `none` for nothing.
    """

    def __init__(self, wanted: str, tell: Callable[[str], None]) -> None:
        self._wanted, self._tell = wanted, tell
        self._link: _Link | None = None
        self._reopen: Callable[[], _Link] = self._open_any
        self._cables = Cables()
        self._lock = threading.Lock()
        self._broken = False
        # Rises with each new link, which has heard none of the programs and bend ranges.
        self.generation = 0
        self.problem = ""
        if wanted != "none":
            self._open()

    @property
    def name(self) -> str:
        link = self._link
        return link.name if link else "none"

    def send(self, messages: Iterable[mido.Message]) -> None:
        with self._lock:
            if self._link and not self._broken:
                try:
                    for message in messages:
                        self._link.send(message)
                except Exception:  # each of rtmidi's back ends has errors of its own
                    self._broken = True

    def all_notes_off(self) -> None:
        self.send(
            mido.Message("control_change", channel=channel, control=_ALL_NOTES_OFF)
            for channel in range(16)
        )

    def tend(self) -> None:
        """Call now and then, from one thread: notices a lost port, and gets it back."""
        link = self._link
        if link and (self._broken or not link.check()):
            self.close()
            self._tell(f"the MIDI port {link.name} has gone; waiting for it")
        elif not link and self._wanted != "none" and self._open():
            self.all_notes_off()  # their note-offs were sent while it was away
            self._tell(f"MIDI goes to {self.name}")

    def close(self) -> None:
        with self._lock:
            link, self._link = self._link, None
        if link:
            with suppress(Exception):
                link.close()

    def _open(self) -> bool:
        try:
            link = self._reopen()
        except MimikopiError as error:
            self.problem = str(error)
            return False
        except ImportError as error:
            self.problem = f"{error}; install mimikopi again"
            return False
        with self._lock:
            self._link, self._broken, self.problem = link, False, ""
            self.generation += 1
        return True

    def _open_any(self) -> _Link:
        kind, _, peer = self._wanted.partition(":")
        if kind == "jack":
            self._cables = Cables([peer] if peer else [])
            return self._open_jack(DEFAULT_NAME)
        try:
            link = _SystemLink(self._wanted, may_create=True)
        except MimikopiError as error:
            try:
                return self._open_jack(self._wanted)
            except MimikopiError:
                raise MimikopiError(f"{error}, or start JACK") from None
        # An unplugged synthesiser must not be replaced by a virtual port of its name.
        self._reopen = lambda: _SystemLink(self._wanted, may_create=link.is_virtual)
        return link

    def _open_jack(self, wanted: str) -> _Link:
        if wanted != DEFAULT_NAME and (peer := _match(wanted, list_jack_ports().midi)):
            self._cables, wanted = Cables([peer]), DEFAULT_NAME
        link = _JackLink(wanted, self._cables)
        self._reopen = lambda: _JackLink(wanted, self._cables)
        return link


def _match(wanted: str, names: Iterable[str]) -> str | None:
    found = [name for name in names if wanted.casefold() in name.casefold()]
    return min(found, key=len, default=None)


class _SystemLink:
    def __init__(self, wanted: str, may_create: bool) -> None:
        existing = _match(wanted, list_system_outputs())
        self.name, self.is_virtual = existing or wanted, not existing
        if self.is_virtual and (sys.platform == "win32" or not may_create):
            raise MimikopiError(
                f"no MIDI port is called {wanted}; make one with loopMIDI, or use --midi-out"
            )
        self._port = open_system_output(self.name, self.is_virtual)

    def send(self, message: mido.Message) -> None:
        self._port.send(message)

    def check(self) -> bool:
        if self.is_virtual and self.name == DEFAULT_NAME:
            return True
        try:
            names = list_system_outputs()
        except MimikopiError:
            return False
        # A virtual port gives way to a synthesiser of its name that was switched on late.
        return not _match(self.name, names) if self.is_virtual else self.name in names

    def close(self) -> None:
        self._port.close()


class _JackLink:
    """Not RtMidi's: its wheels bring a libjack of their own, which PipeWire does not know."""

    def __init__(self, client_name: str, cables: Cables) -> None:
        from mimikopi._realtime import JackMidiSender

        self._client = client = JackClient(client_name)
        self._cables = cables
        try:
            self._port = client.register("midi_outports", "midi_out")
            self._sender = JackMidiSender(
                client.function_address("jack_port_get_buffer"),
                client.function_address("jack_midi_clear_buffer"),
                client.function_address("jack_midi_event_write"),
                self._port.address,
            )
            client.activate(self._sender)
        except MimikopiError:
            client.close()
            raise
        self.name = self._port.name
        cables.mend(client, self._port)

    def send(self, message: mido.Message) -> None:
        if not self._sender.send(bytes(message.bytes())):
            raise OSError("JACK has stopped taking MIDI")

    def check(self) -> bool:
        self._cables.mend(self._client, self._port)
        return not self._client.gone

    def close(self) -> None:
        # The last note-offs leave with the next period, and are read in the one after.
        deadline_s = time.monotonic() + 1.0
        while self._sender.waiting and not self._client.gone and time.monotonic() < deadline_s:
            time.sleep(0.005)
        time.sleep(0.1)
        self._cables.unplugged()
        self._client.close()

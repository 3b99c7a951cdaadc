"""The MIDI output that all streams share: the system's, else JACK's."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from contextlib import suppress

import mido

from mimikopi.errors import MimikopiError
from mimikopi.outputs.midi_links import DEFAULT_NAME, JackLink, Link, SystemLink, best_match
from mimikopi.sources.jack_client import Cables, list_jack_ports

_ALL_NOTES_OFF = 123


class MidiPort:
    """`wanted` is part of an existing port's name, or else the name of a new virtual port.

    `jack` and `jack:PORT` ask for JACK MIDI even where the system has its own; `none` for nothing.
    """

    def __init__(self, wanted: str, tell: Callable[[str], None]) -> None:
        self._wanted, self._tell = wanted, tell
        self._link: Link | None = None
        self._reopen: Callable[[], Link] = self._open_any
        self._cables = Cables()
        self._lock = threading.Lock()
        self._broken = False
        # Rises with each new link, which has heard none of the programs and bend ranges.
        self.generation = 0
        self.problem = ""
        self.clock_holder: object = None  # two clocks on one port would double the ticks
        if wanted != "none":
            self._open()

    @property
    def name(self) -> str:
        link = self._link
        return link.name if link else "none"

    def send(self, messages: Iterable[mido.Message], time_s: float | None = None) -> None:
        """At once, or at that time of `time.perf_counter`."""
        with self._lock:
            if self._link and not self._broken:
                try:
                    for message in messages:
                        self._link.send(message, time_s)
                except Exception:  # each of rtmidi's back ends has errors of its own
                    self._broken = True

    def hold_clock(self, holder: object) -> bool:
        with self._lock:
            self.clock_holder = self.clock_holder or holder
            return self.clock_holder is holder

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

    def _open_any(self) -> Link:
        kind, _, peer = self._wanted.partition(":")
        if kind == "jack":
            self._cables = Cables([peer] if peer else [])
            return self._open_jack(DEFAULT_NAME)
        try:
            link = SystemLink(self._wanted, may_create=True)
        except MimikopiError as error:
            try:
                return self._open_jack(self._wanted)
            except MimikopiError:
                raise MimikopiError(f"{error}, or start JACK") from None
        # An unplugged synthesiser must not be replaced by a virtual port of its name.
        self._reopen = lambda: SystemLink(self._wanted, may_create=link.is_virtual)
        return link

    def _open_jack(self, wanted: str) -> Link:
        if wanted != DEFAULT_NAME and (peer := best_match(wanted, list_jack_ports().midi)):
            self._cables, wanted = Cables([peer]), DEFAULT_NAME
        link = JackLink(wanted, self._cables)
        self._reopen = lambda: JackLink(wanted, self._cables)
        return link

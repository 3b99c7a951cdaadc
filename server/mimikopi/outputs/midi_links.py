"""The two ways out for MIDI, each behind a queue in which a message has a time."""

from __future__ import annotations

import sys
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Iterable
from contextlib import closing

import mido

from mimikopi.errors import MimikopiError
from mimikopi.outputs.system_midi import list_system_outputs, open_system_output
from mimikopi.sources.jack_client import Cables, JackClient

DEFAULT_NAME = "mimikopi"
# On Windows, a wait that can be interrupted is only this exact; a sleep is better.
_COARSE_S = 0.018 if sys.platform == "win32" else 0.0
_FINE_S, _IDLE_S = 0.002, 60.0


class Link(ABC):
    name: str

    def __init__(self) -> None:
        from mimikopi._realtime import MidiQueue, now_s

        self._queue, self._native_now_s = MidiQueue(), now_s
        # The two clocks run alike, but need not start together.
        self._native_ahead_s = max(now_s() - time.perf_counter() for _ in range(5))

    def send(self, message: mido.Message, time_s: float | None) -> None:
        native_s = 0 if time_s is None else time_s + self._native_ahead_s
        if not self._queue.send(bytes(message.bytes()), native_s):
            raise OSError("the port has stopped taking MIDI")

    @abstractmethod
    def check(self) -> bool:
        """Whether it is still there."""

    @abstractmethod
    def close(self) -> None:
        """What still waits for its time is sent first."""


def best_match(wanted: str, names: Iterable[str]) -> str | None:
    found = [name for name in names if wanted.casefold() in name.casefold()]
    return min(found, key=len, default=None)


class SystemLink(Link):
    def __init__(self, wanted: str, may_create: bool) -> None:
        existing = best_match(wanted, list_system_outputs())
        self.name, self.is_virtual = existing or wanted, not existing
        if self.is_virtual and (sys.platform == "win32" or not may_create):
            raise MimikopiError(
                f"no MIDI port is called {wanted}; make one with loopMIDI, or use --midi-out"
            )
        self._port = open_system_output(self.name, self.is_virtual)
        super().__init__()
        self._changed, self._is_open = threading.Condition(), True
        self._timer = threading.Thread(target=self._keep_time, name="MIDI timer", daemon=True)
        self._timer.start()

    def send(self, message: mido.Message, time_s: float | None) -> None:
        with self._changed:
            super().send(message, time_s)
            self._write_due()
            if time_s is not None:
                self._changed.notify()

    def _write_due(self) -> float:
        """Returns how long it is until the next."""
        now_s = self._native_now_s()
        for data in self._queue.take(now_s):
            self._port.send(mido.Message.from_bytes(data))
        return self._queue.next_due_s - now_s

    def _keep_time(self) -> None:
        """RtMidi takes no times, so this waits for each."""
        try:
            while self._is_open:
                with self._changed:
                    if (wait_s := self._write_due()) > _COARSE_S:
                        self._changed.wait(min(wait_s - _COARSE_S, _IDLE_S))
                        continue
                time.sleep(max(min(wait_s, _FINE_S), 0))
        except Exception:  # each of RtMidi's back ends has errors of its own
            self._is_open = False

    def check(self) -> bool:
        if not self._is_open:
            return False
        if self.is_virtual and self.name == DEFAULT_NAME:
            return True
        try:
            names = list_system_outputs()
        except MimikopiError:
            return False
        # A virtual port gives way to a synthesiser of its name that was switched on late.
        return not best_match(self.name, names) if self.is_virtual else self.name in names

    def close(self) -> None:
        with self._changed, closing(self._port):
            self._is_open = False
            self._changed.notify()
            self._queue.hurry()
            self._write_due()


class JackLink(Link):
    """Not RtMidi's: its wheels bring a libjack of their own, which PipeWire does not know."""

    def __init__(self, client_name: str, cables: Cables) -> None:
        from mimikopi._realtime import JackMidiSender

        super().__init__()
        self._client = client = JackClient(client_name)
        self._cables = cables
        try:
            self._port = client.register("midi_outports", "midi_out")
            sender = JackMidiSender(
                self._queue,
                client.rate_hz,
                client.function_address("jack_port_get_buffer"),
                client.function_address("jack_midi_clear_buffer"),
                client.function_address("jack_midi_event_write"),
                self._port.address,
            )
            client.activate(sender)
        except MimikopiError:
            client.close()
            raise
        self.name = self._port.name
        cables.mend(client, self._port)

    def check(self) -> bool:
        self._cables.mend(self._client, self._port)
        return not self._client.gone

    def close(self) -> None:
        # The last note-offs leave with the next period, and are read in the one after.
        self._queue.hurry()
        deadline_s = time.monotonic() + 1.0
        while self._queue.waiting and not self._client.gone and time.monotonic() < deadline_s:
            time.sleep(0.005)
        time.sleep(0.1)
        self._cables.unplugged()
        self._client.close()

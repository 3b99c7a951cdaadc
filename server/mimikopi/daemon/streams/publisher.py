"""Sends one stream's events everywhere they go: MIDI first, then OSC, the journal, the display."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from mimikopi.daemon.net.clients import Audience
from mimikopi.daemon.services.midi_channels import Owner
from mimikopi.daemon.services.shared import Services
from mimikopi.daemon.streams.conductor import Conductor
from mimikopi.daemon.streams.midi_echo import MidiEcho
from mimikopi.daemon.streams.midi_sender import MidiSender
from mimikopi.daemon.streams.recorder import Recorder
from mimikopi.events import Event, Hit, Learned, NoteOn, Notice
from mimikopi.osc.packets import Atom, write_message
from mimikopi.osc.protocol import event_message
from mimikopi.settings import Settings
from mimikopi.takes.held_notes import HeldNotes


@dataclass(frozen=True)
class _Messenger:
    """Apart from the publisher, so that a take which is kept does not keep its stream."""

    name: Atom
    audience: Audience
    log: Callable[[str], None]

    def tell(self, address: str, *atoms: Atom) -> None:
        self.audience.send(write_message(address, self.name, *atoms))

    def warn(self, text: str) -> None:
        self.tell("/warning", text)
        self.log(f"{self.name}: {text}")


class Publisher:
    def __init__(
        self,
        name: Atom,
        mode: str,
        rate_hz: int,
        audience: Audience,
        services: Services,
        owner: Owner,
    ) -> None:
        self._name, self._rate_hz, self._audience = name, rate_hz, audience
        self._log = services.log
        messenger = _Messenger(name, audience, services.log)
        self.tell, self.warn = messenger.tell, messenger.warn
        self._sounding = HeldNotes()
        self.midi = MidiSender(services.midi, services.channels, owner, mode)
        self.echo = MidiEcho(mode, rate_hz, self.tell)
        begin_take = partial(services.takes.begin, str(name), mode, rate_hz, self.warn)
        self.recorder = Recorder(begin_take, rate_hz)
        self.conductor = Conductor(rate_hz, services.midi, self.recorder, self.tell, self.warn)
        self.latest: deque[Hit | NoteOn | Learned] = deque(maxlen=12)

    def arrange(self, settings: Settings, parts: Sequence[str]) -> None:
        self.midi.arrange(settings, parts)
        self.echo.arrange(settings, parts)
        self.recorder.describe(settings, parts)

    def publish(self, events: list[Event]) -> None:
        self._send(self._sounding.follow(events))

    def release(self, sample: int) -> None:
        self._send(self._sounding.release(sample))
        self.midi.release()
        self.echo.release()

    def _send(self, events: list[Event]) -> None:
        if not events:
            return
        self.midi.play(events)
        self.echo.play(events)
        for event in events:
            if self._audience.routes:
                self._audience.send(event_message(self._name, event, self._rate_hz))
            if isinstance(event, (Hit, NoteOn, Learned)):
                self.latest.append(event)
            elif isinstance(event, Notice):
                self._log(f"{self._name}: {event.text}")
        self.recorder.add(events)

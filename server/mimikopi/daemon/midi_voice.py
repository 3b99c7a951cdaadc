"""One stream's share of the MIDI port."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Iterable, Sequence

import mido

from mimikopi.events import Event
from mimikopi.outputs.general_midi import DRUM_CHANNEL, PITCHED_CHANNELS
from mimikopi.outputs.midi_encoder import MidiEncoder
from mimikopi.outputs.midi_port import MidiPort
from mimikopi.settings import Settings


class ChannelPool:
    """Keeps streams off each other's channels while there are enough."""

    def __init__(self) -> None:
        self._users: Counter[int] = Counter()
        self._lock = threading.Lock()

    def take(self, count: int, first: int | None) -> list[int]:
        with self._lock:
            if first is None:
                channels = sorted(PITCHED_CHANNELS, key=lambda channel: self._users[channel])
            else:
                channels = [channel for channel in PITCHED_CHANNELS if channel >= first]
            taken = sorted(channels[:count])
            self._users.update(taken)
            return taken

    def give_back(self, channels: Iterable[int]) -> None:
        with self._lock:
            self._users.subtract(channels)


class MidiVoice:
    def __init__(self, port: MidiPort, pool: ChannelPool, mode: str) -> None:
        self._port, self._pool, self._mode = port, pool, mode
        self._encoder: MidiEncoder | None = None
        self._channels: list[int] = []
        self._drum_channel = DRUM_CHANNEL
        self._arrangement: object = None
        self._programs = False
        self._generation = -1

    def arrange(self, settings: Settings, parts: Sequence[str]) -> None:
        """Sounding notes are cut only if their channels or bend range change."""
        arrangement = settings.midi_channel, settings.bend_range, settings.midi_programs, *parts
        if arrangement == self._arrangement:
            return
        self.close()
        self._arrangement, self._programs = arrangement, settings.midi_programs
        if settings.midi_channel == 0:
            return
        first = None if settings.midi_channel is None else settings.midi_channel - 1
        if self._mode == "drums":
            self._drum_channel = DRUM_CHANNEL if first is None else first
        else:
            count = len(PITCHED_CHANNELS) if settings.mpe else max(len(parts), 1)
            self._channels = self._pool.take(count, first)
        self._encoder = MidiEncoder(self._mode, settings, parts, channels=self._channels)
        self._generation = -1

    def play(self, events: Iterable[Event]) -> None:
        if not self._encoder or not self._port.generation:
            return
        # Sent with the first note rather than at once, as the cable often comes in between.
        if self._generation != self._port.generation:
            self._generation = self._port.generation
            self._send(self._encoder.setup())
        self._send([message for event in events for message in self._encoder.encode(event)])

    def release(self) -> None:
        if self._encoder:
            self._send(self._encoder.release_all())

    def close(self) -> None:
        self.release()
        self._pool.give_back(self._channels)
        self._encoder, self._channels = None, []

    def _send(self, messages: list[mido.Message]) -> None:
        if not self._programs:
            messages = [message for message in messages if message.type != "program_change"]
        if self._drum_channel != DRUM_CHANNEL:
            messages = [message.copy(channel=self._drum_channel) for message in messages]
        if messages:
            self._port.send(messages)

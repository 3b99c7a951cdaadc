"""One stream's share of the MIDI port."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import mido

from mimikopi.daemon.services.midi_channels import ChannelPool, Claim, Owner
from mimikopi.events import Event, Hit, Mute, NoteOn
from mimikopi.outputs.general_midi import DRUM_CHANNEL, PITCHED_CHANNELS
from mimikopi.outputs.midi_encoder import MidiEncoder
from mimikopi.outputs.midi_port import MidiPort
from mimikopi.settings import Settings


class MidiSender:
    def __init__(
        self, port: MidiPort, pool: ChannelPool, owner: Owner, mode: str, rate_hz: int
    ) -> None:
        self._port, self._pool, self._owner = port, pool, owner
        self._mode, self._rate_hz = mode, rate_hz
        self._settings = Settings()
        self._parts: Sequence[str] = ()
        self._encoder: MidiEncoder | None = None
        self._claim: Claim | None = None
        self._channels: list[int] = []
        self._drum_channel = DRUM_CHANNEL
        self._arrangement: object = None
        self._generation = -1
        self._samples = 0
        self._hit_ends: dict[int, Mute] = {}  # by key

    def arrange(self, settings: Settings, parts: Sequence[str]) -> None:
        """Sounding notes are cut only if their channels or bend range change."""
        self._settings, self._parts = settings, parts
        arrangement = (
            settings.midi_channel,
            settings.bend_range,
            settings.midi_programs,
            settings.mpe,
            *parts,
        )
        if arrangement == self._arrangement:
            return
        self.close()
        self._arrangement = arrangement
        if settings.midi_channel == 0:
            return
        first = None if settings.midi_channel is None else settings.midi_channel - 1
        if self._mode == "drums":
            self._drum_channel = DRUM_CHANNEL if first is None else first
        else:
            count = len(PITCHED_CHANNELS) if settings.mpe else max(len(parts), 1)
            self._claim = self._pool.claim(self._owner, count, first)
        self._play_on([])

    def advance(self, samples: int) -> None:
        """Tells it the stream's clock, and so ends the hits that have had their length."""
        self._samples = samples
        if self._hit_ends:
            self.play([end for end in self._hit_ends.values() if end.sample <= samples])

    def play(self, events: Sequence[Event]) -> None:
        if not self._encoder or not self._port.generation or not events:
            return
        if self._claim and any(isinstance(event, NoteOn) for event in events):
            channels = self._pool.channels_to_play(self._claim)
            if channels != self._channels:
                self.release()
                self._play_on(channels)
        # Sent with the first note rather than at once, as the cable often comes in between.
        if self._channels and self._generation != self._port.generation:
            self._generation = self._port.generation
            self._send(self._encoder.setup())
        self._send([message for event in events for message in self._encoder.encode(event)])
        self._time_hits(events)

    def release(self) -> None:
        self._hit_ends.clear()
        if self._encoder:
            self._send(self._encoder.release_all())

    def close(self) -> None:
        self.release()
        if self._claim:
            self._pool.give_back(self._claim)
        self._encoder, self._claim = None, None

    def _play_on(self, channels: list[int]) -> None:
        self._encoder = MidiEncoder(self._mode, self._settings, self._parts, channels=channels)
        self._channels, self._generation = channels, -1

    def _time_hits(self, events: Iterable[Event]) -> None:
        """A length counts from the note-on, which is later than the sound by the look-ahead."""
        for event in events:
            if isinstance(event, Hit | Mute):
                self._hit_ends.pop(event.key, None)
            if isinstance(event, Hit) and event.piece != "hihat_open":
                end = self._samples + round(self._settings.hit_length * self._rate_hz / 1000)
                self._hit_ends[event.key] = Mute(end, event.piece, event.key)

    def _send(self, messages: list[mido.Message]) -> None:
        if not self._settings.midi_programs:
            messages = [message for message in messages if message.type != "program_change"]
        if self._drum_channel != DRUM_CHANNEL:
            messages = [message.copy(channel=self._drum_channel) for message in messages]
        if messages:
            self._port.send(messages)

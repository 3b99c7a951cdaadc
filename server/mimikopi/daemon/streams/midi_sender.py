"""One stream's share of the MIDI port."""

from __future__ import annotations

from collections.abc import Sequence
from time import perf_counter

import mido

from mimikopi.daemon.services.midi_channels import ChannelPool, Claim, Owner
from mimikopi.events import Event, Hit, Mute, NoteOn
from mimikopi.outputs.general_midi import DRUM_CHANNEL, PITCHED_CHANNELS
from mimikopi.outputs.midi_encoder import MidiEncoder
from mimikopi.outputs.midi_port import MidiPort
from mimikopi.settings import Settings


class MidiSender:
    def __init__(self, port: MidiPort, pool: ChannelPool, owner: Owner, mode: str) -> None:
        self._port, self._pool, self._owner = port, pool, owner
        self._mode = mode
        self._settings = Settings()
        self._parts: Sequence[str] = ()
        self._encoder: MidiEncoder | None = None
        self._claim: Claim | None = None
        self._channels: list[int] = []
        self._drum_channel = DRUM_CHANNEL
        self._arrangement: object = None
        self._generation = -1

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
        for event in events:
            self._send(self._encoder.encode(event))
            if isinstance(event, Hit) and event.piece != "hihat_open":
                # A length counts from the note-on, which is later than the sound.
                end_s = perf_counter() + self._settings.hit_length / 1000
                self._send(self._encoder.encode(Mute(event.sample, event.piece, event.key)), end_s)

    def release(self) -> None:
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

    def _send(self, messages: list[mido.Message], time_s: float | None = None) -> None:
        if not self._settings.midi_programs:
            messages = [message for message in messages if message.type != "program_change"]
        if self._drum_channel != DRUM_CHANNEL:
            messages = [message.copy(channel=self._drum_channel) for message in messages]
        if messages:
            self._port.send(messages, time_s)

"""A stream's MIDI as /midi events, each with the frame at which it belongs."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import mido

from mimikopi.events import Event, Hit, Mute, NoteOn
from mimikopi.outputs.general_midi import DRUM_CHANNEL, PITCHED_CHANNELS
from mimikopi.outputs.midi_encoder import MidiEncoder
from mimikopi.settings import Settings

# OSC's integers end here.
_FRAME_WRAP = 1 << 31


class MidiEcho:
    """Frames follow from the audio alone, however it was cut into blocks."""

    def __init__(self, mode: str, rate_hz: int, tell: Callable[..., None]) -> None:
        self._mode, self._rate_hz, self._tell = mode, rate_hz, tell
        self._settings = Settings()
        self._arrangement: object = None
        self._encoder: MidiEncoder | None = None
        self._needs_setup = False
        self._samples = 0
        self._hit_ends: dict[int, Mute] = {}  # by key
        # By channel and key. Sorting by frame must never put a note's end before its start.
        self._latest: dict[tuple[int, int], int] = {}

    def arrange(self, settings: Settings, parts: Sequence[str]) -> None:
        arrangement = settings.osc_midi, settings.midi_channel, settings.bend_range, settings.mpe
        if (*arrangement, *parts) != self._arrangement:
            self.release()
            self._arrangement, self._encoder = (*arrangement, *parts), None
            if settings.osc_midi:
                channels = [c for c in PITCHED_CHANNELS if c + 1 >= (settings.midi_channel or 1)]
                self._encoder = MidiEncoder(self._mode, settings, parts, channels=channels)
        self._settings = settings

    def due_sample(self, latency_s: float) -> float:
        """Until then, `advance` has nothing to send."""
        first = min((end.sample for end in self._hit_ends.values()), default=math.inf)
        return first + latency_s * self._rate_hz + 1

    def advance(self, samples: int, latency_s: float) -> None:
        """Ends the hits that no hit still to be reported could cut short."""
        self._samples = samples
        if self._hit_ends:
            settled = samples - latency_s * self._rate_hz
            self.play([end for end in self._hit_ends.values() if end.sample <= settled])

    def play(self, events: Sequence[Event]) -> None:
        if not self._encoder:
            return
        for event in events:
            if isinstance(event, Hit | Mute):
                end = self._hit_ends.pop(event.key, None)
                if end and end.sample < event.sample:
                    self._send(self._encoder.encode(end), end.sample)
            if isinstance(event, Hit) and event.piece != "hihat_open":
                length = round(self._settings.hit_length * self._rate_hz / 1000)
                self._hit_ends[event.key] = Mute(event.sample + length, event.piece, event.key)
            if self._needs_setup and isinstance(event, NoteOn):
                self._needs_setup = False
                self._send(self._encoder.setup(), event.sample)
            self._send(self._encoder.encode(event), event.sample)

    def release(self) -> None:
        self.play([end for end in self._hit_ends.values() if end.sample <= self._samples])
        self._hit_ends.clear()
        if self._encoder:
            self._send(self._encoder.release_all(), self._samples)
        # So that each pass that a host records has the bend range.
        self._needs_setup = True

    def _send(self, messages: list[mido.Message], sample: int) -> None:
        for message in messages:
            if message.type == "program_change" and not self._settings.midi_programs:
                continue
            status, first, second = (*message.bytes(), 0)[:3]
            if self._mode == "drums" and self._settings.midi_channel:
                status += self._settings.midi_channel - 1 - DRUM_CHANNEL
            frame = max(sample, 0)
            if message.type in ("note_on", "note_off"):
                note = status & 15, first
                frame = self._latest[note] = max(frame, self._latest.get(note, 0))
            self._tell("/midi", status, first, second, frame % _FRAME_WRAP)

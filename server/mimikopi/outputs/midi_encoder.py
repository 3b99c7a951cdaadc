"""Events to MIDI messages, for a port and for a file alike."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import mido

from mimikopi.events import Bend, Event, Hit, Loudness, Mute, NoteOff, NoteOn
from mimikopi.outputs.general_midi import (
    DRUM_CHANNEL,
    EXPRESSION_CONTROLLER,
    PITCHED_CHANNELS,
    program_of,
)
from mimikopi.settings import Settings

_MPE_MASTER = 0
_RPN_BEND_RANGE, _RPN_MPE_ZONE = 0, 6
_FULL = 127


@dataclass
class _Channel:
    number: int
    # (part, key), oldest first. The wheel and the loudness follow the newest.
    notes: list[tuple[str, int]] = field(default_factory=list)
    wheel: int = 0
    loudness: int = _FULL
    has_loudness: bool = False
    last_used: int = 0


class MidiEncoder:
    """Parts take `channels` in order, and share them when there are too few.

    With MPE the zone's master is always the first MIDI channel, and notes take the rest of
    `channels`. Drums are always on the tenth, which is never given to a pitched note. A hit
    sounds until its key is muted or struck again.
    """

    def __init__(
        self,
        mode: str,
        settings: Settings,
        parts: Iterable[str] = (),
        *,
        channels: Sequence[int] = PITCHED_CHANNELS,
    ) -> None:
        self._mpe = settings.mpe
        self._bends = mode == "melody" or settings.mpe
        self._bend_range = settings.bend_range or (48 if settings.mpe else 2)
        reserved = (DRUM_CHANNEL, _MPE_MASTER) if settings.mpe else (DRUM_CHANNEL,)
        usable = [number for number in channels if number not in reserved]
        self._channels = [_Channel(number) for number in usable or PITCHED_CHANNELS[1:]]
        self._parts = list(dict.fromkeys(parts))
        self._sounding: dict[tuple[str, int], _Channel] = {}
        self._ringing_keys: set[int] = set()
        self._clock = 0

    def setup(self) -> list[mido.Message]:
        """What a synthesiser should hear before the first note."""
        return [message for part in self._parts for message in self.setup_of(part)]

    def setup_of(self, part: str) -> list[mido.Message]:
        messages = []
        if not self._mpe:
            numbers = [self._channel_of(part).number]
        elif part == self._parts[0]:
            numbers = [channel.number for channel in self._channels]
            messages += _parameter(_MPE_MASTER, _RPN_MPE_ZONE, max(numbers))
            messages.append(_message("program_change", _MPE_MASTER, program=0))
        else:
            return []
        for number in numbers:
            program = 0 if self._mpe else program_of(part)
            messages.append(_message("program_change", number, program=program))
            if self._bends:
                messages += _parameter(number, _RPN_BEND_RANGE, self._bend_range)
        return messages

    def encode(self, event: Event) -> list[mido.Message]:
        match event:
            case Bend():
                return self._bend(event)
            case Loudness():
                if channel := self._channel_led_by(event.part, event.key):
                    channel.has_loudness = True
                    return self._set_loudness(channel, event.value)
            case NoteOn():
                return self._end_note(event.part, event.key) + self._start_note(event)
            case NoteOff():
                return self._end_note(event.part, event.key)
            case Hit():
                return self._mute(event.key) + self._strike(event)
            case Mute():
                return self._mute(event.key)
        return []

    def release_all(self) -> list[mido.Message]:
        """Ends all that sounds, and leaves the wheels and controllers at rest."""
        messages = []
        for part, key in list(self._sounding):
            messages += self._end_note(part, key)
        for key in sorted(self._ringing_keys):
            messages += self._mute(key)
        for channel in self._channels:
            messages += self._set_wheel(channel, 0) + self._set_loudness(channel, _FULL)
        return messages

    def _strike(self, hit: Hit) -> list[mido.Message]:
        self._ringing_keys.add(hit.key)
        return [note_on(DRUM_CHANNEL, hit.key, hit.velocity)]

    def _mute(self, key: int) -> list[mido.Message]:
        if key not in self._ringing_keys:
            return []
        self._ringing_keys.remove(key)
        return [note_off(DRUM_CHANNEL, key)]

    def _start_note(self, note: NoteOn) -> list[mido.Message]:
        messages = []
        if note.part not in self._parts:  # learned while the stream runs
            self._parts.append(note.part)
            messages += self.setup_of(note.part)
        channel = self._freest_channel(note.key) if self._mpe else self._channel_of(note.part)
        channel.notes.append((note.part, note.key))
        self._sounding[note.part, note.key] = channel
        messages += self._set_wheel(channel, 0)
        if channel.has_loudness:  # on the scale of velocity; the last note may have faded out
            messages += self._set_loudness(channel, note.velocity)
        return [*messages, note_on(channel.number, note.key, note.velocity)]

    def _end_note(self, part: str, key: int) -> list[mido.Message]:
        channel = self._sounding.pop((part, key), None)
        if channel is None:
            return []
        channel.notes.remove((part, key))
        self._clock += 1
        channel.last_used = self._clock
        return [note_off(channel.number, key)]

    def _channel_of(self, part: str) -> _Channel:
        return self._channels[self._parts.index(part) % len(self._channels)]

    def _freest_channel(self, key: int) -> _Channel:
        """The one that has rested longest, so that a new bend does not catch a release."""
        return min(
            self._channels,
            key=lambda c: (any(key == held for _, held in c.notes), len(c.notes), c.last_used),
        )

    def _channel_led_by(self, part: str, key: int) -> _Channel | None:
        channel = self._sounding.get((part, key))
        return channel if channel and channel.notes[-1] == (part, key) else None

    def _bend(self, bend: Bend) -> list[mido.Message]:
        channel = self._channel_led_by(bend.part, bend.key)
        if channel is None or not self._bends:
            return []
        wheel = round(8192 * bend.cents / (100 * self._bend_range))
        return self._set_wheel(channel, max(-8192, min(8191, wheel)))

    def _set_wheel(self, channel: _Channel, wheel: int) -> list[mido.Message]:
        if wheel == channel.wheel:
            return []
        channel.wheel = wheel
        return [_message("pitchwheel", channel.number, pitch=wheel)]

    def _set_loudness(self, channel: _Channel, value: int) -> list[mido.Message]:
        value = max(0, min(_FULL, int(value)))
        if value == channel.loudness:
            return []
        channel.loudness = value
        return [_control(channel.number, EXPRESSION_CONTROLLER, value)]


def note_on(channel: int, key: int, velocity: int) -> mido.Message:
    return _message("note_on", channel, note=int(key), velocity=max(1, min(127, int(velocity))))


def note_off(channel: int, key: int) -> mido.Message:
    return _message("note_off", channel, note=int(key), velocity=0)


def _parameter(channel: int, number: int, value: int) -> list[mido.Message]:
    """Selects a registered parameter, sets it, and selects none again."""
    fine = [(38, 0)] if number == _RPN_BEND_RANGE else []
    controls = [(101, 0), (100, number), (6, value), *fine, (101, 127), (100, 127)]
    return [_control(channel, control, data) for control, data in controls]


def _control(channel: int, control: int, value: int) -> mido.Message:
    return _message("control_change", channel, control=control, value=value)


def _message(kind: str, channel: int, **data: int) -> mido.Message:
    # mido's checks would take most of the time that writing a file does.
    return mido.Message(kind, skip_checks=True, channel=channel, **data)

"""MIDI clock. A receiver counts the ticks, so none is left out or added; the tempo bends."""

from __future__ import annotations

from typing import NamedTuple

import mido

from mimikopi.outputs.midi_port import MidiPort

TICKS_IN_QUARTER, _TICKS_IN_SIXTEENTH, _SIXTEENTHS_IN_SONG = 24, 6, 1 << 14
# A receiver needs a moment between Start and its first tick, and some more to find a position.
_BEFORE_TICK_S = 0.004
_TICK = mido.Message("clock")


class Stride(NamedTuple):
    """A short stretch at one tempo. Each begins where the last has ended."""

    start_s: float  # of `time.perf_counter`
    length_s: float
    quarters: float
    place_quarters: float  # of its start, in the bar; or in the beat, if the bar is unknown
    bar_quarters: float | None


class MidiClock:
    """It ticks as soon as there is a beat, so that the receiver has the tempo by the Start."""

    def __init__(self, port: MidiPort) -> None:
        self._port, self._generation = port, port.generation
        self._song_ticks: int | None = None  # while the receiver plays
        self._bar_line_ticks = self._bar_ticks = 0
        self._last_s = 0.0

    def take(self, stride: Stride) -> None:
        if stride.bar_quarters and not stride.place_quarters:
            self._begin_bar(round(stride.bar_quarters * TICKS_IN_QUARTER), stride.start_s)
        ticks = round(stride.quarters * TICKS_IN_QUARTER)
        for tick in range(ticks):
            self._send([_TICK], stride.start_s + stride.length_s * tick / ticks)
        if self._song_ticks is not None:
            self._song_ticks += ticks

    def stop(self) -> None:
        if self._song_ticks is not None:
            self._send([mido.Message("stop")], self._last_s)
        self._song_ticks = None

    def close(self) -> None:
        self.stop()
        self._port.clock_holder = None

    def _begin_bar(self, bar_ticks: int, time_s: float) -> None:
        is_new_port, self._generation = (
            self._generation != self._port.generation,
            self._port.generation,
        )
        if self._song_ticks is None:
            self._song_ticks = 0
            messages = [mido.Message("songpos", pos=0), mido.Message("start")]
        elif is_new_port or self._song_ticks - self._bar_line_ticks != self._bar_ticks:
            # The bar line has moved, so the receiver goes to the nearest of its own.
            self._song_ticks = bar_ticks * round(self._song_ticks / bar_ticks)
            bar = bar_ticks // _TICKS_IN_SIXTEENTH
            position = self._song_ticks // _TICKS_IN_SIXTEENTH % (_SIXTEENTHS_IN_SONG // bar * bar)
            messages = [
                mido.Message("stop"),
                mido.Message("songpos", pos=position),
                mido.Message("continue"),
            ]
        else:
            messages = []
        self._bar_line_ticks, self._bar_ticks = self._song_ticks, bar_ticks
        self._send(messages, time_s - _BEFORE_TICK_S)

    def _send(self, messages: list[mido.Message], time_s: float) -> None:
        self._last_s = max(self._last_s, time_s)
        self._port.send(messages, self._last_s)

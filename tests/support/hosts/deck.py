"""A track's audio and transport, for a plug-in of any format."""

from __future__ import annotations

import math
import time
from typing import NamedTuple

import mido
import numpy as np

RATE_HZ, BLOCK_FRAMES = 48000, 480
# As far as Reaper renders ahead.
_BURST_BLOCKS = 20


class Place(NamedTuple):
    is_playing: bool
    frame: int
    tempo_bpm: float  # in quarter notes
    numerator: int
    unit: int
    quarters: float
    bar_quarters: float  # where this bar began


class Deck:
    """`plugin.process(audio, place, pace)` changes [channel, frame] in place, and returns the MIDI
    as (offset, bytes). The tape's frames count all that has been processed."""

    def __init__(self, plugin) -> None:
        self.plugin, self.tape_frame, self.longest_call_s = plugin, 0, 0.0
        self.messages: list[tuple[int, mido.Message]] = []
        self.cue(np.zeros(1))

    def cue(self, audio, tempo_bpm: float = 120, bars=((4, 4),), loop_s: float = math.inf) -> None:
        """`bars` has each bar's meter, and the last holds on."""
        self._audio, self._tempo_bpm, self._bars = np.float32(audio), tempo_bpm, bars
        self._loop_frames, self._frame = loop_s * RATE_HZ, 0
        self.messages, self.tape_frame = [], 0

    def seek(self, time_s: float) -> None:
        self._frame = round(time_s * RATE_HZ)

    def run(self, seconds: float, pace: str = "live", is_playing: bool = True) -> int:
        """The pace is live, ahead (in bursts), racing (without a pause) or offline. Returns how
        often the thread went to sleep inside the plug-in."""
        import resource

        sleeps = 0
        for index in range(round(seconds * RATE_HZ / BLOCK_FRAMES)):
            block = np.zeros((2, BLOCK_FRAMES), np.float32)
            played = self._audio[self._frame :][: BLOCK_FRAMES * is_playing]
            block[:, : len(played)] = played
            before = resource.getrusage(resource.RUSAGE_THREAD).ru_nvcsw
            began_s = time.perf_counter()
            midi = self.plugin.process(block, self._place(is_playing), pace)
            self.longest_call_s = max(self.longest_call_s, time.perf_counter() - began_s)
            sleeps += resource.getrusage(resource.RUSAGE_THREAD).ru_nvcsw - before
            self.messages += [(self.tape_frame + at, mido.Message.from_bytes(m)) for at, m in midi]
            self.plugin.idle()
            self.tape_frame += BLOCK_FRAMES
            self._frame += BLOCK_FRAMES * is_playing
            if self._frame >= self._loop_frames:
                self._frame = 0
            # Never hurrying to catch up, so that a busy machine slows the host as it does the rest.
            if pace == "live":
                time.sleep(BLOCK_FRAMES / RATE_HZ)
            elif pace == "ahead" and (index + 1) % _BURST_BLOCKS == 0:
                time.sleep(_BURST_BLOCKS * BLOCK_FRAMES / RATE_HZ)
        return sleeps

    def notes(self, kind: str = "note_on") -> list[tuple[int, int]]:
        return [(frame, message.note) for frame, message in self.messages if message.type == kind]

    def sounding(self) -> set[int]:
        last = {m.note: m.type for _, m in self.messages if m.type.startswith("note_")}
        return {key for key, kind in last.items() if kind == "note_on"}

    def _place(self, is_playing: bool) -> Place:
        quarters, bar_quarters = self._frame / RATE_HZ * self._tempo_bpm / 60, 0.0
        meters = iter(self._bars)
        meter = next(meters)
        while bar_quarters + 4 * meter[0] / meter[1] <= quarters:
            bar_quarters += 4 * meter[0] / meter[1]
            meter = next(meters, meter)
        return Place(is_playing, self._frame, self._tempo_bpm, *meter, quarters, bar_quarters)

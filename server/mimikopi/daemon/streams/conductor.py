"""Follows a stream's player, and gives the beat to clients, the clock, Link and the take."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from mimikopi.analysis.drums.groups import check_names, stands_for
from mimikopi.daemon.streams.recorder import Recorder
from mimikopi.daemon.streams.wall_clock import WallClock
from mimikopi.errors import MimikopiError
from mimikopi.events import Event, Hit, NoteOn
from mimikopi.outputs.link_leader import LinkLeader, check_link
from mimikopi.outputs.midi_clock import MidiClock, Stride
from mimikopi.outputs.midi_port import MidiPort
from mimikopi.settings import Settings
from mimikopi.settings.music import Meter
from mimikopi.take import Position

if TYPE_CHECKING:
    from mimikopi.beats.follower import Follower, Step

# A tick is queued at least this long before its time, and more if the audio's blocks are long.
_LEAD_S, _LEAD_BLOCKS, _LONGEST_LEAD_S = 0.05, 1.5, 0.3
_LONGEST_SKIP_S = 1.0
# A second hit on the hold pad within this time is a bounce.
_BOUNCE_S = 0.25
_PADS = ("tap_pad", "downbeat_pad", "hold_pad")
_CLOCK_IS_TAKEN = "another stream sends the clock; turn its clock off first"


def check_following(
    settings: Settings, pieces: Sequence[str], port: MidiPort, clock: MidiClock | None
) -> None:
    for name in _PADS:
        check_names(name, filter(None, [getattr(settings, name)]), pieces)
    if settings.clock and port.clock_holder not in (None, clock):
        raise MimikopiError(_CLOCK_IS_TAKEN)
    if settings.link:
        check_link()


class Conductor:
    def __init__(
        self,
        rate_hz: int,
        port: MidiPort,
        recorder: Recorder,
        tell: Callable[..., None],
        warn: Callable[[str], None],
    ) -> None:
        self._rate_hz, self._port, self._recorder = rate_hz, port, recorder
        self._tell, self._warn = tell, warn
        self._settings, self._wall = Settings(), WallClock()
        self._follower: Follower | None = None
        self._clock: MidiClock | None = None
        self._link: LinkLeader | None = None
        self._meter: Meter | None = None
        self._beat_quarters, self._held_s = 1.0, -_BOUNCE_S
        self.tempo_bpm = 0.0  # in quarter notes; 0 while it does not count

    @property
    def _takers(self) -> list[MidiClock | LinkLeader]:
        return [taker for taker in (self._clock, self._link) if taker is not None]

    def check(self, settings: Settings, pieces: Sequence[str]) -> None:
        check_following(settings, pieces, self._port, self._clock)

    def arrange(self, settings: Settings, sample: int) -> None:
        before, self._settings = self._settings, settings
        if settings.follow == "off" or settings.meter != before.meter:
            self.stop()
            self._follower = None
        if settings.follow != "off":
            self._arrange_follower(settings.tempo != before.tempo, sample / self._rate_hz)
        if settings.clock and not self._clock:
            self._take_clock()
        elif self._clock and not settings.clock:
            self._clock.close()
            self._clock = None
        if settings.link and not self._link:
            self._link = LinkLeader(self._warn)
        elif self._link and not settings.link:
            self._link.close()
            self._link = None

    def hear(self, events: list[Event], origin: int) -> bool:
        """True if the hold pad was struck."""
        from mimikopi.beats.onsets import PITCHED, Stroke, kind_of

        assert self._follower
        held_s, strokes = self._held_s, []
        for event in events:
            time_s = (origin + event.sample) / self._rate_hz
            if isinstance(event, NoteOn):
                strokes.append(Stroke(time_s, PITCHED, event.key, event.velocity))
            elif isinstance(event, Hit) and not self._is_cue(self._follower, event.piece, time_s):
                strokes.append(Stroke(time_s, kind_of(event.piece), 0, event.velocity))
        self._follower.hear(strokes)
        return self._held_s != held_s

    @property
    def due_sample(self) -> float:
        """Until then, `advance` has nothing to send."""
        return self._follower.due_s * self._rate_hz + 1 if self._follower else math.inf

    def advance(self, sample: int, frames: int, late_s: float, arrived_s: float) -> None:
        """After a block of so many frames. Its hits and notes come up to `late_s` late."""
        follower, now_s = self._follower, sample / self._rate_hz
        assert follower
        if self._clock or self._link:
            self._wall.observe(now_s, arrived_s)
        if now_s < follower.due_s:
            return
        lead_s = min(max(_LEAD_S, _LEAD_BLOCKS * frames / self._rate_hz), _LONGEST_LEAD_S)
        lead_s -= min(self._settings.clock_offset / 1000, 0)
        for step in follower.advance(now_s, lead_s, late_s, self._settings.follow == "hold"):
            self._conduct(step, now_s)
        if self.tempo_bpm and not follower.last:
            self._end_count()

    def tap(self, sample: int) -> None:
        self._following().tap(sample / self._rate_hz)

    def downbeat(self, sample: int) -> None:
        if not self._following().downbeat(sample / self._rate_hz):
            raise MimikopiError("there is no beat yet; play, tap, or give a tempo")

    def skip(self, frames: int) -> None:
        if frames > _LONGEST_SKIP_S * self._rate_hz:
            self.stop()

    def stop(self) -> None:
        if self._follower:
            self._follower.stop()
        self._wall = WallClock()
        if self.tempo_bpm:
            self._end_count()

    def close(self) -> None:
        self.arrange(Settings(), 0)

    def _following(self) -> Follower:
        if not self._follower:
            raise MimikopiError("the stream does not follow; /set its follow on first")
        return self._follower

    def _arrange_follower(self, has_new_tempo: bool, now_s: float) -> None:
        from mimikopi.beats.follower import Follower
        from mimikopi.beats.network import shipped_network

        settings = self._settings
        self._meter = meter = Meter.of(settings.meter) if settings.meter else None
        # Eighth notes are too quick to follow, so two bars of 7/8 are counted as one of 7/4.
        if meter and meter.quarters_in_beat < 1:
            self._meter = meter = Meter(meter.numerator, 4)
        self._beat_quarters = meter.quarters_in_beat if meter else 1.0
        tempo_bpm = (
            None if isinstance(settings.tempo, str) else settings.tempo / self._beat_quarters
        )
        if not self._follower:
            self._follower = Follower(shipped_network(), meter.beats if meter else None, tempo_bpm)
        elif has_new_tempo:
            self._follower.set_tempo(tempo_bpm, now_s)

    def _take_clock(self) -> None:
        clock = MidiClock(self._port)
        self._clock = clock if self._port.hold_clock(clock) else None
        if not self._clock:
            self._warn(_CLOCK_IS_TAKEN)
        elif self._port.name == "none":
            self._warn("there is no MIDI port for the clock; see `mimikopi doctor`")

    def _is_cue(self, follower: Follower, piece: str, time_s: float) -> bool:
        tap, downbeat, hold = (
            (name := getattr(self._settings, pad)) is not None and stands_for(name, piece)
            for pad in _PADS
        )
        if tap:
            follower.tap(time_s)
        if downbeat:
            follower.downbeat(time_s)
        if hold and time_s > self._held_s + _BOUNCE_S:
            self._held_s = time_s
        return tap or downbeat or hold

    def _conduct(self, step: Step, now_s: float) -> None:
        from mimikopi.beats.follower import STEPS

        (beat, within), quarters = divmod(step.number, STEPS), self._beat_quarters
        is_first, self.tempo_bpm = not self.tempo_bpm, quarters * step.tempo_bpm
        if self._clock or self._link:
            place = step.place_of(beat)
            stride = Stride(
                self._wall.time_of(step.start_s) + self._settings.clock_offset / 1000,
                step.length_s,
                quarters / STEPS,
                quarters * (max(place - 1, 0) + within / STEPS),
                quarters * step.barring[0] if step.barring else None,
            )
            for taker in self._takers:
                taker.take(stride)
        if is_first and within == 0:
            self._announce(step, beat, step.start_s, now_s)
        if within == STEPS - 1:
            self._announce(step, beat + 1, step.start_s + step.length_s, now_s)

    def _announce(self, step: Step, beat: int, time_s: float, now_s: float) -> None:
        place = step.place_of(beat)
        self._tell("/beat", place, self.tempo_bpm, time_s)
        self._tell("/cue", place, self.tempo_bpm, 1000 * max(time_s - now_s, 0.0))
        if step.barring:
            meter = str(self._meter or Meter(step.barring[0], 4))
            quarters = (place - 1) * self._beat_quarters
            self._recorder.follow(
                Position(round(time_s * self._rate_hz), self.tempo_bpm, meter, quarters)
            )

    def _end_count(self) -> None:
        self.tempo_bpm = 0.0
        for taker in self._takers:
            taker.stop()
        self._tell("/beat/stop")

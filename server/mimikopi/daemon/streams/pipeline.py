"""A stream's analyser, on a clock that runs on through audio that never came."""

from __future__ import annotations

from collections import deque
from dataclasses import replace
from statistics import median
from time import monotonic, perf_counter

from mimikopi._core import HeadStart, Processor
from mimikopi.analysis.common.interfaces import Analyser
from mimikopi.arrays import Floats
from mimikopi.daemon.streams.calibration import Calibration
from mimikopi.daemon.streams.meter import Meter
from mimikopi.daemon.streams.publisher import Publisher
from mimikopi.events import Event, Hit, NoteOn
from mimikopi.osc.packets import write_message
from mimikopi.settings import Settings
from mimikopi.takes.journal import Journal

_DELAYS_KEPT = 32
# A calibration gives up after this long without audio.
_PATIENCE_S = 5.0
# Python hears of the audio at least this often, so that /status is never far behind.
_LONGEST_HEAD_START_S = 0.2
_FRAME_WRAP = 1 << 31  # OSC's integers end here


class Pipeline:
    """Only the stream's own thread calls its methods."""

    def __init__(
        self, analyser: Analyser, settings: Settings, rate_hz: int, publisher: Publisher
    ) -> None:
        self.analyser, self.settings, self.publisher = analyser, settings, publisher
        self.meter = Meter(rate_hz)
        self.samples = 0
        self.latency_s, self.frames_until_due = analyser.latency_s, analyser.frames_until_due
        self._rate_hz = rate_hz
        self._delays_s: deque[float] = deque(maxlen=_DELAYS_KEPT)
        # The stream's clock when the analyser's was last at zero.
        self._origin = 0
        self._ticked_samples, self._tick_samples = 0, rate_hz // 2
        self.learning_label: str | None = None
        self.is_taught = False
        self.changes = 0  # of the settings, the learned sounds and the take
        self._calibration: Calibration | None = None
        self._calibration_heard_s = 0.0
        self._quiet_at_samples = 0
        self._head_start = HeadStart(round(_LONGEST_HEAD_START_S * rate_hz))
        self._processors: tuple[Processor, ...] = ()
        # The frame at which a decision is next due, and the milliseconds between two; or 0.
        self.rhythm = 0, 0.0
        publisher.arrange(settings, analyser.parts)
        publisher.conductor.arrange(settings, 0)

    @property
    def delay_s(self) -> float:
        """From a sound to the sending of its note, lately. Before the first, the longest."""
        return median(tuple(self._delays_s) or [self.latency_s])

    @property
    def activity(self) -> str:
        if self.samples == self._quiet_at_samples:
            return "idle"
        if self._calibration:
            return "calibrating"
        return "listening" if self.learning_label is None else "learning"

    def listener(self) -> int:
        """For the source: it lets the core analyse the next audio until Python has work."""
        settings, publisher = self.settings, self.publisher
        self._processors, frames = self.analyser.head_start()
        self.rhythm = self._rhythm()
        # A clock is as even as its view of when each block came.
        if self._calibration or settings.clock or settings.link:
            frames = 0
        if settings.level:
            frames = min(frames, self.meter.frames_until_full)
        due = min(publisher.echo.due_sample(self.latency_s), publisher.conductor.due_sample)
        self._head_start.begin(self._processors, int(max(min(frames, due - self.samples), 0)))
        return self._head_start.listener

    def _rhythm(self) -> tuple[int, float]:
        if len(self._processors) != 1:
            return 0, 0.0
        due_frame = self.samples + self._processors[0].frames_until_due
        return due_frame % _FRAME_WRAP, 1000 * self._processors[0].decision_period_s

    def hear(self, block: Floats) -> None:
        began_s = perf_counter()
        self.samples += len(block)
        if events := self.analyser.process(block):
            self._publish(events)
            self._time(events, perf_counter() - began_s)
        self.publisher.echo.advance(self.samples, self.latency_s)
        self.frames_until_due = self.analyser.frames_until_due
        if self.settings.follow != "off":
            self._follow(events, self._head_start.last_frames or len(block), began_s)
        if self._calibration:
            self._calibrate_on(self._calibration, block)
        if self.meter.add(block, perf_counter() - began_s + self._head_start.busy_s):
            if self.settings.level:
                self.publisher.tell("/level", self.meter.window_db())
            if self.samples - self._ticked_samples >= self._tick_samples:
                self._ticked_samples = self.samples
                self.publisher.recorder.tick(self.samples)

    def _follow(self, events: list[Event], frames: int, arrived_s: float) -> None:
        conductor, hidden = self.publisher.conductor, self.analyser.left_out()
        if (events or hidden) and conductor.hear([*events, *hidden], self._origin):
            follow = "hold" if self.settings.follow == "on" else "on"
            self.configure(replace(self.settings, follow=follow))
        conductor.advance(self.samples, frames, self.latency_s, arrived_s)

    def skip(self, frames: int) -> None:
        """Ends all that sounds, and listens afresh `frames` later."""
        self.publisher.conductor.skip(frames)
        if self.samples != self._origin:
            self._publish(self.analyser.flush())
            self.release()
            if self.learning_label is not None:
                self._publish(self.analyser.stop_learning())
            self.analyser.reset()
            if self.learning_label is not None:
                self._publish(self.analyser.learn(self.learning_label))
        self.frames_until_due = self.analyser.frames_until_due
        self.meter.clear()
        self._origin = self.samples = self.samples + frames

    def finish(self) -> None:
        if self.samples != self._origin:
            self._publish(self.analyser.flush())

    def release(self) -> None:
        self.publisher.release(self.samples)

    def configure(self, settings: Settings) -> None:
        self.publisher.conductor.check(settings, self.analyser.pieces)
        self.analyser.configure(settings)
        if settings.lookahead != self.settings.lookahead:
            self._delays_s.clear()
        self.settings = settings
        self._rearrange()

    def change_analyser(self, analyser: Analyser, settings: Settings) -> None:
        self.publisher.conductor.check(settings, analyser.pieces)
        self.finish()
        self.release()
        self.analyser, self.settings, self._origin = analyser, settings, self.samples
        self.learning_label, self.is_taught = None, bool(analyser.learned_labels)
        self._delays_s.clear()
        self._rearrange()

    def calibrate(self, calibration: Calibration) -> None:
        self.end_calibration("another /calibrate has taken its place")
        self._calibration, self._calibration_heard_s = calibration, monotonic()

    def note_quiet(self) -> None:
        """No audio has come for a while."""
        self._quiet_at_samples = self.samples
        self.publisher.conductor.stop()
        if monotonic() - self._calibration_heard_s > _PATIENCE_S:
            self.end_calibration("no audio is arriving; start it, and try again")

    def end_calibration(self, why: str) -> None:
        if self._calibration:
            self._calibration.request.fail(why)
        self._calibration = None

    def _calibrate_on(self, calibration: Calibration, block: Floats) -> None:
        self._calibration_heard_s = monotonic()
        if (gate_db := calibration.hear(block)) is not None:
            self._calibration, request = None, calibration.request
            self.configure(replace(self.settings, gate=gate_db))
            request.reply(write_message("/value", request.name, "gate", gate_db))
            request.done()

    def learn(self, label: str) -> None:
        self._publish(self.analyser.learn(label))
        self.learning_label, self.is_taught = label, True
        self._rearrange()

    def stop_learning(self) -> None:
        self.learning_label = None
        self._publish(self.analyser.stop_learning())
        self._rearrange()

    def forget(self, label: str) -> None:
        self.analyser.forget(label)
        self.is_taught = True
        if label == self.learning_label:
            self.learning_label = None
        self._rearrange()

    def mark(self) -> int:
        """The number of journal records that make up the take so far."""
        return self.publisher.recorder.mark(self.samples, self.analyser.report())

    def begin_take(self) -> Journal:
        """Returns the one that has ended."""
        self.changes += 1
        return self.publisher.recorder.begin_next(self.samples, self.analyser.report())

    def _time(self, events: list[Event], busy_s: float) -> None:
        for event in events:
            if isinstance(event, Hit | NoteOn):
                late_frames = self.samples - self._origin - event.sample
                self._delays_s.append(late_frames / self._rate_hz + busy_s)

    def _rearrange(self) -> None:
        self.changes += 1
        self.latency_s = self.analyser.latency_s
        self.frames_until_due = self.analyser.frames_until_due
        self.publisher.arrange(self.settings, self.analyser.parts)
        self.publisher.conductor.arrange(self.settings, self.samples)

    def _publish(self, events: list[Event]) -> None:
        if self._origin:
            events = [replace(event, sample=event.sample + self._origin) for event in events]
        self.publisher.publish(events)

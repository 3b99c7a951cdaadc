"""A live stream: one thread that reads a source, and does each command in its place in time."""

from __future__ import annotations

import threading
import time
import weakref
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import count

from numpy import ndarray

from mimikopi.analysis.common.interfaces import Origin
from mimikopi.daemon.net.access import FileAccess
from mimikopi.daemon.net.clients import Audience
from mimikopi.daemon.net.request import Request, describe
from mimikopi.daemon.net.transport import Nowhere
from mimikopi.daemon.services.child_work import Target
from mimikopi.daemon.services.midi_channels import Owner
from mimikopi.daemon.services.resumption import Resumption
from mimikopi.daemon.services.setups import Setup
from mimikopi.daemon.services.shared import Services
from mimikopi.daemon.streams.conductor import check_following
from mimikopi.daemon.streams.pipeline import Pipeline
from mimikopi.daemon.streams.publisher import Publisher
from mimikopi.errors import MimikopiError
from mimikopi.osc.packets import Atom, write_message
from mimikopi.osc.protocol import written_message
from mimikopi.outputs.write import OUTPUT_SUFFIXES, check_format
from mimikopi.settings import Settings, limits
from mimikopi.sources.by_name import make_source
from mimikopi.sources.live import Change, Gap
from mimikopi.sources.osc_audio import OscAudio

# After this long without audio the MIDI notes are ended: the sender may have died on one.
_QUIET_S = 1.0
_WARN_EVERY_S = 5.0
# The patches ask after their stream twice a second. After three misses its MIDI channels are free.
_CHANNELS_FREE_AFTER_S = 1.5
_ranks = count()

# Given None if the stream ended before its turn.
Step = Callable[[Pipeline | None], None]


class Stream:
    def __init__(
        self, opening: Request, setup: Setup, services: Services, files: FileAccess
    ) -> None:
        mode, source_name, settings = setup.mode, setup.source, setup.settings
        self._learned = setup.learned
        self.name, self.mode, self.source_name = opening.name, mode, source_name
        self.audience = Audience(opening.monitors)
        self.source = make_source(source_name, str(self.name), settings, files.to_read)
        self.state = "opening"
        self.pipeline: Pipeline | None = None
        self.failure = ""
        self.opened = threading.Event()  # or failed to
        self.opening, self._settings = opening, settings
        self._services, self._files = services, files
        self._steps: deque[Step] = deque()
        self._closing: Request | None = None
        self._running = True
        self._cancelled = False
        self.targets: list[Target] = []
        self.dropped_frames = 0
        self._warned_s = -_WARN_EVERY_S
        self._rank = next(_ranks)
        self.is_polled = False

    def start(self, predecessor: Stream | None, retire: Callable[[Stream], None]) -> None:
        """After `retire` returns, nobody submits anything more."""
        if predecessor and self._settings.resume:
            self._rank = predecessor._rank
        self._thread = self._services.in_background(
            f"stream {self.name}", lambda: self._run(predecessor, retire)
        )

    def check_room(self) -> None:
        if len(self._steps) >= limits.WAITING_COMMANDS:
            raise MimikopiError(
                "too many commands are waiting for a stream; wait for their replies"
            )

    @property
    def abandoned_s(self) -> float:
        """How long the sender of an OSC stream has been silent, pings and all."""
        if not isinstance(self.source, OscAudio):
            return 0.0
        return min(self.source.input.silent_s, self.opening.sender.silent_s)

    def submit(self, step: Step) -> None:
        """Runs it on the stream's thread, after the audio that has arrived so far."""
        self._steps.append(step)
        self.source.post(self._take_step)

    def close(self, request: Request, cancelled: bool = False) -> None:
        self._closing, self._cancelled = request, cancelled
        if isinstance(self.source, OscAudio):  # its name is free, and later audio is another's
            self.source.stop()
        self.submit(lambda _: setattr(self, "_running", False))

    def status(self) -> dict[str, Atom]:
        status: dict[str, Atom] = {"mode": self.mode, "source": self.source_name}
        status["state"] = self.state
        if pipeline := self.pipeline:
            rate_hz = self.source.rate_hz
            # Audio that is too little to analyse yet is no backlog.
            waiting_s = max(self.source.waiting_frames - pipeline.frames_until_due, 0) / rate_hz
            status |= {
                "activity": pipeline.activity,  # the patches expect it in this place
                "time_s": pipeline.samples / rate_hz,
                "level_db": pipeline.meter.recent_db(),
                "load": pipeline.meter.load,
                "delay_ms": 1000 * (pipeline.delay_s + waiting_s),
                "longest_delay_ms": 1000 * (pipeline.latency_s + waiting_s),
                "dropped_s": self.dropped_frames / rate_hz,
                "changes": pipeline.changes,
                "followed_bpm": pipeline.publisher.conductor.tempo_bpm,
                **self.source.counters(),
                **dict(zip(("due_frame", "due_every_ms"), pipeline.rhythm, strict=True)),
            }
        return status

    def _needs_no_channels(self) -> bool:
        """Not one that the daemon was started with, or that still waits for its first audio."""
        was_used = self.is_polled or bool(self.pipeline and self.pipeline.samples)
        has_client = not isinstance(self.opening.sender.route, Nowhere)
        return was_used and has_client and self.abandoned_s > _CHANNELS_FREE_AFTER_S

    def _take_step(self) -> None:
        self._steps.popleft()(self.pipeline)

    def _run(self, predecessor: Stream | None, retire: Callable[[Stream], None]) -> None:
        if predecessor:  # of the same name; its last replies come first
            predecessor._thread.join(10.0)
        try:
            self._listen(self._open())
        except Exception as error:
            self.failure = describe(error)
        report = self._end_take(self.pipeline) if self.pipeline else {}
        self.audience.dismiss()
        # A /sync after /close is answered after it, unless it would wait for files to be written.
        is_quick = not self.failure and not self.targets
        if is_quick:
            self._conclude(report)
        retire(self)
        if self.failure:
            self._report_failure()
        self.opened.set()
        while self._steps:
            self._steps.popleft()(None)
        if not is_quick:
            self._conclude(report)

    def _open(self) -> Pipeline:
        earlier = self._services.resumptions.take(str(self.name))
        try:
            pipeline = self._start_pipeline(earlier if self._settings.resume else None)
        except Exception:
            if earlier:  # for the next try
                self._services.resumptions.keep(str(self.name), earlier)
            raise
        self.state = "running"
        self.opening.done()
        self.opened.set()
        rate_hz = self.source.rate_hz
        self._services.log(f"{self.name}: {self.mode} from {self.source_name} at {rate_hz} Hz")
        return pipeline

    def _start_pipeline(self, earlier: Resumption | None) -> Pipeline:
        from mimikopi.analysis import make_analyser

        resumed = earlier.settings_for(self.mode, self._settings) if earlier else None
        settings = resumed or self._files.located(self._settings)
        self.targets = output_targets(self._files, settings)
        self.source.start()
        rate_hz, channels = self.source.rate_hz, self.source.channels
        settings = replace(settings, rate=rate_hz, channels=channels)
        taught = earlier.analyser if earlier and resumed else None
        if taught:
            taught.reset_to(Origin(rate_hz, channels))
        analyser = taught or make_analyser(self.mode, settings, rate_hz, channels, self._learned)
        check_following(settings, analyser.pieces, self._services.midi, None)
        owner = Owner(self._rank, self.opening.sender, _weakly(self._needs_no_channels))
        publisher = Publisher(self.name, self.mode, rate_hz, self.audience, self._services, owner)
        self.pipeline = pipeline = Pipeline(analyser, settings, rate_hz, publisher)
        pipeline.is_taught = taught is not None or bool(self._learned)
        self._learned = ()
        if earlier and not resumed:
            publisher.warn("its mode or settings differ from the last stream's, so it starts anew")
        elif earlier and earlier.learning_label is not None:
            pipeline.learn(earlier.learning_label)
        return pipeline

    def _listen(self, pipeline: Pipeline) -> None:
        next_item, hear = self.source.next, pipeline.hear
        quiet_since_s, quiet_at_samples = 0.0, -1
        while self._running:
            item = next_item(_QUIET_S / 4, pipeline.frames_until_due, pipeline.listener())
            if isinstance(item, ndarray):
                if not self._cancelled:
                    hear(item)
                continue
            if isinstance(item, Gap):
                self._skip(pipeline, item)
            elif isinstance(item, Change):
                self._change(pipeline, item)
            elif item:
                item()
            if pipeline.samples != quiet_at_samples:
                quiet_since_s, quiet_at_samples = time.monotonic(), pipeline.samples
            elif time.monotonic() - quiet_since_s > _QUIET_S:
                pipeline.publisher.midi.release()
                pipeline.meter.clear()
                pipeline.note_quiet()
        if not self._cancelled:
            pipeline.finish()

    def _skip(self, pipeline: Pipeline, gap: Gap) -> None:
        pipeline.skip(gap.frames)
        if gap.overload:
            self.dropped_frames += gap.frames
            if time.monotonic() - self._warned_s > _WARN_EVERY_S:
                self._warned_s = time.monotonic()
                pipeline.publisher.warn(
                    "the machine cannot keep up, so audio was skipped; close a stream or a program"
                )

    def _change(self, pipeline: Pipeline, change: Change) -> None:
        if change.state != "running":
            pipeline.skip(0)
        if change.why:
            pipeline.publisher.warn(change.why)
        if change.state != self.state:
            self.state = change.state
            pipeline.publisher.tell("/state", change.state)
            self._services.log(f"{self.name}: {change.state}")

    def _end_take(self, pipeline: Pipeline) -> dict[str, float]:
        report: dict[str, float] = {}
        with suppress(Exception):  # the analyser may be what failed, and the take comes first
            report = pipeline.analyser.report()
        pipeline.end_calibration("the stream has closed")
        pipeline.release()
        pipeline.publisher.midi.close()
        pipeline.publisher.conductor.close()
        recorder = pipeline.publisher.recorder
        recorder.close(pipeline.samples, report)
        self._services.earlier_takes.keep(str(self.name), self.mode, recorder.journal)
        taught = pipeline.analyser if pipeline.is_taught else None
        self._services.resumptions.keep(
            str(self.name),
            Resumption(
                self.mode, self._settings, pipeline.settings, taught, pipeline.learning_label
            ),
        )
        return report

    def _report_failure(self) -> None:
        if self.pipeline:
            message = f"{self.failure}; the stream has closed, but /save still writes its take"
            self.audience.send(write_message("/error", self.name, "listen", message))
        else:
            self.opening.fail(self.failure, self.audience)
        self._services.log(f"{self.name}: {self.failure}")

    def _conclude(self, report: dict[str, float]) -> None:
        self.source.stop()
        request = self._closing or replace(self.opening, command="close")
        if not self.pipeline:
            if self._closing:
                request.done()
            return
        for key, value in report.items():
            request.reply(write_message("/value", self.name, key, float(value)), self.audience)
        journal = self.pipeline.publisher.recorder.journal
        try:
            if self.targets and not self._cancelled:
                for path in self._services.write_journal(journal, None, self.targets):
                    request.reply(written_message(self.name, path), self.audience)
        except Exception as error:
            message = f"{describe(error)}; the stream has closed, but /save still writes its take"
            request.fail(message, self.audience)
            self._services.log(f"{self.name}: {describe(error)}; the take is in {journal.path}")
        else:
            request.done(self.audience)
        self._services.log(f"{self.name}: closed")


def _weakly(is_abandoned: Callable[[], bool]) -> Callable[[], bool]:
    """Or a closed stream and its analyser would lie in a cycle until the collector came."""
    reference = weakref.WeakMethod(is_abandoned)
    return lambda: (method := reference()) is None or method()


def still_open(request: Request, pipeline: Pipeline | None) -> Pipeline:
    if pipeline is None:
        raise MimikopiError(f"{request.name} is not open; /open it first")
    return pipeline


def output_targets(files: FileAccess, settings: Settings) -> list[Target]:
    """Yesterday's take is never overwritten by today's."""
    paths = [files.to_write(text, OUTPUT_SUFFIXES, replacing=False) for text in settings.output]
    for path in paths:
        check_format(path)
    return [Target(path, replacing=False) for path in paths]

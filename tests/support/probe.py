"""`mimikopi`, with analysers that tell exactly which samples reached them.

Where the first channel rises above a half, drums report a snare and the other modes start key 60,
which ends where it falls again. For tests of overload, `lookahead` is the milliseconds that each
tenth of a second of audio takes. A sample of 1000 makes the analyser fail.

With PROBE_SLOW_DISK, a file called slow.* can be reached only once the file named there exists.
"""

from __future__ import annotations

import os
import sys
import time

import numpy as np

from mimikopi import analysis
from mimikopi.analysis.common.interfaces import Analyser
from mimikopi.cli.main import main
from mimikopi.daemon.net.access import FileAccess
from mimikopi.events import Event, Hit, Learned, NoteOff, NoteOn
from mimikopi.take import Take


class Probe(Analyser):
    def __init__(self, mode, settings, rate_hz, channels, learned=()):
        self._mode, self._settings, self._rate_hz = mode, settings, rate_hz
        self._label, self._examples = None, 0
        self._heard, self._sum = 0, 0.0
        self.reset()

    def process(self, block):
        first = block.reshape(len(block), -1)[:, 0]
        if first.max() == 1000:
            raise RuntimeError("the probe was told to fail")
        if self._settings.lookahead:
            time.sleep(self._settings.lookahead / 100 * len(block) / self._rate_hz)
        high = first > 0.5
        edges = np.flatnonzero(np.diff(high, prepend=self._high))
        events = [e for at in edges for e in self._edge(self._sample + int(at), high[at])]
        self._high, self._sample = bool(high[-1]), self._sample + len(block)
        self._heard, self._sum = self._heard + len(block), self._sum + float(first.sum())
        return events

    def _edge(self, sample, rising) -> list[Event]:
        if self._label and rising:
            self._examples += 1
            return [Learned(sample, self._label, self._examples)]
        if self._mode == "drums":
            return [Hit(sample, "snare", 38, 100)] if rising else []
        return [NoteOn(sample, "melody", 60, 100) if rising else NoteOff(sample, "melody", 60)]

    def flush(self):
        return self._edge(self._sample, False) if self._high else []

    def reset(self):
        self._sample, self._high = 0, False

    def configure(self, settings):
        self._settings = settings

    @property
    def latency_s(self):
        return 0.01

    @property
    def parts(self):
        return () if self._mode == "drums" else ("melody",)

    def report(self):
        return {"heard": self._heard, "sum": self._sum}

    def learn(self, label):
        self._label, self._examples = label, 0
        return []

    def stop_learning(self):
        self._label = None
        return []

    def learned_sounds(self):
        return [f"{self._examples} examples".encode()] * bool(self._examples)


def analyse_recording(mode, settings, recording, progress=None):
    probe = Probe(mode, settings, recording.rate_hz, recording.channels)
    take = Take(mode, recording.rate_hz, parts=probe.parts)
    for block in recording.blocks():
        take.events += probe.process(block)
        take.samples += len(block)
        if progress:
            progress(take.samples / recording.expected_samples)
    take.events += probe.flush()
    take.report = probe.report()
    return take


def locate_slowly(files, text, locate=FileAccess.locate):
    while text.startswith("slow.") and not os.path.exists(os.environ["PROBE_SLOW_DISK"]):
        time.sleep(0.02)
    return locate(files, text)


if "PROBE_SLOW_DISK" in os.environ:
    FileAccess.locate = locate_slowly
# Outside the guard, because a file job's process imports this file too.
analysis.make_analyser = Probe
analysis.analyse_recording = analyse_recording

if __name__ == "__main__":
    sys.exit(main())

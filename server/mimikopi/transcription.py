"""From an audio file to a take, with a word on anything amiss."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mimikopi import analysis
from mimikopi.analysis.common.interfaces import Progress, Recording
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.events import Hit, NoteOn, Notice
from mimikopi.notation.notes import notes_of
from mimikopi.outputs.harmony import add_harmony
from mimikopi.outputs.sheet import follows_tempo
from mimikopi.settings import Settings
from mimikopi.sources.files.audio_file import AudioFile
from mimikopi.take import Take

_SHORTEST_S = 0.1
_SILENCE_DB = -70


def transcribe_file(
    mode: str, path: str | os.PathLike[str], settings: Settings, progress: Progress | None = None
) -> Take:
    """Warnings about the file, and the reason for an empty result, are Notice events."""
    file = AudioFile(path)
    take = transcribe_recording(mode, file, settings, progress)
    take.events += [Notice(take.samples, warning) for warning in file.warnings]
    return take


def transcribe_recording(
    mode: str, recording: Recording, settings: Settings, progress: Progress | None = None
) -> Take:
    region = _Region(recording, settings.start, settings.end)
    take = analysis.analyse_recording(mode, settings, region, progress)
    length_s = take.samples / take.rate_hz
    if region.first:
        if not take.samples:
            raise MimikopiError(f"start lies past the end, at {region.passed / take.rate_hz:.1f} s")
        for events in (take.events, take.left_out, take.missed, take.missed_left_out):
            events[:] = [replace(event, sample=event.sample + region.first) for event in events]
        take.samples += region.first
    if settings.chords:
        add_harmony(take, settings)
    if not any(isinstance(event, Hit | NoteOn) for event in take.events):
        reason = _why_empty(mode, length_s, region.has_sound)
        if take.left_out:
            reason = "all that was heard is left out by only or ignore"
        take.events.append(Notice(take.samples, reason))
    elif follows_tempo(settings):
        _report_tempo(take, settings)
    return take


def _report_tempo(take: Take, settings: Settings) -> None:
    from mimikopi.notation.grid.follow import follow_tempo  # scipy is slow to import

    notes = notes_of(take.whole, settings.hit_length)
    if tempo_map := follow_tempo(notes, settings, take.samples / take.rate_hz):
        take.report["tempo_bpm"] = tempo_map.tempo_bpm
    else:
        take.events.append(Notice(take.samples, "too few notes to find a tempo; 120 BPM is used"))


class _Region:
    """The wanted stretch of a recording. It notes whether that held any sound."""

    def __init__(self, recording: Recording, start_s: float, end_s: float | None) -> None:
        self._recording = recording
        self.rate_hz = recording.rate_hz
        self.channels = recording.channels
        self.first = round(start_s * self.rate_hz)
        self._end = sys.maxsize if end_s is None else round(end_s * self.rate_hz)
        self.expected_samples = min(recording.expected_samples, self._end) - self.first
        self.passed = 0
        self.has_sound = False

    def blocks(self) -> Iterator[Floats]:
        passed = 0
        for whole in self._recording.blocks():
            if passed >= self._end:
                break
            block = whole[max(self.first - passed, 0) : self._end - passed]
            self.passed = passed = passed + len(whole)
            if not len(block):
                continue
            if not self.has_sound:
                # The swing, not the peak: a constant offset is silence too.
                finite = np.clip(np.nan_to_num(block, posinf=0, neginf=0), -1e6, 1e6)
                self.has_sound = bool(np.ptp(finite, axis=0).max() > 2 * 10 ** (_SILENCE_DB / 20))
            yield block


def _why_empty(mode: str, length_s: float, has_sound: bool) -> str:
    if length_s == 0:
        return "nothing was found: the file holds no samples"
    if length_s < _SHORTEST_S:
        return f"nothing was found: the file is too short ({1000 * length_s:.0f} ms)"
    if not has_sound:
        return f"nothing was found: the file is silent (below {_SILENCE_DB} dB)"
    if mode == "drums":
        return "no drums were heard; raise sensitivity, or use melody or notes for pitched music"
    return "no notes were heard; raise sensitivity, or use drums for percussion"

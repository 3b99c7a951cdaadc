"""From an audio file to a take, with a word on anything amiss."""

from __future__ import annotations

import os
from collections.abc import Iterator

import numpy as np

from mimikopi import analysis
from mimikopi.analysis.interfaces import Progress
from mimikopi.arrays import Floats
from mimikopi.events import Hit, NoteOn, Notice
from mimikopi.settings import Settings
from mimikopi.sources.file import AudioFile
from mimikopi.take import Take

_SHORTEST_S = 0.1
_SILENCE_DB = -70


def transcribe_file(
    mode: str, path: str | os.PathLike[str], settings: Settings, progress: Progress | None = None
) -> Take:
    """Warnings about the file, and the reason for an empty result, are Notice events."""
    recording = _WatchedFile(path)
    take = analysis.analyse_recording(mode, settings, recording, progress)
    remarks = list(recording.warnings)
    if not any(isinstance(event, Hit | NoteOn) for event in take.events):
        remarks.append(_why_empty(mode, take.samples / take.rate_hz, recording.has_sound))
    take.events += [Notice(take.samples, remark) for remark in remarks]
    return take


class _WatchedFile(AudioFile):
    has_sound = False

    def blocks(self) -> Iterator[Floats]:
        for block in super().blocks():
            if not self.has_sound:
                # The swing, not the peak: a constant offset is silence too.
                swing = np.ptp(np.nan_to_num(block, posinf=0, neginf=0), axis=0).max()
                self.has_sound = bool(swing > 2 * 10 ** (_SILENCE_DB / 20))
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

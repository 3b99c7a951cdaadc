"""The Python interface; `mimikopi` itself offers these names."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from mimikopi import analysis
from mimikopi.analysis.common.interfaces import Analyser, Progress
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.events import Event, Notice
from mimikopi.notation.notes import ChordSpan, Note
from mimikopi.outputs.sheet import Sheet, make_sheet
from mimikopi.outputs.write import write_take
from mimikopi.settings import DECLARATIONS, Settings, mode_named, parse_settings, setting_name
from mimikopi.sources.files.decoder import BLOCK_FRAMES
from mimikopi.take import Take
from mimikopi.takes.reopening import reopen
from mimikopi.transcription import transcribe_file, transcribe_recording

_Path = str | os.PathLike[str]
SettingValue = str | float | os.PathLike[str] | Sequence[str | os.PathLike[str]]
_MOST_CHANNELS = 64


class Transcription:
    """What was heard. `notes` and `hits` are what files will hold; `events` are never quantized."""

    def __init__(self, take: Take, settings: Settings, audio_path: Path | None) -> None:
        self._take, self._settings, self._audio_path = take, settings, audio_path
        self.events: list[Event] = take.events
        self.rate_hz: int = take.rate_hz
        self.duration_s: float = take.samples / take.rate_hz
        self.report: dict[str, float] = take.report
        self.notices: list[str] = [e.text for e in take.events if isinstance(e, Notice)]

    @cached_property
    def notes(self) -> list[Note]:
        return [note for note in self._sheet.notes if not note.is_hit]

    @cached_property
    def hits(self) -> list[Note]:
        return [note for note in self._sheet.notes if note.is_hit]

    @cached_property
    def chords(self) -> list[ChordSpan]:
        return self._sheet.chords

    def save(self, path: _Path) -> None:
        """The extension chooses the format."""
        write_take(self._take, path, self._settings, self._audio_path)

    @cached_property
    def _sheet(self) -> Sheet:
        return make_sheet(self._take, self._settings)


def transcribe(
    mode: str,
    audio: _Path | Floats,
    rate_hz: int | None = None,
    *,
    progress: Progress | None = None,
    **settings: SettingValue,
) -> Transcription:
    """`audio` is a file, or an array of [frame] or [frame, channel] with its `rate_hz`."""
    mode = mode_named(mode)
    parsed = _parse(mode, settings)
    if isinstance(audio, str | os.PathLike):
        return Transcription(transcribe_file(mode, audio, parsed, progress), parsed, Path(audio))
    recording = _Array(np.asarray(audio), _checked_rate(rate_hz))
    return Transcription(transcribe_recording(mode, recording, parsed, progress), parsed, None)


def load(path: _Path, **settings: SettingValue) -> Transcription:
    """A .json or .take, with the settings that change how it is written."""
    return Transcription(*reopen(Path(path), _pairs(settings)), None)


def listen(mode: str, rate_hz: int, channels: int = 1, **settings: SettingValue) -> Analyser:
    """A live analyser: give `process` each block of float32 audio, and call `flush` at the end."""
    mode = mode_named(mode)
    return analysis.make_analyser(mode, _parse(mode, settings), _checked_rate(rate_hz), channels)


def _pairs(settings: dict[str, SettingValue]) -> list[tuple[str, object]]:
    return [
        (name, word)
        for name, value in settings.items()
        for word in (value if isinstance(value, list | tuple) else [value])
    ]


def _parse(mode: str, settings: dict[str, SettingValue]) -> Settings:
    parsed = parse_settings(mode, _pairs(settings))
    for name in map(setting_name, settings):
        if name in DECLARATIONS and DECLARATIONS[name].streams_only:
            raise MimikopiError(f"{name} is a setting of the daemon's streams; leave it out")
    return parsed


def _checked_rate(rate_hz: int | None) -> int:
    if rate_hz is None or not 4000 <= rate_hz <= 768000:
        raise MimikopiError("give the audio's rate_hz, from 4000 to 768000")
    return round(rate_hz)


class _Array:
    def __init__(self, audio: Floats, rate_hz: int) -> None:
        self._audio = audio[:, None] if audio.ndim == 1 else audio
        if self._audio.ndim != 2 or not 1 <= self._audio.shape[1] <= _MOST_CHANNELS:
            raise MimikopiError(
                f"audio has the shape {audio.shape}; give [frame] or [frame, channel]"
            )
        if audio.dtype.kind not in "fi":
            raise MimikopiError(f"audio holds {audio.dtype}; give floats or signed integers")
        self._scale = 1.0 if audio.dtype.kind == "f" else -1 / np.iinfo(audio.dtype).min
        self.rate_hz = rate_hz
        self.expected_samples, self.channels = self._audio.shape

    def blocks(self) -> Iterator[Floats]:
        for start in range(0, len(self._audio), BLOCK_FRAMES):
            block = self._audio[start : start + BLOCK_FRAMES] * self._scale
            yield np.ascontiguousarray(block, np.float32)

"""Finds notes and, once enough of each has been heard, measures its timbre and direction."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from mimikopi.analysis.common.core_analyser import CoreEvent, Kind, confidence_of
from mimikopi.analysis.common.interfaces import HeadStart, Origin
from mimikopi.analysis.common.models import Model
from mimikopi.analysis.parts import timbre_features as features
from mimikopi.analysis.parts.direction import StereoImage
from mimikopi.analysis.parts.timbre import timbre_network
from mimikopi.analysis.pitch.analysers import NotesAnalyser
from mimikopi.analysis.pitch.misses import in_nearest_parts
from mimikopi.arrays import Floats
from mimikopi.events import Event, Salience
from mimikopi.settings import Settings

HOP_S = 0.02
# A note's timbre is measured on at least this many frames, if they have been heard.
FEWEST_FRAMES = 3
# A stream measures it on at most this many, unless `lookahead` is set.
LIVE_FRAMES = 7
# A frame is complete a little after its end, because the resampler waits.
FRAME_LAG_S = 0.005


@dataclass(eq=False)
class NoteFeatures:
    key: int
    velocity: int
    start: int  # in samples, like `end`
    first_frame: int
    due_step: int
    end: int | None = None
    confidence: float | None = None
    timbre_embedding: Floats = field(init=False)
    player_embedding: Floats = field(init=False)
    direction: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class Measured:
    """Notes that became ready together, such as a chord's."""

    notes: list[NoteFeatures]


@dataclass(frozen=True)
class Ended:
    """May come before the note is measured."""

    note: NoteFeatures


Finding = Measured | Ended | Salience


class NoteMeasurer:
    def __init__(
        self, settings: Settings, origin: Origin, model: Model, first_sample: int = 0
    ) -> None:
        self._origin, self._first_sample = origin, first_sample
        self._finder = NotesAnalyser(settings, origin, model)
        self._image = StereoImage(origin.rate_hz) if origin.channels > 1 else None
        self._frames = features.MOST_FRAMES if origin.is_file else LIVE_FRAMES
        if settings.lookahead is not None:
            wanted = round(settings.lookahead / 1000 / HOP_S)
            self._frames = min(max(wanted, FEWEST_FRAMES), features.MOST_FRAMES)
        self._sounding: dict[int, NoteFeatures] = {}
        self._recent: list[NoteFeatures] = []
        self._waiting: list[NoteFeatures] = []

    @property
    def latency_s(self) -> float:
        return self._finder.latency_s + self._frames * HOP_S

    @property
    def frames_until_due(self) -> int:
        return self._finder.frames_until_due

    def head_start(self) -> HeadStart:
        processors, frames = self._finder.head_start()
        return processors, 0 if self._waiting else frames

    @property
    def tuning_cents(self) -> float:
        return self._finder.processor.tuning_cents

    def configure(self, settings: Settings) -> None:
        """All but `lookahead`."""
        self._finder.configure(settings)

    def process(self, block: Floats) -> list[Finding]:
        findings: list[Finding] = []
        # The core keeps only a few seconds of spectra.
        for first in range(0, len(block), self._origin.rate_hz):
            piece = block[first : first + self._origin.rate_hz]
            found = self._finder.processor.process(piece)
            if self._image:
                self._image.add(piece)
            if found or self._waiting:
                findings += self._follow(found)
        return findings

    def flush(self) -> list[Finding]:
        findings = list(self._follow(self._finder.processor.flush()))
        if self._waiting:
            findings.append(self._measure(self._waiting, self._finder.processor.steps - 1))
        return findings

    def missed(self, heard: list[Event]) -> list[Event]:
        return in_nearest_parts(self._finder.missed(heard), heard, self._origin.rate_hz)

    def _frame_of(self, sample: int) -> int:
        return int((sample - self._first_sample) / self._origin.rate_hz / HOP_S)

    def _follow(self, found: list[CoreEvent]) -> Iterator[Finding]:
        # In the order of the core's steps, so that the size of the blocks does not matter.
        for kind, key, own_sample, values, step in found:
            sample = self._first_sample + own_sample
            if self._finder.keeps_as_miss(kind, key, sample, values):
                continue
            yield from self._measure_due(step)
            if kind == Kind.SALIENCE:
                yield Salience(sample, tuple(values))
            elif kind == Kind.NOTE_ON:
                self._begin(key, int(values[0]), sample, step)
                self._sounding[key].confidence = confidence_of(values[2])
            elif kind == Kind.NOTE_OFF:
                note = self._sounding.pop(key)
                note.end = sample
                yield Ended(note)
        yield from self._measure_due(self._finder.processor.steps)

    def _begin(self, key: int, velocity: int, sample: int, step: int) -> None:
        first = self._frame_of(sample)
        # A file's finder reports late, and so tells of a note's end and neighbours late too.
        due_step = (step if self._origin.is_file else first - 1) + self._frames
        note = self._sounding[key] = NoteFeatures(key, velocity, sample, first, max(due_step, step))
        oldest = sample - 2 * self._origin.rate_hz
        self._recent = [*(n for n in self._recent if n.end is None or n.end > oldest), note]
        self._waiting.append(note)

    def _measure_due(self, end_step: int) -> Iterator[Finding]:
        while self._waiting and (step := min(n.due_step for n in self._waiting)) < end_step:
            # Live, a chord's notes are best sorted together, even if some are a little young.
            early = 0 if self._origin.is_file else 2
            yield self._measure([n for n in self._waiting if n.due_step <= step + early], step)

    def _measure(self, notes: list[NoteFeatures], step: int) -> Measured:
        self._waiting = [note for note in self._waiting if note not in notes]
        for note in notes:
            self._extract_features(note, step)
        return Measured(notes)

    def _extract_features(self, note: NoteFeatures, step: int) -> None:
        def end_frame(other: NoteFeatures) -> int:
            return step + 1 if other.end is None else self._frame_of(other.end)

        first = min(note.first_frame, step)
        count = min(max(end_frame(note) - first, FEWEST_FRAMES), self._frames, step + 1 - first)
        others = (
            (other.key, other.first_frame - first, end_frame(other) - first)
            for other in self._recent
            if other.key != note.key
            and other.first_frame < first + count
            and end_frame(other) > first - 2
        )
        cover = features.covered(note.key, count, others)
        level_db = self._finder.processor.levels(first - 1, first + count)
        described = features.describe(
            level_db.reshape(count + 1, -1, features.BANDS), note.key, cover
        )
        note.timbre_embedding, note.player_embedding = timbre_network().embed(*described)
        if self._image:
            span_s = first * HOP_S, (first + min(count, 12)) * HOP_S - FRAME_LAG_S
            note.direction = self._image.locate(note.key, *span_s, np.max(cover[:12], axis=0))

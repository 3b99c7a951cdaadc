"""The analyser of `song`: that of the drums beside one for the voice, the bass and the rest."""

from __future__ import annotations

from dataclasses import replace

from mimikopi.analysis.common.interfaces import Analyser, HeadStart, Lane, Origin, Recording, joined
from mimikopi.analysis.common.models import Models
from mimikopi.analysis.common.survey import opening_of, surveyed
from mimikopi.analysis.drums.analyser import DrumAnalyser
from mimikopi.analysis.pitch.analysers import BandAnalyser
from mimikopi.arrays import Floats
from mimikopi.events import Event
from mimikopi.settings import Settings


class SongAnalyser(Analyser):
    def __init__(self, settings: Settings, origin: Origin, models: Models) -> None:
        self.origin, self._drum_front_end = origin, models["drums"].front_end
        self._band = BandAnalyser(settings, origin, models["pitch"])
        self._drums = DrumAnalyser(replace(settings, method=None), origin, models["drums"])

    def preview(self, recording: Recording) -> None:
        """The drums' front end has a peak level of its own."""
        opening = opening_of(recording.blocks(), recording.rate_hz)
        self._drums.reset_to(surveyed(self.origin, self._drum_front_end, opening))

    def process(self, block: Floats) -> list[Event]:
        return self._drums.process(block) + self._band.process(block)

    def lanes(self) -> list[Lane]:
        return [self._drums.process, self._band.process]

    def flush(self) -> list[Event]:
        return self._drums.flush() + self._band.flush()

    def revise(self, events: list[Event]) -> list[Event]:
        return self._drums.revise(events)

    def missed(self, heard: list[Event]) -> list[Event]:
        return self._drums.missed(heard) + self._band.missed(heard)

    def reset(self) -> None:
        self._drums.reset_to(self.origin)
        self._band.reset_to(self.origin)

    def configure(self, settings: Settings) -> None:
        self._drums.configure(replace(settings, method=None))
        self._band.configure(settings)

    @property
    def latency_s(self) -> float:
        return max(self._drums.latency_s, self._band.latency_s)

    @property
    def frames_until_due(self) -> int:
        return min(self._drums.frames_until_due, self._band.frames_until_due)

    def head_start(self) -> HeadStart:
        return joined(self._drums.head_start(), self._band.head_start())

    @property
    def parts(self) -> tuple[str, ...]:
        return self._band.parts

    @property
    def pieces(self) -> tuple[str, ...]:
        return self._drums.pieces

    @property
    def piece_keys(self) -> tuple[int, ...]:
        return self._drums.piece_keys

    def report(self) -> dict[str, float]:
        return self._band.report()

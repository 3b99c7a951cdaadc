"""The analyser of `parts`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from mimikopi.analysis.common.interfaces import (
    NO_HEAD_START,
    Analyser,
    HeadStart,
    Lane,
    Origin,
    joined,
)
from mimikopi.analysis.common.models import Models
from mimikopi.analysis.drums.analyser import DrumAnalyser
from mimikopi.analysis.drums.pieces import PIECES
from mimikopi.analysis.parts.assigners import CUES, FileAssigner, LiveAssigner
from mimikopi.analysis.parts.ensemble import Ensemble, Role, learned_role, named_roles
from mimikopi.analysis.parts.instrument import Instrument, load_instrument
from mimikopi.analysis.parts.instrument_recorder import InstrumentRecorder
from mimikopi.analysis.parts.names import DRUMS, OTHER
from mimikopi.analysis.parts.note_features import Ended, Finding, Measured, NoteMeasurer
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.events import Event, Notice
from mimikopi.settings import Settings


def _wants_drums(settings: Settings) -> bool:
    return any(word.lower() == DRUMS for word in settings.part)


def _ensemble_of(named: dict[str, Role], learned: dict[str, Instrument]) -> Ensemble:
    return Ensemble(named | {name: learned_role(one) for name, one in learned.items()})


class PartsAnalyser(Analyser):
    def __init__(
        self, settings: Settings, origin: Origin, models: Models, learned: Sequence[bytes] = ()
    ) -> None:
        if origin.is_file and not settings.part:
            raise MimikopiError("name an instrument to follow, as in: --part violin")
        self._settings, self.origin, self._models = settings, origin, models
        self._named = named_roles(settings.part)
        self._learned = {one.name: one for one in map(load_instrument, learned)}
        self._ensemble = _ensemble_of(self._named, self._learned)
        self.reset()

    def reset(self) -> None:
        self._assigner = (FileAssigner if self.origin.is_file else LiveAssigner)(
            self._ensemble, self.origin.rate_hz, self._settings.weights == "auto"
        )
        self._measurer = NoteMeasurer(self._settings, self.origin, self._models["pitch"])
        self._drums = self._drum_analyser(self._settings)
        self._drums_start = self._samples = 0
        self._recorder: InstrumentRecorder | None = None
        self._waiting: list[Event] = []

    def _drum_analyser(self, settings: Settings) -> DrumAnalyser | None:
        if not _wants_drums(settings):
            return None
        return DrumAnalyser(replace(settings, method=None), self.origin, self._models["drums"])

    def _from_drums(self, events: list[Event]) -> list[Event]:
        return [replace(event, sample=event.sample + self._drums_start) for event in events]

    def _sort(self, findings: list[Finding]) -> list[Event]:
        events, self._waiting = self._waiting, []
        for found in findings:
            if isinstance(found, Measured):
                events += self._assigner.add(found.notes)
                if self._recorder:
                    events += [self._recorder.count(note.start) for note in found.notes]
            else:
                events += self._assigner.end(found.note) if isinstance(found, Ended) else [found]
        return events

    def _notes_in(self, block: Floats) -> list[Event]:
        events = self._sort(self._measurer.process(block))
        self._samples += len(block)
        if self._recorder:
            self._recorder.process(block)
        return events

    def _hits_in(self, block: Floats) -> list[Event]:
        return self._from_drums(self._drums.process(block)) if self._drums else []

    def process(self, block: Floats) -> list[Event]:
        return self._notes_in(block) + self._hits_in(block)

    def lanes(self) -> list[Lane]:
        return [self._notes_in, self._hits_in]

    def flush(self) -> list[Event]:
        events = self._sort(self._measurer.flush()) + self._assigner.finish() + self.stop_learning()
        return events + self._from_drums(self._drums.flush()) if self._drums else events

    def revise(self, events: list[Event]) -> list[Event]:
        return self._drums.revise(events) if self._drums else events

    def missed(self, heard: list[Event]) -> list[Event]:
        return self._measurer.missed(heard) + (self._drums.missed(heard) if self._drums else [])

    def _set_ensemble(self, named: dict[str, Role], learned: dict[str, Instrument]) -> None:
        self._ensemble = _ensemble_of(named, learned)
        self._named, self._learned = named, learned
        self._assigner.set_ensemble(self._ensemble)

    def configure(self, settings: Settings) -> None:
        added = None if self._drums else self._drum_analyser(settings)
        changed = settings.part != self._settings.part
        named = named_roles(settings.part) if changed else self._named
        if self._drums:
            self._drums.configure(replace(settings, method=None))
        if changed:
            self._set_ensemble(named, self._learned)
        if added:
            self._drums, self._drums_start = added, self._samples
        elif self._drums and not _wants_drums(settings):
            self._waiting += self._from_drums(self._drums.flush())
            self._drums = None
        if settings.lookahead == self._settings.lookahead:
            self._measurer.configure(settings)
        else:
            self._waiting = self._sort(self._measurer.flush())
            model = self._models["pitch"]
            self._measurer = NoteMeasurer(settings, self.origin, model, self._samples)
        self._settings = settings

    @property
    def latency_s(self) -> float:
        return self._measurer.latency_s

    @property
    def frames_until_due(self) -> int:
        frames = self._measurer.frames_until_due
        return min(frames, self._drums.frames_until_due) if self._drums else frames

    def head_start(self) -> HeadStart:
        if self._recorder or self._waiting:
            return NO_HEAD_START
        own = self._measurer.head_start()
        return joined(own, self._drums.head_start()) if self._drums else own

    @property
    def parts(self) -> tuple[str, ...]:
        return (*self._ensemble.names, OTHER)

    @property
    def pieces(self) -> tuple[str, ...]:
        return self._drums.pieces if self._drums else ()

    @property
    def piece_keys(self) -> tuple[int, ...]:
        return self._drums.piece_keys if self._drums else ()

    @property
    def learned_labels(self) -> tuple[str, ...]:
        return tuple(self._learned)

    def names_under(self, settings: Settings) -> tuple[tuple[str, ...], tuple[str, ...]]:
        named = self._named if settings.part == self._settings.part else named_roles(settings.part)
        return PIECES if _wants_drums(settings) else (), (*named, *self._learned, OTHER)

    def learned_sounds(self) -> list[bytes]:
        from_files = (role.instrument for role in self._named.values() if role.instrument)
        return [one.contents() for one in (*from_files, *self._learned.values())]

    def report(self) -> dict[str, float]:
        weights = zip(CUES, self._assigner.weights, strict=True)
        figures = {f"{cue}_weight": round(weight, 2) for cue, weight in weights}
        return figures | {"tuning_cents": round(self._measurer.tuning_cents, 1)}

    def learn(self, label: str) -> list[Event]:
        recorder = InstrumentRecorder(label, self.origin)
        events = self.stop_learning()
        self._recorder = recorder
        return events

    def stop_learning(self) -> list[Event]:
        recorder, self._recorder = self._recorder, None
        if recorder is None:
            return []
        others = {name: one for name, one in self._learned.items() if name != recorder.name}
        instrument = recorder.instrument(self._learned.get(recorder.name))
        try:
            self._set_ensemble(self._named, others | {recorder.name: instrument})
        except MimikopiError as error:
            return [Notice(self._samples, str(error))]
        return []

    def forget(self, label: str) -> None:
        if self._recorder and self._recorder.name == label:
            self._recorder = None
        elif label not in self._learned:
            known = ", ".join(self._learned) or "none"
            raise MimikopiError(f"no instrument is called {label!r}; learned so far: {known}")
        self._set_ensemble(self._named, {n: one for n, one in self._learned.items() if n != label})

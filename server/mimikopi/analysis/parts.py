"""The analyser of `parts`."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from mimikopi.analysis.cast import Cast, Role, learned_role, named_roles
from mimikopi.analysis.drums import DrumAnalyser
from mimikopi.analysis.instrument import Instrument
from mimikopi.analysis.instrument_lesson import InstrumentLesson
from mimikopi.analysis.interfaces import Analyser, Origin
from mimikopi.analysis.note_portraits import Ended, Finding, Measured, NotePortraits
from mimikopi.analysis.parts_names import DRUMS, OTHER, is_instrument_file
from mimikopi.analysis.sorters import CUES, FileSorter, LiveSorter
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.events import Event, Notice
from mimikopi.settings import Settings


def _wants_drums(settings: Settings) -> bool:
    return any(word.lower() == DRUMS for word in settings.part)


class PartsAnalyser(Analyser):
    def __init__(self, settings: Settings, origin: Origin) -> None:
        if origin.is_file and not settings.part:
            raise MimikopiError("name an instrument to follow, as in: --part violin")
        self._settings, self.origin = settings, origin
        self._named = named_roles(settings.part)
        self._learned: dict[str, Instrument] = {}
        self._cast = Cast(self._named)
        self.reset()

    def reset(self) -> None:
        self._sorter = (
            FileSorter(self._cast, self.origin.rate_hz, self._settings.weights == "auto")
            if self.origin.is_file
            else LiveSorter(self._cast, self.origin.rate_hz)
        )
        self._portraits = NotePortraits(self._settings, self.origin)
        self._drums = self._drum_analyser(self._settings)
        self._drums_start = self._samples = 0
        self._lesson: InstrumentLesson | None = None
        self._waiting: list[Event] = []

    def _drum_analyser(self, settings: Settings) -> DrumAnalyser | None:
        wanted = _wants_drums(settings)
        return DrumAnalyser(replace(settings, method=None), self.origin) if wanted else None

    def _from_drums(self, events: list[Event]) -> list[Event]:
        return [replace(event, sample=event.sample + self._drums_start) for event in events]

    def _sort(self, findings: list[Finding]) -> list[Event]:
        events, self._waiting = self._waiting, []
        for found in findings:
            if isinstance(found, Measured):
                events += self._sorter.add(found.notes)
                if self._lesson:
                    events += [self._lesson.count(note.start) for note in found.notes]
            else:
                events += self._sorter.end(found.note) if isinstance(found, Ended) else [found]
        return events

    def process(self, block: Floats) -> list[Event]:
        events = self._sort(self._portraits.process(block))
        self._samples += len(block)
        if self._lesson:
            self._lesson.process(block)
        return events + self._from_drums(self._drums.process(block)) if self._drums else events

    def flush(self) -> list[Event]:
        events = self._sort(self._portraits.flush()) + self._sorter.finish() + self.stop_learning()
        return events + self._from_drums(self._drums.flush()) if self._drums else events

    def revise(self, events: list[Event]) -> list[Event]:
        return self._drums.revise(events) if self._drums else events

    def _recast(self, named: dict[str, Role], learned: dict[str, Instrument]) -> None:
        self._cast = Cast(named | {name: learned_role(one) for name, one in learned.items()})
        self._named, self._learned = named, learned
        self._sorter.recast(self._cast)

    def configure(self, settings: Settings) -> None:
        if settings.lookahead != self._settings.lookahead:
            raise MimikopiError("a parts stream's lookahead is fixed; open the stream again")
        added = None if self._drums else self._drum_analyser(settings)
        changed = settings.part != self._settings.part
        named = named_roles(settings.part) if changed else self._named
        if self._drums:
            self._drums.configure(replace(settings, method=None))
        if changed:
            self._recast(named, self._learned)
        if added:
            self._drums, self._drums_start = added, self._samples
        elif self._drums and not _wants_drums(settings):
            self._waiting += self._from_drums(self._drums.flush())
            self._drums = None
        self._portraits.configure(settings)
        self._settings = settings

    @property
    def latency_s(self) -> float:
        return self._portraits.latency_s

    @property
    def parts(self) -> tuple[str, ...]:
        return (*self._cast.names, OTHER)

    def report(self) -> dict[str, float]:
        weights = zip(CUES, self._sorter.weights, strict=True)
        figures = {f"{cue}_weight": round(weight, 2) for cue, weight in weights}
        return figures | {"tuning_cents": round(self._portraits.tuning_cents, 1)}

    def learn(self, label: str) -> list[Event]:
        lesson = InstrumentLesson(label, self.origin)
        events = self.stop_learning()
        self._lesson = lesson
        return events

    def stop_learning(self) -> list[Event]:
        lesson, self._lesson = self._lesson, None
        if lesson is None:
            return []
        others = {name: one for name, one in self._learned.items() if name != lesson.name}
        instrument = lesson.instrument(self._learned.get(lesson.name))
        try:
            self._recast(self._named, others | {lesson.name: instrument})
        except MimikopiError as error:
            return [Notice(self._samples, str(error))]
        return []

    def forget(self, label: str) -> None:
        if self._lesson and self._lesson.name == label:
            self._lesson = None
        elif label not in self._learned:
            known = ", ".join(self._learned) or "none"
            raise MimikopiError(f"no instrument is called {label!r}; learned so far: {known}")
        self._recast(self._named, {n: one for n, one in self._learned.items() if n != label})

    def save_learned(self, path: Path) -> None:
        if not is_instrument_file(path.name):
            raise MimikopiError("a parts stream learns an instrument; name an .instrument file")
        if self._lesson:
            raise MimikopiError("still learning; send /learn/stop first")
        if not self._learned:
            raise MimikopiError("nothing has been learned; send /learn NAME LABEL and play")
        list(self._learned.values())[-1].save(path)

"""The analysers of `melody` and `notes`, and that of the pitched parts of `song`."""

from __future__ import annotations

from mimikopi import _core
from mimikopi.analysis.common.core_analyser import CoreAnalyser, Kind, confidence_of
from mimikopi.analysis.common.models import SINGLE_LINES
from mimikopi.analysis.common.shapes import core_source
from mimikopi.analysis.pitch.misses import unheard
from mimikopi.events import Bend, Event, Expression, Loudness, NoteOff, NoteOn, Salience

# With `split`, a note is the melody's if the network gives it more than this.
LEAST_MELODY_PROBABILITY = 0.3
# As in cpp/pitch/note_writer.hpp.
KEYS_OF_PART = 128


class PitchAnalyser(CoreAnalyser[_core.NoteDetector]):
    FAR_LOOKAHEAD_MS = 500

    def reset(self) -> None:
        self._part_of_key: dict[int, str] = {}
        self._lines: tuple[str, ...] = ()
        self._misses: list[Event] = []
        self.finders = 0  # on the network; each has KEYS_OF_PART indices of events
        super().reset()

    def _with_network(
        self, lines: tuple[str, ...], role: _core.Role, splits: bool = False
    ) -> _core.NoteDetector:
        """For a file, each line has a second finder for its misses, after all the first."""
        self._lines = lines
        detector = self._network.note_detector(self.origin)
        seeks_misses = self.origin.is_file and self._uses_far_output
        for each in (role, _core.Role.misses) if seeks_misses else (role,):
            for line in lines:
                self._network.add_line(detector, line, each, splits)
                self.finders += 1
        return detector

    def _without_network(self) -> _core.NoteDetector:
        return _core.NoteDetector(core_source(self.origin), self._model.front_end, None)

    def _apply_options(self) -> None:
        super()._apply_options()
        options, settings = self.processor.options, self.settings
        options.lowest_key, options.highest_key = settings.lowest, settings.highest
        options.shortest_s = settings.shortest / 1000
        options.bends = settings.bends and (settings.mpe or isinstance(self, MelodyAnalyser))
        if settings.scale:  # the exact pitch chooses the key
            options.bends = True
        options.first_bend = bool(settings.scale)
        options.salience = settings.salience

    def _part_of(self, index: int, melody_probability: float) -> str:
        return self.parts[0 if melody_probability > LEAST_MELODY_PROBABILITY else -1]

    def keeps_as_miss(self, kind: int, index: int, sample: int, values: list[float]) -> bool:
        if kind == Kind.SALIENCE or index < KEYS_OF_PART * max(len(self._lines), 1):
            return False
        self._misses.append(self._event_of(kind, index, sample, values))
        return True

    def missed(self, heard: list[Event]) -> list[Event]:
        lines = zip(self.parts, self._lines, strict=False)
        singles = {part for part, line in lines if line in SINGLE_LINES}
        return unheard(
            self._misses,
            heard,
            self.origin.rate_hz,
            lambda note: note.part if note.part in singles else note.key,
        )

    def _translate(self, kind: int, index: int, sample: int, values: list[float]) -> Event | None:
        found = kind, index, sample, values
        return None if self.keeps_as_miss(*found) else self._event_of(*found)

    def _event_of(self, kind: int, index: int, sample: int, values: list[float]) -> Event:
        if kind == Kind.SALIENCE:
            return Salience(sample, tuple(values))
        if kind == Kind.NOTE_ON:
            self._part_of_key[index] = self._part_of(index, values[1])
        note = sample, self._part_of_key[index], index % KEYS_OF_PART
        match kind:
            case Kind.NOTE_ON:
                return NoteOn(*note, int(values[0]), confidence_of(values[2]))
            case Kind.BEND:
                return Bend(*note, values[0])
            case Kind.LOUDNESS:
                return Loudness(*note, int(values[0]))
            case Kind.EXPRESSION:
                return Expression(*note, *values)
        return NoteOff(*note)

    def report(self) -> dict[str, float]:
        return {"tuning_cents": round(self.processor.tuning_cents, 1)}


class MelodyAnalyser(PitchAnalyser):
    LIVE_LOOKAHEAD_MS = 60

    def _make_processor(self) -> _core.NoteDetector:
        if self.settings.method != "harmonic":
            return self._with_network(("tune",), _core.Role.alone)
        detector = self._without_network()
        detector.add_harmonic()
        return detector

    @property
    def parts(self) -> tuple[str, ...]:
        return ("melody",)


class NotesAnalyser(PitchAnalyser):
    LIVE_LOOKAHEAD_MS = 80

    def _make_processor(self) -> _core.NoteDetector:
        if self.settings.method != "specmurt":
            return self._with_network(("notes",), _core.Role.in_chords, self.settings.split)
        detector = self._without_network()
        detector.add_specmurt()
        return detector

    @property
    def parts(self) -> tuple[str, ...]:
        return ("melody", "accompaniment") if self.settings.split else ("notes",)


class BandAnalyser(PitchAnalyser):
    LIVE_LOOKAHEAD_MS = 80

    def _make_processor(self) -> _core.NoteDetector:
        return self._with_network(self.parts, _core.Role.in_chords)

    def _part_of(self, index: int, melody_probability: float) -> str:
        return self.parts[index // KEYS_OF_PART % len(self.parts)]

    @property
    def parts(self) -> tuple[str, ...]:
        return ("voice", "bass", "other")

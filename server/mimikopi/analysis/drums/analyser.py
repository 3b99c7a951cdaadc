"""The analyser of `drums`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from mimikopi import _core
from mimikopi.analysis.common.core_analyser import CoreAnalyser, Kind, confidence_of
from mimikopi.analysis.common.interfaces import NO_HEAD_START, HeadStart, Origin, Recording
from mimikopi.analysis.common.models import Model
from mimikopi.analysis.common.shapes import core_attack_windows, core_source, seed_templates
from mimikopi.analysis.drums.dynamics import Dynamics
from mimikopi.analysis.drums.groups import check_names, sensitivity_of
from mimikopi.analysis.drums.kit import Kit, load_kit
from mimikopi.analysis.drums.kit_recorder import KitRecorder
from mimikopi.analysis.drums.pieces import GENERAL_MIDI_KEYS, PIECES, SEED_PIECES, piece_named
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.events import Event, Hit, Mute, Notice
from mimikopi.settings import Settings
from mimikopi.settings.declare import suggestion

# The `template` method adapts its seeds to this much of a file before it starts.
FIRST_PASS_S = 60
# How long an open hi-hat that was missed is taken to ring.
_MISSED_RING_S = 0.2


def _kit_of(settings: Settings, learned: Sequence[bytes] = ()) -> Kit:
    if learned:
        return load_kit(learned[0])
    return load_kit(Path(settings.kit).expanduser()) if settings.kit else Kit()


def _templates_of(kit: Kit) -> _core.KitTemplates:
    return _core.KitTemplates([sound.for_core() for sound in kit.sounds], core_attack_windows())


def _keymap(settings: Settings, kit: Kit) -> dict[str, int]:
    keys = {}
    for name, key in (entry.rsplit("=", 1) for entry in settings.keymap):
        label = name if kit.find(name) else piece_named(name)
        if label is None:
            known = dict.fromkeys([*kit.labels, *PIECES])
            raise MimikopiError(f"keymap names no piece {name!r}; {suggestion(name, known)}")
        keys[label] = int(key)
    return keys


def _check_sensitivities(settings: Settings, kit: Kit) -> None:
    names = (entry.rsplit("=", 1)[0] for entry in settings.piece_sensitivity)
    check_names("piece_sensitivity", names, kit.labels)


class DrumAnalyser(CoreAnalyser[_core.HybridDetector | _core.TemplateDetector]):
    LIVE_LOOKAHEAD_MS = 15
    FAR_LOOKAHEAD_MS = 350

    def __init__(
        self, settings: Settings, origin: Origin, model: Model, learned: Sequence[bytes] = ()
    ) -> None:
        self._kit = _kit_of(settings, learned)
        _check_sensitivities(settings, self._kit)
        self._keys = _keymap(settings, self._kit)
        self._templates = _templates_of(self._kit)
        super().__init__(settings, origin, model)

    def reset(self) -> None:
        self._dynamics = Dynamics(remembers=self.origin.is_file)
        self._recorder: KitRecorder | None = None
        self._ringing = ("hihat_open", GENERAL_MIDI_KEYS["hihat_open"])
        self._misses: list[tuple[Hit, float]] = []  # each with its level in dB
        super().reset()

    def _make_processor(self) -> _core.HybridDetector | _core.TemplateDetector:
        processor: _core.HybridDetector | _core.TemplateDetector
        if self.settings.method == "template":
            source = core_source(self.origin)
            processor = _core.TemplateDetector(source, seed_templates(), self.settings.adapt)
        else:
            processor = self._network.hit_detector(self.origin, self.settings.adapt)
        self._hand_kit_to(processor)
        return processor

    def _hand_kit_to(self, processor: _core.HybridDetector | _core.TemplateDetector) -> None:
        if isinstance(processor, _core.HybridDetector):
            processor.set_kit(self._templates)
        else:
            processor.set_kit([sound.for_core() for sound in self._kit.sounds])

    def _use_kit(self, kit: Kit) -> None:
        self._kit, self._templates = kit, _templates_of(kit)
        self._hand_kit_to(self.processor)
        self._apply_options()

    def _apply_options(self) -> None:
        super()._apply_options()
        self.processor.options.misses = self.origin.is_file
        given = self.settings.piece_sensitivity, self.settings.sensitivity
        self.processor.options.sound_sensitivities = [
            sensitivity_of(p, *given) for p in self.pieces
        ]

    @property
    def pieces(self) -> tuple[str, ...]:
        return self._kit.labels or (SEED_PIECES if self.settings.method == "template" else PIECES)

    @property
    def piece_keys(self) -> tuple[int, ...]:
        return tuple(self._sound(index)[1] for index in range(len(self.pieces)))

    @property
    def learned_labels(self) -> tuple[str, ...]:
        return self._kit.labels

    def names_under(self, settings: Settings) -> tuple[tuple[str, ...], tuple[str, ...]]:
        is_same = settings.kit == self.settings.kit
        return self.pieces if is_same else _kit_of(settings).labels or PIECES, ()

    def learned_sounds(self) -> list[bytes]:
        kit = self._kit_so_far()
        return [kit.contents()] if kit.sounds else []

    def _kit_so_far(self) -> Kit:
        if self._recorder and self._recorder.examples:
            return self._kit.with_examples(self._recorder.label, self._recorder.examples)
        return self._kit

    def _sound(self, index: int) -> tuple[str, int]:
        """Its label and key."""
        if self._kit.sounds:
            label, key = self._kit.sounds[index].label, self._kit.sounds[index].key
        else:
            label = self.pieces[index]
            key = GENERAL_MIDI_KEYS[label]
        return label, self._keys.get(label, self._keys.get(piece_named(label) or "", key))

    def _translate(self, kind: int, index: int, sample: int, values: list[float]) -> Event | None:
        # The kit or the keys may have changed since the hi-hat was opened.
        if kind == Kind.MUTE:
            return Mute(sample, *self._ringing)
        label, key = self._sound(index)
        level_db, confidence = values[0], confidence_of(values[1])
        if kind == Kind.MISSED_HIT:
            self._misses.append((Hit(sample, label, key, 0, confidence), level_db))
            return None
        if piece_named(label) == "hihat_open":
            self._ringing = label, key
        is_matched = self._kit.sounds and isinstance(self.processor, _core.HybridDetector)
        example_db = self._templates.level_db(index) if is_matched else None
        time_s = sample / self.origin.rate_hz
        velocity = self._dynamics.velocity(label, level_db, time_s, example_db)
        return Hit(sample, label, key, velocity, confidence)

    def process(self, block: Floats) -> list[Event]:
        events = super().process(block)
        return (
            self._unless_learning(events) + self._recorder.process(block)
            if self._recorder
            else events
        )

    @staticmethod
    def _unless_learning(events: list[Event]) -> list[Event]:
        """An example is no hit: it would come under the name of whatever it is most like."""
        return [event for event in events if not isinstance(event, Hit)]

    @property
    def frames_until_due(self) -> int:
        return 1 if self._recorder else self.processor.frames_until_due

    def head_start(self) -> HeadStart:
        return NO_HEAD_START if self._recorder else super().head_start()

    def flush(self) -> list[Event]:
        return super().flush() + self.stop_learning()

    def configure(self, settings: Settings) -> None:
        kit = self._kit if settings.kit == self.settings.kit else _kit_of(settings)
        if settings.piece_sensitivity != self.settings.piece_sensitivity:
            _check_sensitivities(settings, kit)
        if settings.keymap != self.settings.keymap:
            self._keys = _keymap(settings, kit)
        if kit is not self._kit:
            self._use_kit(kit)
        super().configure(settings)

    def preview(self, recording: Recording) -> None:
        processor = self.processor
        if self._kit.sounds or not self.settings.adapt:
            return
        if isinstance(processor, _core.TemplateDetector):
            first_pass = _core.TemplateDetector(core_source(self.origin), seed_templates(), True)
            left = FIRST_PASS_S * recording.rate_hz
            for block in recording.blocks():
                first_pass.process(block[:left])
                if (left := left - len(block)) <= 0:
                    break
            processor.adapt_like(first_pass)

    def revise(self, events: list[Event]) -> list[Event]:
        return list(self._dynamics.revised(events))

    def missed(self, heard: list[Event]) -> list[Event]:
        events: list[Event] = []
        velocities = self._dynamics.beside_take([(hit.piece, db) for hit, db in self._misses])
        for (hit, _), velocity in zip(self._misses, velocities, strict=True):
            events.append(replace(hit, velocity=velocity))
            if hit.piece == "hihat_open":
                end = hit.sample + round(_MISSED_RING_S * self.origin.rate_hz)
                events.append(Mute(end, hit.piece, hit.key))
        return events

    def learn(self, label: str) -> list[Event]:
        self._waiting += self.stop_learning()
        self._kit.check_room_for(label)
        self._recorder = KitRecorder(label, self.origin, self._samples)
        return self._events([])

    def stop_learning(self) -> list[Event]:
        recorder, self._recorder = self._recorder, None
        if recorder is None:
            return []
        events = recorder.finish()
        if recorder.examples:
            self._use_kit(self._kit.with_examples(recorder.label, recorder.examples))
            warnings = self._kit.likeness_warnings()
        else:
            warnings = [f"heard no example of {recorder.label}; check the input level"]
        return events + [Notice(self._samples, text) for text in warnings]

    def forget(self, label: str) -> None:
        learning = self._recorder is not None and self._recorder.label == label
        if not learning and not self._kit.find(label):
            known = ", ".join(self._kit.labels) or "none"
            raise MimikopiError(f"no label is called {label!r}; learned so far: {known}")
        if learning:
            self._recorder = None
        self._use_kit(self._kit.without(label))

"""What the product's analysers hear in a clip with a model, under several sets of thresholds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from mimikopi import _core
from mimikopi.analysis.common.core_analyser import Kind
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.analysis.common.model_file import Thresholds
from mimikopi.analysis.common.models import Model
from mimikopi.analysis.common.survey import opening_of, surveyed
from mimikopi.analysis.drums.analyser import DrumAnalyser
from mimikopi.analysis.pitch.analysers import (
    KEYS_OF_PART,
    BandAnalyser,
    MelodyAnalyser,
    NotesAnalyser,
)
from mimikopi.events import Hit
from mimikopi.settings import Settings
from training.labels import Label
from training.validation.clips import Clip

# The output that a file is heard through, and the one for a stream.
WAYS = {"file": "far", "live": "live"}


def _origin(model: Model, clip: Clip, way: str) -> Origin:
    origin = Origin(clip.rate_hz, 1, is_file=way == "file")
    opening = opening_of(clip.blocks(), clip.rate_hz)
    return surveyed(origin, model.front_end, opening) if origin.is_file else origin


def hits_in(clip: Clip, model: Model, way: str, changes: Thresholds) -> list[Hit]:
    network = getattr(model, WAYS[way])
    changed = replace(network, decoders={"hits": network.decoders["hits"] | changes})
    model = replace(model, **{WAYS[way]: changed})
    analyser = DrumAnalyser(Settings(), _origin(model, clip, way), model)
    events = [event for block in clip.blocks() for event in analyser.process(block)]
    events += analyser.flush()
    return [e for e in (analyser.revise(events) if way == "file" else events) if isinstance(e, Hit)]


def _notes_in(
    clip: Clip, model: Model, way: str, line: str, variants: Sequence[Thresholds]
) -> list[list[Label]]:
    """The network runs once, and each variant decodes it as a further part."""
    make = {"tune": MelodyAnalyser, "notes": NotesAnalyser}.get(line, BandAnalyser)
    analyser = make(Settings(), _origin(model, clip, way), model)
    detector = analyser.processor
    for changes in variants:
        getattr(model, WAYS[way]).add_line(detector, line, _core.Role.trial, changes=changes)
    events = [event for block in clip.blocks() for event in detector.process(block)]
    notes: list[list[Label]] = [[] for _ in range(analyser.finders + len(variants))]
    onsets_s = {}
    for kind, index, sample, _, _ in events + detector.flush():
        if kind == Kind.NOTE_ON:
            onsets_s[index] = sample / clip.rate_hz
        elif kind == Kind.NOTE_OFF:
            part, key = divmod(index, KEYS_OF_PART)
            notes[part].append(Label(onsets_s[index], sample / clip.rate_hz, key))
    return notes[analyser.finders :]


def heard_in(
    clip: Clip, model: Model, way: str, decoder: str, variants: Sequence[Thresholds]
) -> list[list[Label]]:
    """For each variant, which is a set of changes to the decoder's thresholds."""
    if decoder != "hits":
        return _notes_in(clip, model, way, decoder, variants)
    return [
        [
            Label(hit.sample / clip.rate_hz, hit.sample / clip.rate_hz, hit.key)
            for hit in hits_in(clip, model, way, changes)
        ]
        for changes in variants
    ]

"""Models as the core runs them, and which of them a stream's settings choose."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from mimikopi import _core
from mimikopi.analysis.common.archives import DAMAGE
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.analysis.common.model_file import (
    Layer,
    ModelFile,
    Output,
    Thresholds,
    read_model_file,
)
from mimikopi.analysis.common.shapes import DATA, core_attack_windows, core_front_end, core_source
from mimikopi.errors import MimikopiError
from mimikopi.settings import Settings

# The lines of a pitch model that have one note at a time; the others have chords.
SINGLE_LINES = ("tune", "voice", "bass")
CHORD_LINES = ("notes", "other")
KINDS_OF_MODE = {"drums": ("drums",), "melody": ("pitch",), "notes": ("pitch",)}
# Up to this a layer stays in 16 bits. More room costs precision, of which drums have less to spare.
EXPECTED_ACTIVATION = {"drums": 32, "pitch": 64}


@dataclass(frozen=True)
class Network:
    """The layers that lead to one output, and what that output's decoders are told."""

    front_end: _core.FrontEndShape
    weights: _core.Weights
    decoders: dict[str, Thresholds]

    def hit_detector(self, origin: Origin, adapts: bool) -> _core.HybridDetector:
        thresholds = _core.Thresholds(self.decoders["hits"])
        heard = core_source(origin), self.front_end, self.weights
        return _core.HybridDetector(*heard, thresholds, core_attack_windows(), adapts)

    def note_detector(self, origin: Origin) -> _core.NoteDetector:
        return _core.NoteDetector(core_source(origin), self.front_end, self.weights)

    def add_line(
        self,
        detector: _core.NoteDetector,
        line: str,
        role: _core.Role,
        splits: bool = False,
        changes: Thresholds | None = None,
    ) -> None:
        """With `splits`, each note of a chord gets the probability that it is the tune's."""
        decoder = getattr(_core.Line, line), _core.Thresholds(self.decoders[line] | (changes or {}))
        if line in SINGLE_LINES:
            detector.add_line(*decoder, role)
        else:
            detector.add_chords(*decoder, role, splits)


@dataclass(frozen=True)
class Model:
    kind: str
    live: Network
    far: Network

    @property
    def front_end(self) -> _core.FrontEndShape:
        return self.live.front_end


def _core_layer(file: ModelFile, layer: Layer, names: list[str]) -> _core.LayerShape:
    weights = bias = retentions = np.zeros(0, np.float32)
    if layer.memory_frames:
        retentions = np.exp(-1 / layer.time_constants)
    else:
        weights, bias = file.arrays[f"{layer.name}.weight"], file.arrays[f"{layer.name}.bias"]
    return _core.LayerShape(
        names.index(layer.source),
        layer.positions or 0,
        layer.channels,
        layer.delays,
        layer.shifts,
        layer.stride,
        layer.relu,
        -1 if layer.skip_delay is None else layer.skip_delay,
        weights,
        bias,
        names.index(layer.skip_source or layer.source),
        retentions,
    )


def _weights(file: ModelFile, output: Output) -> _core.Weights:
    needed = {output.layer}
    for layer in reversed(file.layers):
        if layer.name in needed:
            needed |= {layer.source, layer.skip_source or layer.source}
    layers = [layer for layer in file.layers if layer.name in needed]
    names = ["input", *(layer.name for layer in layers)]
    if missing := needed.difference(names):
        raise ValueError(f"it has no layer {min(missing)[:40]!r}")
    shapes = [_core_layer(file, layer, names) for layer in layers]
    return _core.Weights(
        _core.NetworkShape(*file.input, shapes, output.delay_frames, output.channels),
        EXPECTED_ACTIVATION[file.kind],
    )


def _network(file: ModelFile, name: str, front_end: _core.FrontEndShape) -> Network:
    """Builds each decoder once, so that no fault waits for a change of `lookahead` to show."""
    output, origin = file.outputs[name], Origin(file.front_end.rate_hz, 1)
    if (output.delay_frames == 0) != (name == "live"):
        raise ValueError("its live output must have no delay, and its far output must have one")
    wanted = ("hits",) if file.kind == "drums" else SINGLE_LINES + CHORD_LINES
    if missing := set(wanted).difference(output.decoders):
        raise ValueError(f"its {name} output has no thresholds for {min(missing)}")
    network = Network(front_end, _weights(file, output), output.decoders)
    if file.kind == "drums":
        network.hit_detector(origin, True)
    else:
        detector = network.note_detector(origin)
        for line in wanted:
            network.add_line(detector, line, _core.Role.trial)
    return network


def prepare(file: ModelFile, title: object = "the model") -> Model:
    try:
        file.front_end.check(has_keys=file.kind == "pitch")
        front_end = core_front_end(file.front_end)
        return Model(file.kind, _network(file, "live", front_end), _network(file, "far", front_end))
    except ValueError as error:
        raise MimikopiError(f"{title} cannot be used as a {file.kind} model: {error}") from None
    except DAMAGE:
        raise MimikopiError(f"{title} is damaged or is no model file; copy it again") from None


@cache
def shipped_model(kind: str) -> Model:
    path = DATA / f"{kind}.npz"
    return prepare(read_model_file(path), path)


@lru_cache(maxsize=4)
def _users_model(path: Path, _stamp: tuple[int, ...]) -> Model:
    return prepare(read_model_file(path), path)


def load_model(path: Path) -> Model:
    """Streams that name one file share its weights, until it is written again."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return _users_model(path, ())
    return _users_model(path.resolve(), (status.st_ino, status.st_size, status.st_mtime_ns))


class Models:
    """Those that `model` names, held so that a stream outlives their files; or the shipped ones."""

    def __init__(self, *chosen: Model) -> None:
        self._chosen = {model.kind: model for model in chosen}

    def __getitem__(self, kind: str) -> Model:
        return self._chosen.get(kind) or shipped_model(kind)


def models_for(mode: str, settings: Settings) -> Models:
    chosen: dict[str, Model] = {}
    for word in settings.model:
        model = load_model(Path(word).expanduser())
        wanted = KINDS_OF_MODE.get(mode, ("drums", "pitch"))
        if model.kind not in wanted:
            raise MimikopiError(f"{word} is a {model.kind} model; {mode} needs a {wanted[0]} model")
        if len(wanted) == 1 and settings.method not in (None, "hybrid", "network"):
            raise MimikopiError(f"the method {settings.method} uses no model; leave one out")
        if model.kind in chosen:
            raise MimikopiError(f"{word} is a second {model.kind} model; give one of each kind")
        chosen[model.kind] = model
    return Models(*chosen.values())

"""The model file: an .npz of one JSON header and the layers' weights. docs/models.md has the
format. This checks its form, and the core checks that its parts fit."""

from __future__ import annotations

import io
import json
import math
import zipfile
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from mimikopi.analysis.common.archives import DAMAGE, member_bytes
from mimikopi.analysis.common.front_ends import FrontEnd
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError

FORMAT, VERSION = "mimikopi model", 1
KINDS = ("drums", "pitch")
OUTPUTS = ("live", "far")
LARGEST_BYTES = 32 << 20
LARGEST_HEADER_BYTES = 1 << 20
MOST_LAYERS = 256
# A memory layer weighs a frame by e to a power within this of 0; network.cpp has the same.
MEMORY_WEIGHT_LIMIT = 10

Thresholds = dict[str, float]


@dataclass(frozen=True)
class Layer:
    """out[t, p] = f(bias + sum of w * source[t - delay, p * stride + shift])

    With a skip delay, the source as it was that many frames ago is added, or else `skip_source`.
    With no shifts, the layer reads the maximum over all positions instead.
    With `memory_frames`, the shortest and longest time constant, it has no weights, and keeps
    running means.
    """

    name: str
    source: str
    channels: int
    delays: tuple[int, ...] = (0,)
    shifts: tuple[int, ...] = (0,)
    positions: int | None = None  # as many as its source has, over the stride
    stride: int = 1
    relu: bool = True
    skip_delay: int | None = None
    bias_per_position: bool = False
    skip_source: str | None = None
    memory_frames: tuple[float, float] | None = None

    @property
    def time_constants(self) -> Floats:
        """Of a memory's channels, in frames."""
        if not (self.memory_frames and min(self.memory_frames) > 0 and 0 < self.channels <= 1024):
            raise ValueError(f"{self.name} is no sound memory")
        return np.geomspace(*self.memory_frames, self.channels, dtype=np.float32)


@dataclass(frozen=True)
class Output:
    layer: str
    delay_frames: int
    channels: dict[str, int]  # the first of each name
    decoders: dict[str, Thresholds]


@dataclass(frozen=True)
class ModelFile:
    kind: str
    front_end: FrontEnd
    input: tuple[int, int]  # positions and channels
    layers: tuple[Layer, ...]
    outputs: dict[str, Output]
    # LAYER.weight as [delay, shift, channel in, channel out], and LAYER.bias
    arrays: dict[str, Floats] = field(repr=False)
    # The recipe, steps and scores that made it; the product does not read them.
    training: dict[str, Any] = field(default_factory=dict)

    def contents(self) -> bytes:
        header = {
            "format": FORMAT,
            "version": VERSION,
            "kind": self.kind,
            "front_end": asdict(self.front_end),
            "input": self.input,
            "layers": [asdict(layer) for layer in self.layers],
            "outputs": {name: asdict(output) for name, output in self.outputs.items()},
            "training": self.training,
        }
        text, data = np.frombuffer(json.dumps(header).encode(), np.uint8), io.BytesIO()
        halves: dict[str, Any] = {name: array.astype("<f2") for name, array in self.arrays.items()}
        np.savez(data, header=text, **halves)
        return data.getvalue()


def _tuples(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _tuples(item) for key, item in value.items()}
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


def _array(archive: zipfile.ZipFile, name: str, types: tuple[str, ...], largest: int) -> Floats:
    """np.load would believe the size that the array claims."""
    data = io.BytesIO(member_bytes(archive, f"{name}.npy", largest))
    if np.lib.format.read_magic(data) != (1, 0):  # type: ignore[no-untyped-call,unused-ignore]
        raise ValueError(name)
    shape, by_columns, dtype = np.lib.format.read_array_header_1_0(data)  # type: ignore[no-untyped-call,unused-ignore]
    values = np.frombuffer(data.read(), dtype) if dtype.str in types else None
    if values is None or len(values) != math.prod(shape):
        raise ValueError(name)
    return values.reshape(shape, order="F" if by_columns else "C")


def _read(archive: zipfile.ZipFile, path: Path) -> ModelFile:
    header = json.loads(_array(archive, "header", ("|u1",), LARGEST_HEADER_BYTES).tobytes())
    if header["format"] != FORMAT or header["version"] < 1:
        raise ValueError(path)
    if header["version"] > VERSION:
        raise MimikopiError(f"{path} comes from a newer mimikopi; upgrade to open it")
    layers = tuple(Layer(**_tuples(layer)) for layer in header["layers"])
    names = {"input", *(layer.name for layer in layers)}
    if header["kind"] not in KINDS or not len(names) - 1 == len(layers) <= MOST_LAYERS:
        raise ValueError(path)
    positions, channels = header["input"]
    return ModelFile(
        header["kind"],
        FrontEnd(**_tuples(header["front_end"])),
        (positions, channels),
        layers,
        {name: Output(**header["outputs"][name]) for name in OUTPUTS},
        {
            name: _array(archive, name, ("<f2", "<f4"), LARGEST_BYTES)
            for layer in layers
            if not layer.memory_frames
            for name in (f"{layer.name}.weight", f"{layer.name}.bias")
        },
        dict(header["training"]),
    )


def read_model_file(path: Path) -> ModelFile:
    too_large = MimikopiError(f"{path} is too large for a model (limit {LARGEST_BYTES >> 20} MB)")
    try:
        if not path.is_file():
            raise MimikopiError(f"there is no file {path}; `model` takes a model's .npz file")
        if path.stat().st_size > LARGEST_BYTES:
            raise too_large
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_BYTES:
                raise too_large
            return _read(archive, path)
    except DAMAGE:
        raise MimikopiError(f"{path} is damaged or is no model file; copy it again") from None
    except OSError as error:
        raise MimikopiError(f"cannot read {path}: {error.strerror or error}") from None

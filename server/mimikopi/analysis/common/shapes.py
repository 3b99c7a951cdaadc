"""Hands the built-in front ends, networks and templates to the core."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from mimikopi import _core
from mimikopi.analysis.common.front_ends import (
    PEAK_FALL_DB_PER_S,
    RANGE_DB,
    FrontEnd,
    attack_windows,
)
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.arrays import Floats

DATA = Path(__file__).parents[2] / "data"
# A memory layer weighs a frame by e to a power within this of 0; network.cpp has the same.
MEMORY_WEIGHT_LIMIT = 10


def time_constants(span_frames: tuple[float, float], channels: int) -> Floats:
    return np.geomspace(*span_frames, channels, dtype=np.float32)


def core_source(origin: Origin) -> _core.Source:
    source = _core.Source()
    for name, value in vars(origin).items():
        setattr(source, name, value)
    return source


@cache
def core_front_end(describe: Callable[[], FrontEnd]) -> _core.FrontEndShape:
    front = describe()
    views = [_core.ViewShape(view.window, view.bands) for view in front.views]
    return _core.FrontEndShape(
        front.rate_hz, front.hop, views, front.bands_per_position, RANGE_DB, PEAK_FALL_DB_PER_S
    )


@cache
def core_attack_windows() -> list[_core.AttackWindow]:
    return [
        _core.AttackWindow(end, _core.ViewShape(view.window, view.bands))
        for end, view in attack_windows()
    ]


def _core_layer(
    layer: dict[str, Any], names: list[str], arrays: Mapping[str, Floats]
) -> _core.LayerShape:
    weights = bias = retentions = np.zeros(0, np.float32)
    if layer.get("memory_frames"):
        retentions = np.exp(-1 / time_constants(layer["memory_frames"], layer["channels"]))
    else:
        weights, bias = arrays[f"{layer['name']}.weight"], arrays[f"{layer['name']}.bias"]
    return _core.LayerShape(
        names.index(layer["source"]),
        layer["positions"],
        layer["channels"],
        layer["delays"],
        layer["shifts"],
        layer["stride"],
        layer["relu"],
        -1 if layer["skip_delay"] is None else layer["skip_delay"],
        weights,
        bias,
        names.index(layer.get("skip_source") or layer["source"]),
        retentions,
    )


@cache
def core_network(path: Path, output: str, delay_frames: int = 0) -> _core.NetworkShape:
    """The layers that lead to `output`, and no others."""
    with np.load(path) as arrays:
        header = json.loads(arrays["header"].tobytes())
        by_name = {layer["name"]: layer for layer in header["layers"]}
        names = [output]
        while names[0] != "input":
            names.insert(0, by_name[names[0]]["source"])
        layers = [_core_layer(by_name[name], names, arrays) for name in names[1:]]
    positions, channels = header["input"]
    return _core.NetworkShape(positions, channels, layers, delay_frames)


@cache
def seed_templates() -> list[Floats]:
    return list(np.load(DATA / "seeds.npy"))

"""Hands sources, front ends and templates to the core."""

from __future__ import annotations

from functools import cache
from pathlib import Path

import numpy as np

from mimikopi import _core
from mimikopi.analysis.common.front_ends import FrontEnd, attack_windows
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.arrays import Floats

DATA = Path(__file__).parents[2] / "data"


def core_source(origin: Origin) -> _core.Source:
    source = _core.Source()
    for name, value in vars(origin).items():
        setattr(source, name, value)
    return source


def core_front_end(front: FrontEnd) -> _core.FrontEndShape:
    views = [_core.ViewShape(view.window, view.bands) for view in front.views]
    levels = front.range_db, front.peak_fall_db_per_s
    return _core.FrontEndShape(front.rate_hz, front.hop, views, front.bands_per_position, *levels)


@cache
def core_attack_windows() -> list[_core.AttackWindow]:
    return [
        _core.AttackWindow(end, _core.ViewShape(view.window, view.bands))
        for end, view in attack_windows()
    ]


@cache
def seed_templates() -> list[Floats]:
    return list(np.load(DATA / "seeds.npy"))

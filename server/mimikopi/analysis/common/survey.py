"""A first listen to a file's opening, for its level and tuning."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from mimikopi import _core
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.analysis.common.shapes import core_source
from mimikopi.arrays import Floats

SURVEYED_S = 12.0
# The recent peak never falls further than this below the opening's peak.
PEAK_MARGIN_DB = 3.0
# Below this lies nothing but dither.
QUIETEST_PEAK_DB = -85.0


def opening_of(blocks: Iterator[Floats], rate_hz: int) -> list[Floats]:
    opening, samples = [], 0
    for block in blocks:
        opening.append(block)
        samples += len(block)
        if samples >= SURVEYED_S * rate_hz:
            break
    return opening


def surveyed(origin: Origin, front_end: _core.FrontEndShape, opening: list[Floats]) -> Origin:
    survey = _core.Survey(core_source(origin), front_end)
    for block in opening:
        survey.process(block)
    survey.flush()
    least_peak_db = max(survey.peak_db - PEAK_MARGIN_DB, QUIETEST_PEAK_DB)
    return replace(origin, least_peak_db=least_peak_db, tuning_cents=survey.tuning_cents)

"""Kits and instruments from recordings."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from mimikopi.analysis.common.interfaces import Origin, Recording
from mimikopi.analysis.drums.kit_recorder import KitRecorder
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError

SILENT_PEAK = 10 ** (-70 / 20)
FULL_SCALE = 0.999
# A normalised recording touches full scale too, but not for this long.
CLIPPED_SAMPLES = 12


@dataclass(frozen=True)
class Inspection:
    origin: Origin
    warnings: list[str]


def inspect(name: str, recording: Recording) -> Inspection:
    peak, clipped = 0.0, 0
    for block in _finite_blocks(recording):
        peak = max(peak, float(np.ptp(block, axis=0).max()) / 2)
        clipped += int(np.sum((np.abs(block[1:]) >= FULL_SCALE) & (block[1:] == block[:-1])))
    if peak < SILENT_PEAK:
        raise MimikopiError(f"{name} is silent; record it again, or remove it")
    warnings = [f"{name} is clipped; record it more quietly"] * (clipped >= CLIPPED_SAMPLES)
    least_peak_db = float(20 * np.log10(peak)) - 15
    return Inspection(Origin(recording.rate_hz, recording.channels, True, least_peak_db), warnings)


def _finite_blocks(recording: Recording) -> Iterator[Floats]:
    return (np.nan_to_num(block, posinf=0, neginf=0) for block in recording.blocks() if len(block))


def cut_examples(name: str, recording: Recording, origin: Origin) -> list[Floats]:
    recorder = KitRecorder(name, origin)
    for block in recording.blocks():
        recorder.process(block)
    recorder.finish()
    if not recorder.examples:
        raise MimikopiError(f"found no hit in {name}; record single hits with pauses between them")
    return recorder.examples

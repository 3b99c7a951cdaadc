"""A file goes through the same analysers as a stream, with what can be known of it beforehand."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from mimikopi.analysis.common.interfaces import Origin, Progress, Recording
from mimikopi.analysis.common.models import models_for
from mimikopi.analysis.common.survey import opening_of, surveyed
from mimikopi.analysis.controls.selection import choose_parts
from mimikopi.analysis.modes import analyser_for, check_format
from mimikopi.arrays import Floats
from mimikopi.settings import Settings, parse_settings
from mimikopi.system.cores import side_by_side
from mimikopi.take import Take


def analyse_recording(
    mode: str, settings: Settings, recording: Recording, progress: Progress | None = None
) -> Take:
    check_format(recording.rate_hz, recording.channels)
    settings = parse_settings(mode, base=settings)
    models = models_for(mode, settings)
    origin = Origin(recording.rate_hz, recording.channels, is_file=True)
    blocks = recording.blocks()
    opening = opening_of(blocks, recording.rate_hz)
    origin = surveyed(origin, models["drums" if mode == "drums" else "pitch"].front_end, opening)

    analyser = analyser_for(mode, settings, origin, models)
    analyser.preview(recording)
    take = Take(mode, recording.rate_hz, parts=analyser.parts)

    def counted() -> Iterator[Floats]:
        for block in chain(opening, blocks):
            yield block
            take.samples += len(block)
            if progress:
                progress(min(take.samples / max(recording.expected_samples, 1), 1.0))

    for found in side_by_side(analyser.lanes(), counted()):
        take.events += chain(*found)
    take.events = analyser.revise(take.events + analyser.flush())
    take.missed, take.report = analyser.missed(take.events), analyser.report()
    choose_parts(take, settings)
    return take

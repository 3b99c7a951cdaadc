"""A file goes through the same analysers as a stream, with what can be known of it beforehand."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain

from mimikopi import _core
from mimikopi.analysis.common.front_ends import drum_front_end, pitch_front_end
from mimikopi.analysis.common.interfaces import Origin, Progress, Recording
from mimikopi.analysis.common.shapes import core_front_end, core_source
from mimikopi.analysis.modes import analyser_for, check_format
from mimikopi.settings import Settings, parse_settings
from mimikopi.take import Take

# This much of a file's opening is measured for level and tuning.
SURVEYED_S = 12.0
# The recent peak never falls further than this below the opening's peak.
PEAK_MARGIN_DB = 3.0
# Below this lies nothing but dither.
QUIETEST_PEAK_DB = -85.0


def analyse_recording(
    mode: str, settings: Settings, recording: Recording, progress: Progress | None = None
) -> Take:
    check_format(recording.rate_hz, recording.channels)
    settings = parse_settings(mode, base=settings)
    origin = Origin(recording.rate_hz, recording.channels, is_file=True)
    front_end = core_front_end(drum_front_end if mode == "drums" else pitch_front_end)
    survey = _core.Survey(core_source(origin), front_end)
    blocks, opening, surveyed = recording.blocks(), [], 0
    for block in blocks:
        opening.append(block)
        survey.process(block)
        surveyed += len(block)
        if surveyed >= SURVEYED_S * recording.rate_hz:
            break
    survey.flush()
    least_peak_db = max(survey.peak_db - PEAK_MARGIN_DB, QUIETEST_PEAK_DB)
    origin = replace(origin, least_peak_db=least_peak_db, tuning_cents=survey.tuning_cents)

    analyser = analyser_for(mode, settings, origin)
    analyser.preview(recording)
    take = Take(mode, recording.rate_hz, parts=analyser.parts)
    for block in chain(opening, blocks):
        take.events += analyser.process(block)
        take.samples += len(block)
        if progress:
            progress(min(take.samples / max(recording.expected_samples, 1), 1.0))
    take.events = analyser.revise(take.events + analyser.flush())
    take.report = analyser.report()
    return take

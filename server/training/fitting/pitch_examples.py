"""Cuts one example for the pitch network from a clip, with its targets."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from mimikopi.analysis.common.front_ends import KEY_COUNT, LOWEST_KEY, pitch_front_end
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.arrays import Floats, Ints
from training import spectra
from training.chance import Rng, pick
from training.clip_stream import ClipStream, Seed
from training.clips import STYLES, PitchedClip, pitched_clip
from training.fitting.outputs import AGES, LINES
from training.fitting.targets import mark_age, mark_peak, tone_db
from training.labelled_clips import labelled_pitched_clip
from training.recipe import RENDERED, Data
from training.workspace import Workspace

FRAMES = 168
# Each example begins with digital silence, which stands for all the time before it.
SILENT_FRAMES = 2
# After a cut through a spectrogram, the windows hold audio that no stream could have given them.
UNJUDGED_FRAMES = 8
# So each is cut from about five times. At sixteen, the network learns the clips by heart.
CLIPS_PER_BATCH, KEPT_CLIPS = 0.75, 2400


class Example(NamedTuple):
    """Each is [frame, ...]; the last four are [frame, key, line]."""

    features: Floats
    weights: Floats
    ages: Ints
    recent: Floats
    peaks: Floats
    sustain: Floats


def _microphone_db(rng: Rng, positions: int) -> Floats:
    bands = np.arange(3 * positions, dtype=np.float32)
    tone = tone_db(rng, len(bands), rng.uniform(0, 4.5))
    if rng.random() < 0.2:  # a small microphone, or a telephone's band
        tone -= np.clip((rng.uniform(30, 110) - bands) * 0.4, 0, 35)
    if rng.random() < 0.06:
        tone[int(rng.integers(265, 290)) :] -= 60
    # Spelled out for each view, since numpy is slow to repeat so short a row.
    return np.repeat(tone.reshape(positions, 1, 3), 3, axis=1)


def _features(rng: Rng, clip: PitchedClip, first: int) -> Floats:
    cut = slice(first, first + FRAMES - SILENT_FRAMES)
    tone = _microphone_db(rng, clip.levels.shape[1])
    loudest_db = spectra.unpack(clip.levels.max(axis=0)) + tone
    nobody = clip.style == "nobody"
    dbfs = rng.uniform(-85, -40) if nobody else rng.uniform(pick(rng, (-60, -35, -35)), -5)
    tone += np.float32(dbfs - loudest_db.max())
    level_db, peak_db = (
        spectra.unpack(part[cut]) + tone[:, : part.shape[2]] for part in (clip.levels, clip.peaks)
    )
    # What a byte could not hold lies below anything that the network hears.
    level_db[clip.levels[cut] == 0] = peak_db[clip.peaks[cut] == 0] = -200
    # A stream starts from a fixed level, a file or a later stretch from about its peak.
    live = rng.random() < (0.6 if first == 0 else 0.2)
    floor_db = Origin.least_peak_db if live else dbfs + rng.uniform(-8, pick(rng, (0, 0, 4, 15)))
    # The tuning that the core follows can move a lone hum onto a key.
    shift = int(rng.integers(-1, 2)) if nobody else 0
    features = spectra.pitch_features(level_db, peak_db, clip.periodicity[cut], floor_db, shift)
    return np.pad(features, ((SILENT_FRAMES, 0), (0, 0), (0, 0)))


def _targets(clip: PitchedClip, first: int) -> tuple[Floats, ...]:
    hop_s = pitch_front_end().hop_s
    ages = np.full((len(LINES), KEY_COUNT, FRAMES), AGES, np.int8)
    peaks, sustain = np.zeros((2, *ages.shape), np.float16)
    for line, notes in enumerate(clip.lines):
        for start_s, end_s, key, _, _ in notes.tolist():
            start, end, row = start_s / hop_s - first, end_s / hop_s - first, key - LOWEST_KEY
            if end > -AGES and start < FRAMES and 0 <= row < KEY_COUNT:
                mark_age(ages[line, row], start)
                mark_peak(peaks[line, row], start, 1.0)
                sustain[line, row, max(round(start), 0) : max(round(end), 0)] = 1
    return ages[0].T, (ages < AGES).T, peaks.T, sustain.T


class PitchExamples:
    def __init__(self, workspace: Workspace, data: Data, seed: Seed) -> None:
        cut = partial(labelled_pitched_clip, Path(data.source))
        render = partial(pitched_clip, workspace, styles=dict(data.styles) or STYLES)
        make = render if data.source == RENDERED else cut
        self.clips = ClipStream("pitched", seed, make, CLIPS_PER_BATCH * data.share, KEPT_CLIPS)

    def draw(self, rng: Rng, step: int) -> Example:
        clip = self.clips.draw(rng, step)
        opens = rng.random() < (0.8 if clip.style == "nobody" else 0.3)
        first = 0 if opens else int(rng.integers(len(clip.levels) - FRAMES))
        weights = np.tile(np.array(clip.weights, np.float32), (FRAMES, 1, 1))
        weights[: SILENT_FRAMES + (UNJUDGED_FRAMES if first else 0)] = 0
        targets = _targets(clip, first - SILENT_FRAMES)
        return Example(_features(rng, clip, first), weights, *targets)

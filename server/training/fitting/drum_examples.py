"""Mixes drums, backing and noise into one example for the drum network, with its targets."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from mimikopi.analysis.common.front_ends import drum_front_end
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.analysis.drums.pieces import PIECES
from mimikopi.arrays import Floats, Ints
from training import spectra
from training.chance import Rng, log_uniform, pick, weighted
from training.clip_stream import ClipStream, Seed
from training.drum_clips import (
    GRIDS,
    MACHINES,
    PLAYING,
    REAL_BAND,
    DrumClip,
    backing_clip,
    drum_clip,
    noise_clip,
)
from training.fitting.outputs import AGES, DRUM_FAMILIES, DRUM_LEVEL_UNIT_DB
from training.fitting.targets import mark_age, mark_peak, tone_db
from training.labelled_clips import labelled_drum_clip
from training.music.drums.drummer import Struck
from training.recipe import RENDERED, Data
from training.workspace import Workspace

BANDS, FRAMES = 64, 700
# Each example begins with digital silence, which stands for all the time before it.
SILENT_FRAMES = 12
# After a cut through a spectrogram, the windows hold audio that no stream could have given them.
UNJUDGED_FRAMES = 10
PEAK_WIDTH_FRAMES = 0.9
FAMILIES = len(DRUM_FAMILIES)
FAMILY_OF = {piece: index for index, family in enumerate(DRUM_FAMILIES) for piece in family}
SCENES = {"drums": 26, "band": 59, "no drums": 12, "nobody": 3}


class Example(NamedTuple):
    """Each is [frame, ...]."""

    features: Floats
    judged: Floats
    ages: Ints
    peaks: Floats
    pieces: Floats
    levels: Floats
    far_levels: Floats
    ringing: Floats


def _equalised(rng: Rng, clip: DrumClip, first: int, gain_db: float, depth_db: float) -> Floats:
    gains = 10 ** ((tone_db(rng, BANDS, depth_db) + np.float32(gain_db)) / 10)
    power = np.zeros((FRAMES, BANDS, 2), np.float32)
    begin = max(SILENT_FRAMES, -first)
    power[begin:] = clip.power[first + begin : first + FRAMES] * np.stack([gains, gains], axis=1)
    return power


def _retuned(rng: Rng, power: Floats) -> Floats:
    """The same kit, a little larger or smaller."""
    bands = np.arange(BANDS)
    shifts = np.interp(bands, (0, 8, 30, 63), rng.normal(0, 1, 4) * (0.1, 0.7, 1.2, 1.2))
    source = np.clip(bands + shifts, 0, BANDS - 1.001)
    below, share = source.astype(int), (source % 1).astype(np.float32)[:, None]
    return np.asarray(power[:, below] * (1 - share) + power[:, below + 1] * share)


def _channel_db(rng: Rng) -> Floats:
    """What a low sample rate, a codec or a small microphone takes away."""
    bands, loss_db = np.arange(BANDS), np.zeros(BANDS)
    if rng.random() < 0.35:
        edge = pick(rng, (45, 54.5, 55, 59, 59)) if rng.random() < 0.3 else rng.uniform(53, 63)
        loss_db += np.minimum(np.maximum(bands - edge, 0) * pick(rng, (2, 5, 25, 25)), 90)
    if rng.random() < 0.1:
        loss_db += np.maximum(rng.uniform(2, 9) - bands, 0) * rng.uniform(1, 4)
    return np.asarray(-loss_db, np.float32)


def _limiting(rng: Rng, power: Floats) -> Floats:
    """The gain of a mastering limiter, under which the band ducks at each hit."""
    level_db = 10 * np.log10(power[..., 1].sum(axis=1) + 1e-20)
    over_db = np.maximum(level_db - level_db.max() + rng.uniform(3, 13), 0)
    release_db = np.arange(FRAMES) * log_uniform(rng, 0.1, 1.5)
    held_db = np.maximum.accumulate(over_db + release_db) - release_db
    return np.asarray(10 ** (-rng.uniform(0.5, 0.9) * held_db / 10), np.float32)


def _targets(hits: list[Struck], first: int, peak_db: Floats) -> tuple[Floats, ...]:
    hop_s = drum_front_end().hop_s
    ages = np.full((FAMILIES, FRAMES), AGES)
    peaks, levels = np.zeros((2, FAMILIES, FRAMES), np.float32)
    pieces, ringing = np.zeros((len(PIECES), FRAMES), np.float32), np.zeros((1, FRAMES), np.float32)
    for hit in hits:
        frame, family = hit.time_s / hop_s - first, FAMILY_OF[hit.piece]
        if hit.piece == "hihat_open" and frame >= SILENT_FRAMES - 100:
            ringing[0, max(int(frame), SILENT_FRAMES) : max(int(hit.end_s / hop_s - first), 0)] = 1
        if SILENT_FRAMES - 1 <= frame < FRAMES:
            span = slice(int(frame), int(frame) + AGES)
            # Two pieces of one family that are struck together are one hit, the louder.
            together = ages[family, span.start] < 2
            if not together:
                mark_age(ages[family], frame)
                mark_peak(peaks[family], frame, PEAK_WIDTH_FRAMES)
            if not together or hit.level_db > levels[family, span.start]:
                for piece in DRUM_FAMILIES[family]:
                    pieces[PIECES.index(piece), span] = piece == hit.piece
                levels[family, span] = hit.level_db
    relative = (levels - peak_db) / np.float32(DRUM_LEVEL_UNIT_DB)
    # The far output speaks of an earlier frame, and of the peak as it stood a little after it.
    far_relative = (levels - np.roll(peak_db, -AGES)) / np.float32(DRUM_LEVEL_UNIT_DB)
    return tuple(part.T for part in (ages, peaks, pieces, relative, far_relative, ringing))


def _least_peak_db(rng: Rng, scene: str, loudest_db: float) -> float:
    """A stream starts from a fixed level, a file or a later stretch from about its peak."""
    loudest_db = max(loudest_db, -120)
    if rng.random() < (0.75 if scene == "nobody" else 0.4):
        lowest_dbfs, highest_dbfs = (-90, -38) if scene == "nobody" else (-70, -10)
        return loudest_db - rng.uniform(lowest_dbfs, highest_dbfs) + Origin.least_peak_db
    return loudest_db + rng.uniform(-8, pick(rng, (0, 4, 4, 15)))


def _first_frame(rng: Rng, clip: DrumClip, from_the_start: bool) -> int:
    if from_the_start:
        return -SILENT_FRAMES - pick(rng, (0, 0, 0, 0, int(rng.integers(200))))
    return int(rng.integers(1 - SILENT_FRAMES, len(clip.power) - FRAMES))


def _example(rng: Rng, scene: str, power: Floats, hits: list[Struck], first: int) -> Example:
    level_db = 10 * np.log10(power + np.float32(1e-30)) + _channel_db(rng)[:, None]
    features, peak_db = spectra.normalise(
        drum_front_end(), level_db[..., None], _least_peak_db(rng, scene, level_db.max())
    )
    judged = np.ones(FRAMES, np.float32)
    judged[: SILENT_FRAMES + UNJUDGED_FRAMES] = first <= -SILENT_FRAMES
    return Example(features, judged, *_targets(hits, first, peak_db))


class LabelledExamples:
    def __init__(self, folder: Path, share: float, seed: Seed) -> None:
        self.clips = ClipStream("drums", seed, partial(labelled_drum_clip, folder), share, 400)

    def draw(self, rng: Rng, step: int) -> Example:
        clip = self.clips.draw(rng, step)
        first = _first_frame(rng, clip, rng.random() < 0.3)
        power = _equalised(rng, clip, first, 0, rng.uniform(0, 4))
        power = _retuned(rng, power) if rng.random() < 0.6 else power
        return _example(rng, "drums", power, clip.hits, first)


class RenderedExamples:
    def __init__(self, workspace: Workspace, data: Data, seed: Seed) -> None:
        render = partial(drum_clip, workspace, styles=dict(data.styles) or PLAYING)
        share = data.share
        # A clip that is drawn too often can be learned by heart.
        self.drums = ClipStream("drums", seed, render, 0.8 * share, 1800)
        self.backing = ClipStream("band", seed, partial(backing_clip, workspace), 0.4 * share, 1600)
        self.noises = ClipStream("noise", seed, noise_clip, 0.05 * share, 400)

    def draw(self, rng: Rng, step: int) -> Example:
        scene, grid = weighted(rng, SCENES), int(rng.integers(len(GRIDS)))
        drums = self.drums.draw(rng, step, grid, len(GRIDS))
        is_alone = drums.style.endswith(("sound check", "rolls", "one microphone"))
        is_alone = is_alone or (drums.style.startswith(MACHINES) and rng.random() < 0.7)
        if scene == "band" and is_alone:
            scene = "drums"
        players = {"band": pick(rng, (1, 2, 3, 3, 4, 5)), "no drums": pick(rng, (1, 1, 1, 3))}
        band = [
            self.backing.draw(rng, step, grid, len(GRIDS)) for _ in range(players.get(scene, 0))
        ]
        playing = scene in ("drums", "band")
        first = _first_frame(rng, drums, scene == "nobody" or rng.random() < 0.45)
        power = np.zeros((FRAMES, BANDS, 2), np.float32)
        if playing:
            power = _equalised(rng, drums, first, 0, rng.uniform(0, 4))
            power = _retuned(rng, power) if rng.random() < 0.6 else power
            if band and rng.random() < 0.2:  # drums from a sampler, duller than the band
                power *= 10 ** (_channel_db(rng)[:, None] / 10)
        band_db = rng.uniform(-8, 11) - 10 * np.log10(max(len(band), 1))
        if playing and drums.style == REAL_BAND:
            band_db -= 10  # its drums have players over them already
        for player in band:
            power += _equalised(rng, player, first, band_db + rng.normal(0, 3), 3)
        if band and playing and rng.random() < (0.75 if drums.style == "driving" else 0.3):
            power *= _limiting(rng, power)[:, None, None]
        if scene == "nobody" or rng.random() < 0.75:
            noise_db = rng.uniform(-70, -18 if rng.random() < 0.35 else -38)
            # The input opens with the example, or with the first sound as in a trimmed file.
            opening = SILENT_FRAMES
            if scene != "nobody" and rng.random() < 0.25:
                opening = max(int(np.argmax(power.any(axis=(1, 2)))), SILENT_FRAMES)
            power += _equalised(rng, self.noises.draw(rng, step), -opening, noise_db, 2)
        return _example(rng, scene, power, drums.hits if playing else [], first)


def drum_examples(
    workspace: Workspace, data: Data, seed: Seed
) -> RenderedExamples | LabelledExamples:
    if data.source == RENDERED:
        return RenderedExamples(workspace, data, seed)
    return LabelledExamples(Path(data.source), data.share, seed)

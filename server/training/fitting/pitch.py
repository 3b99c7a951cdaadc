"""The networks of `notes` and `melody`: one design, taught all notes or the tune alone."""

from __future__ import annotations

from functools import partial

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from mimikopi.analysis.common.front_ends import KEY_COUNT, LOWEST_KEY, pitch_front_end
from mimikopi.analysis.common.network_outputs import AGES, PITCH_FAR_FRAMES, PITCH_LIVE_SUSTAIN
from mimikopi.arrays import Floats
from training import spectra
from training.chance import Rng, pick, weighted
from training.clips import MELODY_STYLES, STYLES, PitchedClip
from training.fitting.graph import Graph, Layer
from training.fitting.loop import Loss
from training.fitting.targets import mark_age, mark_peak, tone_db

WIDTH = 32
FRAMES, WARM_UP, BATCH = 128, 6, 3
OVERTONE_SHIFTS = (-19, -12, 0, 7, 12, 19, 24, 28, 31, 34, 36)


def pitch_graph() -> Graph:
    def block(
        name: str, source: str, delays: tuple[int, ...], reach: int, skip_delay: int = 0
    ) -> Layer:
        shifts = (-reach, 0, reach) if reach else (0,)
        return Layer(name, source, WIDTH, delays, shifts, skip_delay=skip_delay)

    layers = [
        Layer("overtones", "input", WIDTH, shifts=OVERTONE_SHIFTS, positions=KEY_COUNT,
              bias_per_position=True),
        block("change", "overtones", (0, 1, 2), 0),
        block("neighbours", "change", (0, 1), 1),
        Layer("all_keys", "neighbours", WIDTH, (0, 1, 2), (), skip_delay=0, relu=False),
        block("octaves", "all_keys", (0, 3), 12),
        block("twelfths", "octaves", (0, 2), 19),
        block("past", "twelfths", (0, 6), 2),
        Layer("all_keys_again", "past", WIDTH, (0, 1, 2), (), skip_delay=0, relu=False),
        block("settle", "all_keys_again", (0, 1, 2), 0),
        Layer("live", "settle", AGES + 2, relu=False),
        block("gather", "settle", (0, 1, 2, 3), 0, skip_delay=2),
        block("ahead", "gather", (0, 4, 8), 0, skip_delay=8),
        Layer("all_keys_far", "ahead", WIDTH, (0, 1, 2), (), skip_delay=1, relu=False),
        Layer("far_hidden", "all_keys_far", 16, (0, 1, 2)),
        Layer("far", "far_hidden", 2, relu=False),
    ]  # fmt: skip
    graph = Graph(layers, KEY_COUNT + 10, 9)
    with torch.no_grad():
        graph.biases["live"][:] = torch.tensor([-6.0] * AGES + [0.0, -3.0])
        graph.biases["far"][:] = torch.tensor([-5.0, -3.0])
    return graph


def clip_features(rng: Rng, clip: PitchedClip) -> Floats:
    level_db = spectra.unpack(clip.levels)
    positions = level_db.shape[1]
    tone = tone_db(rng, 3 * positions, rng.uniform(0, 4.5))
    if rng.random() < 0.3:  # a small microphone, or a telephone's band
        tone -= np.clip((rng.uniform(30, 110) - np.arange(3 * positions)) * 0.4, 0, 35).astype(
            np.float32
        )
    if rng.random() < 0.08:
        tone[int(rng.integers(250, 290)) :] -= 60
    level_db += tone.reshape(positions, 1, 3)
    floor_db = level_db.max() + rng.uniform(-25, 12) + 12 * (rng.random() < 0.15)
    return spectra.normalise(pitch_front_end(), level_db, floor_db)[0]


def _example(rng: Rng, clip: PitchedClip, melody: bool) -> tuple[Floats, ...]:
    hop_s = pitch_front_end().hop_s
    first = max(int(rng.integers(-25, len(clip.levels) - FRAMES)), 0)
    cropped = PitchedClip(clip.levels[first : first + FRAMES], clip.style, clip.notes, clip.melody)
    ages = np.full((KEY_COUNT, FRAMES), AGES)
    peaks, sustain = np.zeros((2, KEY_COUNT, FRAMES), np.float32)
    for start_s, end_s, key, _, _ in (clip.melody if melody else clip.notes).tolist():
        start, end, row = start_s / hop_s - first, end_s / hop_s - first, key - LOWEST_KEY
        if end > -AGES and start < FRAMES and 0 <= row < KEY_COUNT:
            mark_age(ages[row], start)
            mark_peak(peaks[row], start, 1.0)
            sustain[row, max(round(start), 0) : max(round(end), 0)] = 1
    return clip_features(rng, cropped), ages.T, peaks.T, sustain.T


def _loss(by_style: dict[str, list[PitchedClip]], melody: bool, graph: Graph, seed: int) -> Tensor:
    rng = np.random.default_rng(seed)
    shares = {
        style: share
        for style, share in (MELODY_STYLES if melody else STYLES).items()
        if by_style[style]
    }
    examples = [
        _example(rng, pick(rng, by_style[weighted(rng, shares)]), melody) for _ in range(BATCH)
    ]
    features, ages, peaks, sustain = (
        torch.from_numpy(np.stack(part)) for part in zip(*examples, strict=True)
    )
    live, far = graph(features, ("live", "far"))
    # The clips run on from one another, so the far output's answers spill into the next one.
    far = far.flatten(0, 1).roll(-PITCH_FAR_FRAMES, 0).unflatten(0, (BATCH, FRAMES))
    judged = slice(WARM_UP, -4)
    live, far = live[:, WARM_UP:].permute(3, 0, 1, 2).contiguous(), far[:, judged]
    spill = PITCH_FAR_FRAMES - 4
    logistic = partial(functional.binary_cross_entropy_with_logits, reduction="sum")
    total = (
        -0.35 * functional.log_softmax(live[: AGES + 1], 0).gather(0, ages[None, :, WARM_UP:]).sum()
    )
    total = total + 0.12 * logistic(live[PITCH_LIVE_SUSTAIN], sustain[:, WARM_UP - 1 : -1])
    total = total + 2.0 * logistic(
        far[..., 0].flatten(0, 1)[:-spill], peaks[:, judged].flatten(0, 1)[:-spill]
    )
    total = total + 0.25 * logistic(
        far[..., 1].flatten(0, 1)[:-spill], sustain[:, judged].flatten(0, 1)[:-spill]
    )
    return torch.div(total, BATCH * FRAMES)


def pitch_loss(clips: list[PitchedClip], melody: bool) -> Loss:
    return partial(
        _loss, {style: [c for c in clips if c.style == style] for style in STYLES}, melody
    )

"""The network of `drums`."""

from __future__ import annotations

from functools import partial

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from mimikopi.analysis import network_outputs as outputs
from mimikopi.analysis.front_ends import drum_front_end
from mimikopi.analysis.network_outputs import AGES, DRUM_FAMILIES, DRUM_FAR_FRAMES, PIECES
from mimikopi.arrays import Floats
from training import spectra
from training.chance import Rng, pick
from training.clips import GRIDS, DrumClip
from training.fitting.graph import Graph, Layer
from training.fitting.loop import Loss
from training.fitting.targets import mark_age, mark_peak, tone_db
from training.music.drummer import Struck

WIDTH, BANDS = 96, 64
FRAMES, WARM_UP, BATCH = 440, 12, 8
FAMILY_OF = {piece: index for index, family in enumerate(DRUM_FAMILIES) for piece in family}
FAMILIES = len(DRUM_FAMILIES)


def drum_graph() -> Graph:
    layers = [
        Layer("edges", "input", 16, (0, 1, 2), (-1, 0, 1, 2), stride=2, positions=32),
        Layer("shapes", "edges", 32, (0, 2), (-1, 0, 1, 2), stride=2, positions=16),
        Layer("bands", "shapes", WIDTH, shifts=tuple(range(16)), positions=1),
    ]
    for step in (1, 2, 4, 9, 20, 45):
        source = layers[-1].name
        layers.append(Layer(f"past_{step}", source, WIDTH, (0, step, 2 * step), skip_delay=0))
    layers += [
        Layer("settle", "past_45", WIDTH, skip_delay=0),
        Layer("live", "settle", outputs.DRUM_ONSETS + FAMILIES * (AGES + 1), relu=False),
        Layer("gather", "settle", WIDTH, (0, 2, 4, 6), skip_delay=4),
        Layer("near", "gather", WIDTH, (0, 8, 16), skip_delay=8),
        Layer("ahead", "near", WIDTH, (0, 13, 26), skip_delay=26),
        Layer("far_hidden", "ahead", WIDTH, (0, 1, 2), skip_delay=1),
        Layer("far", "far_hidden", outputs.DRUM_ONSETS + FAMILIES, relu=False),
    ]
    graph = Graph(layers, BANDS, 2)
    with torch.no_grad():
        graph.biases["live"][0, outputs.DRUM_ONSETS + AGES :: AGES + 1] = 4
        graph.biases["far"][0, outputs.DRUM_ONSETS :] = -4
    return graph


def _power(rng: Rng, clip: DrumClip, first: int, gain_db: float, depth_db: float) -> Floats:
    level_db = spectra.unpack(clip.levels[first : first + FRAMES]).reshape(FRAMES, -1)
    level_db += np.repeat(tone_db(rng, BANDS, depth_db) + np.float32(gain_db), 2)
    return np.exp(level_db * np.float32(np.log(10) / 10))


def _retuned(rng: Rng, power: Floats) -> Floats:
    """A small kit tuned high, as for jazz, or one that was recorded dull."""
    views = power.reshape(FRAMES, BANDS, 2)
    bands = np.arange(BANDS)
    if rng.random() < 0.3:
        source = np.maximum(bands - rng.uniform(0.5, 3.5) * np.clip(1.3 - bands / 25, 0, 1), 0)
        below, share = source.astype(int), (source % 1).astype(np.float32)[:, None]
        views = views[:, below] * (1 - share) + views[:, np.minimum(below + 1, BANDS - 1)] * share
        views[:, source == 0] *= 0.2
    if rng.random() < 0.3:
        loss_db = np.maximum(bands - rng.uniform(53, 61), 0) * pick(rng, (2, 5, 25))
        views = views * (10 ** (-loss_db / 10)).astype(np.float32)[:, None]
    return views.reshape(FRAMES, -1)


def _targets(hits: list[Struck], first: int, peak_db: Floats, gain_db: float) -> tuple[Floats, ...]:
    hop_s = drum_front_end().hop_s
    ages = np.full((FAMILIES, FRAMES), AGES)
    peaks, levels = np.zeros((2, FAMILIES, FRAMES), np.float32)
    pieces, ringing = np.zeros((len(PIECES), FRAMES), np.float32), np.zeros((1, FRAMES), np.float32)
    for hit in hits:
        frame, family = hit.time_s / hop_s - first, FAMILY_OF[hit.piece]
        if hit.piece == "hihat_open":
            ringing[0, max(int(frame), 0) : max(int(hit.end_s / hop_s - first), 0)] = 1
        if 0 <= frame < FRAMES:
            mark_age(ages[family], frame)
            mark_peak(peaks[family], frame, 1.1)
            span = slice(int(frame), int(frame) + AGES)
            for piece in DRUM_FAMILIES[family]:
                pieces[PIECES.index(piece), span] = piece == hit.piece
            levels[family, span] = hit.level_db + gain_db
    relative = (levels - peak_db) / np.float32(outputs.DRUM_LEVEL_UNIT_DB)
    # The far output speaks of an earlier frame, and of the peak as it stood a little after it.
    far_relative = (levels - np.roll(peak_db, -AGES)) / np.float32(outputs.DRUM_LEVEL_UNIT_DB)
    return tuple(part.T for part in (ages, peaks, pieces, relative, far_relative, ringing))


def _example(rng: Rng, drums: list[DrumClip], backing: list[list[DrumClip]]) -> tuple[Floats, ...]:
    clip = pick(rng, drums)
    first = max(int(rng.integers(-60, len(clip.levels) - FRAMES)), 0)
    kind = rng.random()
    silent, players = kind < 0.12, 0 if kind > 0.62 else int(rng.integers(1, 5))
    power = _retuned(rng, _power(rng, clip, first, -200 * silent, rng.uniform(0, 4)))
    band_db = rng.uniform(-8, 11) - 10 * np.log10(max(players, 1))
    for _ in range(players):
        power += _power(
            rng,
            pick(rng, backing[clip.grid] or pick(rng, [b for b in backing if b])),
            first,
            band_db + rng.normal(0, 3),
            3,
        )
    level_db = 10 * np.log10(power + np.float32(1e-16)).reshape(FRAMES, BANDS, 2, 1)
    if rng.random() < 0.12:  # a low sample rate
        level_db[:, pick(rng, (45, 55, 59, 59, 60, 62)) :] -= 70
    features, peak_db = spectra.normalise(
        drum_front_end(), level_db, level_db.max() + rng.uniform(-25, 10)
    )
    return features, *_targets([] if silent else clip.hits, first, peak_db, 0)


def _detail_loss(
    out: Tensor, pieces: Tensor, levels: Tensor, ringing: Tensor, struck: Tensor
) -> Tensor:
    """Which piece it was and how loud, where there is a hit."""
    total = 0.03 * functional.binary_cross_entropy_with_logits(
        out[..., outputs.DRUM_RINGING], ringing[..., 0], reduction="sum"
    )
    for family, share in zip(DRUM_FAMILIES[2:], (0.06, 0.12, 0.15), strict=True):
        span = slice(PIECES.index(family[0]), PIECES.index(family[-1]) + 1)
        total = (
            total - share * (functional.log_softmax(out[..., span], -1) * pieces[..., span]).sum()
        )
    error = (out[..., outputs.DRUM_LEVEL] - levels) * struck
    # Equalisation shifts all of a piece's hits alike; what matters is their order.
    offset = error.sum(1, keepdim=True) / (struck.sum(1, keepdim=True) + 2)
    return (
        total
        + 0.6 * functional.smooth_l1_loss(error, offset * struck, beta=0.05, reduction="sum")
        + 0.1 * error.square().sum()
    )


def _loss(drums: list[DrumClip], backing: list[list[DrumClip]], graph: Graph, rng: Rng) -> Tensor:
    examples = [_example(rng, drums, backing) for _ in range(BATCH)]
    features, ages, peaks, pieces, levels, far_levels, ringing = (
        torch.from_numpy(np.stack(part)) for part in zip(*examples, strict=True)
    )
    live, far = (out[:, :, 0] for out in graph(features, ("live", "far")))
    live, far = live[:, WARM_UP:], far[:, WARM_UP + DRUM_FAR_FRAMES :]
    now, then = slice(WARM_UP, None), slice(WARM_UP, -DRUM_FAR_FRAMES)
    odds = (
        live[..., outputs.DRUM_ONSETS :]
        .unflatten(-1, (FAMILIES, AGES + 1))
        .permute(3, 0, 1, 2)
        .contiguous()
    )
    total = -0.4 * functional.log_softmax(odds, 0).gather(0, ages[None, :, now]).sum()
    total = total + 1.2 * functional.binary_cross_entropy_with_logits(
        far[..., outputs.DRUM_ONSETS :], peaks[:, then], reduction="sum"
    )
    total = total + 0.5 * _detail_loss(
        live, pieces[:, now], levels[:, now], ringing[:, now], ages[:, now] < AGES
    )
    total = total + _detail_loss(
        far, pieces[:, then], far_levels[:, then], ringing[:, then], ages[:, then] < AGES
    )
    return torch.div(total, BATCH * FRAMES / 10)


def drum_loss(drums: list[DrumClip], backing: list[DrumClip]) -> Loss:
    return partial(
        _loss, drums, [[c for c in backing if c.grid == grid] for grid in range(len(GRIDS))]
    )

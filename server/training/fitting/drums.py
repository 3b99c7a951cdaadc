"""The network of `drums`: its layers and its loss."""

from __future__ import annotations

from collections.abc import Callable

import torch
from torch import Tensor
from torch.nn import functional

from mimikopi.analysis.common import network_outputs as outputs
from mimikopi.analysis.common.network_outputs import AGES, DRUM_FAMILIES, DRUM_FAR_FRAMES, PIECES
from training.fitting.batches import Batch
from training.fitting.drum_examples import BANDS, FAMILIES, FRAMES, Example
from training.fitting.graph import Graph, Layer, memory_block, residual_block
from training.fitting.loop import Loss

BATCH = 5
WIDTH, HIDDEN, MEANS = 112, 96, 32
# What the kit sounded like is remembered for 0.15 to 4 seconds, or until it is next heard.
MEMORY_FRAMES = (19, 500)
# How much it counts to name the right piece within each family but the kick.
PIECE_WEIGHTS = (0.08, 0.06, 0.12, 0.15)


def drum_graph() -> Graph:
    layers = [
        Layer("edges", "input", 32, (0, 1, 2, 4, 7), (-1, 0, 1, 2), stride=2, positions=32,
              bias_per_position=True),
        Layer("shapes", "edges", 32, (0, 2), (0, 1), stride=2, positions=16,
              bias_per_position=True),
        Layer("bands", "shapes", WIDTH, shifts=tuple(range(16)), positions=1),
    ]  # fmt: skip

    def block(name: str, delays: tuple[int, ...], skip_delay: int = 0) -> None:
        layers.extend(residual_block(name, layers[-1].name, WIDTH, HIDDEN, delays, skip_delay))

    def memory(name: str) -> None:
        layers.extend(memory_block(name, layers[-1].name, WIDTH, MEANS, MEMORY_FRAMES))

    for step in (1, 3, 8):
        block(f"past_{step}", (0, step, 2 * step))
    memory("sounds")
    block("past_21", (0, 21, 42))
    block("past_50", (0, 50))
    memory("kit")
    block("settle", (0, 1))
    layers += [
        Layer("live_hidden", "settle", WIDTH, skip_delay=0),
        Layer("live", "live_hidden", outputs.DRUM_ONSETS + FAMILIES * (AGES + 1), relu=False),
        # The skip delays from here add up to DRUM_FAR_FRAMES, less a few to hear the attack by.
        *residual_block("gather", "settle", WIDTH, HIDDEN, (0, 2, 4, 6), 4),
    ]
    block("near", (0, 8, 16), 8)
    memory("strokes")
    block("ahead", (0, 13, 26), 26)
    layers += [
        Layer("far_hidden", "ahead", WIDTH, (0, 1, 2), skip_delay=1),
        Layer("far", "far_hidden", outputs.DRUM_ONSETS + FAMILIES, relu=False),
    ]
    graph = Graph(layers, BANDS, 2, change_gain=4)
    with torch.no_grad():
        graph.biases["live"][0, outputs.DRUM_ONSETS + AGES :: AGES + 1] = 4
        graph.biases["far"][0, outputs.DRUM_ONSETS :] = -4
    return graph


def _detail_loss(out: Tensor, wanted: Example, levels: Tensor) -> Tensor:
    """Which piece it was and how loud, where there is a hit. Tensors are [example, frame, ...]."""
    pieces, struck = torch.from_numpy(wanted.pieces), torch.from_numpy(wanted.ages < AGES)
    total = 0.03 * functional.binary_cross_entropy_with_logits(
        out[..., outputs.DRUM_RINGING], torch.from_numpy(wanted.ringing[..., 0]), reduction="sum"
    )
    any_struck = struck.any(-1)
    heard, pieces = out[any_struck], pieces[any_struck]
    for family, weight in zip(DRUM_FAMILIES[1:], PIECE_WEIGHTS, strict=True):
        span = slice(PIECES.index(family[0]), PIECES.index(family[-1]) + 1)
        total = (
            total - weight * (functional.log_softmax(heard[:, span], -1) * pieces[:, span]).sum()
        )
    error = (out[..., outputs.DRUM_LEVEL] - levels) * struck
    # Equalisation shifts all of a piece's hits alike; what matters is their order.
    offset = error.sum(1, keepdim=True) / (struck.sum(1, keepdim=True) + 2)
    spread = functional.smooth_l1_loss(error, offset * struck, beta=0.05, reduction="sum")
    return total + 0.7 * spread + 0.1 * error.square().sum()


def _loss(graph: Graph, now: Example) -> Tensor:
    then = Example(*(part[:, :-DRUM_FAR_FRAMES] for part in now))
    live, far = (out[:, :, 0] for out in graph(torch.from_numpy(now.features), ("live", "far")))
    far = far[:, DRUM_FAR_FRAMES:]
    age_logits = live[..., outputs.DRUM_ONSETS :].unflatten(-1, (FAMILIES, AGES + 1))
    age_logs = functional.log_softmax(age_logits.permute(3, 0, 1, 2).contiguous(), 0)
    right_age = age_logs.gather(0, torch.from_numpy(now.ages)[None])[0]
    total = -0.4 * (right_age.sum(-1) * torch.from_numpy(now.judged)).sum()
    total = total + 1.4 * functional.binary_cross_entropy_with_logits(
        far[..., outputs.DRUM_ONSETS :],
        torch.from_numpy(then.peaks),
        torch.from_numpy(then.judged)[..., None],
        reduction="sum",
    )
    total = total + 0.7 * _detail_loss(live, now, torch.from_numpy(now.levels))
    total = total + 0.7 * _detail_loss(far, then, torch.from_numpy(then.far_levels))
    return torch.div(total, BATCH * FRAMES / 10)


def drum_loss(batch: Callable[[int], Batch]) -> Loss:
    return lambda graph, number: _loss(graph, Example(*batch(number)))

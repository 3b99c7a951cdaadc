"""The network of `drums`: its layers and its loss."""

from __future__ import annotations

import torch
from torch import Tensor
from torch.nn import functional

from mimikopi.analysis.common.model_file import Layer
from mimikopi.analysis.drums.pieces import PIECES
from training.fitting import outputs
from training.fitting.batches import Batch
from training.fitting.drum_examples import BANDS, FAMILIES, FRAMES
from training.fitting.graph import Graph, memory_block, residual_block
from training.fitting.outputs import AGES, DRUM_FAMILIES, DRUM_FAR_FRAMES

BATCH = 5
CHANGE_GAIN = 4
# What the kit sounded like is remembered for 0.15 to 4 seconds, or until it is next heard.
MEMORY_FRAMES = (19, 500)
# How much it counts to name the right piece within each family but the kick.
PIECE_WEIGHTS = (0.08, 0.06, 0.12, 0.15)


def drum_graph(width: int, hidden: int, means: int, band_blocks: int) -> Graph:
    """`band_blocks` work on neighbouring bands, with the same weights all along the spectrum."""
    layers = [
        Layer("edges", "input", 32, (0, 1, 2, 4, 7), (-1, 0, 1, 2), stride=2, positions=32,
              bias_per_position=True),
        Layer("shapes", "edges", 32, (0, 2), (0, 1), stride=2, positions=16,
              bias_per_position=True),
    ]  # fmt: skip
    for number in range(band_blocks):
        taps = ((0, 1, 3), (0, 6, 14))[number % 2], 0, (-1, 0, 1)
        layers += residual_block(f"textures_{number}", layers[-1].name, 32, 32, *taps)
    layers.append(Layer("bands", layers[-1].name, width, shifts=tuple(range(16)), positions=1))

    def block(name: str, delays: tuple[int, ...], skip_delay: int = 0) -> None:
        layers.extend(residual_block(name, layers[-1].name, width, hidden, delays, skip_delay))

    def memory(name: str) -> None:
        layers.extend(memory_block(name, layers[-1].name, width, means, MEMORY_FRAMES))

    for step in (1, 3, 8):
        block(f"past_{step}", (0, step, 2 * step))
    memory("sounds")
    block("past_21", (0, 21, 42))
    block("past_50", (0, 50))
    memory("kit")
    block("settle", (0, 1))
    layers += [
        Layer("live_hidden", "settle", width, skip_delay=0),
        Layer("live", "live_hidden", outputs.DRUM_ONSETS + FAMILIES * (AGES + 1), relu=False),
        # The skip delays from here add up to DRUM_FAR_FRAMES, less a few to hear the attack by.
        *residual_block("gather", "settle", width, hidden, (0, 2, 4, 6), 4),
    ]
    block("near", (0, 8, 16), 8)
    memory("strokes")
    block("ahead", (0, 13, 26), 26)
    layers += [
        Layer("far_hidden", "ahead", width, (0, 1, 2), skip_delay=1),
        Layer("far", "far_hidden", outputs.DRUM_ONSETS + FAMILIES, relu=False),
    ]
    graph = Graph(layers, BANDS, 2, CHANGE_GAIN)
    with torch.no_grad():
        graph.biases["live"][0, outputs.DRUM_ONSETS + AGES :: AGES + 1] = 4
        graph.biases["far"][0, outputs.DRUM_ONSETS :] = -4
    return graph


def _detail_loss(
    out: Tensor, ages: Tensor, pieces: Tensor, levels: Tensor, ringing: Tensor
) -> Tensor:
    """Which piece it was and how loud, where there is a hit. Tensors are [example, frame, ...]."""
    total = 0.03 * functional.binary_cross_entropy_with_logits(
        out[..., outputs.DRUM_RINGING], ringing[..., 0], reduction="sum"
    )
    any_struck = (ages < AGES).any(-1)
    heard, pieces = out[any_struck], pieces[any_struck]
    for family, weight in zip(DRUM_FAMILIES[1:], PIECE_WEIGHTS, strict=True):
        span = slice(PIECES.index(family[0]), PIECES.index(family[-1]) + 1)
        total = (
            total - weight * (functional.log_softmax(heard[:, span], -1) * pieces[:, span]).sum()
        )
    # A labelled recording does not say how loud its hits are.
    measured = (ages < AGES) & levels.isfinite()
    error = (out[..., outputs.DRUM_LEVEL] - levels.nan_to_num()) * measured
    # Equalisation shifts all of a piece's hits alike; what matters is their order.
    offset = error.sum(1, keepdim=True) / (measured.sum(1, keepdim=True) + 2)
    spread = functional.smooth_l1_loss(error, offset * measured, beta=0.05, reduction="sum")
    return total + 0.7 * spread + 0.1 * error.square().sum()


def drum_loss(graph: Graph, batch: Batch) -> Tensor:
    """The batch has the fields of drum_examples.Example."""
    features, judged, ages, peaks, pieces, levels, far_levels, ringing = (
        torch.as_tensor(part, device=graph.device) for part in batch
    )
    live, far = (out[:, :, 0] for out in graph(features, ("live", "far")))
    far, then = far[:, DRUM_FAR_FRAMES:], slice(-DRUM_FAR_FRAMES)
    age_logits = live[..., outputs.DRUM_ONSETS :].unflatten(-1, (FAMILIES, AGES + 1))
    age_logs = functional.log_softmax(age_logits.permute(3, 0, 1, 2).contiguous(), 0)
    total = -0.4 * (age_logs.gather(0, ages[None])[0].sum(-1) * judged).sum()
    total = total + 1.4 * functional.binary_cross_entropy_with_logits(
        far[..., outputs.DRUM_ONSETS :], peaks[:, then], judged[:, then, None], reduction="sum"
    )
    total = total + 0.7 * _detail_loss(live, ages, pieces, levels, ringing)
    earlier = (part[:, then] for part in (ages, pieces, far_levels, ringing))
    return torch.div(total + 0.7 * _detail_loss(far, *earlier), len(features) * FRAMES / 10)

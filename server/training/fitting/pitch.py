"""The network of `notes`, `melody`, `parts` and `song`: its layers and its loss."""

from __future__ import annotations

from collections.abc import Callable

import torch
from torch import Tensor
from torch.nn import functional

from mimikopi.analysis.common.front_ends import KEY_COUNT, PITCH_CHANNELS, PITCH_POSITIONS
from mimikopi.analysis.common.network_outputs import AGES, LINES, PITCH_FAR_FRAMES
from training.fitting.batches import Batch
from training.fitting.graph import Graph, Layer, memory_block, residual_block
from training.fitting.loop import Loss
from training.fitting.pitch_examples import FRAMES, Example

BATCH = 4
WIDTH, HIDDEN, SCENE_WIDTH = 32, 16, 64
OVERTONE_SHIFTS = (-19, -12, 0, 7, 12, 19, 24, 28, 31, 36)
# Most frames hold one note of a line and several of `notes`, and most clips no voice or bass.
LINE_WEIGHTS = (1.0, 0.8, 0.5, 0.6)


def pitch_graph() -> Graph:
    layers = [
        Layer("overtones", "input", WIDTH, shifts=OVERTONE_SHIFTS, positions=KEY_COUNT,
              bias_per_position=True),
    ]  # fmt: skip

    def in_time(name: str, delays: tuple[int, ...]) -> None:
        layers.append(Layer(name, layers[-1].name, WIDTH, delays, skip_delay=0))

    def across(name: str, delays: tuple[int, ...], shifts: tuple[int, ...], skip: int = 0) -> None:
        layers.extend(residual_block(name, layers[-1].name, WIDTH, HIDDEN, delays, skip, shifts))

    def scene(name: str, remembers: bool) -> None:
        """What all the keys have in common costs no more than one of them."""
        keys = layers[-1].name
        layers.append(Layer(f"{name}_now", keys, SCENE_WIDTH, (0, 1, 2), (), positions=1))
        if remembers:
            layers.extend(memory_block(f"{name}_past", f"{name}_now", SCENE_WIDTH, 16, (8, 300)))
        heard = layers[-1].name
        layers.extend(residual_block(f"{name}_all", heard, SCENE_WIDTH, SCENE_WIDTH, (0, 2, 5)))
        layers.append(
            Layer(name, layers[-1].name, WIDTH, shifts=(), positions=KEY_COUNT, relu=False,
                  skip_delay=0, skip_source=keys)
        )  # fmt: skip

    in_time("change", (0, 1, 2))
    across("neighbours", (0, 1), (-1, 0, 1))
    scene("attacks", False)
    across("harmonics", (0,), (-24, -19, -12, 0, 12, 19))
    in_time("past", (0, 2, 5))
    layers.extend(memory_block("held", "past", WIDTH, 16, (4, 60)))
    across("glides", (0, 3), (-1, 0, 1))
    across("octaves", (0,), (-19, -12, 0, 12))
    scene("players", True)
    in_time("settle", (0, 1, 2))
    layers += [
        Layer("live", "settle", AGES + 2 * len(LINES), relu=False),
        *residual_block("gather", "players", WIDTH, HIDDEN, (0, 1, 2, 3), 2),
    ]
    across("ahead", (0, 4, 8), (-1, 0, 1), 8)
    scene("chords", False)
    layers += [
        Layer("far_hidden", "chords", WIDTH, (0, 1, 2)),
        Layer("far", "far_hidden", 2 * len(LINES), relu=False),
    ]
    graph = Graph(layers, PITCH_POSITIONS, PITCH_CHANNELS)
    with torch.no_grad():
        graph.biases["live"][0, AGES:] = -4.5
        graph.biases["far"][:] = -5
    return graph


def _loss(graph: Graph, wanted: Example) -> Tensor:
    features, weights, recent, peaks, sustain = (
        torch.from_numpy(part).float()
        for part in (wanted.features, wanted.weights, wanted.recent, wanted.peaks, wanted.sustain)
    )
    live, far = graph(features, ("live", "far"))
    weights = weights * torch.tensor(LINE_WEIGHTS)

    def logistic(out: Tensor, onsets: Tensor, held: Tensor, shares: tuple[float, float]) -> Tensor:
        judged = weights[:, : out.shape[1]]
        return functional.binary_cross_entropy_with_logits(
            out,
            torch.cat([onsets, held], -1),
            torch.cat([judged * share for share in shares], -1),
            reduction="sum",
        )

    total = logistic(live[..., AGES:], recent, sustain.roll(1, 1), (0.35, 0.12))
    then = slice(FRAMES - PITCH_FAR_FRAMES)
    total = total + logistic(far[:, PITCH_FAR_FRAMES:], peaks[:, then], sustain[:, then], (2, 0.25))
    begun = torch.from_numpy(wanted.ages < AGES) & (weights[..., 1] + weights[..., 0] > 0)
    ages = torch.from_numpy(wanted.ages)[begun].long()
    total = total + 0.25 * functional.cross_entropy(live[begun][:, :AGES], ages, reduction="sum")
    return torch.div(total, BATCH * FRAMES)


def pitch_loss(batch: Callable[[int], Batch]) -> Loss:
    return lambda graph, number: _loss(graph, Example(*batch(number)))

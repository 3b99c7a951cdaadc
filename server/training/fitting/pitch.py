"""The network of `notes`, `melody`, `parts` and `song`: its layers and its loss."""

from __future__ import annotations

import torch
from torch import Tensor
from torch.nn import functional

from mimikopi.analysis.common.front_ends import (
    KEY_COUNT,
    LOWEST_KEY,
    PITCH_CHANNELS,
    PITCH_POSITIONS,
)
from mimikopi.analysis.common.model_file import Layer
from training.fitting.batches import Batch
from training.fitting.graph import Graph, memory_block, residual_block
from training.fitting.outputs import AGES, LINES, PITCH_FAR_FRAMES
from training.fitting.pitch_examples import FRAMES

BATCH = 4
OVERTONE_SHIFTS = (-19, -12, 0, 7, 12, 19, 24, 28, 31, 36)
MIDDLE_KEYS = range(41, 83)
# Most frames hold one note of a line and several of `notes`, and most clips no voice or bass.
LINE_WEIGHTS = (1.0, 0.9, 0.8, 0.7)


def _middle_keys(source: str, width: int, middle_width: int) -> list[Layer]:
    """More layers for the keys at which people sing and most tunes lie, at half the price."""
    first = MIDDLE_KEYS.start - LOWEST_KEY
    layers = [
        Layer("middle", source, middle_width, shifts=(first, first + 12, first + 19),
              positions=len(MIDDLE_KEYS), relu=False),
    ]  # fmt: skip
    for name, delays, shifts in (
        ("slides", (0, 2), (-2, -1, 0, 1, 2)),
        ("syllables", (0, 4, 9, 16), (0,)),
        ("rivals", (0,), (-12, -7, -5, 0, 5, 7, 12)),
    ):
        layers += residual_block(name, layers[-1].name, middle_width, 32, delays, 0, shifts)
    back = Layer("all_keys", "rivals", width, shifts=(-first,), positions=KEY_COUNT, relu=False,
                 skip_delay=0, skip_source=source)  # fmt: skip
    return [*layers, back]


def pitch_graph(width: int, hidden: int, scene_width: int, middle_width: int) -> Graph:
    layers = [
        Layer("overtones", "input", width, shifts=OVERTONE_SHIFTS, positions=KEY_COUNT,
              bias_per_position=True),
    ]  # fmt: skip

    def in_time(name: str, delays: tuple[int, ...]) -> None:
        layers.append(Layer(name, layers[-1].name, width, delays, skip_delay=0))

    def across(name: str, delays: tuple[int, ...], shifts: tuple[int, ...], skip: int = 0) -> None:
        layers.extend(residual_block(name, layers[-1].name, width, hidden, delays, skip, shifts))

    def scene(name: str, remembers: bool) -> None:
        """What all the keys have in common costs no more than one of them."""
        keys = layers[-1].name
        layers.append(Layer(f"{name}_now", keys, scene_width, (0, 1, 2), (), positions=1))
        if remembers:
            layers.extend(memory_block(f"{name}_past", f"{name}_now", scene_width, 16, (8, 300)))
        heard = layers[-1].name
        layers.extend(residual_block(f"{name}_all", heard, scene_width, scene_width, (0, 2, 5)))
        layers.append(
            Layer(name, layers[-1].name, width, shifts=(), positions=KEY_COUNT, relu=False,
                  skip_delay=0, skip_source=keys)
        )  # fmt: skip

    in_time("change", (0, 1, 2))
    across("neighbours", (0, 1), (-1, 0, 1))
    scene("attacks", False)
    across("harmonics", (0,), (-24, -19, -12, 0, 12, 19))
    in_time("past", (0, 2, 5))
    layers.extend(memory_block("held", "past", width, 16, (4, 60)))
    across("glides", (0, 3), (-1, 0, 1))
    across("octaves", (0,), (-19, -12, 0, 12))
    if middle_width:
        layers += _middle_keys("octaves", width, middle_width)
    scene("players", True)
    in_time("settle", (0, 1, 2))
    layers += [
        Layer("live", "settle", AGES + 2 * len(LINES), relu=False),
        *residual_block("gather", "players", width, hidden, (0, 1, 2, 3), 2),
    ]
    across("ahead", (0, 4, 8), (-1, 0, 1), 8)
    scene("chords", False)
    layers += [
        Layer("far_hidden", "chords", width, (0, 1, 2)),
        Layer("far", "far_hidden", 2 * len(LINES), relu=False),
    ]
    graph = Graph(layers, PITCH_POSITIONS, PITCH_CHANNELS)
    with torch.no_grad():
        graph.biases["live"][0, AGES:] = -4.5
        graph.biases["far"][:] = -5
    return graph


def pitch_loss(graph: Graph, batch: Batch) -> Tensor:
    """The batch has the fields of pitch_examples.Example."""
    features, weights, ages, recent, peaks, sustain = (
        torch.as_tensor(part, device=graph.device).float() for part in batch
    )
    live, far = graph(features, ("live", "far"))
    weights = weights * weights.new_tensor(LINE_WEIGHTS)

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
    begun = (ages < AGES) & (weights.sum(-1) > 0)
    ages = ages[begun].long()
    total = total + 0.25 * functional.cross_entropy(live[begun][:, :AGES], ages, reduction="sum")
    return torch.div(total, len(features) * FRAMES)

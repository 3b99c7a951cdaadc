"""Lets each layer learn as if its inputs had no mean, and wakes channels that have fallen silent.

Without this, a step shifts a channel by its weights' change times that mean. Where the shift dwarfs
the signal, whole layers end below their ReLU, get no gradient, and never come back.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

import torch
from torch import Tensor

from mimikopi.analysis.common.model_file import Layer
from training.fitting.graph import Graph

MEASURING_STEPS, MEASURED_FRAME_STRIDE = 4, 16
WAKING_RATES = 2  # a silent channel's bias rises by so many times the learning rate


class Centring:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._measured: dict[str, list[Tensor]] = defaultdict(list)
        self.means: dict[str, Tensor] = {}  # of the channels that each layer hears

    def before_step(self, steps_done: int) -> None:
        self._graph.on_heard = None if steps_done % MEASURING_STEPS else self._measure

    def _measure(self, layer: Layer, source: Tensor) -> None:
        heard = source.detach()[::MEASURED_FRAME_STRIDE]
        heard = heard if layer.shifts else heard.amax(2, keepdim=True)
        self._measured[layer.name].append(heard.mean((0, 1, 2)))

    @contextmanager
    def around_step(self, rate: float) -> Iterator[None]:
        """Centres the gradients, and afterwards has the biases make up for the weights' step."""
        graph = self._graph
        for name, measured in self._measured.items():
            now = torch.stack(measured).mean(0)
            self.means[name] = self.means.get(name, now).lerp(now, 0.2)
        self._measured.clear()
        before, silent = {}, {}
        for layer in graph.weighted_layers:
            weight, bias = graph.weights[layer.name], graph.biases[layer.name]
            weight.grad -= torch.outer(bias.grad.sum(0), self.means[layer.name])[..., None, None]
            before[layer.name] = weight.sum((2, 3))
            silent[layer.name] = (bias.grad == 0).all(0) & layer.relu
        yield
        for name, weight in graph.weights.items():
            shift = (weight.sum((2, 3)) - before[name]) @ self.means[name]
            graph.biases[name].add_(silent[name] * (WAKING_RATES * rate) - shift)

"""One step of learning: AdamW for the edges, Muon for the hidden layers, and a running average."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from typing import Any

import torch
from torch import Tensor

from training.fitting.centring import Centring
from training.fitting.graph import Graph
from training.fitting.muon import Muon

WARMING_STEPS = 60
# The average reaches back over this share of the steps so far, and this many at most.
AVERAGED_SHARE, MOST_AVERAGED_STEPS = 0.06, 1500


def rate_share(step: int, steps: int) -> float:
    """Of the recipe's learning rate, once it has warmed up."""
    return min(1, 0.01 + 1.6 * (1 - step / steps))


class Learner:
    def __init__(self, graph: Graph, steps: int, learning_rate: float) -> None:
        self.graph, self.average, self.step = graph, deepcopy(graph), 0
        graph.may_round = True
        self._threads = ThreadPoolExecutor(2)
        self._steps, self._rate = steps, learning_rate
        read = {layer.source for layer in graph.layers}
        hidden = [
            graph.weights[layer.name]
            for layer in graph.weighted_layers
            if layer.source != "input" and layer.name in read
        ]
        edges = [p for p in graph.parameters() if all(p is not h for h in hidden)]
        self._edges = torch.optim.AdamW(edges, betas=(0.9, 0.98), weight_decay=0.0, fused=False)
        self._hidden = [Muon(weight) for weight in hidden]
        self._centring = Centring(graph)

    def learn_from(self, losses: Sequence[Callable[[], Tensor]]) -> float:
        """One step, on their mean. Each is computed on a core of its own, if there are enough."""
        weights = list(self.graph.parameters())
        self._centring.before_step(self.step)

        def slopes(loss_of: Callable[[], Tensor]) -> tuple[float, tuple[Tensor, ...]]:
            loss = loss_of() / len(losses)
            return loss.item(), torch.autograd.grad(loss, weights)

        values, parts = zip(*self._threads.map(slopes, losses), strict=True)
        for weight, first, *others in zip(weights, *parts, strict=True):
            weight.grad = torch.empty_like(weight).copy_(sum(others, first))
        self._step()
        return sum(values)

    @torch.no_grad()
    def _step(self) -> None:
        self.step += 1
        rate = self._rate * min(self.step / WARMING_STEPS, rate_share(self.step, self._steps))
        with self._centring.around_step(rate):
            torch.nn.utils.clip_grad_norm_(self.graph.parameters(), 3.0, error_if_nonfinite=True)
            self._edges.param_groups[0]["lr"] = rate / 3
            self._edges.step()
            for layer in self._hidden:
                layer.step(self.step, rate)
        span = min(max(AVERAGED_SHARE * self.step, 1), MOST_AVERAGED_STEPS)
        for mean, now in zip(self.average.parameters(), self.graph.parameters(), strict=True):
            mean.lerp_(now, 1 / span)

    def state(self) -> dict[str, Any]:
        return {
            "step": self.step,
            "graph": self.graph.state_dict(),
            "average": self.average.state_dict(),
            "edges": self._edges.state_dict(),
            "hidden": [layer.state for layer in self._hidden],
            "means": self._centring.means,
        }

    def restore(self, state: dict[str, Any]) -> None:
        self.step, self._centring.means = state["step"], state["means"]
        for layer, kept in zip(self._hidden, state["hidden"], strict=True):
            layer.state = kept
        self.graph.load_state_dict(state["graph"])
        self.average.load_state_dict(state["average"])
        self._edges.load_state_dict(state["edges"])

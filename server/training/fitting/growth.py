"""Gives a larger network what a smaller one has learned."""

from __future__ import annotations

import torch

from mimikopi.errors import MimikopiError
from training.fitting.graph import Graph

TRIAL_FRAMES = 24


def _fits(small: torch.Size, large: torch.Size) -> bool:
    return small[0] <= large[0] and small[1] <= large[1] and small[2:] == large[2:]


def _agree(small: Graph, large: Graph, outputs: tuple[str, ...]) -> bool:
    shape = 1, TRIAL_FRAMES, *small.shapes["input"]
    features = torch.rand(shape, generator=torch.Generator().manual_seed(0))
    pairs = zip(small(features, outputs), large(features, outputs), strict=True)
    return all(torch.allclose(before, after, rtol=1e-3, atol=1e-3) for before, after in pairs)


@torch.no_grad()
def grow_into(large: Graph, small: Graph, outputs: tuple[str, ...]) -> None:
    """`large` then answers as `small` does. Its further channels and layers keep their random
    weights, but the old ones hear nothing of them until training finds a use for them."""
    for name, learned in small.weights.items():
        if name not in large.weights or not _fits(learned.shape, large.weights[name].shape):
            raise MimikopiError(f"the recipe's [network] has no room for the model's layer {name}")
        channels, depth = learned.shape[:2]
        large.weights[name][:channels] = 0
        large.weights[name][:channels, :depth] = learned
        large.biases[name][:, :channels] = small.biases[name]
    unchanged = set(small.shapes)
    for layer in large.weighted_layers:
        if layer.name not in unchanged and layer.skip_source in unchanged:
            large.weights[layer.name].zero_()  # it hands on what it skips
            unchanged.add(layer.name)
    if not _agree(small, large, outputs):
        raise MimikopiError("the recipe's [network] is joined otherwise than the model's layers")

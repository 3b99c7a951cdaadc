"""Muon (Jordan et al. 2024) for one hidden layer, on gradients that are partly whitened first."""

from __future__ import annotations

import torch
from torch import Tensor

WEIGHT_DECAY = 0.03
WHITENING_STEPS = 10  # between two eigendecompositions
LEAST_VARIANCE_SHARE = 0.01  # of the mean, so that an input that is silent is not blown up


def _orthogonalised(matrix: Tensor) -> Tensor:
    """Newton-Schulz steps. PyTorch's own work in bfloat16, which many processors emulate slowly."""
    if matrix.shape[0] > matrix.shape[1]:
        return _orthogonalised(matrix.T).T
    matrix = matrix / (matrix.norm() + 1e-9)
    for _ in range(4):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * gram @ gram - 4.775 * gram) @ matrix
    return matrix


def _whitener(covariance: Tensor) -> Tensor:
    scaled = covariance / (covariance.diagonal().mean() + 1e-20)
    variances, axes = torch.linalg.eigh(scaled)
    whitener: Tensor = axes * (variances.clamp_min(0) + LEAST_VARIANCE_SHARE) ** -0.25 @ axes.T
    return whitener


class Muon:
    """Neighbouring frames and keys are much alike. Unwhitened, a step would mostly stir what they
    share, and be slow to learn from how they differ."""

    def __init__(self, weight: Tensor) -> None:
        self._weight = weight
        inputs = weight[0].numel()
        self.state = {
            "momentum": weight.new_zeros(len(weight), inputs),
            "covariance": weight.new_zeros(inputs, inputs),
            "whitener": torch.eye(inputs, device=weight.device),
        }

    @torch.no_grad()
    def step(self, number: int, rate: float) -> None:
        """`number` counts from 1."""
        assert self._weight.grad is not None
        state, gradient = self.state, self._weight.grad.flatten(1)
        state["momentum"].lerp_(gradient, 0.08)
        state["covariance"].lerp_(gradient.T @ gradient, max(1 / number, 0.02))
        if number % WHITENING_STEPS == 1:
            state["whitener"] = _whitener(state["covariance"])
        whitened = _orthogonalised(gradient.lerp(state["momentum"], 0.92) @ state["whitener"])
        update = whitened @ state["whitener"]
        update *= whitened.norm() / (update.norm() + 1e-12)
        self._weight.mul_(1 - WEIGHT_DECAY * rate).sub_(update.view(self._weight.shape), alpha=rate)

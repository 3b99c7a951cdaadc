"""The training loop: AdamW for the edges, Muon for the hidden layers, and checkpoints."""

from __future__ import annotations

import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from training.fitting.graph import Graph

# On the batch of this number, which seeds it.
Loss = Callable[[Graph, int], Tensor]
REPORT_STEPS = 500


def _orthogonalised(update: Tensor) -> Tensor:
    """Newton-Schulz steps of Muon (Jordan et al. 2024). PyTorch's own takes only matrices, and
    works in bfloat16, which many processors emulate slowly."""
    matrix = update.reshape(len(update), -1)
    if matrix.shape[0] > matrix.shape[1]:
        return _orthogonalised(matrix.T).T.reshape(update.shape)
    matrix = matrix / (matrix.norm() + 1e-9)
    for _ in range(4):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * gram @ gram - 4.775 * gram) @ matrix
    return matrix.reshape(update.shape)


def fit(
    graph: Graph, loss: Loss, held_out_loss: Loss, steps: int, rate: float, folder: Path
) -> Path:
    """Train, going on from the folder's checkpoint if it has one. Returns the weights file."""
    torch.set_flush_denormal(True)
    folder.mkdir(parents=True, exist_ok=True)
    checkpoint, weights = folder / "checkpoint.pt", folder / "weights.npz"
    hidden = [
        graph.weights[layer.name]
        for layer in graph.weighted_layers
        if layer.source != "input" and any(layer.name == after.source for after in graph.layers)
    ]
    edges = torch.optim.AdamW(
        [p for p in graph.parameters() if all(p is not h for h in hidden)],
        betas=(0.9, 0.98),
        weight_decay=0.0,
        fused=False,
    )
    momenta = [torch.zeros_like(weight) for weight in hidden]
    average = AveragedModel(graph, multi_avg_fn=get_ema_multi_avg_fn(0.99))
    first = 0
    if checkpoint.exists():
        first, state, averaged, optimiser, momenta = torch.load(checkpoint)
        graph.load_state_dict(state)
        average.load_state_dict(averaged)
        edges.load_state_dict(optimiser)
    began, recent = time.monotonic(), []
    for step in range(first + 1, steps + 1):
        step_rate = rate * min(step / 60, 1, 0.01 + 1.6 * (1 - step / steps))
        value = loss(graph, step)
        graph.zero_grad()
        value.backward()
        torch.nn.utils.clip_grad_norm_(graph.parameters(), 3.0)
        edges.param_groups[0]["lr"] = step_rate / 3
        edges.step()
        with torch.no_grad():
            for weight, momentum in zip(hidden, momenta, strict=True):
                momentum.lerp_(weight.grad, 0.08)
                weight.mul_(1 - 0.03 * step_rate)
                weight.sub_(_orthogonalised(weight.grad.lerp(momentum, 0.92)), alpha=step_rate)
        if step % 2 == 0:
            average.update_parameters(graph)
        recent.append(value.item())
        if step % REPORT_STEPS == 0 or step == steps:
            assert isinstance(average.module, Graph)
            with torch.no_grad():
                held_out = np.mean([held_out_loss(average.module, n).item() for n in range(16)])
            print(
                f"step {step}: loss {np.mean(recent):.4f}, held out {held_out:.4f},",
                f"{time.monotonic() - began:.0f} s",
                flush=True,
            )
            recent.clear()
            states = graph.state_dict(), average.state_dict(), edges.state_dict()
            # Written aside first, so that an interruption cannot spoil the only checkpoint.
            torch.save((step, *states, momenta), checkpoint.with_suffix(".new"))
            checkpoint.with_suffix(".new").replace(checkpoint)
            average.module.export(weights)
    return weights

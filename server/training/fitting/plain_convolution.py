"""convolution.py's layer in plain PyTorch, for any device."""

from __future__ import annotations

import torch
from torch import Tensor
from torch.nn import functional

from training.fitting.convolution import Geometry


def _delayed(values: Tensor, frames: int) -> Tensor:
    if not frames:
        return values
    return values[(torch.arange(len(values), device=values.device) - frames).clamp(min=0)]


def convolve_plainly(
    source: Tensor, skipped: Tensor | None, weight: Tensor, bias: Tensor, geometry: Geometry
) -> Tensor:
    span = (geometry.positions - 1) * geometry.stride + 1
    below = max(-geometry.shifts[0], 0)
    above = max(geometry.shifts[-1] + span - source.shape[2], 0)
    padded = functional.pad(source, (0, 0, below, above))
    taps = [
        earlier[:, :, below + shift : below + shift + span : geometry.stride]
        for earlier in (_delayed(padded, delay) for delay in geometry.delays)
        for shift in geometry.shifts
    ]
    out = torch.cat(taps, 3) @ weight + bias
    out = out.relu() if geometry.relu else out
    return out if skipped is None else out + _delayed(skipped, geometry.skip_delay)

"""A layer that remembers: a running mean in which the network weighs each frame itself."""

from __future__ import annotations

from typing import Any

import torch
from torch import Tensor

from mimikopi.analysis.common.model_file import MEMORY_WEIGHT_LIMIT
from mimikopi.arrays import Floats
from training.fitting import kernels

# The sums grow by e for each time constant within a stretch, and must stay inside a float's range.
MOST_TIME_CONSTANTS = 45


def _fading_sum(values: Tensor, time_constants: Floats) -> Tensor:
    """Along the first axis; the first frame stands for all the time before it."""
    rates, parts, before = values.new_tensor(1 / time_constants), [], values[0]
    for stretch in values.split(int(MOST_TIME_CONSTANTS * time_constants.min())):
        frames = torch.arange(1, len(stretch) + 1, device=values.device)
        frames = frames.reshape(-1, *[1] * (values.dim() - 1))
        growth = torch.exp(frames * rates)
        parts.append((before + (stretch * (growth * -torch.expm1(-rates))).cumsum(0)) / growth)
        before = parts[-1][-1]
    return parts[0] if len(parts) == 1 else torch.cat(parts)


def remembered_plainly(source: Tensor, time_constants: Floats) -> Tensor:
    """The source is [time, ..., channel]: the weights' logarithms, then as many values."""
    logs, values = source.chunk(2, -1)
    weights = torch.exp(logs.clamp(-MEMORY_WEIGHT_LIMIT, MEMORY_WEIGHT_LIMIT))
    return _fading_sum(weights * values, time_constants) / _fading_sum(weights, time_constants)


class _Memory(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, source: Tensor, shares: Tensor, may_round: bool) -> Tensor:
        logs = source[..., : len(shares)]
        weights = logs.clamp(-MEMORY_WEIGHT_LIMIT, MEMORY_WEIGHT_LIMIT).exp_().contiguous()
        sizes = torch.tensor([len(source), weights[0].numel() // len(shares), len(shares)])
        given = sizes, shares, weights, source, torch.empty_like(weights), torch.empty_like(weights)
        kernels.call("Remember", may_round, *given)
        context.save_for_backward(*given)
        context.may_round = may_round
        return given[4]

    @staticmethod
    def backward(context: Any, slope: Tensor) -> tuple[Tensor, None, None]:
        given, limit = context.saved_tensors, torch.tensor(float(MEMORY_WEIGHT_LIMIT))
        to_source = torch.empty_like(given[3])
        kernels.call(
            "RememberBackward", context.may_round, *given, slope.contiguous(), limit, to_source
        )
        return to_source, None, None


def remembered(source: Tensor, time_constants: Floats, may_round: bool) -> Tensor:
    """The same, as kernels.cpp computes it."""
    if len(time_constants) % kernels.LANES:
        raise ValueError(f"a memory needs a multiple of {kernels.LANES} means")
    shares = -torch.expm1(-source.new_tensor(1 / time_constants))
    means: Tensor = _Memory.apply(source.contiguous(), shares, may_round)  # type: ignore[no-untyped-call]
    return means

"""A layer that remembers: a running mean in which the network weighs each frame itself."""

from __future__ import annotations

import torch
from torch import Tensor

from mimikopi.analysis.common.model_file import MEMORY_WEIGHT_LIMIT
from mimikopi.arrays import Floats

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


def remembered(source: Tensor, time_constants: Floats) -> Tensor:
    """The source is [time, ..., channel]: the weights' logarithms, then as many values."""
    logs, values = source.chunk(2, -1)
    weights = torch.exp(logs.clamp(-MEMORY_WEIGHT_LIMIT, MEMORY_WEIGHT_LIMIT))
    return _fading_sum(weights * values, time_constants) / _fading_sum(weights, time_constants)

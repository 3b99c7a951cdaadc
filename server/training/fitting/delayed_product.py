"""A causal convolution along time as a few matrix products, with no padded copies."""

from __future__ import annotations

from typing import Any

import torch
from torch import Tensor


class _DelayedProduct(torch.autograd.Function):
    @staticmethod
    def forward(
        context: Any,
        source: Tensor,
        weight: Tensor,
        bias: Tensor,
        delays: tuple[int, ...],
        relu: bool,
        skip_delay: int | None,
    ) -> Tensor:
        source, weight = source.contiguous(), weight.contiguous()
        change = (source @ weight[0]).add_(bias)
        for tap, delay in zip(weight[1:], delays[1:], strict=True):
            change[delay:].flatten(0, 1).addmm_(source[:-delay].flatten(0, 1), tap)
            change[:delay] += source[0] @ tap
        if relu:
            change.relu_()
        context.save_for_backward(source, weight, change)
        context.geometry = delays, relu, skip_delay
        if not skip_delay:
            return change if skip_delay is None else change + source
        before = source[:1].expand(skip_delay, -1, -1)
        return torch.cat([before, source[:-skip_delay]]).add_(change)

    @staticmethod
    def backward(context: Any, slope: Tensor) -> tuple[Tensor | None, ...]:
        source, weight, change = context.saved_tensors
        delays, relu, skip_delay = context.geometry
        slope = slope.contiguous()
        inner = torch.ops.aten.threshold_backward(slope, change, 0) if relu else slope
        to_weight = torch.empty_like(weight)
        to_weight[0] = source.flatten(0, 1).T @ inner.flatten(0, 1)
        if not context.needs_input_grad[0] and len(delays) == 1:
            return None, to_weight, inner.sum(0), None, None, None
        to_source = inner @ weight[0].T
        for tap, delay in enumerate(delays[1:], 1):
            early, late = inner[:delay].sum(0), inner[delay:].flatten(0, 1)
            to_weight[tap] = source[:-delay].flatten(0, 1).T @ late + source[0].T @ early
            to_source[:-delay].flatten(0, 1).addmm_(late, weight[tap].T)
            to_source[0].addmm_(early, weight[tap].T)
        if skip_delay is not None:
            to_source[: len(slope) - skip_delay] += slope[skip_delay:]
            to_source[0] += slope[:skip_delay].sum(0)
        return to_source, to_weight, inner.sum(0), None, None, None


def delayed_product(
    source: Tensor,
    weight: Tensor,
    bias: Tensor,
    delays: tuple[int, ...],
    relu: bool,
    skip_delay: int | None,
) -> Tensor:
    """out[t] = f(bias + sum of source[t - delay] @ weight[tap]) + source[t - skip_delay]

    The source is [time, row, channel], and was for ever as in its first frame. Delays begin with 0.
    """
    out: Tensor = _DelayedProduct.apply(source, weight, bias, delays, relu, skip_delay)
    return out

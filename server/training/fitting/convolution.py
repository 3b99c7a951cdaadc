"""A causal convolution along time and frequency, and pooling, as kernels.cpp computes them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import torch
from torch import Tensor
from torch.nn import functional

from training.fitting import kernels
from training.fitting.kernels import LANES


@dataclass(frozen=True)
class Geometry:
    positions: int
    stride: int
    relu: bool
    skip_delay: int
    delays: tuple[int, ...]
    shifts: tuple[int, ...]
    may_round: bool = False


def _call(kernel: str, geometry: Geometry, channels: int, *tensors: Tensor | None) -> None:
    """The first tensor is the source."""
    assert tensors[0] is not None
    frames, examples, heard_positions, depth = tensors[0].shape
    delays, shifts = torch.tensor(geometry.delays), torch.tensor(geometry.shifts)
    sizes = frames, examples, heard_positions, geometry.positions, depth, channels, geometry.stride
    taps = len(delays), len(shifts), delays.data_ptr(), shifts.data_ptr()
    shape = torch.tensor([*sizes, geometry.relu, geometry.skip_delay, *taps])
    kernels.call(kernel, geometry.may_round, shape, *tensors)


def _earlier(slope: Tensor, delay: int) -> Tensor:
    """The gradient by a tensor that was delayed. Its first frame stood for those before it."""
    if not delay:
        return slope
    moved = torch.cat([slope[delay:], torch.zeros_like(slope[:delay])])
    moved[0] += slope[:delay].sum(0)
    return moved


class _Convolution(torch.autograd.Function):
    @staticmethod
    def forward(
        context: Any,
        source: Tensor,
        skipped: Tensor | None,
        weight: Tensor,
        bias: Tensor,
        geometry: Geometry,
    ) -> Tensor:
        out = torch.empty(*source.shape[:2], *bias.shape)
        _call("Forward", geometry, bias.shape[1], source, skipped, weight, bias, out)
        context.save_for_backward(source, skipped, weight, out)
        context.geometry, context.skips_source = geometry, skipped is source
        return out

    @staticmethod
    def backward(context: Any, slope: Tensor) -> tuple[Tensor | None, ...]:
        source, skipped, weight, out = context.saved_tensors
        slope, geometry, channels = slope.contiguous(), context.geometry, out.shape[3]
        to_skipped = None if skipped is None else _earlier(slope, geometry.skip_delay)
        through, to_skipped = (to_skipped, None) if context.skips_source else (None, to_skipped)
        to_source = torch.empty_like(source) if context.needs_input_grad[0] else None
        to_weight, to_bias = torch.zeros_like(weight), torch.zeros(out.shape[2:])
        transposed = weight.view(-1, source.shape[3], channels).mT.contiguous()
        given = source, skipped, transposed, out, slope, through
        _call("Backward", geometry, channels, *given, to_source, to_weight, to_bias)
        return to_source, to_skipped, to_weight, to_bias, None


def convolve(
    source: Tensor, skipped: Tensor | None, weight: Tensor, bias: Tensor, geometry: Geometry
) -> Tensor:
    """Tensors are [time, example, position, channel], and were for ever as in their first frame.

    The weight is [tap and channel in, channel out], and the bias [1 or position, channel out].
    """
    channels, (heard_positions, depth) = weight.shape[1], source.shape[2:]
    padding = -channels % LANES
    is_odd = depth % (LANES if source.requires_grad else 2) or heard_positions * depth % LANES
    if is_odd or (padding and skipped is not None):
        raise ValueError(f"a layer that is read or skipped needs a multiple of {LANES} channels")
    group = heard_positions / geometry.positions
    tiles = geometry.shifts == tuple(range(int(group))) and group == int(group) > 1
    if tiles and (geometry.stride == group or geometry.positions == 1):
        # Positions that are read once each, side by side, are as one of more channels.
        source = source.reshape(*source.shape[:2], geometry.positions, -1)
        geometry = replace(geometry, stride=1, shifts=(0,))
    weight, bias = (
        (functional.pad(part, (0, padding)) if padding else part).contiguous()
        for part in (weight, bias.expand(geometry.positions, -1))
    )
    skipped = None if skipped is None else skipped.contiguous()
    out: Tensor = _Convolution.apply(source.contiguous(), skipped, weight, bias, geometry)  # type: ignore[no-untyped-call]
    return out[..., :channels] if padding else out


def pooled(source: Tensor, may_round: bool) -> Tensor:
    """Each channel's largest value among the positions."""
    frames, examples, positions, channels = source.shape
    if channels % LANES:
        raise ValueError(f"a layer that is pooled needs a multiple of {LANES} channels")
    places = torch.empty(frames, examples, 1, channels)
    sizes = torch.tensor([frames * examples, positions, channels])
    kernels.call("Pool", may_round, sizes, source.contiguous(), places)
    return source.gather(2, places.long())

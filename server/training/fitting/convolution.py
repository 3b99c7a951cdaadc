"""A causal convolution along time and frequency, as convolution.cpp computes it."""

from __future__ import annotations

import ctypes
import os
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import torch
from torch import Tensor
from torch.nn import functional

LANES = 16


@dataclass(frozen=True)
class Geometry:
    positions: int
    stride: int
    relu: bool
    skip_delay: int
    delays: tuple[int, ...]
    shifts: tuple[int, ...]


@cache
def _kernels() -> ctypes.CDLL:
    flags = "-std=c++17 -O2 -march=native -ffp-contract=fast -fno-builtin -shared -fPIC"
    with TemporaryDirectory() as folder:
        library, source = f"{folder}/convolution.so", Path(__file__).with_suffix(".cpp")
        compiler = os.environ.get("CXX", "c++")
        subprocess.run([compiler, *flags.split(), source, "-o", library], check=True)
        return ctypes.CDLL(library)


def _call(kernel: str, geometry: Geometry, channels: int, *tensors: Tensor | None) -> None:
    """The first tensor is the source."""
    assert tensors[0] is not None
    frames, examples, heard_positions, depth = tensors[0].shape
    delays, shifts = torch.tensor(geometry.delays), torch.tensor(geometry.shifts)
    sizes = frames, examples, heard_positions, geometry.positions, depth, channels, geometry.stride
    taps = len(delays), len(shifts), delays.data_ptr(), shifts.data_ptr()
    shape = torch.tensor([*sizes, geometry.relu, geometry.skip_delay, *taps])
    places = (ctypes.c_void_p(None if t is None else t.data_ptr()) for t in (shape, *tensors))
    getattr(_kernels(), kernel)(*places)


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
        to_source = torch.zeros_like(source) if context.needs_input_grad[0] else None
        to_other = None if skipped is None or context.skips_source else torch.zeros_like(skipped)
        to_weight, to_bias = torch.zeros_like(weight), torch.zeros(out.shape[2:])
        given = source, skipped, weight.T.contiguous(), out, slope.contiguous()
        wanted = to_source, to_source if context.skips_source else to_other, to_weight, to_bias
        _call("Backward", context.geometry, out.shape[3], *given, *wanted)
        return to_source, to_other, to_weight, to_bias, None


def convolve(
    source: Tensor, skipped: Tensor | None, weight: Tensor, bias: Tensor, geometry: Geometry
) -> Tensor:
    """Tensors are [time, example, position, channel], and were for ever as in their first frame.

    The weight is [tap and channel in, channel out], and the bias [1 or position, channel out].
    """
    channels = weight.shape[1]
    padding = -channels % LANES
    if (padding and skipped is not None) or (source.requires_grad and source.shape[3] % LANES):
        raise ValueError(f"a layer that is read or skipped needs a multiple of {LANES} channels")
    weight, bias = (
        functional.pad(part, (0, padding)).contiguous()
        for part in (weight, bias.expand(geometry.positions, -1))
    )
    skipped = None if skipped is None else skipped.contiguous()
    out: Tensor = _Convolution.apply(source.contiguous(), skipped, weight, bias, geometry)  # type: ignore[no-untyped-call]
    return out[..., :channels] if padding else out

"""A network as a list of layers that both PyTorch and the core can run."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from mimikopi.arrays import Floats
from training.fitting.delayed_product import delayed_product

WEIGHTS_VERSION = 1


@dataclass(frozen=True)
class Layer:
    """out[t, p] = f(bias + sum of w * source[t - delay, p * stride + shift])

    With a skip delay, the source as it was that many frames ago is added.
    With no shifts, the layer reads the maximum over all positions instead.
    """

    name: str
    source: str
    channels: int
    delays: tuple[int, ...] = (0,)
    shifts: tuple[int, ...] = (0,)
    positions: int | None = None
    stride: int = 1
    relu: bool = True
    skip_delay: int | None = None
    bias_per_position: bool = False


def _spacing(offsets: tuple[int, ...]) -> int | None:
    steps = {after - before for before, after in pairwise(offsets)}
    return 1 if not steps else steps.pop() if len(steps) == 1 else None


class _Residual(torch.autograd.Function):
    """source + relu(conv(source)), without the zero-filled copies that autograd makes of slices."""

    @staticmethod
    def forward(context: Any, source: Tensor, weight: Tensor, bias: Tensor, layer: Layer) -> Tensor:
        context.geometry = (
            (1, 1),
            (0, -layer.shifts[0]),
            (_spacing(layer.delays), _spacing(layer.shifts)),
        )
        change = torch.conv2d(source, weight, bias, *context.geometry).relu_()
        context.save_for_backward(source, weight, change)
        context.layer = layer
        return change + _aligned(source, change, layer)

    @staticmethod
    def backward(context: Any, slope: Tensor) -> tuple[Tensor | None, ...]:
        source, weight, change = context.saved_tensors
        inner = torch.ops.aten.threshold_backward(slope, change, 0)
        to_bias = inner[0].flatten(1) @ inner.new_ones(inner[0, 0].numel())
        to_source, to_weight, _ = torch.ops.aten.convolution_backward(
            inner, source, weight, None, *context.geometry, False, (0, 0), 1, (True, True, False)
        )
        _aligned(to_source, change, context.layer).add_(slope)
        return to_source, to_weight, to_bias, None


def _aligned(source: Tensor, out: Tensor, layer: Layer) -> Tensor:
    return source.narrow(2, layer.delays[-1] - (layer.skip_delay or 0), out.shape[2])


def _with_changes(weight: Tensor, gain: float) -> Tensor:
    """Scales the part of a weight that answers to change over time."""
    return torch.lerp(weight.mean(2, keepdim=True).expand_as(weight), weight, gain)


class Graph(nn.Module):
    """Tensors are [batch, channel, time, position], stored channels-last.

    `change_gain` makes the first layer learn that much faster from changes over time, which are
    small beside the levels. It is folded into the weights that are exported.
    """

    def __init__(
        self, layers: list[Layer], positions: int, channels: int, change_gain: float = 1
    ) -> None:
        super().__init__()
        self.change_gain = change_gain
        self.layers, self.shapes = layers, {"input": (positions, channels)}
        self.weights, self.biases = nn.ParameterDict(), nn.ParameterDict()
        for layer in layers:
            width, depth = self.shapes[layer.source]
            self.shapes[layer.name] = (layer.positions or width // layer.stride, layer.channels)
            shape = (layer.channels, depth, len(layer.delays), max(len(layer.shifts), 1))
            scale = (
                0.45 if layer.skip_delay is not None else 1.2 if layer.relu else 0.2
            ) / np.sqrt(np.prod(shape[1:]))
            weight = (torch.randn(shape) * scale).contiguous(memory_format=torch.channels_last)
            rows = self.shapes[layer.name][0] if layer.bias_per_position else 1
            self.weights[layer.name] = nn.Parameter(weight)
            self.biases[layer.name] = nn.Parameter(torch.zeros(rows, layer.channels))

    def _weight(self, layer: Layer) -> Tensor:
        weight = self.weights[layer.name]
        return _with_changes(weight, self.change_gain) if layer.source == "input" else weight

    def _apply_layer(self, layer: Layer, source: Tensor) -> Tensor:
        """The result is shorter than the source by the longest delay."""
        weight, bias = self._weight(layer), self.biases[layer.name]
        if layer.skip_delay is not None and layer.shifts:
            block: Tensor = _Residual.apply(source, weight, bias[0], layer)  # type: ignore[no-untyped-call]
            return block
        heard, width, shifts = source, self.shapes[layer.name][0], layer.shifts or (0,)
        if not layer.shifts:
            heard = functional.max_pool2d(source, (1, source.shape[3]))
        elif _spacing(shifts) is None:
            padded = functional.pad(source.permute(0, 2, 3, 1), (0, 0, -shifts[0], shifts[-1]))
            columns = (torch.arange(width)[:, None] + torch.tensor(shifts) - shifts[0]).flatten()
            heard = (
                padded.index_select(2, columns)
                .reshape(1, source.shape[2], width, -1)
                .permute(0, 3, 1, 2)
            )
            weight = weight.permute(0, 3, 1, 2).reshape(layer.channels, -1, len(layer.delays), 1)
            shifts = (0,)
        if len(layer.delays) == 1 and len(shifts) in (1, heard.shape[3]):
            rows = heard.permute(0, 2, 3, 1).reshape(1, heard.shape[2], width, -1)
            out = (rows @ weight.permute(0, 2, 3, 1).flatten(1).T).add_(bias)
            out = (out.relu_() if layer.relu else out).permute(0, 3, 1, 2)
        else:
            dilation = _spacing(layer.delays) or 1, _spacing(shifts) or 1
            out = functional.conv2d(
                heard, weight, bias[0], (1, layer.stride), (0, -shifts[0]), dilation
            )
            out = out.relu_() if layer.relu else out
        return out if layer.skip_delay is None else out + _aligned(source, out, layer)

    def forward(self, features: Tensor, outputs: tuple[str, ...]) -> list[Tensor]:
        """[batch, time, position, channel] in and out. The batch runs as one clip after silence."""
        batch, frames = features.shape[:2]
        reach = sum(layer.delays[-1] for layer in self.layers)
        joined = functional.pad(features.flatten(0, 1), (0, 0, 0, 0, reach, 0))
        tensors = {"input": joined[None].permute(0, 3, 1, 2)}
        for layer in self.layers:
            tensors[layer.name] = self._apply_layer(layer, tensors[layer.source])
        return [
            tensors[name][0, :, -batch * frames :].permute(1, 2, 0).unflatten(0, (batch, frames))
            for name in outputs
        ]

    def export(self, path: Path) -> None:
        """Half precision, as [delay, shift, channel in, channel out]."""
        arrays: dict[str, Floats] = {}
        for layer in self.layers:
            weight = self._weight(layer).detach().flip(2).permute(2, 3, 1, 0)
            arrays[f"{layer.name}.weight"] = weight.contiguous().numpy().astype(np.float16)
            arrays[f"{layer.name}.bias"] = (
                self.biases[layer.name].detach().numpy().astype(np.float16)
            )
        layers = [
            asdict(layer) | {"positions": self.shapes[layer.name][0]} for layer in self.layers
        ]
        header = {"version": WEIGHTS_VERSION, "input": self.shapes["input"], "layers": layers}
        arrays["header"] = np.frombuffer(json.dumps(header).encode(), np.uint8)
        np.savez(path, allow_pickle=False, **arrays)

    def load(self, path: Path) -> None:
        """Take the layers that a weights file shares with this graph."""
        with np.load(path) as arrays, torch.no_grad():
            for layer in (layer for layer in self.layers if f"{layer.name}.bias" in arrays):
                weight = torch.tensor(arrays[f"{layer.name}.weight"]).float()
                weight = weight.permute(3, 2, 0, 1).flip(2)
                if layer.source == "input":
                    weight = _with_changes(weight, 1 / self.change_gain)
                self.weights[layer.name].copy_(weight)
                self.biases[layer.name].copy_(torch.tensor(arrays[f"{layer.name}.bias"]))


class ProductGraph(Graph):
    """The same layers as matrix products, which is faster where most have one position.

    It takes no layer that pools. The examples are kept apart, and the first frames of each stand
    for all the time before it. Tensors are [time, example, position, channel].
    """

    def _apply_layer(self, layer: Layer, source: Tensor) -> Tensor:
        frames, batch, heard_width = source.shape[:3]
        width, delays = self.shapes[layer.name][0], layer.delays
        # As [delay, shift and channel in, channel out].
        weight = self._weight(layer).flip(2).permute(2, 3, 1, 0).flatten(1, 2)
        if layer.source == "input":
            # It needs no gradient, so it is cheapest to lay out all its taps side by side.
            padded = functional.pad(source, (0, 0, -layer.shifts[0], layer.shifts[-1]))
            padded = torch.cat([padded[:1].expand(delays[-1], -1, -1, -1), padded]).flatten(2)
            taps = padded.unfold(2, weight.shape[1], layer.stride * source.shape[3])[:, :, :width]
            source = torch.cat([taps[delays[-1] - delay :][:frames] for delay in delays], -1)
            weight, delays = weight.flatten(0, 1)[None], (0,)
        elif layer.shifts != tuple(range(heard_width // width)):
            raise ValueError(f"{layer.name}: each position must be read exactly once")
        rows = source.reshape(frames, batch * width, -1)
        bias = self.biases[layer.name].expand(width, -1).repeat(batch, 1)
        out = delayed_product(rows, weight, bias, delays, layer.relu, layer.skip_delay)
        return out.unflatten(1, (batch, width))

    def forward(self, features: Tensor, outputs: tuple[str, ...]) -> list[Tensor]:
        tensors = {"input": features.transpose(0, 1)}
        for layer in self.layers:
            tensors[layer.name] = self._apply_layer(layer, tensors[layer.source])
        return [tensors[name].transpose(0, 1) for name in outputs]

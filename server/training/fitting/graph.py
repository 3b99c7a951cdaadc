"""A network as a list of layers that both PyTorch and the core can run."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import torch
from torch import Tensor, nn

from mimikopi.analysis.common.model_file import Layer, ModelFile
from mimikopi.arrays import Floats
from training.fitting.convolution import Geometry, convolve, pooled
from training.fitting.memory import remembered, remembered_plainly
from training.fitting.plain_convolution import convolve_plainly


def residual_block(
    name: str,
    source: str,
    width: int,
    hidden: int,
    delays: tuple[int, ...],
    skip_delay: int = 0,
    shifts: tuple[int, ...] = (0,),
) -> list[Layer]:
    return [
        Layer(f"{name}_hidden", source, hidden, delays, shifts),
        Layer(name, f"{name}_hidden", width, relu=False, skip_delay=skip_delay, skip_source=source),
    ]


def memory_block(
    name: str, source: str, width: int, means: int, frames: tuple[float, float]
) -> list[Layer]:
    return [
        Layer(f"{name}_heard", source, 2 * means, relu=False),
        Layer(f"{name}_means", f"{name}_heard", means, memory_frames=frames),
        Layer(name, f"{name}_means", width, relu=False, skip_delay=0, skip_source=source),
    ]


def _with_changes(weight: Tensor, gain: float) -> Tensor:
    """Scales the part of a weight that answers to change over time."""
    return torch.lerp(weight.mean(2, keepdim=True).expand_as(weight), weight, gain)


class Graph(nn.Module):
    """`change_gain` makes the first layer learn that much faster from changes over time, which are
    small beside the levels. It is folded into the weights that are exported.
    """

    def __init__(
        self, layers: Sequence[Layer], positions: int, channels: int, change_gain: float = 1
    ) -> None:
        super().__init__()
        self.change_gain = change_gain
        self.uses_kernel = True  # on the CPU; elsewhere it is plain PyTorch
        self.may_round = False  # the kernel's factors, to bfloat16
        self.on_heard: Callable[[Layer, Tensor], None] | None = None  # by a layer with weights
        self.layers, self.shapes = layers, {"input": (positions, channels)}
        self.weights, self.biases = nn.ParameterDict(), nn.ParameterDict()
        for layer in layers:
            width, depth = self.shapes[layer.source]
            self.shapes[layer.name] = (layer.positions or width // layer.stride, layer.channels)
            if layer.memory_frames:
                continue
            shape = (layer.channels, depth, len(layer.delays), max(len(layer.shifts), 1))
            scale = (
                0.45 if layer.skip_delay is not None else 1.2 if layer.relu else 0.2
            ) / np.sqrt(np.prod(shape[1:]))
            weight = (torch.randn(shape) * scale).contiguous(memory_format=torch.channels_last)
            rows = self.shapes[layer.name][0] if layer.bias_per_position else 1
            self.weights[layer.name] = nn.Parameter(weight)
            self.biases[layer.name] = nn.Parameter(torch.zeros(rows, layer.channels))

    @property
    def weighted_layers(self) -> list[Layer]:
        return [layer for layer in self.layers if not layer.memory_frames]

    @property
    def device(self) -> torch.device:
        return next(self.parameters()).device

    def _weight(self, layer: Layer) -> Tensor:
        weight = self.weights[layer.name]
        return _with_changes(weight, self.change_gain) if layer.source == "input" else weight

    def _apply_layer(self, layer: Layer, tensors: dict[str, Tensor]) -> Tensor:
        source = tensors[layer.source]
        uses_kernel = self.uses_kernel and source.is_cpu
        if layer.memory_frames and uses_kernel:
            return remembered(source, layer.time_constants, self.may_round)
        if layer.memory_frames:
            return remembered_plainly(source, layer.time_constants)
        if self.on_heard:
            self.on_heard(layer, source)
        apply = convolve if uses_kernel else convolve_plainly
        skipped = None if layer.skip_delay is None else tensors[layer.skip_source or layer.source]
        weight = self._weight(layer).flip(2).permute(2, 3, 1, 0).flatten(0, 2)
        bias, positions = self.biases[layer.name], self.shapes[layer.name][0]
        if layer.shifts:
            taps = layer.skip_delay or 0, layer.delays, layer.shifts, self.may_round
            geometry = Geometry(positions, layer.stride, layer.relu, *taps)
            return apply(source, skipped, weight, bias, geometry)
        if layer.skip_delay:
            raise ValueError(f"{layer.name}: a layer that pools cannot delay what it skips")
        if source.shape[2] > 1:
            source = pooled(source, self.may_round) if uses_kernel else source.max(2, True)[0]
        geometry = Geometry(1, 1, layer.relu, 0, layer.delays, (0,), self.may_round)
        out = apply(source, None, weight, bias, geometry)
        return out if skipped is None else skipped + out

    def forward(self, features: Tensor, outputs: tuple[str, ...]) -> list[Tensor]:
        """[example, time, position, channel] in and out. An example's first frame stands for all
        the time before it."""
        tensors = {"input": features.transpose(0, 1)}
        for layer in self.layers:
            tensors[layer.name] = self._apply_layer(layer, tensors)
        return [tensors[name].transpose(0, 1) for name in outputs]

    def sized_layers(self) -> tuple[Layer, ...]:
        return tuple(replace(layer, positions=self.shapes[layer.name][0]) for layer in self.layers)

    def arrays(self) -> dict[str, Floats]:
        """As a model file holds them."""
        tensors = {}
        for layer in self.weighted_layers:
            tensors[f"{layer.name}.weight"] = self._weight(layer).flip(2).permute(2, 3, 1, 0)
            tensors[f"{layer.name}.bias"] = self.biases[layer.name]
        return {name: t.detach().half().contiguous().cpu().numpy() for name, t in tensors.items()}

    @staticmethod
    def of_model(model: ModelFile, change_gain: float = 1) -> Graph:
        graph = Graph(model.layers, *model.input, change_gain)
        with torch.no_grad():
            for layer in graph.weighted_layers:
                weight = torch.tensor(model.arrays[f"{layer.name}.weight"]).float()
                weight = weight.permute(3, 2, 0, 1).flip(2)
                if layer.source == "input":
                    weight = _with_changes(weight, 1 / change_gain)
                graph.weights[layer.name].copy_(weight)
                graph.biases[layer.name].copy_(torch.tensor(model.arrays[f"{layer.name}.bias"]))
        return graph

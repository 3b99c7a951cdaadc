"""What differs between the two kinds of network, in one table."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from torch import Tensor

from mimikopi.analysis.common.front_ends import FrontEnd, drum_front_end, pitch_front_end
from mimikopi.analysis.common.model_file import OUTPUTS, ModelFile, Output
from training.clip_stream import Seed
from training.fitting import drums, outputs, pitch
from training.fitting.batches import Batch, Examples
from training.fitting.decoders import Decoders, drum_decoders, pitch_decoders
from training.fitting.drum_examples import drum_examples
from training.fitting.graph import Graph
from training.fitting.pitch_examples import PitchExamples
from training.recipe import Data
from training.workspace import Workspace


@dataclass(frozen=True)
class NetworkKind:
    name: str
    front_end: Callable[[], FrontEnd]
    graph: Callable[..., Graph]  # of the sizes in a recipe's [network]
    change_gain: float
    examples: Callable[[Workspace, Data, Seed], Examples]
    batch_size: int
    loss: Callable[[Graph, Batch], Tensor]
    far_frames: int
    channels: Callable[[bool], dict[str, int]]
    decoders: Callable[[bool], Decoders]

    def outputs(self) -> dict[str, Output]:
        return {
            name: Output(name, delay, self.channels(not delay), self.decoders(not delay))
            for name, delay in zip(OUTPUTS, (0, self.far_frames), strict=True)
        }

    def packaged(self, graph: Graph, training: dict[str, Any]) -> ModelFile:
        layers = graph.shapes["input"], graph.sized_layers()
        return ModelFile(
            self.name, self.front_end(), *layers, self.outputs(), graph.arrays(), training
        )


NETWORKS = {
    "drums": NetworkKind(
        "drums", drum_front_end, drums.drum_graph, drums.CHANGE_GAIN, drum_examples, drums.BATCH,
        drums.drum_loss, outputs.DRUM_FAR_FRAMES, outputs.drum_channels, drum_decoders,
    ),
    "pitch": NetworkKind(
        "pitch", pitch_front_end, pitch.pitch_graph, 1, PitchExamples, pitch.BATCH,
        pitch.pitch_loss, outputs.PITCH_FAR_FRAMES, outputs.pitch_channels, pitch_decoders,
    ),
}  # fmt: skip

"""What PyTorch makes of fixed inputs with the shipped weights; a test holds the product to it."""

from __future__ import annotations

import numpy as np
import torch

from mimikopi.analysis.common.model_file import read_model_file
from mimikopi.analysis.common.shapes import DATA
from mimikopi.analysis.parts import timbre_features
from mimikopi.arrays import Floats
from training.fitting.graph import Graph
from training.fitting.timbre import Example, TimbreModel

LAST_FRAMES = 4


def reference_outputs() -> dict[str, Floats]:
    rng = np.random.default_rng(0)
    arrays: dict[str, Floats] = {}
    with torch.no_grad():
        for name, frames in (("drums", 60), ("pitch", 24)):
            graph = Graph.of_model(read_model_file(DATA / f"{name}.npz"))
            heard = arrays[f"{name}.input"] = rng.integers(
                0, 3, (frames, *graph.shapes["input"]), np.uint8
            )
            # The core starts as if it had heard silence for ever.
            after_silence = np.pad(heard, ((1, 0), (0, 0), (0, 0)))
            outputs = graph(torch.from_numpy(after_silence)[None].float(), ("live", "far"))
            for output, values in zip(("live", "far"), outputs, strict=True):
                arrays[f"{name}.{output}"] = values[0, -LAST_FRAMES:].numpy()
        model = TimbreModel().eval()
        with np.load(DATA / "timbre.npz") as weights:
            model.load_state_dict({name: torch.tensor(weights[name]) for name in weights})
        note = Example(
            rng.random((9, timbre_features.FRAME_FEATURES), np.float32),
            rng.random(timbre_features.NOTE_FEATURES, np.float32),
            0,
        )
        arrays["timbre.frames"], arrays["timbre.whole"] = note.frames, note.whole
        arrays["timbre.output"] = torch.cat(model([note]), 1)[0].numpy()
    return arrays

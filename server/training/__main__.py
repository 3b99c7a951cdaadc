"""python -m training TARGET --samples DIR: remake one of the files in mimikopi/data."""

from __future__ import annotations

import argparse
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np
import torch

from mimikopi.analysis.common.shapes import DATA
from training import clips
from training.chance import Rng
from training.fitting.batches import Batches
from training.fitting.drum_examples import DrumExamples
from training.fitting.drums import BATCH as DRUM_BATCH
from training.fitting.drums import drum_graph, drum_loss
from training.fitting.loop import fit
from training.fitting.pitch import pitch_graph, pitch_loss
from training.fitting.timbre import fit_timbre
from training.references import reference_outputs
from training.seeds import seed_templates
from training.workspace import Workspace

T = TypeVar("T")
HELD_OUT = 0
DRUM_STEPS = 20000
REFERENCES = Path(__file__).parents[2] / "tests" / "analysis" / "fixtures" / "pytorch.npz"


def _pool(workspace: Workspace, make: Callable[[Workspace, Rng, bool], T], shards: int) -> list[T]:
    numbers = range(1, shards + 1) if shards != HELD_OUT else [HELD_OUT]
    return [clip for number in numbers for clip in clips.shard(workspace, make, number)]


def drums(workspace: Workspace, folder: Path, refine: bool) -> Path:
    graph = drum_graph()
    if refine:
        graph.load(DATA / "drums.npz")
    batches = Batches(DrumExamples, DRUM_BATCH, workspace)
    losses = drum_loss(batches.fresh), drum_loss(batches.held_out)
    return fit(graph, losses[0], losses[1], DRUM_STEPS, 0.008 if refine else 0.012, folder)


def notes(workspace: Workspace, folder: Path, refine: bool) -> Path:
    graph = pitch_graph()
    if refine:
        graph.load(DATA / "notes.npz")
    losses = [pitch_loss(_pool(workspace, clips.pitched_clip, n), False) for n in (24, HELD_OUT)]
    return fit(graph, losses[0], losses[1], *((5000, 0.009) if refine else (7000, 0.012)), folder)


def melody(workspace: Workspace, folder: Path, refine: bool) -> Path:
    graph = pitch_graph()
    graph.load(DATA / ("melody.npz" if refine else "notes.npz"))
    losses = [
        pitch_loss(
            _pool(workspace, clips.melody_clip, solos)
            + _pool(workspace, clips.pitched_clip, others),
            True,
        )
        for solos, others in ((6, 18), (HELD_OUT, HELD_OUT))
    ]
    return fit(graph, losses[0], losses[1], 3000, 0.008, folder)


def timbre(workspace: Workspace, folder: Path, _refine: bool) -> Path:
    pools = [_pool(workspace, clips.pitched_clip, shards) for shards in (18, HELD_OUT)]
    fit_timbre(pools[0], pools[1], 5000, folder / "weights.npz")
    return folder / "weights.npz"


def seeds(workspace: Workspace, folder: Path, _refine: bool) -> Path:
    np.save(folder / "seeds.npy", seed_templates(workspace))
    return folder / "seeds.npy"


TARGETS = {target.__name__: target for target in (drums, notes, melody, timbre, seeds)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("--samples", type=Path, required=True, help="see docs/training.md")
    parser.add_argument(
        "--cache", type=Path, default=Path("build/training"), help="for renderings and checkpoints"
    )
    parser.add_argument("--out-dir", type=Path, default=DATA)
    parser.add_argument(
        "--refine", action="store_true", help="start a network from its shipped weights"
    )
    arguments = parser.parse_args()
    torch.manual_seed(0)
    folder = arguments.cache / arguments.target
    folder.mkdir(parents=True, exist_ok=True)
    workspace = Workspace(arguments.samples, arguments.cache)
    made = TARGETS[arguments.target](workspace, folder, arguments.refine)
    print(shutil.copy(made, arguments.out_dir / f"{arguments.target}{made.suffix}"))
    if arguments.out_dir == DATA:
        np.savez_compressed(REFERENCES, allow_pickle=False, **reference_outputs())


if __name__ == "__main__":
    main()

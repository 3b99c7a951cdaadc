"""python -m training TARGET --samples DIR: remake one of the files in mimikopi/data."""

from __future__ import annotations

import argparse
import shutil
from pathlib import Path

import numpy as np
import torch

from mimikopi.analysis.common.shapes import DATA
from training.fitting.bars import fit_bars
from training.fitting.batches import Batches
from training.fitting.drum_examples import DrumExamples
from training.fitting.drums import BATCH as DRUM_BATCH
from training.fitting.drums import drum_graph, drum_loss
from training.fitting.loop import fit
from training.fitting.pitch import BATCH as PITCH_BATCH
from training.fitting.pitch import pitch_graph, pitch_loss
from training.fitting.pitch_examples import PitchExamples
from training.fitting.timbre import fit_timbre
from training.references import reference_outputs
from training.seeds import seed_templates
from training.workspace import Workspace

DRUM_STEPS = 16000
PITCH_STEPS = 18000
REFINING_STEPS = 8000
FIRST_RATE, REFINING_RATE = 0.012, 0.004
REFERENCES = Path(__file__).parents[2] / "tests" / "analysis" / "fixtures" / "pytorch.npz"


def _schedule(steps: int, refine: int) -> tuple[int, float]:
    """A short run cannot make up for what a high rate would undo."""
    gentler = min(refine / REFINING_STEPS, 1) ** 0.5
    return (refine, gentler * REFINING_RATE) if refine else (steps, FIRST_RATE)


def drums(workspace: Workspace, folder: Path, refine: int) -> Path:
    graph = drum_graph()
    if refine:
        graph.load(DATA / "drums.npz")
    batches = Batches(DrumExamples, DRUM_BATCH, workspace)
    losses = drum_loss(batches.fresh), drum_loss(batches.held_out)
    return fit(graph, losses[0], losses[1], *_schedule(DRUM_STEPS, refine), folder)


def pitch(workspace: Workspace, folder: Path, refine: int) -> Path:
    graph = pitch_graph()
    if refine:
        graph.load(DATA / "pitch.npz")
    batches = Batches(PitchExamples, PITCH_BATCH, workspace)
    losses = pitch_loss(batches.fresh), pitch_loss(batches.held_out)
    return fit(graph, losses[0], losses[1], *_schedule(PITCH_STEPS, refine), folder)


def timbre(workspace: Workspace, folder: Path, _refine: int) -> Path:
    fit_timbre(workspace, 5000, folder / "weights.npz")
    return folder / "weights.npz"


def bars(workspace: Workspace, folder: Path, _refine: int) -> Path:
    np.save(folder / "bars.npy", fit_bars(workspace))
    return folder / "bars.npy"


def seeds(workspace: Workspace, folder: Path, _refine: int) -> Path:
    np.save(folder / "seeds.npy", seed_templates(workspace))
    return folder / "seeds.npy"


TARGETS = {target.__name__: target for target in (drums, pitch, timbre, bars, seeds)}
# One network serves both of these modes.
ALIASES = {"notes": "pitch", "melody": "pitch"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=TARGETS, type=lambda name: ALIASES.get(name, name))
    parser.add_argument("--samples", type=Path, required=True, help="see docs/training.md")
    parser.add_argument(
        "--cache", type=Path, default=Path("build/training"), help="for renderings and checkpoints"
    )
    parser.add_argument("--out-dir", type=Path, default=DATA)
    parser.add_argument(
        "--refine",
        type=int,
        nargs="?",
        const=REFINING_STEPS,
        default=0,
        metavar="STEPS",
        help="train a network for so many steps from its shipped weights",
    )
    arguments = parser.parse_args()
    torch.manual_seed(0)
    folder = arguments.cache / (arguments.target + ("-refined" if arguments.refine else ""))
    folder.mkdir(parents=True, exist_ok=True)
    workspace = Workspace(arguments.samples, arguments.cache)
    made = TARGETS[arguments.target](workspace, folder, arguments.refine)
    print(shutil.copy(made, arguments.out_dir / f"{arguments.target}{made.suffix}"))
    if arguments.out_dir == DATA:
        np.savez_compressed(REFERENCES, allow_pickle=False, **reference_outputs())


if __name__ == "__main__":
    main()

"""python -m training TARGET --samples DIR: remake one of the files in mimikopi/data."""

from __future__ import annotations

import argparse
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import torch

from training import clips
from training.chance import Rng
from training.fitting.drums import drum_graph, drum_loss
from training.fitting.loop import fit
from training.fitting.pitch import pitch_graph, pitch_loss
from training.workspace import Workspace

T = TypeVar("T")
DATA = Path(__file__).parents[1] / "mimikopi" / "data"


def _pool(
    workspace: Workspace, make: Callable[[Workspace, Rng, bool], T], shards: range
) -> list[T]:
    return [clip for number in shards for clip in clips.shard(workspace, make, number)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target")
    parser.add_argument("--samples", type=Path, required=True)
    parser.add_argument("--cache", type=Path, default=Path("build/training"))
    parser.add_argument("--steps", type=int)
    parser.add_argument("--shards", type=int)
    parser.add_argument("--rate", type=float, default=0.01)
    parser.add_argument("--start", type=Path)
    parser.add_argument("--run")
    args = parser.parse_args()
    workspace = Workspace(args.samples, args.cache)
    torch.manual_seed(0)
    shards = range(1, args.shards + 1)
    if args.target == "drums":
        graph = drum_graph()
        losses = [
            drum_loss(
                _pool(workspace, clips.drum_clip, r),
                _pool(workspace, clips.backing_clip, r[: max(len(r) // 2, 1)]),
            )
            for r in (shards, range(1))
        ]
    else:
        graph = pitch_graph()
        losses = [
            pitch_loss(_pool(workspace, clips.pitched_clip, r), args.target == "melody")
            for r in (shards, range(1))
        ]
    if args.start:
        graph.load(args.start)
    fit(graph, losses[0], losses[1], args.steps, args.rate, args.cache / args.run)


main()

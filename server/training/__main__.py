"""python -m training TARGET --samples DIR: make a model, or another file of mimikopi/data."""

from __future__ import annotations

import argparse
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import torch

from mimikopi.analysis.common.model_file import KINDS, read_model_file
from mimikopi.analysis.common.shapes import DATA
from mimikopi.errors import MimikopiError
from training.fitting import beats
from training.fitting.beat_habits import fit_habits
from training.fitting.keys import fit_keys, held_out_share
from training.fitting.timbre import fit_timbre
from training.recipe import RECIPES, read_recipe
from training.references import reference_outputs
from training.run import Run
from training.seeds import seed_templates
from training.workspace import Workspace

REFINING_STEPS, REFINING_RATE = 8000, 0.004
GROWING_RATE = 0.006  # the new weights have further to go
ADDED_SHARE = 0.25
REFERENCES = Path(__file__).parents[2] / "tests" / "analysis" / "fixtures" / "pytorch.npz"
# One network serves both of these modes.
ALIASES = {"notes": "pitch", "melody": "pitch"}


def _network(arguments: argparse.Namespace, workspace: Workspace, folder: Path) -> Path:
    recipe = read_recipe(arguments.recipe or RECIPES / f"{arguments.target}.toml")
    if recipe.kind != arguments.target:
        raise MimikopiError(f"{arguments.recipe} is a recipe for {recipe.kind}")
    for added in arguments.add:
        recipe = recipe.with_folder(added, ADDED_SHARE)
    start = None
    if arguments.refine:
        start = read_model_file(arguments.model or DATA / f"{recipe.kind}.npz")
        # A short run cannot make up for what a high rate would undo.
        rate = GROWING_RATE if arguments.grow else REFINING_RATE
        rate *= min(abs(arguments.refine) / REFINING_STEPS, 1) ** 0.5
        sizes = recipe.network if arguments.grow else {}
        recipe = replace(recipe.as_refinement(arguments.refine, rate), network=sizes)
    elif arguments.model:
        raise MimikopiError("--model names what --refine starts from; give that too")
    elif arguments.grow:
        raise MimikopiError("--grow enlarges what --refine starts from; give that too")
    if arguments.steps is not None:
        recipe = replace(recipe, steps=arguments.steps)
    device = arguments.device or ("cuda" if torch.cuda.is_available() else "cpu")
    return Run(recipe, workspace, folder, arguments.corpus, start, device).make()


def _table(target: str, steps: int | None, workspace: Workspace, folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    torch.manual_seed(0)
    if target == "beats":
        beats.fit_beats(workspace, steps or beats.STEPS, folder / "beats.npz")
        fit_habits(workspace, folder / "beats.npz")
        return folder / "beats.npz"
    if target == "keys":
        fit_keys(workspace, folder / "keys.npz")
        print(f"the shipped table gets {held_out_share(workspace):.0%} of the held-out keys")
        return folder / "keys.npz"
    if target == "timbre":
        fit_timbre(workspace, 5000, folder / "timbre.npz")
        return folder / "timbre.npz"
    np.save(folder / f"{target}.npy", seed_templates(workspace))
    return folder / f"{target}.npy"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m training", description=__doc__)
    add = parser.add_argument
    add(
        "target",
        choices=(*KINDS, "timbre", "beats", "keys", "seeds"),
        type=lambda n: ALIASES.get(n, n),
    )
    add("--samples", type=Path, default=Path("samples"), help="see docs/training.md")
    add("--corpus", type=Path, help="suites of real recordings, to validate on")
    add("--cache", type=Path, default=Path("build/training"), help="for sounds and runs")
    add("--name", help="of this run's folder in the cache; the target's, by default")
    add("--recipe", type=Path, help="in place of the one in server/training/recipes")
    add("--steps", type=int, help="in place of the recipe's")
    add("--add", type=Path, action="append", default=[], metavar="FOLDER",
        help="labelled recordings to train on too")  # fmt: skip
    add("--refine", type=int, nargs="?", const=REFINING_STEPS, default=0, metavar="STEPS",
        help="train a model for so many more steps")  # fmt: skip
    add("--model", type=Path, help="the one to refine, in place of the shipped one")
    add("--grow", action="store_true", help="enlarge it to the recipe's [network] first")
    add("--device", help="PyTorch's name for it; cuda where there is one, or else cpu")
    add("--out-dir", type=Path, help="copy the result there")
    add("--install", action="store_true", help="replace the shipped file with the result")
    return parser


def main(words: list[str] | None = None) -> None:
    arguments = _parser().parse_args(words)
    name = arguments.name or arguments.target + ("-refined" if arguments.refine else "")
    workspace, folder = (
        Workspace(arguments.samples, arguments.cache),
        arguments.cache / "runs" / name,
    )
    if arguments.target in KINDS:
        made = _network(arguments, workspace, folder)
    else:
        made = _table(arguments.target, arguments.steps, workspace, folder)
    print(made)
    if arguments.out_dir:
        arguments.out_dir.mkdir(parents=True, exist_ok=True)
        print(shutil.copy(made, arguments.out_dir))
    if arguments.install:
        print(shutil.copy(made, DATA))
        np.savez_compressed(REFERENCES, allow_pickle=False, **reference_outputs())


if __name__ == "__main__":
    try:
        main()
    except MimikopiError as error:
        sys.exit(f"training: {error}")
    except KeyboardInterrupt:
        sys.exit("training: stopped; the same command goes on from the last checkpoint")

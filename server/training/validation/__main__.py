"""python -m training.validation MODEL...: score models as a training run does, to compare them."""

from __future__ import annotations

import argparse
import sys
from functools import cache, partial
from pathlib import Path

from mimikopi.analysis.common.models import load_model
from mimikopi.errors import MimikopiError
from training.validation.clips import Half
from training.validation.scores import print_scores, score_model
from training.validation.suites import suites_for
from training.workspace import Workspace


def main() -> None:
    parser = argparse.ArgumentParser("python -m training.validation", description=__doc__)
    parser.add_argument("models", type=Path, nargs="+", metavar="MODEL")
    parser.add_argument("--samples", type=Path, help="see docs/training.md")
    parser.add_argument("--corpus", type=Path, help="suites of real recordings")
    parser.add_argument("--cache", type=Path, default=Path("build/training"))
    parser.add_argument("--even", action="store_true", help="the half that no run has seen")
    arguments = parser.parse_args()
    workspace = Workspace(arguments.samples, arguments.cache) if arguments.samples else None
    half: Half = "even" if arguments.even else "odd"
    suites = cache(partial(suites_for, workspace=workspace, corpus=arguments.corpus, half=half))
    for path, model in [(path, load_model(path)) for path in arguments.models]:
        print(path)
        print_scores(score_model(model, suites(model.kind)))


if __name__ == "__main__":
    try:
        main()
    except MimikopiError as error:
        sys.exit(f"training: {error}")

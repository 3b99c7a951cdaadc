"""A model's F on each suite, from a file and live."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from mimikopi.analysis.common.model_file import Thresholds
from mimikopi.analysis.common.models import Model
from mimikopi.analysis.drums.pieces import PIECES_OF_FAMILY
from mimikopi.arrays import Floats
from training.validation.listening import WAYS, heard_in
from training.validation.measures import f_measure
from training.validation.suites import Suite

# By suite and by way.
Scores = dict[str, dict[str, float]]


def counts_in(suite: Suite, model: Model, way: str, variants: Sequence[Thresholds]) -> Floats:
    """[variant, ...], summed over the clips."""
    by_clip = [
        [
            suite.measure(clip.labels, found)
            for found in heard_in(clip, model, way, suite.decoder, variants)
        ]
        for clip in suite.clips
    ]
    return np.asarray(np.sum(by_clip, axis=0))


def mean_f(suites: Sequence[Suite], counts: Sequence[Floats]) -> float:
    return float(np.average(list(map(f_measure, counts)), weights=[s.weight for s in suites]))


def score_model(model: Model, suites: Sequence[Suite]) -> Scores:
    scores: Scores = {}
    for way in WAYS if suites else ():
        counts = [counts_in(suite, model, way, [{}])[0] for suite in suites]
        figures = {suite.name: f_measure(one) for suite, one in zip(suites, counts, strict=True)}
        if model.kind == "drums":
            by_family = zip(PIECES_OF_FAMILY, np.sum(counts, axis=0), strict=True)
            figures |= {f"all {family}": f_measure(row) for family, row in by_family}
        for name, figure in (figures | {"mean": mean_f(suites, counts)}).items():
            scores.setdefault(name, {})[way] = round(figure, 3)
    return scores


def print_scores(scores: Scores) -> None:
    lines = [f"  {name:28}{row['file']:7.3f}{row['live']:7.3f}" for name, row in scores.items()]
    heading = f"  {'F':28}{'file':>7}{'live':>7}" if scores else "  nothing to validate on"
    print(heading, *lines, sep="\n", flush=True)

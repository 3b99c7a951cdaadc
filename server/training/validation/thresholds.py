"""Fits a model's thresholds to the validation suites. The numbers that trade accuracy for delay
are left as they are, since F alone would always choose to wait."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np
from scipy.special import expit, logit

from mimikopi.analysis.common.model_file import ModelFile, Thresholds
from mimikopi.analysis.common.models import Model, prepare
from mimikopi.arrays import Floats
from training.validation.listening import WAYS
from training.validation.measures import f_measure
from training.validation.scores import counts_in
from training.validation.suites import Suite

# Each probability is tried so many logits from where it starts. The first is no change.
OFFSETS = (0, -1, -0.5, 0.5, 1)
# A smaller gain in mean F for each logit is chance, and moves nothing.
COST_PER_LOGIT = 0.002
# A suite's loss counts so many times, or the cross-mixes would gain at the cost of lone players.
LOSS_WEIGHT = 3
# The notes of a song that are neither voice nor bass have no labels.
FITTED_AS = {"other": "notes"}
# Half of the corpus has only four bassists, and what suits them costs others 0.03.
UNFITTED = ("bass",)
# Numbers that may move only up (1) or down (-1), for reasons that F does not show.
DIRECTIONS = {
    # In its first milliseconds, an input that opens on hum or rumble is much like a kick.
    ("live", "hits", "onset.kick"): 1,
    # The suites have so few toms that F would gain by hearing none.
    ("file", "hits", "onset.toms"): -1,
    # Half a logit more would make a lone player's notes a frame later.
    ("live", "tune", "onset"): -1,
}


def _moved(
    way: str, decoder: str, start: Thresholds, names: Sequence[str], offset: float
) -> Thresholds:
    offsets = {n: offset * (offset * DIRECTIONS.get((way, decoder, n), 0) >= 0) for n in names}
    return {name: round(float(expit(logit(start[name]) + offsets[name])), 3) for name in names}


def worth_of(suites: Sequence[Suite], counts: Sequence[Floats], unmoved: Sequence[Floats]) -> float:
    """The mean gain in F over the suites' unmoved counts."""
    gains = np.array([f_measure(a) - f_measure(b) for a, b in zip(counts, unmoved, strict=True)])
    weighed = np.where(gains < 0, LOSS_WEIGHT * gains, gains)
    return float(np.average(weighed, weights=[suite.weight for suite in suites]))


def _fit_hits(model: Model, way: str, start: Thresholds, suites: list[Suite]) -> Thresholds:
    """The families hardly affect each other, so one pass tries an offset for all of them."""
    names = [name for name in start if name.startswith("onset.")]
    variants = [_moved(way, "hits", start, names, offset) for offset in OFFSETS]
    counts = [counts_in(suite, model, way, variants) for suite in suites]
    unmoved = [one[0] for one in counts]
    families = np.arange(len(names))
    choices = np.zeros(len(names), int)

    def worth(family: int, choice: int) -> float:
        tried = np.where(families == family, choice, choices)
        cost = COST_PER_LOGIT / len(names) * abs(OFFSETS[choice])
        return worth_of(suites, [one[tried, families] for one in counts], unmoved) - cost

    for family in 2 * families.tolist():
        choices[family] = np.argmax([worth(family, choice) for choice in range(len(OFFSETS))])
    return {name: variants[choice][name] for name, choice in zip(names, choices, strict=True)}


def _fit_notes(model: Model, way: str, start: Thresholds, suites: list[Suite]) -> Thresholds:
    """Those that begin a note and those that hold one are tried in every pairing."""
    beginning = [name for name in start if name.endswith("onset")]
    holding = [name for name in ("sounding", "lone_firm") if name in start]
    pairs = list(product(OFFSETS, (0, -1.4, -0.7, 0.7)))
    moved = partial(_moved, way, suites[0].decoder, start)
    variants = [moved(beginning, a) | moved(holding, b) for a, b in pairs]
    counts = [counts_in(suite, model, way, variants) for suite in suites]
    unmoved = [one[0] for one in counts]
    worths = [
        worth_of(suites, [one[number] for one in counts], unmoved)
        - COST_PER_LOGIT * np.abs(pair).sum()
        for number, pair in enumerate(pairs)
    ]
    return variants[int(np.argmax(worths))]


def with_fitted_thresholds(file: ModelFile, suites: Sequence[Suite]) -> ModelFile:
    model, outputs = prepare(file), dict(file.outputs)
    for way, name in WAYS.items():
        decoders = dict(outputs[name].decoders)
        for decoder, start in decoders.items():
            own = [suite for suite in suites if suite.decoder == decoder]
            if own and decoder not in UNFITTED:
                fit = _fit_hits if decoder == "hits" else _fit_notes
                decoders[decoder] = start | fit(model, way, start, own)
        decoders |= {one: decoders[like] for one, like in FITTED_AS.items() if one in decoders}
        outputs[name] = replace(outputs[name], decoders=decoders)
    return replace(file, outputs=outputs)

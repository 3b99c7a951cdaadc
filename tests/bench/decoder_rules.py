"""What each of the decoders' rules is worth, on clips that none of them was tuned on.

PYTHONPATH=server:tests python -m bench.decoder_rules SHARED CACHE [drums] [pitch] [MODEL.npz]...

Each rule is turned off in turn. Its worth is F with it less F without it, on the even clips of each
suite and on cross-mixes of those. The rules for velocity are judged by rank correlation on kits
that training holds out, and every rule by the events that it keeps from appearing on noise.
"""

from __future__ import annotations

import sys
from itertools import product
from pathlib import Path

import numpy as np

from bench.drum_experiments import velocity_correlation
from mimikopi.analysis.common.models import Models, load_model
from support.drum_sounds import NOISES, RATE_HZ, input_noise
from support.hearing import Heard
from training.sounds.kits import load_kits
from training.validation.clips import Clip
from training.validation.listening import WAYS, heard_in, hits_in
from training.validation.measures import f_measure
from training.validation.scores import counts_in, mean_f
from training.validation.suites import suites_for
from training.workspace import Workspace

LEAST_SHOWN = 0.003


def one_threshold(thresholds):
    names = [name for name in thresholds if name.startswith("onset.")]
    return dict.fromkeys(names, float(np.mean([thresholds[name] for name in names])))


def as_for_players(thresholds):
    onsets = dict.fromkeys(("sung_onset", "sung_doubted_onset"), thresholds["onset"])
    return onsets | {"sung_glimpse_frames": thresholds["glimpse_frames"]}


# rule: a number that the decoders which have it are given, and what turns it off
RULES = {
    "family thresholds": ("onset.kick", one_threshold),
    "vote of similar hits": ("vote_share", 0),
    "timekeeping": ("timekeeping_raise", 0),
    "fitted levels": ("fitted_level_share", 0),
    "wait for the level": ("least_age_frames", 0),
    "rise of sustain": ("rise_share", 0),
    "sustain after an onset": ("held_weight", 0),
    "sustain before an onset": ("repeat_weight", 0),
    "correction": ("correction_frames", 0),
    "unannounced start": ("unannounced", 0),
    "sung thresholds": ("sung_onset", as_for_players),
    "glimpses": ("glimpse_frames", {"glimpse_frames": 0, "low_glimpse_frames": 0}),
    "landing": ("most_slips", 1),
}
FOR_VELOCITY = ("fitted levels", "wait for the level")
# These add to a score, so that without them it needs another threshold: the best on the odd clips.
IN_THE_SCORE = ("held_weight", "repeat_weight")
SHIFTS_LOGIT = (-2.4, -1.8, -1.2, -0.6, 0, 0.6)


def turned_off(thresholds):
    found = {}
    for rule, (name, off) in RULES.items():
        if thresholds.get(name):
            found[rule] = off(thresholds) if callable(off) else off
            found[rule] = found[rule] if isinstance(found[rule], dict) else {name: off}
    return found


def refitted(model, way, thresholds, rules, odd_suites):
    scored = [rule for rule in rules if RULES[rule][0] in IN_THE_SCORE]
    if not scored:
        return rules
    logit = np.log(thresholds["onset"] / (1 - thresholds["onset"]))
    onsets = [float(1 / (1 + np.exp(-logit - shift))) for shift in SHIFTS_LOGIT]
    variants = [rules[rule] | {"onset": onset} for rule, onset in product(scored, onsets)]
    counts = [counts_in(suite, model, way, variants) for suite in odd_suites]
    means = [mean_f(odd_suites, [one[n] for one in counts]) for n in range(len(variants))]
    best = np.reshape(means, (len(scored), -1)).argmax(axis=1)
    return rules | {rule: variants[n * len(onsets) + best[n]] for n, rule in enumerate(scored)}


def events_on_noise(model, way, decoder, variants):
    cases = enumerate(product(NOISES, 4 * (-66, -60, -54, -48)), 1000)
    clips = [Clip(kind, input_noise(kind, db, 1, seed), RATE_HZ, []) for seed, (kind, db) in cases]
    return np.sum([list(map(len, heard_in(c, model, way, decoder, variants))) for c in clips], 0)


def judge(model, way, decoder, suites, odd_suites):
    thresholds = getattr(model, WAYS[way]).decoders[decoder]
    rules = {r: off for r, off in turned_off(thresholds).items() if r not in FOR_VELOCITY}
    rules = refitted(model, way, thresholds, rules, odd_suites)
    variants = [{}, *rules.values()]
    counts = [counts_in(suite, model, way, variants) for suite in suites]
    means = [mean_f(suites, [one[n] for one in counts]) for n in range(len(variants))]
    noise = events_on_noise(model, way, decoder, variants)
    print(f"{decoder}, {way}: mean F {means[0]:.3f}")
    for number, rule in enumerate(rules, 1):
        worths = {
            s.name: f_measure(one[0]) - f_measure(one[number])
            for s, one in zip(suites, counts, strict=True)
        }
        shown = [
            f"{name} {worth:+.3f}" for name, worth in worths.items() if abs(worth) >= LEAST_SHOWN
        ]
        if spared := noise[number] - noise[0]:
            shown.append(f"{spared} fewer events on noise")
        print(f"  {rule:24}{means[0] - means[number]:+.3f}  {'; '.join(shown)}", flush=True)


def judge_velocity(model, way, kits):
    def listener(changes):
        def listen(audio, rate_hz):
            hits = hits_in(Clip("", audio, rate_hz, []), model, way, changes)
            return [Heard(hit.sample / rate_hz, hit.piece, hit.key, hit.velocity) for hit in hits]

        return listen

    for rule, off in turned_off(getattr(model, WAYS[way]).decoders["hits"]).items():
        if rule in FOR_VELOCITY:
            on, without = (
                velocity_correlation(kits, listener(c), range(100, 124)) for c in ({}, off)
            )
            print(f"  {rule:24}{on - without:+.3f}  in rank correlation, from {without:.3f}")


def main():
    shared, cache, *words = sys.argv[1:]
    workspace, corpus = Workspace(Path(shared, "samples"), Path(cache)), Path(shared, "corpus")
    models = Models(*(load_model(Path(word)) for word in words if word.endswith(".npz")))
    for kind in [word for word in words if word in ("drums", "pitch")] or ("drums", "pitch"):
        halves = [suites_for(kind, workspace, corpus, half) for half in ("even", "odd")]
        for decoder, way in product(dict.fromkeys(suite.decoder for suite in halves[0]), WAYS):
            own = ([suite for suite in half if suite.decoder == decoder] for half in halves)
            judge(models[kind], way, decoder, *own)
            if kind == "drums":
                judge_velocity(models[kind], way, load_kits(workspace, held_out=True))


if __name__ == "__main__":
    main()

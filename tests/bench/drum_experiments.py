"""Drum experiments on kits that training never saw: Goto's, velocity, and sounds that are no drums.

PYTHONPATH=server:tests python -m bench.drum_experiments SAMPLES_DIR CACHE_DIR
"""

from __future__ import annotations

import sys
import tempfile
from itertools import combinations, product
from pathlib import Path

import numpy as np
from scipy.stats import spearmanr

from mimikopi.analysis.drums.pieces import SEED_PIECES as PIECES
from support.hearing import Heard, f_measure, from_file, from_stream, heard, kit_from, pairs, place
from training.music.composer import Composer
from training.music.drums.drummer import Drummer
from training.music.drums.grooves import Stroke, drum_part
from training.sounds.files import RATE_HZ
from training.sounds.kits import load_kits
from training.workspace import Workspace

LEVELS = {"hihat_closed": 0.025, "hihat_open": 0.03, "ride": 0.02, "crash": 0.05}
EIGHT_BEAT = (
    {"kick": "x...x...", "snare": "..x...x.", "hihat_closed": "xxxxxxxx"},
    {"kick": "x..xx...", "snare": "..x...x.", "hihat_closed": "xxxxxxx.", "hihat_open": ".......x"},
    {"kick": "x...xx..", "snare": "..x...x.", "ride": ".xxxxxxx", "crash": "x......."},
    {"kick": "x...x...", "snare": "..xx....", "tom_high": ".....x..", "tom_mid": "......x.",
     "tom_low": ".......x", "hihat_closed": "xxx....."},
)  # fmt: skip


def play(takes, strokes, rng):
    """Strokes are (time, label); each gets a take and a level of its own."""
    timed = []
    for time_s, label in strokes:
        audio = takes[label][rng.integers(len(takes[label]))] * 10 ** (rng.uniform(-4, 0) / 20)
        closes = [t for t, other in strokes if other == "hihat_closed" and t > time_s]
        if label == "hihat_open" and closes:
            audio = audio[: round((min(closes) - time_s + 0.01) * RATE_HZ)]
        # A sample that stops dead ends in a click, which is a hit of its own.
        fade = np.minimum(np.arange(len(audio))[::-1] / (0.02 * RATE_HZ), 1)
        timed.append((round(time_s * RATE_HZ), audio * fade))
    return place(timed, round((max(strokes)[0] + 1.5) * RATE_HZ))


def registered(takes, folder):
    kit_from(takes, RATE_HZ).save(folder / "test.kit")
    return str(folder / "test.kit")


def goto(kit, folder):
    takes = {
        piece: [take * LEVELS.get(piece, 0.12) for take in kit.sounds[piece][-1][-3:]]
        for piece in PIECES
        if kit.sounds.get(piece)
    }
    path = registered(takes, folder)
    membranes = [piece for piece in PIECES[:5] if piece in takes]
    groups = {
        "pairs": [p for p in combinations(takes, 2) if p != ("hihat_closed", "hihat_open")],
        "triples": list(combinations(membranes, 3)),
    }
    for method in ("template", "hybrid"):
        rng, errors_s, figures = np.random.default_rng(0), [], []

        def wrong(strokes, method=method, rng=rng, errors_s=errors_s):
            events = from_file("drums", play(takes, strokes, rng), RATE_HZ, kit=path, method=method)
            found = heard(events, RATE_HZ)
            matched = pairs([Heard(*stroke, 0) for stroke in strokes], found)
            errors_s += [abs(one.time_s - other.time_s) for one, other in matched]
            faults = len(strokes) + len(found) - 2 * len(matched)
            if faults and "-v" in sys.argv:
                hit = [one[:2] for one, _ in matched]
                extra = [f[:2] for f in found if f not in [other for _, other in matched]]
                print(
                    "   ",
                    strokes[:3],
                    "missed",
                    [s for s in strokes if s not in hit],
                    "added",
                    extra,
                )
            return faults

        bars = [
            [
                (0.5 + 0.25 * step, piece)
                for piece, marks in pattern.items()
                for step, mark in enumerate(2 * marks)
                if mark == "x" and piece in takes
            ]
            for pattern in EIGHT_BEAT
        ]
        figures.append(f"{sum(map(wrong, bars))} faults in {sum(map(len, bars))} pattern hits")
        for name, chords in groups.items():
            count = sum(wrong([(0.5, piece) for piece in chord]) > 0 for chord in chords)
            figures.append(f"{count} of {len(chords)} {name} wrong")
        print(
            f"{kit.name}, {method}:",
            *figures,
            f"median error {1000 * np.median(errors_s):.1f} ms",
            sep="  ",
        )


def groove(kits, seed):
    """Its drummer, its audio, the gain that it was given, and its strokes with their force."""
    rng = np.random.default_rng(seed)
    drummer = Drummer(rng, kits, 0)
    strokes = drum_part(rng, Composer(rng, 16, rng.uniform(0.45, 0.7), 0.3))
    for stroke in strokes:
        stroke.force = rng.uniform(0.3, 1)
    audio, struck = drummer.play(strokes, 17 * RATE_HZ)
    gain = 10 ** (rng.uniform(-30, 0) / 20) / np.abs(audio).max()
    # The side stick and the pedal are softer sounds, not softer strokes.
    plain = {stroke.time_s for stroke in strokes if stroke.role in PIECES}
    expected = [Heard(s.time_s, s.piece, 0, s.force) for s in struck if s.time_s in plain]
    return drummer, audio * gain, gain, expected


def sound_check(drummer, gain, pieces):
    """Four strokes of each piece, from soft to hard."""

    def alone(piece, force):
        return drummer.play([Stroke(0, piece, force)], RATE_HZ)[0] * gain

    return {piece: [alone(piece, force) for force in (0.55, 0.7, 0.85, 1)] for piece in pieces}


def velocity_correlation(kits, listen, seeds=range(12), kit_folder=None):
    """The rank correlation with the strokes' force, within each piece."""
    correlations = []
    for seed in seeds:
        drummer, audio, gain, expected = groove(kits, seed)
        given = {}
        if kit_folder:
            pieces = sorted({one.name for one in expected}.intersection(PIECES))
            given["kit"] = registered(sound_check(drummer, gain, pieces), kit_folder)
        matched = pairs(expected, listen(audio, RATE_HZ, **given))
        for piece in PIECES:
            both = [(one.velocity, other.velocity) for one, other in matched if one.name == piece]
            if len(both) >= 8:
                correlations += [spearmanr(both)[0]] * len(both)
    return np.mean(correlations)


def velocity(kits, folder):
    for (name, by), kit_folder in product(
        (("file", from_file), ("live", from_stream)), (None, folder)
    ):
        found = velocity_correlation(
            kits,
            lambda *audio, by=by, **given: heard(by("drums", *audio, **given), RATE_HZ),
            kit_folder=kit_folder,
        )
        title = f"velocity, {name}{', with a kit' * bool(kit_folder)}"
        print(f"{title}: rank correlation within a piece {found:.3f}", flush=True)


def other_sounds(kit, folder):
    rng = np.random.default_rng(0)
    takes = {
        f"sound {n}": [0.1 * take for take in layers]
        for n, layers in enumerate(kit.sounds["percussion"])
    }
    path = registered(takes, folder)
    strokes = [
        (0.5 + 0.3 * step, str(label))
        for step in range(120)
        for label in rng.choice(list(takes), 1 + (step % 3 == 0), replace=False)
    ]
    audio, expected = play(takes, strokes, rng), [Heard(*stroke, 0) for stroke in strokes]
    for name, listen in (("file", from_file), ("live", from_stream)):
        found = heard(listen("drums", audio, RATE_HZ, kit=path), RATE_HZ)
        print(
            f"{len(takes)} hand percussion sounds, some in pairs,",
            f"{name}: F {f_measure(expected, found):.3f}",
        )


def main():
    kits = load_kits(Workspace(Path(sys.argv[1]), Path(sys.argv[2])), held_out=True)
    named = {kit.name: kit for kit in kits}
    with tempfile.TemporaryDirectory() as folder:
        for name in ("tim-0", "sonor"):
            goto(named[name], Path(folder))
        other_sounds(named["tim-0"], Path(folder))
        velocity(kits, Path(folder))


if __name__ == "__main__":
    main()

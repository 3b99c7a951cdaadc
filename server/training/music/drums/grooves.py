"""A drummer: grooves with accents, ghost notes, open hats, fills, flams and crashes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from training.chance import Rng, pick, weighted
from training.music.composer import Composer

TOMS = ("tom_high", "tom_mid", "tom_low")
TIME_KEEPING = (
    "x.x.x.x.x.x.x.x.", "x.x.x.x.x.x.x.x.", "x.x.x.x.x.x.x.x.", "xxxxxxxxxxxxxxxx",
    "x...x...x...x...", "..x...x...x...x.", "x...x.x.x...x.x.", "x.xxx.xxx.xxx.xx",
)  # fmt: skip
BACKBEATS = ((4, 12), (4, 12), (4, 12), (8,), (0, 4, 8, 12), (3, 6, 10, 12), (2, 6, 10, 14), ())

# The sixteenths of the kick, and of the snare. The last four need two feet.
DRIVING_BEATS = (
    ((0, 8), (4, 12)), ((0, 8, 10), (4, 12)), ((0, 6, 8), (4, 12)), ((0, 6, 10), (4, 12)),
    ((0, 2, 8, 10), (4, 12)), ((0, 4, 8, 12), (2, 6, 10, 14)), ((0, 3, 8, 10), (4, 12)),
    (range(16), (4, 12)), (range(16), (8,)), (range(0, 16, 2), (4, 12)),
    ((0, 2, 3, 4, 6, 7, 8, 10, 11, 12, 14, 15), (4, 12)),
)  # fmt: skip

Bar = dict[tuple[float, str], float]  # (sixteenth, role): force


@dataclass
class Stroke:
    time_s: float
    role: str
    force: float


def _groove(rng: Rng) -> Bar:
    bar: Bar = {}
    keeper = weighted(
        rng,
        {
            "hihat_closed": 10,
            "ride": 4.5,
            "hihat_open": 1.5,
            "tom_low": 0.9,
            "bell": 0.6,
            "crash": 1.2,
            "": 2,
        },
    )
    pattern = (
        pick(rng, TIME_KEEPING)
        if rng.random() < 0.8
        else "".join(pick(rng, "x.") for _ in range(16))
    )
    weak, opens = rng.uniform(0.45, 1), pick(rng, (0, 0, 0.15, 0.9))
    for step in (s for s in range(16) if pattern[s] == "x" and keeper):
        role = keeper
        if keeper == "hihat_closed" and step % 4 == 2 and rng.random() < opens:
            role = "hihat_open"
            bar[(step + 2) % 16, "pedal"] = 0.6
        elif keeper == "ride" and rng.random() < opens / 4:
            role = "bell"
        bar[step, role] = 0.8 * (weak if step % 4 else 1)
    if not keeper.startswith("hihat") and rng.random() < 0.45:
        bar |= {
            (step, "pedal"): 0.65 for step in pick(rng, ((4, 12), (0, 4, 8, 12), (2, 6, 10, 14)))
        }
    busy, floor = rng.uniform(0, 0.45), rng.random() < 0.3
    for step in range(16):
        probability = (
            0.9 if step % (4 if floor else 8) == 0 else busy if step % 2 == 0 else busy / 2.5
        )
        if rng.random() < probability:
            bar[step, "kick"] = rng.uniform(0.65, 1)
    backbeat = weighted(rng, {"snare": 7, "rimshot": 2, "sidestick": 1.5, "clap": 0.6})
    ghosts, toms = pick(rng, (0, 0, 0.1, 0.35)), pick(rng, (0, 0, 0, 0, 0.2))
    for step in range(16):
        if rng.random() < ghosts:
            bar[step, "snare"] = rng.uniform(0.15, 0.45)
        elif rng.random() < toms:
            bar[step, pick(rng, TOMS)] = rng.uniform(0.5, 0.9)
    return bar | {(step, backbeat): 0.9 for step in pick(rng, BACKBEATS)}


def _with_fill(rng: Rng, groove: Bar, beat_s: float) -> Bar:
    first = pick(rng, (0, 8, 8, 12, 12))
    bar = {(s, role): f for (s, role), f in groove.items() if s < first or role == "pedal"}
    spacing = pick(rng, [s for s in (0.5, 2 / 3, 1, 1, 1, 4 / 3, 2) if s * beat_s / 4 > 0.05])
    drums = ("snare", *TOMS)
    drum, kicks = pick(rng, drums[:2]), rng.random() < 0.4
    for step in np.arange(first, 15.9, spacing).tolist():
        if rng.random() < 0.35:
            drum = drums[(drums.index(drum) + 1) % 4] if rng.random() < 0.7 else pick(rng, drums)
        if rng.random() < 0.88:
            bar[step, drum if rng.random() < 0.9 else "kick"] = rng.uniform(0.5, 1)
        if rng.random() < 0.08:
            bar[step, pick(rng, (*drums, "crash"))] = rng.uniform(0.6, 1)
        if kicks and step % 4 == 0:
            bar[step, "kick"] = 0.8
    return bar


def _scattered(rng: Rng) -> Bar:
    """Any pieces together, so that the network cannot lean on the usual patterns."""
    roles = ["kick", "kick", "snare", "snare", *TOMS, "hihat_closed", "hihat_open", "ride", "crash"]
    roles += ["kick", "hihat_closed", "sidestick"]
    steps = rng.permutation(16)[: rng.integers(1, 9)].tolist()
    return {
        (s, pick(rng, roles)): rng.uniform(0.3, 1) for s in steps for _ in range(rng.integers(1, 4))
    }


def _driving_groove(rng: Rng, beat_s: float) -> Bar:
    """Rock, punk and metal: all hard, and time kept on something that washes."""
    keeper = weighted(
        rng, {"hihat_open": 4, "crash": 3.5, "ride": 2.5, "bell": 0.5, "hihat_closed": 1}
    )
    kicks, snares = pick(rng, DRIVING_BEATS)
    bar: Bar = {
        (step, keeper): 0.9 for step in range(0, 16, 4 if beat_s < 0.3 else pick(rng, (2, 2, 4)))
    }
    bar |= {(step, "kick"): 0.9 for step in kicks}
    return bar | {(step, pick(rng, ("snare",) * 3 + ("rimshot",))): 0.95 for step in snares}


def programmed_part(rng: Rng, composer: Composer) -> list[Stroke]:
    """One bar of a drum machine, looped exactly. Claps and snares often land on kicks."""
    bar = _groove(rng)
    if rng.random() < 0.5:
        backbeat = pick(rng, (("clap",), ("clap",), ("snare",), ("snare", "clap"), ("sidestick",)))
        bar = {key: force for key, force in bar.items() if key[1].startswith("hihat")}
        bar |= {(step, "kick"): 0.9 for step in pick(rng, ((0, 4, 8, 12), (0, 6, 10), (0, 8)))}
        bar |= {(step, role): 0.9 for step in (4, 12) for role in backbeat}
    level = rng.random() < 0.5
    return sorted(
        (
            Stroke(composer.time_s(4 * number + step / 4), role, 0.9 if level else force)
            for number in range(int(composer.beats / 4) + 1)
            for (step, role), force in bar.items()
            if role != "pedal"
        ),
        key=lambda stroke: stroke.time_s,
    )


def basic_part(rng: Rng, composer: Composer, is_house: bool) -> list[Stroke]:
    """A first lesson's beat. No rule says whether a hi-hat lies under a drum: it must be heard."""
    backbeat = weighted(rng, {"snare": 6, "clap": 2.5, "sidestick": 0.7})
    kicks = pick(rng, ((0, 8), (0, 8), (0, 4, 8, 12), (0, 8, 10), (0, 6, 10), ()))
    hats = pick(rng, (range(0, 16, 2),) * 4 + (range(2, 16, 4), range(0, 16, 4), range(16)))
    if is_house:
        backbeat, kicks = pick(rng, ("clap", "clap", "clap", backbeat)), (0, 4, 8, 12)
        hats = pick(rng, (range(2, 16, 4), range(2, 16, 4), hats))
    bar = [(step, "kick") for step in kicks] + [(step, backbeat) for step in (4, 12)]
    between = pick(rng, ("", "", "", "shaker", "shaker", "percussion", "snare"))
    extras = [(step, between) for step in pick(rng, (range(1, 16, 4), (7, 15))) if between]
    left_out = {role: pick(rng, (0,) * 7 + (0.4, 1)) for role in ("kick", backbeat)}
    fills, spread, strokes = pick(rng, (0, 0.3, 0.6)), pick(rng, (0, 0.03, 0.08)), []
    for number in range(int(composer.beats / 4) + 1):
        end = pick(rng, (8, 10, 12)) if rng.random() < fills else 16
        shares = {step: left_out[role] for step, role in bar}
        played = bar + [(s, "hihat_closed") for s in hats if rng.random() >= shares.get(s, 0)]
        forces = {key: 0.9 for key in played if key[0] < end}
        forces |= {key: 0.35 if between == "snare" else 0.9 for key in extras if key[0] < end}
        drum, turn = pick(rng, ("snare", "snare", *TOMS)), pick(rng, (12, 14, 16))
        for step in range(end, 16, pick(rng, (1, 2))):
            forces[step, "snare" if step < turn else drum] = 0.85
        strokes += [
            Stroke(composer.time_s(4 * number + step / 4), role, min(rng.normal(force, spread), 1))
            for (step, role), force in forces.items()
        ]
    return strokes


def drum_part(rng: Rng, composer: Composer, driving: bool = False) -> list[Stroke]:
    new_groove = partial(_driving_groove, beat_s=composer.beat_s) if driving else _groove
    strokes: list[Stroke] = []
    groove, scattered = new_groove(rng), not driving and rng.random() < 0.15
    fills, looseness_s = pick(rng, (0.05, 0.25, 0.5, 0.9)), pick(rng, (0, 0.003, 0.006, 0.01))
    unevenness, crash = rng.uniform(0.02, 0.12), rng.random() < 0.3
    for number in range(int(composer.beats / 4) + 1):
        if rng.random() < 0.25:
            groove = new_groove(rng)
        filled = rng.random() < fills
        bar = (
            _scattered(rng)
            if scattered
            else _with_fill(rng, groove, composer.beat_s)
            if filled
            else groove
        )
        if crash:
            bar = {k: f for k, f in bar.items() if k[0] or k[1] in ("kick", "snare")} | {
                (0, "crash"): 0.9
            }
        crash = rng.random() < (0.7 if filled else 0.08)
        hats: set[float] = set()
        for (step, role), force in sorted(bar.items()):
            if role in ("hihat_closed", "hihat_open", "pedal"):
                if step in hats:
                    continue
                hats.add(step)
            if rng.random() < 0.04:
                continue
            time_s = max(composer.time_s(4 * number + step / 4) + rng.normal(0, looseness_s), 0)
            strokes.append(
                Stroke(time_s, role, float(np.clip(rng.normal(force, unevenness), 0.1, 1)))
            )
            if role in ("snare", *TOMS) and force > 0.6 and time_s > 0.1 and rng.random() < 0.025:
                strokes.append(Stroke(time_s - rng.uniform(0.02, 0.045), role, force * 0.6))
    return sorted(strokes, key=lambda stroke: stroke.time_s)

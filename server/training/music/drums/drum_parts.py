"""Chooses what the drummer plays in a clip, and varies it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from training.chance import Rng, pick
from training.music.composer import Composer
from training.music.drums import rudiments
from training.music.drums.grooves import TOMS, Stroke, basic_part, drum_part, programmed_part
from training.music.drums.performances import Performance, performed_part

BASIC_STYLES = ("basic", "house")
HI_HATS = ("hihat_closed", "hihat_open", "pedal")
CYMBALS = ("ride", "bell", "crash", "second_crash")
# Roles, what takes their place (nothing, if empty), and in what share of the clips.
SUBSTITUTIONS = (
    ((*HI_HATS, *CYMBALS), "", 0.1),
    (("kick",), "", 0.06),
    (("snare", "rimshot", "sidestick"), "", 0.04),
    (("pedal",), "", 0.45),
    (("ride", "bell"), "crash", 0.15),
    (("hihat_closed", "hihat_open"), "crash", 0.03),
    (("hihat_closed", "hihat_open"), "ride", 0.04),
    (("hihat_closed",), "hihat_open", 0.05),
    (("hihat_closed", "ride", "bell"), "cowbell", 0.04),
    (("hihat_closed", "hihat_open", "ride"), "shaker", 0.02),
    (("hihat_closed", "hihat_open", "ride"), "tambourine", 0.03),
    (("ride",), "tom_low", 0.05),
    (("snare",), "tom_high", 0.03),
    (("rimshot",), "snare", 0.3),
    (TOMS, "snare", 0.05),
)
# One stick or foot cannot strike again sooner.
SHORTEST_REPEAT_S = 0.02


def percussion_part(rng: Rng, composer: Composer, role: str) -> list[Stroke]:
    """An even pulse with accents, or only the backbeat."""
    step = pick(rng, (0.25, 0.25, 0.5, 0.5, 0.75, 1, 2))
    weak = rng.uniform(0.5, 1)
    return [
        Stroke(
            composer.time_s(beat) + rng.normal(0, 0.006),
            role,
            rng.uniform(0.8, 1) * (weak if beat % 1 else 1),
        )
        for beat in np.arange(pick(rng, (0, 1, 1)), composer.beats, step).tolist()
    ]


def _with_percussion(rng: Rng, composer: Composer, strokes: list[Stroke]) -> list[Stroke]:
    shares = {"shaker": 0.09, "tambourine": 0.08, "percussion": 0.13, "cowbell": 0.04}
    for role in (role for role, share in shares.items() if rng.random() < share):
        strokes = strokes + percussion_part(rng, composer, role)
    return strokes


def _with_accents(rng: Rng, strokes: list[Stroke]) -> list[Stroke]:
    """A crash on a few kicks, often the first. The hand leaves the hi-hat or the ride for it."""
    kicks_s = sorted(stroke.time_s for stroke in strokes if stroke.role == "kick")
    if not kicks_s:
        return strokes
    times_s = {pick(rng, kicks_s) for _ in range(rng.integers(1, 3))}
    times_s |= {kicks_s[0]} if rng.random() < 0.4 else set()
    displaced = ("hihat_closed", "hihat_open", *CYMBALS)
    kept = [
        stroke
        for stroke in strokes
        if stroke.role not in displaced or all(abs(stroke.time_s - t) > 0.06 for t in times_s)
    ]
    return kept + [
        Stroke(time_s + rng.normal(0, 0.005), "second_crash", rng.uniform(0.75, 1))
        for time_s in sorted(times_s)
    ]


def _with_breaks(rng: Rng, strokes: list[Stroke]) -> list[Stroke]:
    """The hi-hat stops for a moment now and then, while the drums go on."""
    for _ in range(rng.integers(1, 4)):
        first_s, length_s = pick(rng, strokes).time_s - 0.03, rng.uniform(0.1, 1.5)
        strokes = [
            s for s in strokes if s.role not in HI_HATS or not 0 < s.time_s - first_s < length_s
        ] or strokes
    return strokes


def _playable(strokes: list[Stroke]) -> list[Stroke]:
    kept, last_s = [], dict[str, float]()
    for stroke in sorted(strokes, key=lambda stroke: stroke.time_s):
        limb = "hi-hat" if stroke.role in HI_HATS else stroke.role.replace("rimshot", "snare")
        gap_s = SHORTEST_REPEAT_S * (1 if limb in ("snare", *TOMS) else 2.5)
        if stroke.time_s >= last_s.get(limb, -1) + gap_s:
            kept.append(stroke)
            last_s[limb] = stroke.time_s
    return kept


def varied_part(
    rng: Rng, style: str, composer: Composer, performances: list[Performance]
) -> list[Stroke]:
    length_s = composer.time_s(composer.beats)
    if style == "sound check":
        return _playable(rudiments.sound_check(rng, length_s))
    if style == "rolls":
        return _playable(rudiments.rolls_and_flams(rng, length_s))
    if style in BASIC_STYLES:
        return _playable(basic_part(rng, composer, is_house=style == "house"))
    if style in ("performed", "one microphone"):
        strokes = performed_part(rng, composer, performances)
    elif style == "programmed":
        strokes = programmed_part(rng, composer)
    else:
        strokes = drum_part(rng, composer, driving=style == "driving")
    for roles, instead, share in SUBSTITUTIONS:
        if rng.random() < share:
            strokes = [replace(s, role=instead) if s.role in roles else s for s in strokes]
    if rng.random() < 0.35:
        strokes = _with_accents(rng, strokes)
    if rng.random() < 0.08:
        strokes = rudiments.counted_in(rng, composer, strokes)
    strokes = [stroke for stroke in strokes if stroke.role] or drum_part(rng, composer)
    if rng.random() < 0.35:
        strokes = _with_breaks(rng, strokes)
    return _playable(_with_percussion(rng, composer, strokes))


def around_the_toms(rng: Rng, composer: Composer, strokes: list[Stroke]) -> list[Stroke]:
    """Runs over the snare and the toms, or a tom figure in each bar. The feet play on."""
    if rng.random() < 0.2:
        bell = pick(rng, ("cowbell", "cowbell", "bell", "ride"))
        strokes = [
            replace(s, role=bell) if s.role in ("hihat_closed", "ride") else s for s in strokes
        ]
    step, force = pick(rng, (0.25, 0.25, 0.25, 1 / 3, 0.5)), rng.uniform(0.55, 0.95)
    every = pick(rng, (4, 4, 8))
    for bar in np.arange(rng.integers(every), composer.beats, every).tolist():
        first = bar + pick(rng, (0, 0.5))
        beats = np.arange(first, first + pick(rng, (0.5, 1, 1, 2, 3)), step)
        start_s, end_s = (composer.time_s(beat) - 0.04 for beat in (first, beats[-1] + step))
        if rng.random() < 0.75:
            strokes = [
                s for s in strokes if s.role in ("kick", "pedal") or not start_s < s.time_s < end_s
            ]
        role = pick(rng, ("snare", *TOMS))
        for beat in beats[rng.random(len(beats)) < 0.88].tolist():
            role = pick(rng, ("snare", *TOMS, *TOMS)) if rng.random() < 0.35 else role
            time_s = composer.time_s(beat) + rng.normal(0, 0.008)
            strokes.append(Stroke(time_s, role, min(force + rng.normal(0, 0.1), 1)))
        if rng.random() < 0.35:
            ending = pick(rng, ("second_crash", "ride"))
            strokes.append(Stroke(end_s + 0.04, ending, rng.uniform(0.7, 1)))
    return _playable(strokes)

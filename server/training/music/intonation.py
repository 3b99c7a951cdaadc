"""A singer's pitch in keys, every 8 ms."""

from __future__ import annotations

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import lfilter

from mimikopi.arrays import Floats
from training.chance import Rng, log_uniform, pick, wander
from training.music.composer import Played

FRAME_S = 0.008


def stepped_pitch(
    rng: Rng, notes: list[Played], frames: int, glide_frames: float, intonation: float
) -> Floats:
    """With no scoop and no vibrato, as pitch correction leaves a voice."""
    steps = np.full(frames, float(notes[0].key))
    for before, note in zip([notes[0], *notes], notes, strict=False):
        # A syllable has its pitch from its consonant on.
        early_s = 0 if note.slurred else np.clip(note.start_s - before.end_s, 0.02, 0.12)
        first = max(round((note.start_s - early_s) / FRAME_S), 0)
        steps[first:] = note.key + np.clip(rng.normal(0, intonation), -0.35, 0.35)
    return np.asarray(gaussian_filter1d(steps, glide_frames))


def sung_pitch(rng: Rng, notes: list[Played], frames: int) -> Floats:
    """With scoops, falls, drift and vibrato."""
    time_s = np.arange(frames) * FRAME_S
    steps, ornament = np.full(frames, float(notes[0].key)), np.zeros(frames)
    vibrato, scoop = pick(rng, (0, 0.15, 0.4, 0.4, 1.2)), rng.uniform(0, 1.3)
    intonation, early_s = rng.uniform(0.05, 0.2), rng.uniform(0, 0.05)
    cycle = np.sin(
        2 * np.pi * np.cumsum(rng.uniform(4.5, 6.5) + 0.4 * wander(rng, frames, 60)) * FRAME_S
    )
    for note in notes:
        age_s = time_s - note.start_s
        inside = (age_s > -0.1) & (time_s < note.end_s + 0.05)
        steps[age_s > (0 if note.slurred else rng.normal(-early_s, 0.02))] = note.key + np.clip(
            rng.normal(0, intonation), -0.35, 0.35
        )
        if not note.slurred:
            settle = np.exp(
                -np.maximum(age_s, 0)
                / min(log_uniform(rng, 0.02, 0.15), (note.end_s - note.start_s) / 3)
            ) * np.clip(1 + age_s / 0.1, 0, 1)
            ornament += scoop * rng.normal(-0.8, 0.8) * settle
        ornament += (
            inside * vibrato * rng.uniform(0.4, 1) * np.clip((age_s - 0.12) / 0.3, 0, 1) * cycle
        )
        ornament += (
            inside
            * scoop
            * rng.normal(-0.4, 0.6)
            * np.exp(np.minimum(time_s - note.end_s, 0) / 0.035)
        )
        ornament += (
            inside
            * intonation
            * rng.normal(0, 3)
            * (age_s / (note.end_s - note.start_s) - 0.5).clip(-0.5, 0.5)
        )
    drift = rng.uniform(0.03, 0.2) * wander(rng, frames, 22) + rng.uniform(0.01, 0.07) * wander(
        rng, frames, 3
    )
    return np.asarray(
        gaussian_filter1d(steps, rng.uniform(1, pick(rng, (4.5, 4.5, 8))))
        + gaussian_filter1d(ornament, 1.2)
        + drift
    )


def groping_pitch(rng: Rng, notes: list[Played], frames: int) -> Floats:
    """An untrained voice, which slides far into a note, overshoots, and settles between keys."""
    time_s = np.arange(frames) * FRAME_S
    aim, intonation = np.full(frames, float(notes[0].key)), rng.uniform(0.1, 0.35)
    slides, early_s = rng.uniform(0.1, 0.7), rng.uniform(0.01, 0.07)
    for before, note in zip([notes[0], *notes], notes, strict=False):
        length_s, age_s = note.end_s - note.start_s, time_s - note.start_s
        keys = note.key + np.clip(rng.normal(0, intonation), -0.45, 0.45)
        keys += rng.normal(0, 0.4) * (np.clip(age_s / length_s, 0, 1) - 0.5)
        if not note.slurred and rng.random() < slides:
            leap = np.clip(before.key - note.key, -3.5, 1.5)
            depth = leap * rng.uniform(0.5, 1) if leap else rng.normal(-0.8, 1.2)
            left = 1 - age_s / min(rng.uniform(0.08, 0.3), 0.45 * length_s)
            keys += depth * np.clip(left, 0, 1) ** rng.uniform(1, 2)
        lead_s = 0.02 if note.slurred else rng.normal(early_s, 0.025)
        begun = age_s > -max(lead_s, note.start_s - before.end_s - 0.04)
        aim[begun] = keys[begun]
    # The larynx follows like a mass on a spring.
    turn, damping = 2 * np.pi * rng.uniform(5, 11) * FRAME_S, rng.uniform(0.35, 0.9)
    radius = np.exp(-damping * turn)
    poles = np.array([1, -2 * radius * np.cos(turn * np.sqrt(1 - damping**2)), radius**2])
    followed = aim[0] + lfilter([poles.sum()], poles, aim - aim[0])
    return np.asarray(followed + rng.uniform(0.03, 0.15) * wander(rng, frames, 12))

"""Plays notes on a sampled instrument with a player's vibrato, slides, slurs and swells."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from mimikopi.arrays import Floats
from training.chance import Rng, log_uniform, pick, wander
from training.music.composer import Played
from training.sounds.files import RATE_HZ
from training.sounds.instruments import Instrument, Sample

CONTROL_STEP = 64  # samples between the points of a pitch or level curve
BOWED = ("violin", "viola", "cello", "contrabass")
SCOOPING = ("saxophone", "clarinet", "trumpet", "trombone")
FIXED_PITCH = ("piano", "epiano", "mallets", "organ")
RELEASES_S = {"waveform": (0.004, 0.07), "bass": (0.008, 0.08), "piano": (0.05, 0.3)}


@dataclass(frozen=True)
class Manner:
    """What stays the same through one player's take."""

    tuning: float
    intonation: float
    vibrato: float
    vibrato_hz: float
    vibrato_within_s: float  # it reaches its depth by then at the latest
    slides: float
    scoops: float  # the share of notes that a wind player lips up into, slowly and from far below
    swell_db: float
    release_s: float
    dynamics_db: float
    borrow: float  # semitones between a note and its sample, which shifts the timbre
    damping_db_per_s: float

    @staticmethod
    def random(rng: Rng, instrument: Instrument, tuning: float) -> Manner:
        family = instrument.family
        synthetic = instrument.library == "waveform"
        fixed = family in FIXED_PITCH or (synthetic and rng.random() < 0.5)
        if fixed or instrument.decays:
            vibrato = 0.0
        elif synthetic:
            vibrato = rng.uniform(0, 1.25)
        elif family in (*BOWED, "voice"):
            vibrato = rng.uniform(0, pick(rng, (0.4, 0.4, 0.4, 1)))
        else:
            vibrato = pick(rng, (0, 0, 0.1, 0.3)) * rng.random()
        # As from a synthesiser's oscillator: wide, and there from the start.
        at_once = vibrato > 0 and rng.random() < (0.4 if synthetic else 0.1)
        usual_s = (0.03, 0.2) if instrument.decays else (0.015, 0.09)
        return Manner(
            tuning=tuning + rng.normal(0, 0.03),
            intonation=0.0 if fixed else 0.04 if instrument.decays else rng.uniform(0.02, 0.12),
            vibrato=rng.uniform(0.5, 1.1) if at_once else vibrato,
            vibrato_within_s=0.01 if at_once else 0.5,
            vibrato_hz=rng.uniform(4.3, 7),
            slides=0
            if fixed
            else pick(
                rng, (0, 0.1, 0.7 if synthetic else 0.35 if family in (*BOWED, "voice") else 0.15)
            ),
            scoops=pick(rng, (0, 0, 0.3, 0.8))
            if family in SCOOPING or (synthetic and not fixed)
            else 0,
            swell_db=0
            if instrument.decays or fixed
            else rng.uniform(0.01 if synthetic else 0.5, 3),
            release_s=log_uniform(
                rng, *RELEASES_S.get("waveform" if synthetic else family, usual_s)
            ),
            dynamics_db=rng.uniform(14, 30) if instrument.decays else rng.uniform(6, 18),
            borrow=rng.normal(0, pick(rng, (0.5, 1.5, 3))),
            damping_db_per_s=rng.random()
            * pick(rng, (-4, 0, 0, 8) if instrument.decays else (0, 30 * (synthetic and fixed))),
        )


def _choose(rng: Rng, instrument: Instrument, note: Played, manner: Manner) -> Sample:
    distance = np.abs(np.array([s.key for s in instrument.samples]) - note.key - manner.borrow)
    near = [instrument.samples[i] for i in np.flatnonzero(distance <= distance.min() + 1)]
    near.sort(key=lambda sample: sample.brightness)
    return near[int(np.clip(rng.normal(note.force, 0.2), 0, 0.999) * len(near))]


def _read(sample: Sample, positions: Floats, loops: bool) -> Floats:
    first, last = sample.loop
    if loops and positions[-1] > last > first:
        beyond = int(np.searchsorted(positions, last))
        laps = (positions[beyond:] - last) / (2 * (last - first))
        positions[beyond:] = last - 2 * (last - first) * np.abs(laps - np.rint(laps))
    positions = (
        positions[: np.searchsorted(positions, len(sample.audio) - 2)] if not loops else positions
    )
    whole = positions.astype(np.intp)
    left = sample.audio.take(whole, mode="clip")
    return np.asarray(
        left
        + (sample.audio.take(whole + 1, mode="clip") - left)
        * (positions - whole).astype(np.float32)
    )


def play(
    rng: Rng, instrument: Instrument, notes: list[Played], tuning: float, length: int
) -> Floats:
    """Render the notes. A note that dies away early has its end moved to where it does."""
    manner = Manner.random(rng, instrument, tuning)
    out = np.zeros(length, np.float32)
    glides_s = [
        rng.uniform(0.04, min(0.5 * (note.end_s - note.start_s), 0.2))
        if note.slurred and note.end_s > note.start_s + 0.15 and rng.random() < manner.slides
        else 0
        for note in notes
    ]
    for index, note in enumerate(notes):
        sample = _choose(rng, instrument, note, manner)
        speed = 2 ** ((note.key + manner.tuning - sample.key) / 12)
        slurred = note.slurred and (not instrument.decays or glides_s[index] > 0)
        fade_s = log_uniform(rng, 0.004 if instrument.library == "waveform" else 0.015, 0.06)
        lead_s = fade_s / 2 if slurred else min(sample.attack / speed / RATE_HZ, 0.08)
        held_s = max(note.end_s, note.pedalled_s) - note.start_s
        time_s = np.arange(-lead_s, held_s + manner.release_s * 1.5, CONTROL_STEP / RATE_HZ)

        bend = np.full(len(time_s), rng.normal(0, manner.intonation))
        level_db = manner.dynamics_db * (note.force - 1) - manner.damping_db_per_s * time_s
        if manner.swell_db:
            bend += 0.4 * manner.intonation * wander(rng, len(time_s), 70)
            growth_s = manner.vibrato_within_s * log_uniform(rng, 0.04, 1)
            depth = manner.vibrato * np.clip(time_s / growth_s, 0, 1)
            cycle = np.sin(2 * np.pi * manner.vibrato_hz * time_s + rng.uniform(0, 7))
            bend += depth * cycle
            tremolo = np.minimum(3 * depth, 1.2) * cycle
            level_db += manner.swell_db * (wander(rng, len(time_s), 200) + tremolo)
        if glides_s[index]:
            step = np.clip(notes[index - 1].key - note.key, -7, 7)
            bend += step * np.clip(0.5 - time_s / glides_s[index], 0, 1)
        elif not note.slurred and rng.random() < manner.scoops:
            rise = np.clip(time_s / min(rng.uniform(0.05, 0.22), 0.4 * held_s), 0, 1)
            bend -= rng.uniform(0.6, 2.3) * (1 - rise) ** rng.uniform(1, 2.5)
        elif not note.slurred and rng.random() < manner.slides:
            age = np.maximum(time_s, 0) / min(rng.uniform(0.02, 0.1), held_s / 5)
            shape = pick(rng, (np.exp(-age), np.maximum(1 - age / 2, 0)))
            bend += rng.normal(-1, 0.7) * (0.4 + 1.5 * manner.slides) * shape
        if note.bend:
            pushed = np.sort(rng.uniform((0.08, 0.3, 0.5, 0.75), (0.3, 0.5, 0.7, 0.98)))
            push = np.interp(time_s / held_s, pushed, (0, 1, 1, pick(rng, (0, 0, 0, 1))))
            bend += note.bend * np.sin(np.pi / 2 * push) ** 2
        if index + 1 < len(notes) and glides_s[index + 1]:
            step = np.clip(notes[index + 1].key - note.key, -7, 7)
            bend += step * np.clip(0.5 + (time_s - held_s) / glides_s[index + 1], 0, 1)

        release = np.clip(1 - (time_s - held_s + 0.01) / (manner.release_s * 1.5 + 0.005), 0, 1)
        level = 10 ** (level_db / 20) * release**2
        entry = sample.attack - lead_s * speed * RATE_HZ
        if slurred:
            level *= np.clip((time_s + lead_s) / fade_s, 0, 1)
            entry = sample.attack + rng.uniform(0.05, 0.2) * RATE_HZ
        elif instrument.library == "waveform":
            level *= np.clip(time_s / log_uniform(rng, 0.002, 0.04), 0, 1)
        positions = max(entry, 0) + np.cumsum(np.repeat(speed * 2 ** (bend / 12), CONTROL_STEP))
        audio = _read(sample, positions, not instrument.decays)
        ramp = np.arange(CONTROL_STEP, dtype=np.float32) / CONTROL_STEP
        level = level.astype(np.float32)
        audio *= (level[:, None] + np.diff(level, append=level[-1])[:, None] * ramp).ravel()[
            : len(audio)
        ]
        start = round((note.start_s - lead_s) * RATE_HZ)
        audio = audio[max(-start, 0) : max(length - start, 0)]
        out[max(start, 0) : max(start, 0) + len(audio)] += audio
        if instrument.decays:
            note.end_s = min(note.end_s, note.start_s + 0.9 * sample.audible / speed / RATE_HZ)
    return out

"""Bass lines: pumped roots, riffs and walks, on strings or on a synthesiser."""

from __future__ import annotations

import numpy as np
from scipy.signal import butter, sosfilt

from mimikopi.analysis.common.front_ends import key_hz
from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick
from training.music.composer import CELLS, FAST_CELLS, SLOW_CELLS, Composer, Played
from training.sounds.files import RATE_HZ

EIGHTHS = ((0.5, 0.5),)
# Without long notes, every kick drum under one passes for a new note.
HELD_CELLS = ((2,), (2,), (4,), (4,), (3, 1), (1.5, 2.5))
RIFF_CELLS = (
    (0.5, 0.5),
    (0.5, 0.5),
    (1,),
    (0.75, 0.25),
    (1.5, 0.5),
    (0.25, 0.25, 0.5),
    (0.5, 1, 0.5),
)


def bass_line(composer: Composer, low: int) -> list[Played]:
    """A repeated note often follows with no gap, and no louder than the one before."""
    rng = composer.rng
    usual = EIGHTHS, RIFF_CELLS, HELD_CELLS
    cells = pick(rng, (*usual, *usual, ((1,),), SLOW_CELLS, CELLS, FAST_CELLS))
    moves, rests = pick(rng, (0.05, 0.25, 0.5, 0.9)), pick(rng, (0, 0, 0.1, 0.3))
    held = pick(rng, (1, 1, 1, rng.uniform(0.45, 0.95)))
    gap_s, unevenness = pick(rng, (0, 0.015, 0.05)), rng.uniform(0.02, 0.12)
    notes: list[Played] = []
    for beat, length in composer.rhythm(cells):
        if rng.random() < rests:
            continue
        key = low + (composer.chord(beat)[0] - low) % 12
        if notes and rng.random() < moves:
            allowed = pick(rng, (composer.chord(beat), composer.scale, list(range(12))))
            near = [k for k in range(low, low + 22) if k % 12 in allowed]
            steps = sorted(near, key=lambda k: abs(k - notes[-1].key))[:5]
            key = pick(rng, [*steps, key + 12])
        start_s = max(composer.time_s(beat) + rng.normal(0, 0.008), 0)
        if notes and start_s < notes[-1].start_s + 0.075:
            continue
        note = Played(start_s, composer.time_s(beat + length * held) + 0.03 * (held == 1), key)
        note.end_s = max(note.end_s, start_s + 0.07)
        note.force = float(np.clip(rng.normal(0.8, unevenness), 0.3, 1))
        if notes and notes[-1].end_s > start_s - gap_s:
            note.slurred = 0 < abs(key - notes[-1].key) < 3 and rng.random() < 0.15
            early_s = 0 if note.slurred else gap_s * rng.uniform(0.5, 1)
            notes[-1].end_s = max(start_s - early_s, notes[-1].start_s + 0.05)
        notes.append(note)
    return notes


def synthesised_bass(rng: Rng, notes: list[Played], tuning: float, length: int) -> Floats:
    """Near sines that may drop into their pitch, as a drum machine's do, or filtered saws."""
    drop = pick(rng, (0, 0, rng.uniform(2, 14)))
    drop_s, decay_s = log_uniform(rng, 0.008, 0.04), log_uniform(rng, 0.25, 6)
    attack_s, release_s = log_uniform(rng, 0.001, 0.015), log_uniform(rng, 0.004, 0.04)
    kind, drive = pick(rng, ("sine", "driven", "driven", "saw")), log_uniform(rng, 0.4, 4)
    lean, second = pick(rng, (0, 0.4)) * rng.random(), pick(rng, (0, 1)) * gain(rng, -30, -6)
    out = np.zeros(length + RATE_HZ, np.float32)
    for note in notes:
        first = round(note.start_s * RATE_HZ)
        count = min(round((note.end_s - note.start_s) * RATE_HZ), len(out) - first)
        if count < 2:
            continue
        times_s = np.arange(count, dtype=np.float32) / RATE_HZ
        keys = note.key + tuning + drop * np.exp(-times_s / drop_s)
        cycles = (np.cumsum(key_hz(keys), dtype=float) / RATE_HZ % 1).astype(np.float32)
        level = np.minimum(np.minimum(times_s / attack_s, times_s[::-1] / release_s), 1)
        level *= np.exp(-times_s / decay_s) * note.force
        wave = np.sin(2 * np.pi * cycles) + second * np.sin(4 * np.pi * cycles)
        audio = level * (1 - 2 * cycles if kind == "saw" else wave)
        if kind == "driven":
            audio = np.tanh(drive * audio + lean) - np.tanh(lean)
        out[first : first + count] += audio
        note.end_s = min(note.end_s, note.start_s + 4 * decay_s)
    if kind == "saw":
        out = sosfilt(butter(3, log_uniform(rng, 120, 2000), fs=RATE_HZ, output="sos"), out)
    return np.asarray(out[:length], np.float32)

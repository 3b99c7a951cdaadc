"""A source-and-filter singer: syllables from speech or from formants, on a wavering pitch."""

from __future__ import annotations

import numpy as np
from scipy import fft
from scipy.ndimage import gaussian_filter1d

from mimikopi.analysis.common.front_ends import key_hz
from mimikopi.arrays import Floats
from training.chance import Rng, log_uniform, pick, wander
from training.music.composer import Played
from training.music.intonation import stepped_pitch, sung_pitch
from training.sounds.files import RATE_HZ
from training.sounds.speech import ENVELOPE_HZ, FRAME, Syllable

FRAME_S = FRAME / RATE_HZ
SILENT_DB = -110.0
VOWEL_FORMANTS_HZ = (
    (800, 1250, 2700), (300, 2300, 3000), (480, 2000, 2650), (500, 880, 2650), (340, 780, 2500),
    (600, 1400, 2600),
)  # fmt: skip


def _formants(rng: Rng, centres_hz: tuple[int, ...]) -> Floats:
    shape = np.zeros(len(ENVELOPE_HZ))
    for centre in (*centres_hz, 3600, 4600):
        ratio = np.minimum(ENVELOPE_HZ, 5200) / (centre * rng.uniform(0.92, 1.08))
        shape -= 10 * np.log10((1 - ratio**2) ** 2 + (ratio * (90 / centre + 0.05)) ** 2)
    shape -= 10 * np.log10(1 + (ENVELOPE_HZ / 250) ** 2) + np.maximum(ENVELOPE_HZ - 5000, 0) / 500
    shape = np.maximum(shape, shape.max() - 55 - ENVELOPE_HZ / 800)
    return np.asarray(shape - 10 * np.log10(np.sum(10 ** (shape / 10))))


def _formant_syllable(rng: Rng, hums: bool) -> Syllable:
    nasal = _formants(rng, (270, 1200, 2400)) - np.clip(
        (ENVELOPE_HZ - 400) / 40, 0, rng.uniform(8, 22)
    )
    vowel = nasal if hums else _formants(rng, pick(rng, VOWEL_FORMANTS_HZ))
    hiss = -rng.uniform(32, 48) - np.abs(ENVELOPE_HZ - rng.uniform(4000, 9000)) / rng.uniform(
        200, 900
    )
    kind = (
        "dip" if hums else pick(rng, ("nasal", "liquid", "liquid", "hiss", "hiss", "stop", "dip"))
    )
    frames = {
        "nasal": [nasal - rng.uniform(0, 8)] * rng.integers(6, 18),
        "liquid": [_formants(rng, (340, 1400, 2700)) - rng.uniform(3, 10)] * rng.integers(5, 13),
        "hiss": [hiss] * rng.integers(7, 17),
        "stop": [hiss - 35] * rng.integers(4, 11) + [hiss + 5] * rng.integers(1, 4),
        "dip": [vowel - rng.uniform(9, 25)] * rng.integers(4, 9),
    }[kind]
    glide = np.exp(-np.arange(24) / rng.uniform(0.5, 3))[:, None] * (kind in ("liquid", "nasal"))
    return Syllable(np.array(frames), vowel + 0.6 * glide * (frames[-1] - vowel))


def _articulate(
    rng: Rng, notes: list[Played], speakers: list[list[Syllable]], frames: int
) -> Floats:
    """The spectral envelope of each frame. A note ends where the next one's consonant begins."""
    speaker = pick(rng, speakers) if rng.random() < 0.5 else None
    hums = rng.random() < 0.12
    envelope_db = np.full((frames + 600, len(ENVELOPE_HZ)), SILENT_DB, np.float32)
    melismas = pick(rng, (0, 0, 0.3, 0.8))
    held = envelope_db[0]
    for index, note in enumerate(notes):
        start, end = round(note.start_s / FRAME_S), round(note.end_s / FRAME_S)
        if start >= frames:
            break
        note.slurred = note.slurred and rng.random() < melismas
        level_db = 14 * (note.force - 1)
        if note.slurred:
            envelope_db[start - 1 : end] = held
            continue
        syllable = pick(rng, speaker) if speaker else _formant_syllable(rng, hums)
        vowel = syllable.vowel_db
        steps = np.arange(end - start)
        middle = len(vowel) * rng.uniform(0.5, 0.8)
        rows = middle * np.tanh(steps / middle)
        rows = np.maximum(rows, np.minimum(len(vowel) - 0.5 * steps[::-1] - 1, steps))
        envelope_db[start:end] = vowel[np.clip(rows.astype(int), 0, len(vowel) - 1)] + level_db
        held = envelope_db[end - 1].copy()
        fade = min(int(rng.integers(1, 14)), (end - start) // 2)
        if not (index + 1 < len(notes) and notes[index + 1].start_s - note.end_s < 0.08):
            envelope_db[end - fade : end] -= np.linspace(0, 14, fade)[:, None]
        room = int((note.start_s - notes[index - 1].start_s) * 0.4 / FRAME_S) if index else start
        consonant = syllable.consonant_db[-max(min(room, start), 1) :]
        if start >= len(consonant):
            first = start - len(consonant)
            if index and 0 < first * FRAME_S - notes[index - 1].end_s < 0.04:
                gap = round(notes[index - 1].end_s / FRAME_S)
                envelope_db[gap:first] = envelope_db[gap - 1]
            envelope_db[first:start] = consonant + level_db
            if index:
                notes[index - 1].end_s = min(notes[index - 1].end_s, first * FRAME_S + 0.015)
    return envelope_db[:frames]


def _spectra(audio: Floats, window: Floats) -> Floats:
    frames = np.lib.stride_tricks.sliding_window_view(audio, 2 * FRAME)[::FRAME]
    return np.asarray(fft.rfft(frames * window))


def sing(
    rng: Rng, speakers: list[list[Syllable]], notes: list[Played], tuning: float, length: int
) -> Floats:
    frames = length // FRAME + 2
    envelope_db = _articulate(rng, notes, speakers, frames)
    # A longer or shorter throat, and a brighter or duller voice.
    bins = np.minimum(np.arange(FRAME + 1) * log_uniform(rng, 0.8, 1.1), FRAME).astype(int)
    envelope_db = envelope_db[:, bins] + (
        rng.uniform(-5, 2) * np.log2(1 + ENVELOPE_HZ / 500)
    ).astype(np.float32)
    envelope_db += (rng.uniform(0.5, 3) * wander(rng, frames, 25))[:, None].astype(np.float32)
    envelope = gaussian_filter1d(
        np.exp(envelope_db * np.float32(0.1151)), rng.uniform(0.5, 1.5), axis=0
    )
    low = (envelope[:, ENVELOPE_HZ < 1500] ** 2).sum(axis=1) / (envelope**2).sum(axis=1)
    voiced = np.clip((low - 0.15) / 0.3, 0, 1)[:, None]

    count = (frames + 1) * FRAME
    corrected = rng.random() < 0.15
    keys = (
        stepped_pitch(rng, notes, frames, 0.5, 0) if corrected else sung_pitch(rng, notes, frames)
    )
    pitch_hz = key_hz(keys + tuning)
    cycles = (
        np.cumsum(np.interp(np.arange(count) / FRAME - 1, np.arange(frames), pitch_hz)) / RATE_HZ
    )
    half_phase = (np.pi * (cycles - np.rint(cycles))).astype(np.float32) + np.float32(1e-6)
    overtones = int(15000 / pitch_hz.max())
    pulses = (np.sin((2 * overtones + 1) * half_phase) / np.sin(half_phase) - 1) / np.float32(
        np.sqrt(2 * overtones)
    )
    window = np.sin(np.pi * (np.arange(2 * FRAME, dtype=np.float32) + 0.5) / (2 * FRAME))
    breath = np.minimum(log_uniform(rng, 0.02, 0.2) * (1 + (ENVELOPE_HZ / 2200) ** 2), 1).astype(
        np.float32
    )
    source = _spectra(pulses, window) * (voiced * (1 - breath))
    source += _spectra(rng.standard_normal(count, np.float32), window) * np.maximum(
        breath, 1 - voiced
    )
    grains = fft.irfft(source * envelope) * window
    audio = grains[:, FRAME:].copy()
    audio[:-1] += grains[1:, :FRAME]
    return np.asarray(audio.ravel()[:length], np.float32)

"""Sings any tune with a real voice's syllables, through the WORLD vocoder."""

from __future__ import annotations

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import resample_poly

from mimikopi.analysis.common.front_ends import key_hz
from mimikopi.arrays import Floats
from training.chance import Rng, pick, wander, weighted
from training.music.composer import Played
from training.music.intonation import groping_pitch, stepped_pitch, sung_pitch
from training.sounds.files import RATE_HZ
from training.sounds.voices import (
    ENVELOPE_BINS,
    VOICE_FRAME_S,
    VOICE_RATE_HZ,
    Syllable,
    Voice,
    world,
)

SILENT_DB = -110.0


def choose_voice(rng: Rng, voices: list[Voice], key: float) -> Voice:
    """Mostly one with words, and one that need not be moved much more than an octave."""
    weights = {
        number: (1 + voice.has_words * (45 if voice.sings else 7))
        * np.exp(-(((key - voice.key - 3) / 13) ** 2))
        for number, voice in enumerate(voices)
    }
    return voices[weighted(rng, weights)]


def _vowel_rows(syllable: Syllable, frames: int, sings: bool) -> Floats:
    """A long note goes back and forth through a sung vowel, and dwells inside a spoken one."""
    own = len(syllable.wavering) - syllable.vowel
    steps = np.arange(frames)
    if frames <= own:
        rows = own * (steps / frames) ** (1 + 0.5 * np.log(own / frames))
    elif sings and own > 24:
        span = 0.55 * own
        rows = np.minimum(steps, 0.9 * own - np.abs((steps - 0.9 * own + span) % (2 * span) - span))
    else:
        rows = np.maximum(0.6 * own * np.tanh(steps / (0.6 * own)), own - 1 - 0.6 * steps[::-1])
    return np.asarray(syllable.vowel + np.clip(rows.astype(int), 0, own - 1))


class _Frames:
    def __init__(self, count: int) -> None:
        self.envelope_db = np.full((count, ENVELOPE_BINS), SILENT_DB, np.float32)
        self.aperiodicity_db = np.zeros((count, 1))
        self.wavering = np.full(count, np.nan)

    def write(self, first: int, syllable: Syllable, rows: Floats, level_db: Floats | float) -> None:
        span = slice(first, first + len(rows))
        self.envelope_db[span] = syllable.envelope_db[rows] + np.reshape(level_db, (-1, 1))
        self.aperiodicity_db[span] = syllable.aperiodicity_db[rows]
        self.wavering[span] = syllable.wavering[rows]


def _articulate(rng: Rng, voice: Voice, notes: list[Played], count: int, drawl: float) -> _Frames:
    """A note ends where the voice stops for the next one's consonant, which `drawl` stretches."""
    frames = _Frames(max(count, round(max(note.end_s for note in notes) / VOICE_FRAME_S) + 2))
    place, index = int(rng.integers(len(voice.syllables))), 0
    while index < len(notes):
        before, last = notes[index - 1] if index else None, index
        while last + 1 < len(notes) and notes[last + 1].slurred:
            last += 1
        note, syllable = notes[index], voice.syllables[(place := place + 1) % len(voice.syllables)]
        start, end = round(note.start_s / VOICE_FRAME_S), round(notes[last].end_s / VOICE_FRAME_S)
        level_db = np.full(end - start, 14 * (note.force - 1))
        if last + 1 == len(notes) or notes[last + 1].start_s > notes[last].end_s + 0.08:
            fade = min(int(rng.integers(2, pick(rng, (16, 16, 120)))), len(level_db) // 2)
            level_db[len(level_db) - fade :] -= np.linspace(0, 16, fade)
        frames.write(start, syllable, _vowel_rows(syllable, end - start, voice.sings), level_db)
        room = int(0.4 * (note.start_s - before.start_s) / VOICE_FRAME_S) if before else start
        length = min(round(syllable.vowel * drawl), room)
        rows = np.linspace(0, syllable.vowel, length, endpoint=False).astype(int)
        frames.write(start - length, syllable, rows, 14 * (note.force - 1))
        if before and before.key == note.key:  # or nobody could hear that it is sung again
            dip_db = rng.uniform(5, 14) * (0.3 if length > 4 else 1)
            frames.envelope_db[max(start - 5, 0) : start] -= dip_db
        if before and len(
            gaps := np.flatnonzero(np.isnan(frames.wavering[start - length : start]))
        ):
            before.end_s = min(before.end_s, (start - length + gaps[0]) * VOICE_FRAME_S)
        index = last + 1
    return frames


def _keys(rng: Rng, voice: Voice, notes: list[Played], wavering: Floats, untrained: bool) -> Floats:
    count, own = len(wavering), np.clip(np.nan_to_num(wavering), -2.5, 2)
    own = gaussian_filter1d(own, 1)
    quiver = own - gaussian_filter1d(own, 4)
    if untrained:
        return np.asarray(groping_pitch(rng, notes, count) + rng.uniform(0.4, 1.2) * quiver)
    manner = weighted(rng, {"corrected": 15, "as recorded": 45 * voice.sings, "modelled": 40})
    if manner == "corrected":
        return (
            stepped_pitch(rng, notes, count, rng.uniform(0.1, 1.2), 0) + rng.uniform(0, 0.1) * own
        )
    if manner == "modelled":
        return np.asarray(sung_pitch(rng, notes, count) + 0.6 * quiver)
    steps = stepped_pitch(rng, notes, count, rng.uniform(1, 4), rng.uniform(0.05, 0.2))
    return steps + rng.uniform(0.6, 1.2) * own + rng.uniform(0, 0.15) * wander(rng, count, 25)


def sing_vocoded(
    rng: Rng, voice: Voice, notes: list[Played], tuning: float, length: int, untrained: bool = False
) -> Floats:
    count = round(length / RATE_HZ / VOICE_FRAME_S) + 2
    frames = _articulate(rng, voice, notes, count, rng.uniform(1, 2.2) if untrained else 1)
    wavering, envelope_db = frames.wavering[:count], frames.envelope_db[:count]
    keys = _keys(rng, voice, notes, wavering, untrained)
    hz = np.where(np.isnan(wavering), 0, key_hz(keys + tuning))
    # A higher voice comes from a shorter throat, and a sung one is brighter than a spoken one.
    rise = np.clip(np.median([note.key for note in notes]) - voice.key, -8, 14)
    stretch = 2 ** (rise / 55 + rng.normal(0, 0.06))
    bins = np.minimum(np.arange(ENVELOPE_BINS) / stretch, ENVELOPE_BINS - 1).round().astype(int)
    tilt_db = rng.uniform(-3, 3.5) * np.log2(1 + np.arange(ENVELOPE_BINS) / 16)
    swell_db = rng.uniform(0.5, 2.5) * wander(rng, count, 25)[:, None]
    amplitude = gaussian_filter1d(10 ** ((envelope_db[:, bins] + tilt_db + swell_db) / 20), 0.6, 0)
    breath_db = np.minimum(frames.aperiodicity_db[:count] + pick(rng, (-6, -3, 0, 0, 3)), -0.6)
    aperiodicity = world().decode_aperiodicity(breath_db, VOICE_RATE_HZ, 2 * ENVELOPE_BINS - 2)
    power = np.ascontiguousarray(amplitude**2, float)
    audio = world().synthesize(hz, power, aperiodicity, VOICE_RATE_HZ, 1000 * VOICE_FRAME_S)
    return np.asarray(resample_poly(audio, RATE_HZ, VOICE_RATE_HZ)[:length], np.float32)

"""The noises of hands on strings, which sample libraries leave out and which pass for drums."""

from __future__ import annotations

import numpy as np
from scipy.signal import butter, lfilter, sosfilt

from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick
from training.music import studio
from training.music.composer import Played
from training.sounds.files import RATE_HZ

_TIMES_S = np.arange(RATE_HZ // 2) / RATE_HZ


def _knock(rng: Rng, modes: list[tuple[float, float]], brightness: float) -> Floats:
    """The pick's click, and the body's answer to it. A mode is its Hz and its decay time."""
    noise = rng.standard_normal(len(_TIMES_S))
    click = lfilter([1, rng.uniform(-0.7, 1)], [1, -rng.uniform(0.2, 0.9)], noise)
    audio = brightness * click / click.std() * np.exp(-_TIMES_S / log_uniform(rng, 0.001, 0.012))
    thud = lfilter([1], [1, -0.97], noise)
    audio += gain(rng, -20, 0) * thud / thud.std() * np.exp(-_TIMES_S / 0.015)
    for hz, decay_s in modes:
        audio += gain(rng, -14, 0) * np.sin(2 * np.pi * hz * _TIMES_S) * np.exp(-_TIMES_S / decay_s)
    return np.asarray(audio, np.float32)


def _buzz(rng: Rng) -> Floats:
    """A string rattles on the fret as the finger lifts."""
    count = int(log_uniform(rng, 0.01, 0.08) * RATE_HZ)
    rattles = rng.standard_normal(count) * (rng.random(count) < log_uniform(rng, 0.005, 0.3))
    rattles[0] = 1
    band = butter(1, (900, log_uniform(rng, 2000, 7000)), "bandpass", fs=RATE_HZ, output="sos")
    audio = sosfilt(band, rattles * np.hanning(2 * count)[count:])
    return np.asarray(audio / audio.std(), np.float32)


def fingered(
    rng: Rng, audio: Floats, notes: list[Played], recorded: list[Floats], is_bass: bool
) -> Floats:
    """Audio of unit level, with noises where notes begin and end and between them."""
    body = [(log_uniform(rng, 85, 125), 0.07), (log_uniform(rng, 160, 260), 0.04)]
    modes = [(log_uniform(rng, 40, 90), 0.015)] if is_bass else body[: rng.integers(3)]
    brightness = gain(rng, -40, -5) if is_bass else gain(rng, -18, 4)
    knocks = [_knock(rng, modes, brightness) for _ in range(4)]
    if rng.random() < 0.4:
        knocks = [3 * pick(rng, recorded) for _ in range(4)]
    out, level, last_s = audio.copy(), gain(rng, -24, -3), -1.0

    def add(time_s: float, noise: Floats, scale: float) -> None:
        place = out[max(int(time_s * RATE_HZ), 0) :]
        place[: len(noise)] += noise[: len(place)] * np.float32(scale)

    for note in sorted(notes, key=lambda note: note.start_s):
        if note.start_s < last_s + 0.06:
            continue
        last_s = note.start_s
        add(note.start_s, pick(rng, knocks), level * gain(rng, -8, 0))
        for time_s in (note.start_s - rng.uniform(0.02, 0.14), note.end_s, note.end_s + 0.2):
            if rng.random() < 0.35:
                add(time_s, pick(rng, knocks), level * gain(rng, -22, -3))
        if rng.random() < 0.3:
            add(note.end_s - 0.02, _buzz(rng), brightness * gain(rng, -26, -6))
    if is_bass and rng.random() < 0.5:  # flat strings, or the tone turned down
        dull = butter(pick(rng, (1, 2, 3)), log_uniform(rng, 110, 900), fs=RATE_HZ, output="sos")
        out = sosfilt(dull, out).astype(np.float32)
    return studio.normalised(out)

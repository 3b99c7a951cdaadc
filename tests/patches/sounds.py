"""What the patches are given to hear: the first bars of the demonstration piece."""

import numpy as np

from mimikopi import demo_piece
from support.audio_files import write_wav

RATE_HZ = 48000
LENGTH_S = 3.4


def opening(stem):
    """Its audio, faded out and followed by silence, and the sounds in it."""
    audio = stem.audio[: round(LENGTH_S * RATE_HZ)].copy()
    audio[-2400:] *= np.linspace(1, 0, 2400)
    sounds = [sound for sound in stem.sounds if sound.time_s < LENGTH_S - 0.1]
    return np.pad(audio, (0, RATE_HZ // 2)), sounds


def drums():
    return opening(demo_piece.drums(RATE_HZ))


def melody():
    return opening(demo_piece.melody(RATE_HZ))


def as_file(path, audio):
    return write_wav(path, audio, RATE_HZ)


def times_of(sounds, name):
    return [sound.time_s for sound in sounds if sound.name == name]


def share_found(true_s, found_s):
    """F-measure of onsets within 40 ms, at the best offset: a patch starts its own clock."""
    true_s, found_s = np.array(true_s), np.array(found_s)
    if not len(found_s):
        return 0.0
    matches = max(
        sum(np.abs(found_s - offset_s - time_s).min() < 0.04 for time_s in true_s)
        for offset_s in (found_s[:, None] - true_s).ravel()
    )
    return 2 * matches / (len(true_s) + len(found_s))


def holds_in_order(found, expected):
    remaining = iter(found)
    return all(item in remaining for item in expected)


def knocks(*frequencies_hz):
    """Sounds that no drum kit has."""
    time_s = np.arange(14000) / RATE_HZ
    noise = np.random.default_rng(1).standard_normal(len(time_s)) * np.exp(-time_s * 300)
    return np.concatenate(
        [0.5 * np.sin(2 * np.pi * hz * time_s) * np.exp(-time_s * 30) + 0.1 * noise * (hz > 0)
         for hz in (0, *frequencies_hz, 0)]
    )  # fmt: skip

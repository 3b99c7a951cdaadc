"""The demonstration piece over a few chords, for the pictures of `song`."""

import numpy as np

from mimikopi import demo_piece
from mimikopi.arrays import Floats

RATE_HZ = 48000
A_MINOR, C, G, F = (45, 52, 57, 60), (48, 52, 55, 60), (43, 50, 55, 59), (41, 53, 57, 60)
HALF_BARS = (A_MINOR, A_MINOR, C, G, F, C, G, A_MINOR)


def demo_song() -> Floats:
    drums, melody = demo_piece.drums(RATE_HZ), demo_piece.melody(RATE_HZ)
    audio, time_s = drums.audio + melody.audio, np.arange(RATE_HZ) / RATE_HZ
    for number, keys in enumerate(HALF_BARS):
        first = round((melody.sounds[0].time_s + number * 120 / demo_piece.TEMPO_BPM) * RATE_HZ)
        for hz, overtone in (
            (440 * 2 ** ((key - 69) / 12), n) for key in keys for n in range(1, 9)
        ):
            fade = np.exp(-time_s * (1 + overtone / 2)) * np.minimum(1, 20 * (1 - time_s))
            partial = np.sin(2 * np.pi * hz * overtone * time_s) * fade / overtone
            audio[first : first + len(time_s)] += 0.07 * partial
    return audio / 2

"""A drummer's audio, with beats that are known."""

import numpy as np
from scipy.signal import resample_poly

from support.drum_sounds import RATE_HZ, crash, hihat, kick, played, snare, tom

ROCK = {kick: (0, 2, 2.5), snare: (1, 3), hihat: np.arange(8) / 2}
FILL = {kick: (0,), snare: (1, 1.5, 2, 2.25), tom: (2.5, 2.75, 3, 3.25, 3.5), hihat: (0, 0.5)}
COUNT_IN, REST = {hihat: (0, 1, 2, 3)}, {}
CRASHED = ROCK | {crash: (0,)}
_GAINS = {hihat: 0.45, crash: 0.7}


def drumming(bars, tempi_bpm, first_s=0.5, length_s=None, rate_hz=RATE_HZ):
    """The audio and the beats' times. A bar says on which beats each sound is struck; the tempi
    are spread over all of them."""
    count = 4 * len(bars)
    ramp = np.interp(np.linspace(0, 1, count), np.linspace(0, 1, len(tempi_bpm)), tempi_bpm)
    beats_s = first_s + np.concatenate([[0], np.cumsum(60 / ramp)])
    strokes = [
        (np.interp(4 * number + beat, np.arange(count + 1), beats_s), sound, _GAINS.get(sound, 1))
        for number, bar in enumerate(bars)
        for sound, beats in bar.items()
        for beat in beats
    ]
    audio = resample_poly(played(strokes), rate_hz, RATE_HZ).astype(np.float32)
    return np.pad(audio, (0, max(round((length_s or 0) * rate_hz) - len(audio), 0))), beats_s

"""An acoustic guitar that is strummed hard: its pick, on the beat, is easily taken for a hi-hat."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import fft
from scipy.signal import butter, sosfilt

from mimikopi.analysis.common.front_ends import key_hz
from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick
from training.music import studio
from training.music.composer import OPEN_STRINGS, Composer, Played
from training.sounds.files import RATE_HZ
from training.sounds.instruments import Instrument, prepare

# Sixteenths: a stroke, an accented one, one across muted strings, or none.
PATTERNS = (
    "X.x.X.x.X.x.X.x.", "x.x.X.x.x.x.X.x.", "X...x.x...x.x.x.", "X.xxX.xxX.xxX.xx",
    "XxxxXxxxXxxxXxxx", "X..xX.xx.xx.X.xx", "x.x.m.x.x.x.m.x.", "XmmXmmXmmmXmXmmm",
    "..X...X...X...X.", "X.x.m.xx.xx.m.xx",
)  # fmt: skip
STRING_SAMPLES = 65536


def steel_strings(rng: Rng) -> Instrument:
    """Karplus and Strong's string, by its spectrum. Few sampled guitars are as bright."""
    turns = np.exp(-2j * np.pi * fft.rfftfreq(STRING_SAMPLES))
    hz = fft.rfftfreq(STRING_SAMPLES, 1 / RATE_HZ)
    # Nepers a second, enough for the sound to be gone before it wraps around.
    damping = rng.uniform(2.6, 4.5) + log_uniform(rng, 4, 40) * (hz / 5000) ** 1.5
    plucking = 1 / (1 + 1j * hz / log_uniform(rng, 150, 2500)) * hz / (hz + 70)
    place, samples = rng.uniform(0.08, 0.25), []
    for key in range(42, 80, 5):
        period = RATE_HZ / float(key_hz(key))
        loop = np.exp(-damping * period / RATE_HZ) * turns**period
        burst = fft.rfft(
            rng.standard_normal(int(period)) * 0.15 + np.eye(1, int(period))[0], STRING_SAMPLES
        )
        audio = fft.irfft(burst * plucking * (1 - turns ** (place * period)) / (1 - loop))
        if sample := prepare(audio[: 3 * RATE_HZ // 2].astype(np.float32), key, True):
            samples.append(replace(sample, attack=0))
    return Instrument("guitar", "steel strings", samples)


def strums(composer: Composer) -> tuple[list[Played], list[tuple[float, float, bool]]]:
    """The notes; and when the pick meets each string, how hard, and whether it is muted."""
    rng = composer.rng
    pattern = pick(rng, [p for p in PATTERNS if composer.beat_s > 0.4 or set(p[1::2]) == {"."}])
    fret, sweep_s, weak = (
        pick(rng, (0, 0, 0, 2, 5)),
        log_uniform(rng, 0.0015, 0.008),
        rng.uniform(0.6, 0.9),
    )
    short = pattern.startswith(".") or rng.random() < 0.1
    notes: list[Played] = []
    ringing: dict[int, Played] = {}
    picks = []
    for step in range(int(4 * composer.beats)):
        if (mark := pattern[step % 16]) == ".":
            continue
        upwards = step % 2 == 1 or (step % 4 == 2 and set(pattern[1::2]) == {"."})
        strings = range(5, int(rng.integers(0, 3)), -1) if upwards else range(rng.integers(2), 6)
        stroke_s, keys = composer.time_s(step / 4) + rng.normal(-2 * sweep_s, 0.005), set()
        force = float(np.clip(rng.normal(0.95 if mark == "X" else weak, 0.07), 0.2, 1))
        change_s = composer.time_s((step // 4 // composer.chord_beats + 1) * composer.chord_beats)
        for order, string in enumerate(strings):
            start_s, lowest = max(stroke_s + order * sweep_s, 0), OPEN_STRINGS[string] + fret
            picks.append((start_s, force, mark == "m"))
            if before := ringing.pop(string, None):
                before.end_s = min(before.end_s, start_s - 0.005)
            key = next(k for k in range(lowest, lowest + 12) if k % 12 in composer.chord(step / 4))
            if mark != "m" and key not in keys:
                keys.add(key)
                end_s = start_s + 0.1 if short else max(change_s - 0.02, start_s + 0.07)
                ringing[string] = Played(start_s, end_s, key, force)
                notes.append(ringing[string])
    return [note for note in notes if note.end_s > note.start_s + 0.03], picks


def with_pick(rng: Rng, audio: Floats, picks: list[tuple[float, float, bool]]) -> Floats:
    """Audio of unit level, with the pick's click and scrape on each string, and a bright sheen."""
    times_s = np.arange(RATE_HZ // 10, dtype=np.float32) / RATE_HZ
    decay_s, out = log_uniform(rng, 0.0015, 0.014), np.zeros((2, len(audio)), np.float32)
    for time_s, force, muted in picks:
        place = out[int(muted), int(time_s * RATE_HZ) :][: len(times_s)]
        fall = np.exp(-times_s[: len(place)] / (0.012 if muted else decay_s))
        place += rng.standard_normal(len(place), np.float32) * fall * force**2 * gain(rng, -6, 0)
    for noise, lowest_hz in zip(out, ((1200, 5000), (120, 600)), strict=True):
        edges_hz = log_uniform(rng, *lowest_hz), log_uniform(rng, 6000, 15000)
        noise[:] = sosfilt(butter(1, edges_hz, "bandpass", fs=RATE_HZ, output="sos"), noise)
    clicks = studio.equalise(
        rng, out[0] * gain(rng, -18, 0) + out[1] * gain(rng, -5, 5), RATE_HZ, 3
    )
    treble = sosfilt(
        butter(1, log_uniform(rng, 300, 4000), "high", fs=RATE_HZ, output="sos"), audio
    )
    return studio.normalised(
        studio.normalised(audio + treble.astype(np.float32) * gain(rng, -6, 16)) + clicks
    )

"""What holds for every mode and method."""

from functools import cache

import numpy as np
import pytest
from scipy.signal import resample_poly

from mimikopi import demo_piece
from mimikopi.analysis import make_analyser
from mimikopi.errors import MimikopiError
from support.hearing import Heard, f_measure, feed, from_file, from_stream, heard, settings_of

RATE_HZ = 48000
METHODS = [
    ("drums", {"method": "hybrid"}),
    ("drums", {"method": "template"}),
    ("melody", {"method": "network"}),
    ("melody", {"method": "harmonic"}),
    ("notes", {"method": "network"}),
    ("notes", {"method": "specmurt"}),
    ("parts", {"part": ["oboe", "drums"]}),
    ("song", {}),
]
DEFAULTS = [METHODS[0], METHODS[2], METHODS[4], METHODS[7]]


def each(methods):
    names = [f"{mode}-{values.get('method', 'network')}" for mode, values in methods]
    return pytest.mark.parametrize(("mode", "values"), methods, ids=names)


@cache
def stem(mode):
    return demo_piece.drums(RATE_HZ) if mode == "drums" else demo_piece.melody(RATE_HZ)


def agreement(events, rate_hz, expected):
    return f_measure(expected, heard(events, rate_hz), lambda one: one.key)


def truth(mode):
    return [Heard(sound.time_s, sound.name, sound.key) for sound in stem(mode).sounds]


@each(METHODS)
@pytest.mark.parametrize("listen", [from_file, from_stream])
def test_it_hears_the_demo_piece(mode, values, listen):
    events = listen(mode, stem(mode).audio, RATE_HZ, **values)
    assert agreement(events, RATE_HZ, truth(mode)) >= (
        0.7 if "specmurt" in values.values() else 0.88
    )


@each(METHODS)
@pytest.mark.parametrize("lookahead", ["auto", 600])
def test_events_do_not_depend_on_the_block_size(mode, values, lookahead):
    audio = stem(mode).audio[: 3 * RATE_HZ]
    stereo = np.stack([audio, 0.5 * np.roll(audio, 5)], axis=1)
    runs = [
        from_stream(mode, stereo, RATE_HZ, block, lookahead=lookahead, **values)
        for block in (37, 1024, len(audio))
    ]
    assert heard(runs[0], RATE_HZ)
    assert sorted(map(repr, runs[0])) == sorted(map(repr, runs[1])) == sorted(map(repr, runs[2]))


@each(METHODS)
@pytest.mark.parametrize("rate_hz", [32000, 44100])
def test_events_come_with_the_frame_that_is_due_and_never_before(mode, values, rate_hz):
    audio = resample_poly(stem(mode).audio[: 2 * RATE_HZ], rate_hz, RATE_HZ).astype(np.float32)
    analyser = make_analyser(mode, settings_of(mode, **values), rate_hz, 1)
    at, wakes, events = 0, 0, []
    while (due := at + analyser.frames_until_due) <= len(audio):
        assert analyser.process(audio[at : due - 1]) == []
        events += analyser.process(audio[due - 1 : due])
        at, wakes = due, wakes + 1
    assert events
    # The drums' frames and the notes', and in a song the chords'.
    assert wakes <= 2 * (125 + 50 + 10 * (mode == "song"))


@each(METHODS)
def test_reset_starts_afresh(mode, values):
    analyser = make_analyser(mode, settings_of(mode, **values), RATE_HZ, 1)
    first = feed(analyser, stem(mode).audio[: 2 * RATE_HZ]) + analyser.flush()
    analyser.reset()
    assert first and feed(analyser, stem(mode).audio[: 2 * RATE_HZ]) + analyser.flush() == first
    assert 0 < analyser.latency_s < 0.5


@each(METHODS)
@pytest.mark.parametrize("samples", [0, 1, RATE_HZ])
def test_silence_gives_nothing(mode, values, samples):
    assert from_file(mode, np.zeros((samples, 1)), RATE_HZ, **values) == []
    assert from_stream(mode, np.zeros((samples, 1)), RATE_HZ, **values) == []


@each(DEFAULTS)
@pytest.mark.parametrize("listen", [from_file, from_stream])
def test_steady_noise_gives_nothing(mode, values, listen):
    noise = np.random.default_rng(0).normal(0, 0.05, 6 * RATE_HZ)
    noise[:RATE_HZ] *= np.linspace(0, 1, RATE_HZ) ** 2
    assert heard(listen(mode, noise, RATE_HZ, **values), RATE_HZ) == []


def with_wild_samples(audio):
    audio = audio.copy()
    audio[[100, 3000, 5000, 7000]] = np.nan, np.inf, -np.inf, 1e30
    return audio


VARIANTS = {
    "30 dB too quiet": lambda audio: audio * 10 ** (-30 / 20),
    "DC offset": lambda audio: audio * 0.5 + 0.3,
    "right channel only": lambda audio: np.stack([0 * audio, audio], axis=1),
    "opposite phase": lambda audio: np.stack([audio, -audio], axis=1),
    "one of six channels": lambda audio: audio[:, None] * np.eye(6)[4],
    "NaN and infinity": with_wild_samples,
}


@each(DEFAULTS)
@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("listen", [from_file, from_stream])
def test_awkward_audio_gives_the_same(mode, values, variant, listen):
    clean = heard(listen(mode, stem(mode).audio, RATE_HZ, **values), RATE_HZ)
    events = listen(mode, VARIANTS[variant](stem(mode).audio), RATE_HZ, **values)
    assert clean and agreement(events, RATE_HZ, clean) >= 0.95


@each(DEFAULTS)
@pytest.mark.parametrize("rate_hz", [22050, 44100, 192000])
def test_any_rate_gives_the_same(mode, values, rate_hz):
    clean = heard(from_file(mode, stem(mode).audio, RATE_HZ, **values), RATE_HZ)
    events = from_file(mode, resample_poly(stem(mode).audio, rate_hz, RATE_HZ), rate_hz, **values)
    assert clean and agreement(events, rate_hz, clean) >= 0.95


@each([*DEFAULTS, METHODS[6]])
def test_a_change_of_lookahead_keeps_the_clock(mode, values):
    analyser = make_analyser(mode, settings_of(mode, **values), RATE_HZ, 1)
    events = feed(analyser, stem(mode).audio[: 2 * RATE_HZ])
    analyser.configure(settings_of(mode, lookahead=600, **values))
    events += feed(analyser, stem(mode).audio[2 * RATE_HZ :]) + analyser.flush()
    assert analyser.latency_s > 0.3
    assert agreement(events, RATE_HZ, truth(mode)) >= 0.85


def test_a_format_that_cannot_be_is_refused():
    with pytest.raises(MimikopiError, match="resample"):
        make_analyser("notes", settings_of("notes"), 100, 1)
    with pytest.raises(ValueError, match="channels"):
        make_analyser("notes", settings_of("notes"), RATE_HZ, 2).process(np.zeros(64, np.float32))

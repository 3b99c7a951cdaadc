"""What people plug in first, on audio that the test synthesises."""

import numpy as np
import pytest

from mimikopi.events import Bend
from support.drum_sounds import NOISES, input_noise
from support.faults import assert_same
from support.hearing import from_file, from_stream, heard
from support.tones import RATE_HZ, REED, SINE, at_times, line, tone

pytestmark = pytest.mark.parametrize("listen", [from_file, from_stream])
either_mode = pytest.mark.parametrize("mode", ["melody", "notes"])
PLUCKED = (1, 0.7, 0.45, 0.3, 0.15, 0.1, 0.05, 0.03)


def assert_notes(events, keys, step_s=0.5, first_s=0.3):
    expected = [(first_s + step_s * number, key) for number, key in enumerate(keys)]
    assert_same(expected, [(note.time_s, note.key) for note in heard(events, RATE_HZ)], 0.05)


def in_turn(tones, step_s):
    return at_times((0.3 + n * step_s, audio) for n, audio in enumerate(tones))


def struck(key, length_s, ratios, levels, decay_s):
    """Partials at any ratios, of which the higher die sooner, and the knock of a hammer."""
    audio = sum(
        tone(key + 12 * np.log2(ratio), length_s, SINE, 0.1 * level, decay_s=decay_s / ratio**0.5)
        for ratio, level in zip(ratios, levels, strict=True)
    )
    knock = np.random.default_rng(key).normal(0, 0.01, len(audio))
    return (audio + knock * np.exp(-np.arange(len(audio)) / (0.006 * RATE_HZ))).astype(np.float32)


def string(key, length_s, stiffness, levels, decay_s):
    orders = np.arange(1, len(levels) + 1)
    return struck(key, length_s, orders * np.sqrt(1 + stiffness * orders**2), levels, decay_s)


def test_a_bass_that_repeats_a_note_gives_each(listen):
    keys = [33] * 4 + [29] * 4 + [36] * 4
    audio = line(keys, 0.25, 0.01, harmonics=PLUCKED, decay_s=0.5)
    assert_notes(listen("melody", audio, RATE_HZ), keys, 0.25)


def test_fast_low_notes_are_all_there(listen):
    keys = [28, 31, 33, 35, 36, 35, 33, 31] * 2
    audio = line(keys, 0.15, 0.02, harmonics=PLUCKED, decay_s=0.5)
    assert_notes(listen("melody", audio, RATE_HZ), keys, 0.15)


@either_mode
def test_a_near_sine_bass_has_its_own_keys(listen, mode):
    keys = [26, 29, 31, 28, 34, 38]
    assert_notes(listen(mode, line(keys, 0.6, harmonics=(1, 0.06)), RATE_HZ), keys, 0.6)


@either_mode
def test_a_bass_that_drops_into_its_pitch_is_one_note(listen, mode):
    keys = [31, 34, 29, 36]
    drops = (
        tone(lambda s, k=k: k + 6 * np.exp(-s / 0.015), 0.6, (1, 0.1), decay_s=0.6) for k in keys
    )
    assert_notes(listen(mode, in_turn(drops, 0.7), RATE_HZ), keys, 0.7)


@either_mode
@pytest.mark.parametrize("hum", ["hum 50", "hum 60"])
def test_hum_does_not_fill_the_rests(listen, mode, hum):
    keys = [52, 57, 62, 55]
    audio = line(keys, 1.5, 1, harmonics=PLUCKED, decay_s=0.7)
    audio += input_noise(hum, -60, len(audio) / RATE_HZ)
    assert_notes(listen(mode, audio, RATE_HZ), keys, 1.5)


@either_mode
@pytest.mark.parametrize("kind", NOISES)
def test_an_input_that_opens_on_noise_gives_no_note(listen, mode, kind):
    for level_dbfs in (-66, -48):
        assert_notes(listen(mode, input_noise(kind, level_dbfs, 3), RATE_HZ), [])


@either_mode
@pytest.mark.parametrize("key", [31, 35, 60])
def test_a_real_note_at_the_first_sample_is_heard(listen, mode, key):
    assert_notes(listen(mode, at_times([(0, tone(key, 1, PLUCKED))]), RATE_HZ), [key], first_s=0)


@either_mode
def test_wide_vibrato_is_one_note(listen, mode):
    keys = [64, 69, 60]
    events = listen(mode, line(keys, 1.5, vibrato=(5.5, 90)), RATE_HZ)
    assert mode == "notes" or np.ptp([e.cents for e in events if isinstance(e, Bend)]) > 120
    assert_notes(events, keys, 1.5)


def test_a_scoop_lands_on_its_note(listen):
    keys = [55, 60, 62, 67, 64]
    scoops = (tone(lambda s, k=k: k - 1.5 * np.exp(-s / 0.04), 0.6) for k in keys)
    assert_notes(listen("melody", in_turn(scoops, 0.7), RATE_HZ), keys, 0.7)


@pytest.mark.parametrize("step", [1, 2])
def test_a_trill_has_every_note(listen, step):
    audio = at_times([(0.3, tone(lambda s: 72 + step * (s // 0.11 % 2), 12 * 0.11 - 0.001))])
    assert_notes(listen("melody", audio, RATE_HZ), [72, 72 + step] * 6, 0.11)


@either_mode
def test_a_mallets_overtone_is_not_the_note(listen, mode):
    keys = [53, 60, 67, 72, 79]
    bars = (struck(key, 0.55, (1, 3.95, 9.9), (1, 0.8, 0.3), 0.3) for key in keys)
    assert_notes(listen(mode, in_turn(bars, 0.6), RATE_HZ), keys, 0.6)


@either_mode
def test_a_missing_fundamental_is_still_the_note(listen, mode):
    keys = [45, 50, 43, 55]
    assert_notes(listen(mode, line(keys, harmonics=(0, *REED)), RATE_HZ), keys)


@either_mode
def test_the_pianos_lowest_octave(listen, mode):
    keys, levels = [22, 25, 28, 31], [0.05, 0.4, *(2 / np.arange(3, 30))]
    strings = (string(key, 0.7, 1.5e-4, levels, 2) for key in keys)
    assert_notes(listen(mode, in_turn(strings, 0.8), RATE_HZ), keys, 0.8)


@either_mode
def test_the_pianos_top_keys(listen, mode):
    keys = [99, 102, 105, 108]
    strings = (string(key, 0.45, 0.008, (1, 0.1), 0.15) for key in keys)
    assert_notes(listen(mode, in_turn(strings, 0.5), RATE_HZ), keys)


def test_a_distorted_chord_is_the_notes_that_were_played(listen):
    roots = [40, 45, 43]
    clean = (sum(string(k, 0.7, 1e-5, PLUCKED, 1.5) for k in (root, root + 7)) for root in roots)
    notes = heard(listen("notes", 0.2 * np.tanh(20 * in_turn(clean, 0.8)), RATE_HZ), RATE_HZ)
    # A chord's notes may begin at any time while it lasts.
    expected = [(0.65 + 0.8 * at, root + step) for at, root in enumerate(roots) for step in (0, 7)]
    assert_same(expected, [(note.time_s, note.key) for note in notes], 0.4)

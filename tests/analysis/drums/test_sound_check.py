"""What a drummer plays in the first five minutes: every stroke is heard, and nothing else."""

import numpy as np
import pytest

from mimikopi import demo_piece
from support import drum_sounds as sounds
from support.drum_sounds import NOISES, input_noise, played
from support.faults import assert_same
from support.hearing import from_file, from_stream, heard
from support.tones import RATE_HZ, line

pytestmark = pytest.mark.parametrize("listen", [from_file, from_stream])
# One tom alone is neither high nor low, and a crash that is ridden serves as a ride.
FAMILY_OF = {"tom_low": "tom", "tom_mid": "tom", "tom_high": "tom", "ride": "crash"}
NAME_OF = {"long_kick": "kick", "hihat": "hihat_closed"}
# What the shipped weights get wrong, with the number of strokes missed or added. A case that gets
# worse fails the run, and so does one that begins to pass, until it is removed.
KNOWN_FAULTS = {
    "a_piece_alone_is_that_piece_and_no_other": {
        "crash-1-from_stream": (2, "a first crash comes as a clap"),
        "crash-6-from_stream": (2, "a first crash comes as a clap"),
    },
    "a_fill_goes_from_the_snare_to_a_tom": {"from_stream": (2, "toms bring a snare")},
    "a_groove_does_not_gain_the_piece_that_it_lacks": {
        "kick-from_stream": (1, "the first hi-hat under the snare is missed"),
    },
    "every_stroke_on_a_ridden_crash_is_heard": {"from_stream": (2, "the first comes as a clap")},
    "the_demo_has_no_hit_that_was_not_played": dict.fromkeys(
        ("44100-from_file", "48000-from_file", "48000-from_stream"), (1, "a fill brings a hi-hat")
    ),
}


def assert_heard(listen, strokes, audio=None, rate_hz=RATE_HZ):
    hits = heard(listen("drums", played(strokes) if audio is None else audio, rate_hz), rate_hz)
    expected = [
        (time_s, NAME_OF.get(sound.__name__, sound.__name__)) for time_s, sound, *_ in strokes
    ]
    assert_same(expected, [(hit.time_s, FAMILY_OF.get(hit.name, hit.name)) for hit in hits], 0.02)


def every(step_s, sound, count, first_s=0.3, gain=1):
    return [(first_s + n * step_s, sound, gain) for n in range(count)]


def groove(first_s=0.3, kick=sounds.kick, bars=2):
    return [
        *every(0.25, sounds.hihat, 8 * bars, first_s),
        *every(1, kick, 2 * bars, first_s),
        *every(1, sounds.snare, 2 * bars, first_s + 0.5),
    ]


@pytest.mark.parametrize("count", [1, 6])
@pytest.mark.parametrize(
    "name", ["kick", "long_kick", "snare", "sidestick", "clap", "tom", "hihat", "crash"]
)
def test_a_piece_alone_is_that_piece_and_no_other(listen, name, count):
    assert_heard(listen, every(0.7, getattr(sounds, name), count))


def test_a_file_as_short_as_one_attack_has_its_hit(listen):
    strokes = [(0, sounds.snare)]
    assert_heard(listen, strokes, played(strokes, 0.025))


def test_a_count_in_is_only_the_hihat(listen):
    assert_heard(listen, every(0.5, sounds.hihat, 4) + groove(2.3))


@pytest.mark.parametrize("step_s", [0.05, 0.08])
def test_a_snare_roll_has_every_stroke_and_no_toms(listen, step_s):
    assert_heard(listen, [(0.3 + n * step_s, sounds.snare, 0.5 + n / 60) for n in range(30)])


def test_a_flam_is_two_strokes(listen):
    assert_heard(listen, every(0.6, sounds.snare, 5, 0.3, 0.4) + every(0.6, sounds.snare, 5, 0.33))


def test_ghost_notes_are_heard(listen):
    assert_heard(listen, groove() + every(1, sounds.snare, 4, 1.175, 0.12))


def test_a_fill_goes_from_the_snare_to_a_tom(listen):
    assert_heard(
        listen,
        groove(bars=1) + every(0.125, sounds.snare, 4, 2.3) + every(0.125, sounds.tom, 4, 2.8),
    )


@pytest.mark.parametrize("missing", [sounds.hihat, sounds.kick])
def test_a_groove_does_not_gain_the_piece_that_it_lacks(listen, missing):
    assert_heard(listen, [stroke for stroke in groove() if stroke[1] is not missing])


def test_every_stroke_on_a_ridden_crash_is_heard(listen):
    assert_heard(listen, every(0.3, sounds.crash, 16))


def test_a_machines_long_kick_is_one_hit(listen):
    assert_heard(listen, groove(kick=sounds.long_kick))


def test_a_clap_on_a_kick_is_both(listen):
    hats = every(0.5, sounds.hihat, 8, 0.55)
    assert_heard(listen, every(0.5, sounds.kick, 8) + every(1, sounds.clap, 4, 0.8) + hats)


@pytest.mark.parametrize("sound", [sounds.shaker, sounds.conga])
def test_hand_percussion_is_no_hit(listen, sound):
    assert_heard(listen, groove(), played(groove() + every(0.5, sound, 8, 0.425)))


@pytest.mark.parametrize("level_dbfs", [-66, -48])
@pytest.mark.parametrize("kind", NOISES)
def test_an_input_that_opens_on_noise_gives_no_hit(listen, kind, level_dbfs):
    assert_heard(listen, [], input_noise(kind, level_dbfs, 4))


@pytest.mark.parametrize("kind", NOISES)
def test_noise_before_the_drummer_changes_nothing(listen, kind):
    audio = played(groove(2))
    assert_heard(listen, groove(2), audio + input_noise(kind, -60, len(audio) / RATE_HZ))


@pytest.mark.parametrize("peak_dbfs", [-1, -53])
def test_the_gain_does_not_matter(listen, peak_dbfs):
    assert_heard(listen, groove(), played(groove()) * np.float32(2 * 10 ** (peak_dbfs / 20)))


def test_a_bass_line_and_a_tune_are_no_drums(listen):
    assert_heard(listen, [], line([33, 33, 40, 36, 38, 31, 33, 45], decay_s=0.4))
    assert_heard(listen, [], demo_piece.melody(RATE_HZ).audio)


@pytest.mark.parametrize("rate_hz", [44100, 48000])
def test_the_demo_has_no_hit_that_was_not_played(listen, rate_hz):
    demo = demo_piece.drums(rate_hz)
    by_name = {"kick": sounds.kick, "snare": sounds.snare, "hihat_closed": sounds.hihat}
    strokes = [(sound.time_s, by_name[sound.name]) for sound in demo.sounds]
    assert_heard(listen, strokes, demo.audio, rate_hz)

import numpy as np
import pytest
from scipy.stats import spearmanr

from mimikopi import demo_piece
from mimikopi.errors import MimikopiError
from mimikopi.events import Hit, Mute
from support import drum_sounds
from support.hearing import Heard, from_file, from_stream, heard, kit_from, pairs
from support.tones import RATE_HZ, at_times, knock

both = pytest.mark.parametrize("listen", [from_file, from_stream])
DEMO = demo_piece.drums(RATE_HZ)


def stroke(name, nth=0):
    start = round([s.time_s for s in DEMO.sounds if s.name == name][nth] * RATE_HZ)
    return DEMO.audio[start : start + RATE_HZ // 4] * np.linspace(1, 0, RATE_HZ // 4)


def times_of(name, events):
    return [hit.time_s for hit in heard(events, RATE_HZ) if hit.name == name]


@both
def test_a_hit_on_the_very_first_sample_is_found(listen):
    assert times_of("kick", listen("drums", at_times([(0, stroke("kick"))]), RATE_HZ)) == [
        pytest.approx(0, abs=0.01)
    ]


@both
@pytest.mark.parametrize(("name", "nth"), [("snare", 0), ("hihat_closed", 1)])
def test_sixteenths_at_200_bpm_are_found(listen, name, nth):
    expected = [0.3 + 0.075 * n for n in range(32)]
    events = listen("drums", at_times((time_s, stroke(name, nth)) for time_s in expected), RATE_HZ)
    assert times_of(name, events) == pytest.approx(expected, abs=0.015)


@both
def test_velocity_follows_the_stroke_at_any_level(listen):
    levels_db = [0, *np.random.default_rng(0).uniform(-18, 0, 20)]
    audio = at_times(
        (0.3 + 0.41 * n, stroke("snare") * 10 ** (db / 20)) for n, db in enumerate(levels_db)
    )
    loud, quiet = (
        [
            hit.velocity
            for hit in heard(listen("drums", audio * gain, RATE_HZ), RATE_HZ)
            if hit.name == "snare"
        ]
        for gain in (1, 0.1)
    )
    assert spearmanr(loud, levels_db)[0] > 0.9
    assert quiet == pytest.approx(loud, abs=6)


def test_live_velocity_of_a_hihat_is_its_own_beside_a_kick():
    rng = np.random.default_rng(0)
    levels_db, kicks_db = [0, *rng.uniform(-12, 0, 47)], rng.uniform(-12, 0, 48)
    hats = [(0.3 + 0.3 * n, drum_sounds.hihat, 10 ** (db / 20)) for n, db in enumerate(levels_db)]
    kicks = [(0.3 + 0.3 * n, drum_sounds.kick, 10 ** (db / 20)) for n, db in enumerate(kicks_db)]
    found = heard(from_stream("drums", drum_sounds.played(hats + kicks[1::2]), RATE_HZ), RATE_HZ)
    pairs_found = [
        (levels_db[round(h.time_s / 0.3) - 1], h.velocity) for h in found if "hihat" in h.name
    ]
    assert len(pairs_found) > 40
    assert spearmanr(pairs_found)[0] > 0.9


def test_with_a_kit_soft_playing_is_soft_from_the_first_hit(tmp_path):
    kit_from({"snare": [stroke("snare")] * 3}, RATE_HZ).save(tmp_path / "a.kit")
    audio = at_times(
        (0.3 + 0.4 * n, stroke("snare") * gain) for n, gain in enumerate((0.25, 0.5, 1))
    )
    found = heard(from_stream("drums", audio, RATE_HZ, kit=str(tmp_path / "a.kit")), RATE_HZ)
    assert [hit.velocity for hit in found] == pytest.approx([60, 85, 120], abs=4)


def test_the_keys_can_be_changed():
    events = from_file("drums", DEMO.audio, RATE_HZ, keymap=["BD=C1", "snare=40"])
    keys = {event.piece: event.key for event in events if isinstance(event, Hit)}
    assert keys | {"kick": 24, "snare": 40, "hihat_closed": 42} == keys
    with pytest.raises(MimikopiError, match="did you mean snare"):
        from_file("drums", DEMO.audio, RATE_HZ, keymap="snair=40")


@both
@pytest.mark.parametrize("method", ["hybrid", "template"])
def test_an_open_hihat_ends_when_it_is_closed(tmp_path, listen, method):
    def hat(seed, decay_s):
        return np.pad(knock(seed, 0, 8000, decay_s), (0, RATE_HZ))

    takes = {
        "hihat_open": [hat(n, 0.4) for n in range(3)],
        "hihat_closed": [hat(n, 0.03) for n in range(3)],
    }
    kit_from(takes, RATE_HZ).save(tmp_path / "hats.kit")
    audio = at_times(
        [(0.3, hat(5, 0.03)), (1, hat(6, 0.4)[: RATE_HZ * 3 // 4]), (1.75, hat(7, 0.03))]
    )
    events = listen(
        "drums",
        audio,
        RATE_HZ,
        kit=str(tmp_path / "hats.kit"),
        method=method,
        lookahead=100 if listen is from_stream else "auto",
    )
    expected = [
        Heard(0.3, "hihat_closed", 42),
        Heard(1, "hihat_open", 46),
        Heard(1.75, "hihat_closed", 42),
    ]
    assert len(pairs(expected, heard(events, RATE_HZ))) == len(heard(events, RATE_HZ)) == 3
    mutes = [event.sample / RATE_HZ for event in events if isinstance(event, Mute)]
    assert mutes == [pytest.approx(1.75, abs=0.05)]


@pytest.mark.parametrize("method", ["hybrid", "template"])
def test_the_hiss_of_a_stream_that_opens_is_no_hit(method):
    hiss = np.random.default_rng(0).normal(0, 1e-4, RATE_HZ)
    assert from_stream("drums", hiss, RATE_HZ, method=method) == []


def test_a_long_file_loses_no_hit_where_its_stretches_join():
    found = times_of("snare", from_file("drums", np.tile(DEMO.audio, 30), RATE_HZ))
    once = [sound.time_s for sound in DEMO.sounds if sound.name == "snare"]
    expected = [n * len(DEMO.audio) / RATE_HZ + time_s for n in range(30) for time_s in once]
    assert found == pytest.approx(expected, abs=0.02)

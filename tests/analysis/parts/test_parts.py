from itertools import pairwise

import numpy as np
import pytest
import soundfile

from mimikopi import demo_piece
from mimikopi.analysis import analyse_recording, make_analyser
from mimikopi.cli.main import main
from mimikopi.errors import MimikopiError
from mimikopi.events import Learned, Notice
from support.hearing import (
    Heard,
    InMemory,
    f_measure,
    feed,
    from_file,
    from_stream,
    heard,
    settings_of,
)
from support.tones import BRASSY, HOLLOW, RATE_HZ, line

# The two lines cross and swap registers, so that pitch order cannot sort them.
TUNES = {
    "hollow": [57, 59, 61, 63, 66, 68, 70, 71, 70, 68, 66, 63, 61, 59, 57, 56],
    "brassy": [72, 70, 69, 67, 62, 60, 57, 56, 57, 60, 62, 67, 69, 70, 72, 74],
}
SOUNDS = {"hollow": HOLLOW, "brassy": BRASSY}
EXPECTED = [Heard(0.3 + n / 2, name, key) for name in TUNES for n, key in enumerate(TUNES[name])]
STEMS = np.array([line(TUNES[name], harmonics=SOUNDS[name]) for name in TUNES])


def solo(name):
    return line(np.random.default_rng(0).integers(55, 76, 24).tolist(), harmonics=SOUNDS[name])


def score(events, names=tuple(TUNES)):
    expected, found = (
        [n for n in notes if n.name in names] for notes in (EXPECTED, heard(events, RATE_HZ))
    )
    return f_measure(expected, found, lambda note: (note.name, note.key))


@pytest.fixture(scope="module")
def instruments(tmp_path_factory):
    folder = tmp_path_factory.mktemp("instruments")
    for name in TUNES:
        soundfile.write(folder / "solo.wav", solo(name), RATE_HZ)
        words = ["learn", "instrument", name, str(folder / "solo.wav")]
        assert main([*words, "-o", str(folder / f"{name}.instrument")]) == 0
    return [str(folder / f"{name}.instrument") for name in TUNES]


@pytest.mark.parametrize("listen", [from_file, from_stream])
def test_learned_instruments_are_followed_where_they_cross(instruments, listen):
    assert score(listen("parts", STEMS.sum(axis=0), RATE_HZ, part=instruments)) >= 0.85


def test_one_name_is_enough(instruments):
    events = from_file("parts", STEMS.sum(axis=0), RATE_HZ, part=instruments[0])
    assert score(events, ["hollow"]) >= 0.85
    assert {note.name for note in heard(events, RATE_HZ)} == {"hollow", "other"}


def test_the_order_of_the_names_means_nothing():
    runs = [
        from_file("parts", STEMS.sum(axis=0), RATE_HZ, part=p)
        for p in (["clarinet", "trumpet"], ["trumpet", "clarinet"])
    ]
    assert runs[0] and runs[0] == runs[1]


@pytest.mark.parametrize("listen", [from_file, from_stream])
def test_a_melodic_instrument_plays_one_note_at_a_time(listen):
    notes = [
        n
        for n in heard(listen("parts", STEMS.sum(axis=0), RATE_HZ, part="clarinet"), RATE_HZ)
        if n.name == "clarinet"
    ]
    assert len(notes) > 8
    assert all(note.end_s <= after.time_s for note, after in pairwise(notes))


def test_an_instrument_that_is_not_playing_gets_next_to_nothing():
    notes = heard(from_file("parts", STEMS.sum(axis=0), RATE_HZ, part=["bass", "piano"]), RATE_HZ)
    assert len(notes) > 25 and sum(note.name != "other" for note in notes) <= 2


@pytest.mark.parametrize("absent", ["flute", "trumpet", "piano"])
def test_an_absent_instrument_takes_nothing_from_those_that_play(instruments, absent):
    audio = np.tile(STEMS.sum(axis=0), 2)
    notes = heard(from_file("parts", audio, RATE_HZ, part=[*instruments, absent]), RATE_HZ)
    assert len(notes) > 55 and absent not in {note.name for note in notes}


def test_a_unison_is_given_to_both_parts(instruments):
    tunes = {
        "hollow": [55, 57, 59, 60, 62, 64, 62, 60, 59, 57, 55, 57],
        "brassy": [72, 71, 69, 67, 66, 64, 66, 67, 69, 71, 72, 74],
    }
    audio = sum(line(keys, 0.5, 0.02, harmonics=SOUNDS[name]) for name, keys in tunes.items())
    notes = heard(from_file("parts", audio, RATE_HZ, part=instruments), RATE_HZ)
    assert {name: [note.key for note in notes if note.name == name] for name in tunes} == tunes


def test_a_rest_is_not_filled_with_the_other_parts_note(instruments):
    audio = STEMS.copy()
    audio[0, round(1.29 * RATE_HZ) : round(1.79 * RATE_HZ)] = 0
    notes = heard(from_file("parts", audio.sum(axis=0), RATE_HZ, part=instruments), RATE_HZ)
    assert [(n.name, n.key) for n in notes if 1.2 < n.time_s < 1.7] == [("brassy", 69)]


@pytest.mark.parametrize("weights", ["auto", "equal"])
def test_a_stream_chooses_its_weights_unless_they_are_equal(weights):
    settings = settings_of("parts", part=["clarinet", "trumpet"], weights=weights)
    analyser = make_analyser("parts", settings, RATE_HZ, 2)
    # The players change sides with every note, so direction misleads.
    left = (np.arange(STEMS.shape[1]) / RATE_HZ - 0.26) % 1 < 0.5
    sides = [np.where(side, *STEMS) + 0.2 * STEMS.sum(axis=0) for side in (left, ~left)]
    feed(analyser, np.tile(np.stack(sides, axis=1), (4, 1)))
    chosen = {value for name, value in analyser.report().items() if name.endswith("_weight")}
    assert (chosen == {1}) == (weights == "equal")


def test_stereo_position_parts_two_players_of_one_instrument(instruments):
    left, right = (line(TUNES[name], harmonics=HOLLOW) for name in TUNES)
    audio = np.stack([left + 0.3 * right, 0.3 * left + right], axis=1)
    notes = heard(from_file("parts", audio, RATE_HZ, part=[instruments[0]] * 2), RATE_HZ)
    for name in ("hollow", "hollow 2"):
        part = [note for note in notes if note.name == name]
        sides = [[n for n in EXPECTED if n.name == side] for side in TUNES]
        assert max(f_measure(side, part, lambda note: note.key) for side in sides) >= 0.85


def test_drums_come_along_and_the_weights_are_reported():
    band = demo_piece.drums(RATE_HZ).audio + 0.3 * demo_piece.melody(RATE_HZ).audio
    take = analyse_recording(
        "parts", settings_of("parts", part=["oboe", "drums"]), InMemory(band, RATE_HZ)
    )
    assert {"kick", "snare"} < {sound.name for sound in heard(take.events, RATE_HZ)}
    assert take.parts == ("oboe", "other")
    assert all(
        take.report[f"{cue}_weight"] > 0
        for cue in ("timbre", "similarity", "direction", "transition")
    )


def test_a_stream_learns_an_instrument(tmp_path):
    analyser = make_analyser("parts", settings_of("parts"), RATE_HZ, 1)
    events = analyser.learn("hollow") + feed(analyser, solo("hollow")) + analyser.stop_learning()
    assert sum(isinstance(event, Learned) for event in events) >= 20
    assert analyser.parts == ("hollow", "other")
    (tmp_path / "my.instrument").write_bytes(analyser.learned_sounds()[-1])
    analyser.reset()
    assert score(feed(analyser, STEMS.sum(axis=0)) + analyser.flush(), ["hollow"]) >= 0.8
    assert (
        score(
            from_file("parts", STEMS.sum(axis=0), RATE_HZ, part=str(tmp_path / "my.instrument")),
            ["hollow"],
        )
        >= 0.85
    )
    analyser.forget("hollow")
    assert analyser.parts == ("other",)


def test_too_short_a_recording_to_learn_from_says_so():
    analyser = make_analyser("parts", settings_of("parts"), RATE_HZ, 1)
    analyser.learn("kazoo")
    feed(analyser, line([60]))
    assert ["20 seconds" in e.text for e in analyser.stop_learning() if isinstance(e, Notice)] == [
        True
    ]


def test_an_unknown_name_gets_the_nearest_and_the_list():
    with pytest.raises(MimikopiError, match=r"did you mean violin\?.*bassoon.*voice"):
        from_file("parts", np.zeros(99), RATE_HZ, part="vilin")
    with pytest.raises(MimikopiError, match="name an instrument"):
        from_file("parts", np.zeros(99), RATE_HZ)

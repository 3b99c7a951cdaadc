import numpy as np
import pytest
import soundfile

from mimikopi.analysis import make_analyser
from mimikopi.analysis.drums.kit import MOST_SOUNDS, load_kit
from mimikopi.analysis.drums.pieces import piece_named
from mimikopi.cli.main import main
from mimikopi.errors import MimikopiError
from mimikopi.events import Learned, Notice
from support.hearing import Heard, f_measure, feed, from_file, heard, settings_of
from support.tones import RATE_HZ, at_times, knock

THINGS = {"cajón": (90, 300, 0.04), "table": (420, 1500, 0.015), "keys": (3100, 7000, 0.03)}
PLAYED = [
    ("cajón",),
    ("table",),
    ("keys",),
    ("cajón", "keys"),
    ("table", "keys"),
    ("table",),
    ("cajón",),
]
EXPECTED = [Heard(0.3 + 0.4 * n, label, 0) for n, labels in enumerate(PLAYED) for label in labels]


def examples(label, count=5):
    return at_times((0.2 + 0.5 * n, knock(n, *THINGS[label])) for n in range(count))


def performance():
    return at_times(
        (hit.time_s, 0.7 * knock(50 + n, *THINGS[hit.name])) for n, hit in enumerate(EXPECTED)
    )


def taught(labels):
    analyser, events = make_analyser("drums", settings_of("drums"), RATE_HZ, 1), []
    for label, thing in labels.items():
        events += analyser.learn(label) + feed(analyser, examples(thing))
    return analyser, events + analyser.stop_learning()


def test_a_stream_learns_sounds_that_are_no_drums():
    analyser, events = taught({label: label for label in THINGS})
    counted = [(event.label, event.count) for event in events if isinstance(event, Learned)]
    assert counted == [(label, n) for label in THINGS for n in range(1, 6)]
    assert not any(isinstance(event, Notice) for event in events)
    analyser.reset()
    assert f_measure(EXPECTED, heard(feed(analyser, performance()), RATE_HZ)) == 1


def test_examples_are_counted_and_not_played_as_whatever_they_resemble():
    analyser, events = taught({label: label for label in THINGS})
    assert events and not heard(events, RATE_HZ)
    assert heard(feed(analyser, performance()), RATE_HZ)


@pytest.mark.parametrize("method", ["hybrid", "template"])
def test_a_saved_kit_works_on_files(tmp_path, method):
    analyser, _ = taught({label: label for label in THINGS})
    (tmp_path / "my.kit").write_bytes(analyser.learned_sounds()[0])
    found = heard(
        from_file("drums", performance(), RATE_HZ, kit=str(tmp_path / "my.kit"), method=method),
        RATE_HZ,
    )
    assert f_measure(EXPECTED, found) == 1
    assert {hit.name: hit.key for hit in found} == {"cajón": 60, "table": 61, "keys": 62}


def test_a_forgotten_label_is_not_heard():
    analyser, _ = taught({label: label for label in THINGS})
    analyser.forget("table")
    assert {hit.name for hit in heard(feed(analyser, performance()), RATE_HZ)} == {"cajón", "keys"}
    with pytest.raises(MimikopiError, match="cajón, keys"):
        analyser.forget("table")


def test_labels_that_sound_alike_get_a_warning():
    _, events = taught({"left": "table", "right": "table"})
    assert ["too alike" in event.text for event in events if isinstance(event, Notice)] == [True]


def test_a_label_with_no_example_gets_a_warning():
    analyser, _ = taught({})
    analyser.learn("air")
    feed(analyser, np.zeros(RATE_HZ, np.float32))
    assert "no example of air" in analyser.stop_learning()[0].text


def test_a_full_kit_refuses_another_label():
    analyser, _ = taught({str(n): "table" for n in range(MOST_SOUNDS)})
    with pytest.raises(MimikopiError, match="forget one"):
        analyser.learn("one more")


@pytest.mark.parametrize(
    ("name", "piece"),
    [("BD", "kick"), ("Snare 2", "snare"), ("HH", "hihat_closed"), ("Hi-Hat Open", "hihat_open"),
     ("floor tom", "tom_low"), ("Tom 1", "tom_high"), ("CRASH_02", "crash"), ("cajon", None)],
)  # fmt: skip
def test_pieces_go_by_their_usual_names(name, piece):
    assert piece_named(name) == piece


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "kit").mkdir()
    for name, thing in (("BD.wav", "cajón"), ("Snare.flac", "table"), ("Snare 2.WAV", "table")):
        soundfile.write(tmp_path / "kit" / name, examples(thing, 2), RATE_HZ)
    (tmp_path / "kit" / "notes.txt").write_text("tuned low")
    return tmp_path / "kit"


def learn(folder):
    return main(["learn", "kit", str(folder), "-o", str(folder.parent / "my.kit")])


def test_a_folder_becomes_a_kit(folder):
    assert learn(folder) == 0
    sounds = load_kit(folder.parent / "my.kit").sounds
    assert [(s.label, s.key, len(s.examples)) for s in sounds] == [
        ("kick", 36, 2),
        ("snare", 38, 4),
    ]


def test_subfolders_and_layers_are_pooled_and_each_file_is_accounted_for(folder, capsys):
    (folder / "Snares").mkdir()
    for name, thing in (("808 Kick Hard.wav", "cajón"), ("Snares/01.wav", "table")):
        soundfile.write(folder / name, examples(thing, 2), RATE_HZ)
    (folder / "Snares" / "cover.jpg").write_text("a picture")
    assert main(["learn", "kit", str(folder), "-o", str(folder.parent / "mykit")]) == 0
    sounds = load_kit(folder.parent / "mykit.kit").sounds
    assert {sound.label: len(sound.examples) for sound in sounds} == {"kick": 4, "snare": 6}
    lines = capsys.readouterr().out.replace("\\", "/").splitlines()
    assert {"808 Kick Hard.wav -> kick", "Snares/01.wav -> snare"} <= set(lines)


@pytest.mark.parametrize(
    ("audio", "status", "words"),
    [
        (np.zeros(9999), 1, "is silent"),
        (np.clip(30 * examples("keys"), -1, 1), 0, "is clipped"),
        (None, 1, "empty"),
    ],
)
def test_a_bad_example_is_named(folder, capsys, audio, status, words):
    (folder / "ride.wav").touch()
    if audio is not None:
        soundfile.write(folder / "ride.wav", audio, RATE_HZ)
    assert learn(folder) == status
    message = capsys.readouterr().err
    assert "ride.wav" in message and words in message


def test_an_empty_folder_says_what_it_needs(tmp_path, capsys):
    assert learn(tmp_path) == 1
    assert "kick.wav" in capsys.readouterr().err

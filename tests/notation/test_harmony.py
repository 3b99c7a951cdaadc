"""Keys, the spelling of chords, the full vocabulary and the form."""

import json
from xml.etree import ElementTree

import pytest

import mimikopi
from mimikopi.analysis.harmony.labels import QUALITIES, chord_named
from mimikopi.analysis.harmony.live import LiveChords
from mimikopi.settings import parse_settings
from mimikopi.settings.music import pitch_class_of
from support.takes import RATE_HZ, at, hit, messages_of, note, take_of, written

BAR_S = 2.0


def band(labels, first_bar=0, has_drums=False):
    """Each chord for a bar, struck on every beat over its bass."""
    groups = []
    for bar, label in enumerate(labels.split(), first_bar):
        chord = chord_named(label)
        root = pitch_class_of(chord.root)
        keys = [36 + (root + chord.bass_step) % 12]
        keys += [55 + (root + step - 7) % 12 for step in QUALITIES[chord.quality][0]]
        for beat in range(4):
            start_s = BAR_S * (bar + beat / 4)
            groups += [note(start_s, start_s + 0.45, key) for key in keys]
            groups += [hit(start_s, ("kick", "snare")[beat % 2])] * has_drums
    return groups


def rendered(groups, tmp_path, suffix=".json", **settings):
    path = written(take_of("parts", groups, ("notes",)), tmp_path / "notes.json")
    document = json.loads(path.read_text())
    path.write_text(json.dumps(document | {"key": None}))
    mimikopi.load(path, **{"chords": "full"} | settings).save(out := tmp_path / f"out{suffix}")
    return json.loads(out.read_text()) if suffix == ".json" else out


@pytest.mark.parametrize(
    ("key", "labels"),
    [
        ("G major", "G:7 C:7 G:7 C:7 G:7 D:7 C:7 G:7"),
        ("D minor", "D:min C:maj Bb:maj F:maj G:min A:min D:min"),
        ("Ab major", "Ab:maj F:min Db:maj Eb:7 Ab:maj"),
        ("B major", "B:maj G#:min E:maj F#:7 D#:min B:maj"),
        ("C major", "C:maj Ab:maj Bb:maj C:maj F:maj F#:dim G:maj C:maj"),
        ("A minor", "A:5 C:5 D:5 F:5 G:5 A:5"),
        ("G major", "G:sus4 G:maj C:sus2 C:maj D:sus4 D:maj G:maj"),
        ("F major", "F:maj C:maj/3 D:min F:maj/5 Bb:maj G:min/b3 C:7 F:maj"),
    ],
)
def test_the_key_comes_from_the_chords_and_spells_them(tmp_path, key, labels):
    document = rendered(band(labels), tmp_path)
    assert [chord["label"] for chord in document["chords"]] == labels.split()
    assert (document["key"], len(document["keys"])) == (key, 1)
    starts_s = [chord["start_s"] for chord in document["chords"]]
    assert starts_s == pytest.approx([BAR_S * bar for bar in range(len(starts_s))], abs=0.01)


def test_on_keeps_to_the_released_qualities(tmp_path):
    document = rendered(band("G:sus4 G:maj D:maj/3 E:5"), tmp_path, chords="on")
    released = {"maj", "min", "7", "maj7", "min7", "dim", "hdim7", "dim7"}
    assert {chord["label"].split(":")[1] for chord in document["chords"]} <= released


def test_a_last_chorus_a_semitone_up_is_a_key_of_its_own_in_every_format(tmp_path):
    groups = band("G:maj C:maj D:7 G:maj E:min C:maj D:7 G:maj Ab:maj Db:maj Eb:7 Ab:maj")
    document = rendered(groups, tmp_path)
    assert [(key["start_s"], key["label"]) for key in document["keys"]] == [
        (0, "G major"),
        (16, "Ab major"),
    ]
    assert [chord["label"] for chord in document["chords"]][-3:] == ["Db:maj", "Eb:7", "Ab:maj"]
    mimikopi.load(tmp_path / "out.json", transpose=2).save(tmp_path / "up.mid")
    assert [m.key for m in messages_of(tmp_path / "up.mid", "key_signature")] == ["A", "Bb"]


def test_live_chords_are_spelled_by_the_key_so_far():
    events = take_of("notes", band("Db:maj Gb:maj Ab:7 Db:maj")).events
    chords, settings, labels = LiveChords(RATE_HZ), parse_settings("notes", [("chords", "on")]), []
    for sample in range(at(0.1), at(8), at(0.1)):
        chords.hear([event for event in events if sample - at(0.1) <= event.sample < sample])
        labels += [chord.label for chord in chords.step(sample, settings)]
    assert labels == ["Db:maj", "Gb:maj", "Ab:7", "Db:maj"]


def test_sections_are_lettered_and_their_passes_correct_each_other(tmp_path):
    verse = "C:maj A:min F:maj G:maj C:maj E:min D:min G:maj"
    chorus = "F:maj C:maj Bb:maj D:min Ab:maj Bb:maj F:maj C:maj"
    song = f"{verse} {chorus} {verse} {verse} {chorus}".split()
    groups = band(" ".join(song), has_drums=True)
    # In the second verse, the first chord's bass and fifth ring on under the A minor.
    groups += [note(34, 36, key) for key in (36, 55)]
    document = rendered(groups, tmp_path, chords="on")
    sections = [(round(row["start_s"]), row["label"]) for row in document["sections"]]
    assert sections == [(0, "A"), (16, "B"), (32, "A"), (48, "A"), (64, "B")]
    assert next(chord for chord in document["chords"] if chord["end_s"] > 35)["label"].startswith(
        "A:min"
    )
    markers = messages_of(rendered(groups, tmp_path, ".mid"), "marker")
    assert [m.text[-1] for m in markers if m.text.startswith("Section")] == list("ABAAB")
    score = ElementTree.parse(rendered(groups, tmp_path, ".musicxml"))
    marked = [
        bar.get("number") for bar in score.iter("measure") if bar.find(".//rehearsal") is not None
    ]
    assert marked == ["1", "9", "17", "25", "33"]


def test_a_chord_chart_has_the_bars_by_section(tmp_path):
    verse, chorus = (
        "C:maj C:maj F:maj G:maj/3 A:min E:min D:min G:7",
        "F:maj C:maj Bb:maj D:min Ab:maj Bb:maj F:maj C:maj",
    )
    groups = band(f"{verse} {chorus} {verse} {verse} {chorus}", has_drums=True)
    lines = [
        " ".join(line.split())
        for line in rendered(groups, tmp_path, ".txt").read_text().splitlines()
    ]
    assert lines[:9] == [
        "notes", "C major, 4/4, 120 BPM", "", "[A]", "1 | C | % | F | G/B |",
        "5 | Am | Em | Dm | G7 |", "", "[B]", "9 | F | C | Bb | Dm |",
    ]  # fmt: skip
    unasked = rendered(groups, tmp_path, ".txt", chords="off").read_text()
    assert [" ".join(line.split()) for line in unasked.splitlines()] == lines

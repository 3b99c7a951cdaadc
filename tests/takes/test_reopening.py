"""A .json or .take, opened and written again."""

import json
import re
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import mimikopi
from mimikopi.errors import MimikopiError
from mimikopi.events import Bend, Chord
from mimikopi.settings import limits
from support.daemon import at, run_mimikopi
from support.takes import at as sample_at
from support.takes import hit, messages_of, note, played, take_of, written

FIXTURES = Path(__file__).parent / "fixtures"
WITH_CHORDS = FIXTURES / "version-1-with-chords.json"


def document_of(path):
    return json.loads(Path(path).read_text())


def again(path, tmp_path, suffix=".json", **values):
    mimikopi.load(path, **values).save(out := tmp_path / f"again{suffix}")
    return out


def edited(tmp_path, edit):
    edit(document := document_of(WITH_CHORDS))
    (path := tmp_path / "edited.json").write_text(json.dumps(document))
    return path


def song(slowing=0.0):
    """Two bars of drums and bass before the voice comes in."""
    times_s = [0.37 + 0.56 * beat * (1 + slowing * beat) for beat in range(25)]
    groups = [[Chord(sample_at(times_s[0]), "E:min"), Chord(sample_at(times_s[8]), "C:maj")]]
    for beat, time_s in enumerate(times_s[:-1]):
        groups += [hit(time_s, ("kick", "snare")[beat % 2]), hit(time_s + 0.28, "hihat_closed", 60)]
        groups += [note(time_s, time_s + 0.5, 40 if beat < 8 else 36, "bass")]
        groups += [note(time_s, time_s + 0.4, (67, 66, 64, 71)[beat % 4], "voice")] * (beat > 8)
    return take_of("song", groups, ("voice", "bass", "other"))


@pytest.mark.parametrize("name", ["version-1.json", "version-1-with-chords.json"])
def test_the_json_of_each_release_opens_whole(tmp_path, name):
    stored, rewritten = document_of(FIXTURES / name), document_of(again(FIXTURES / name, tmp_path))
    assert stored["tempo"].items() <= rewritten["tempo"].items()
    del stored["tempo"]
    assert stored["notes"] and stored == {key: rewritten[key] for key in stored}


def test_a_journal_opens_as_recover_writes_it(tmp_path):
    run_mimikopi("recover", FIXTURES / "version-1.take", "-o", tmp_path / "recovered.mid")
    rendered = again(FIXTURES / "version-1.take", tmp_path, ".mid")
    assert played(rendered) and rendered.read_bytes() == (tmp_path / "recovered.mid").read_bytes()


@pytest.mark.parametrize("slowing", [0, 0.003])
@pytest.mark.parametrize(
    "values",
    [{}, {"tempo": "auto"}, {"tempo": 93, "meter": "6/8"}, {"tempo": 107, "downbeat": 0.5}],
)
def test_the_json_gives_the_midi_file_that_the_take_would(tmp_path, slowing, values):
    direct = written(song(slowing), tmp_path / "direct.mid", **values)
    rendered = again(written(song(slowing), tmp_path / "a.json", **values), tmp_path, ".mid")
    for one, other in zip(played(direct), played(rendered), strict=True):
        assert one == pytest.approx(other, abs=0.003)
    for kind in ("time_signature", "key_signature", "marker"):
        first, second = ([m.copy(time=0) for m in messages_of(p, kind)] for p in (direct, rendered))
        assert first == second
    assert len(messages_of(rendered, "set_tempo")) <= len(messages_of(direct, "set_tempo")) + 1


def test_a_take_without_a_grid_gets_one_when_it_needs_it(tmp_path):
    stored = written(song(), tmp_path / "a.json")
    assert document_of(again(stored, tmp_path))["tempo"]["bpm"] == 120
    assert document_of(again(stored, tmp_path, quantize="1/8"))["tempo"]["bpm"] == pytest.approx(
        107.1, abs=0.2
    )


def test_meter_and_downbeat_move_the_bars_and_tempo_replaces_the_beats(tmp_path):
    tempo = document_of(again(WITH_CHORDS, tmp_path, meter=4, downbeat=1.25))["tempo"]
    assert (tempo["time_signature"], tempo["pickup_beats"]) == ("4/4", 2)
    assert tempo["beats_s"] == document_of(WITH_CHORDS)["tempo"]["beats_s"]
    assert document_of(again(WITH_CHORDS, tmp_path, tempo=50))["tempo"]["beats_s"][:2] == [0, 1.2]


def test_transposing_moves_the_chords_and_the_key_and_not_the_drums(tmp_path):
    before, after = document_of(WITH_CHORDS), document_of(again(WITH_CHORDS, tmp_path, transpose=1))
    assert [n["key"] - 1 for n in after["notes"]] == [n["key"] for n in before["notes"]]
    assert [chord["label"] for chord in after["chords"]] == ["Eb:maj", "Ab:maj7", "N", "Bb:7"]
    assert (before["key"], after["key"], after["hits"]) == ("D major", "Eb major", before["hits"])


def test_chords_can_be_found_afterwards_or_left_out():
    assert mimikopi.load(FIXTURES / "version-1.json", chords="on").chords[0].label == "D:maj"
    assert mimikopi.load(WITH_CHORDS, chords="off").chords == []


def test_a_scripts_edits_are_written(tmp_path):
    def edit(document):
        document["notes"].reverse()
        document["notes"] += [
            {"start_s": 9, "end_s": 10, "key": 80, "part": "flute", "cents": 25},
            {"start_s": 1, "end_s": 1.2, "key": 50.0, "part": "piano", "velocity": 5},
        ]
        document["hits"] = [{"start_s": 1, "name": "snare"}, {"start_s": 0.5, "key": 49}]
        document["chords"][0] |= {"label": "B:min7", "end_s": 2.5}
        document["key"], document["mine"] = "b minor", [1, 2]
        document["tempo"]["beats_s"][3] += 0.1

    result = mimikopi.load(path := edited(tmp_path, edit))
    assert [(n.start_s, n.end_s) for n in result.notes if n.key == 50][:2] == [(0, 1), (1, 1.2)]
    assert (result.notes[-1].part, result.notes[-1].bends) == ("flute", [(9, 25)])
    assert [(h.piece, h.key) for h in result.hits] == [("crash", 49), ("snare", 38)]
    assert result.chords[:2] == [(0, 1.8, "B:min7"), (1.8, 3.6, "G:maj7")]
    rewritten = document_of(again(path, tmp_path))
    assert (rewritten["key"], rewritten["tempo"]["beats_s"][2:5]) == ("B minor", [1.2, 1.9, 2.4])
    assert len(played(again(path, tmp_path, ".mid"))) == len(result.notes) + 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_it_opens_as_a_windows_editor_saves_it(tmp_path, encoding):
    text = json.dumps(document_of(WITH_CHORDS), indent=2, ensure_ascii=False)
    (tmp_path / "TAKE.JSON").write_text(text, encoding, newline="\r\n")
    assert mimikopi.load(tmp_path / "TAKE.JSON").events == mimikopi.load(WITH_CHORDS).events


def test_a_chords_notes_keep_their_own_bends(tmp_path):
    bends = [Bend(sample_at(0.1), "notes", key, cents) for key, cents in ((60, 30), (64, -20))]
    take = take_of("notes", [note(0, 1, 60), note(0, 1, 64), bends], ("notes",))
    rendered = again(written(take, tmp_path / "a.json", mpe="on"), tmp_path, ".mid")
    assert rendered.read_bytes() == written(take, tmp_path / "a.mid", mpe="on").read_bytes()


def put(document, keys, value):
    for key in keys[:-1]:
        document = document[key]
    document[keys[-1]] = value


@pytest.mark.parametrize(
    ("keys", "value", "complaint"),
    [
        (("notes", 3, "key"), 128, "notes[3].key must be a whole number from 0 to 127, not 128"),
        (("notes", 3, "key"), "C4", 'notes[3].key must be a whole number from 0 to 127, not "C4"'),
        (("notes", 4, "end_s"), 0.1, "notes[4].end_s must be no earlier than start_s"),
        (("notes", 0, "start_s"), None, "notes[0].start_s is missing"),
        (("notes", 1, "bends", 1), [0.2], "notes[1].bends[1] must be a pair"),
        (("hits", 2, "start_s"), float("nan"), "hits[2].start_s must be a number"),
        (("hits", 2), {"start_s": 1, "name": "gong"}, "hits[2].key is missing"),
        (("chords", 1, "label"), "H:maj", "chords[1].label must be N, or a root"),
        (("tempo", "beats_s", 5), 0.3, "tempo.beats_s[5] must be 0.04 to 10 s after"),
        (("tempo", "beats_s"), [-9, -8], "tempo.beats_s[1] must be after the start"),
        (("tempo", "time_signature"), "4/5", "tempo.time_signature must be such as"),
        (("key",), "D dorian", "key must be such as"),
        (("duration_s",), 1e9, "duration_s must be a number"),
        (("notes",), {}, "notes must be a list"),
        (("parts",), list(map(str, range(65))), "parts must be a list of at most 64"),
        (("version",), 2, "it was written by a newer mimikopi"),
        (("format",), "other", "it is no take"),
    ],
)
def test_a_fault_is_refused_with_its_place(tmp_path, keys, value, complaint):
    with pytest.raises(MimikopiError, match=re.escape(f"edited.json: {complaint}")):
        mimikopi.load(edited(tmp_path, lambda document: put(document, keys, value)))


def test_what_is_no_take_or_too_large_is_refused(tmp_path):
    (path := tmp_path / "a.json").write_text('{\n  "format": "mimikopi take",\n}')
    with pytest.raises(MimikopiError, match=r"a\.json: line [23], column"):
        mimikopi.load(path)
    with path.open("wb") as file:
        file.truncate(limits.TAKE_BYTES + 1)
    for name, complaint in (
        ("a.json", "holds 64 MB"),
        ("b.take", "no file"),
        ("a.wav", "transcribed"),
    ):
        with pytest.raises(MimikopiError, match=complaint):
            mimikopi.load(tmp_path / name)
    with pytest.raises(MimikopiError, match="sensitivity is a setting for listening"):
        mimikopi.load(WITH_CHORDS, sensitivity=0.7)
    with pytest.raises(MimikopiError, match="did you mean violin"):
        mimikopi.load(WITH_CHORDS, only="violn")


def places_in(value, keys=()):
    yield keys
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(min(len(value), 2)):
            yield from places_in(value[key], (*keys, key))


@settings(
    max_examples=300, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck)
)
@given(
    keys=st.sampled_from(list(places_in(document_of(WITH_CHORDS)))[1:]),
    value=st.sampled_from(
        [None, -1, 0, 0.001, 1, 7, 127, 1e30, True, "", "drums", "\ud800", [], {}]
    ),
)
def test_any_edit_is_refused_or_written(tmp_path, keys, value):
    try:
        result = mimikopi.load(edited(tmp_path, lambda document: put(document, keys, value)))
    except MimikopiError as refusal:
        assert keys[0] in str(refusal)
        return
    for suffix in ("json", "csv", "mid"):
        result.save(tmp_path / f"out.{suffix}")
    assert len(played(tmp_path / "out.mid")) == len(result.notes) + len(result.hits)


def test_the_command_writes_every_format_and_spares_the_take(tmp_path):
    take = written(song(), tmp_path / "Träumerei.json")
    outputs = [tmp_path / f"a.{suffix}" for suffix in ("mid", "csv", "json", "svg", "musicxml")]
    done = run_mimikopi(
        "render", take, *(w for o in outputs for w in ("-o", o)), "--only", "vocals"
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert {n.key for n in played(outputs[0])} == {64, 66, 67, 71}
    assert all("Träumerei" in path.read_text("utf-8") for path in outputs[3:])
    for words, complaint in (
        (("-o", take), "take itself"),
        (("-o", outputs[0], "--gate", -20), "listening"),
    ):
        refused = run_mimikopi("render", take, *words)
        assert refused.returncode == 1 and complaint in refused.stderr


def test_the_daemon_renders_as_a_job(daemon):
    client, take = daemon.client(tcp=True), written(song(), daemon.folder / "song.json")
    messages = client.render("job", "song.json", only="bass", output=["bass.mid", "bass.csv"])
    assert {note[1] for note in at("/note", messages)} == {"bass"} and not at("/hit", messages)
    assert at("/chord", messages) and messages[-1].arguments == ("job", "render")
    assert {note.key for note in played(daemon.folder / "bass.mid")} == {36, 40}
    client.render("job", take)
    assert len(played(daemon.folder / "song.mid")) == 24 * 3 + 15
    for values, complaint in (({"output": take}, "song.json"), ({"kit": "a.kit"}, "for listening")):
        with pytest.raises(MimikopiError, match=complaint):
            client.render("job", take, **values)

import csv
import json

import pytest

from mimikopi.events import Bend, Expression, Loudness, Notice
from support.takes import at, hit, note, take_of, written


def sung_take():
    shape = [Bend(at(0.5 + n / 100), "voice", 61, -80.0 + 18 * n) for n in range(6)]
    shape += [Loudness(at(0.7), "voice", 61, 99), Expression(at(1), "voice", 61, 5.5, 40, 0, 0)]
    groups = [note(0.5, 1.5, 61, "voice"), shape, hit(1, "snare"), [Notice(0, "a remark")]]
    take = take_of("parts", groups, ("voice",))
    take.report = {"tuning_cents": 3.5, "unknown": float("nan")}
    return take


def test_the_csv_layout(tmp_path):
    assert written(sung_take(), tmp_path / "a.csv").read_text().splitlines() == [
        "start_s,end_s,part,key,name,velocity,cents,vibrato_hz,vibrato_cents,tremolo_hz,tremolo_db",
        "0.5,1.5,voice,61,C#4,90,10.0,5.5,40.0,0.0,0.0",
        "1.0,1.06,drums,38,snare,100,,,,,",
    ]


def test_the_json_layout(tmp_path):
    document = json.loads(written(sung_take(), tmp_path / "a.json", tempo=90).read_text())
    (sung,) = document.pop("notes")
    assert (sung["name"], sung["bends"][0], sung["loudness"]) == ("C#4", [0.5, -80], [[0.7, 99]])
    assert document == {
        "format": "mimikopi take",
        "version": 1,
        "mode": "parts",
        "duration_s": 2.0,
        "key": None,
        "keys": [],
        "sections": [],
        "chords": [],
        "parts": ["voice"],
        "tempo": {"bpm": 90, "meter": 4, "time_signature": "4/4", "pickup_beats": 0,
                  "assumed": False, "beats_s": [0, 0.6667, 1.3333]},
        "missed": {"notes": [], "hits": []},
        "hits": [
            {"start_s": 1, "end_s": 1.06, "part": "drums", "key": 38, "name": "snare",
             "velocity": 100}
        ],
        "report": {"tuning_cents": 3.5, "unknown": None},
        "notices": ["a remark"],
    }  # fmt: skip


@pytest.mark.parametrize(
    ("label", "cell"),
    [
        ("=1+1", "'=1+1"),
        ("-x", "'-x"),
        ("+x", "'+x"),
        ("\t@x", "' @x"),
        ("\uff1d1", "'\uff1d1"),
        ('太鼓, "big"', '太鼓, "big"'),
    ],
)
def test_a_label_stays_text_in_a_spreadsheet(tmp_path, label, cell):
    path = written(take_of("parts", [note(0, 1, 60, label), hit(1, label)]), tmp_path / "a.csv")
    sounded, struck = csv.DictReader(path.read_text("utf-8").splitlines())
    assert sounded["part"] == struck["name"] == cell

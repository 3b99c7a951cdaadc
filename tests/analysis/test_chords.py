import json

import numpy as np
import pytest

import mimikopi
from mimikopi.events import Chord
from support.hearing import from_file, from_stream
from support.takes import messages_of
from support.tones import RATE_HZ, at_times, line, tone

both = pytest.mark.parametrize("listen", [from_file, from_stream])
CHORDS = {
    "C:maj": (48, 55, 64), "A:min7": (45, 55, 60, 64), "F:maj7": (41, 57, 60, 64),
    "D:min": (50, 57, 65), "B:dim": (47, 62, 65), "G:7": (43, 59, 62, 65),
}  # fmt: skip


def progression(strum_s=0.0):
    return at_times(
        (0.3 + 1.5 * bar + strum_s * n, tone(key, 1.45 - strum_s * n, level=0.05, decay_s=1))
        for bar, keys in enumerate(CHORDS.values())
        for n, key in enumerate(keys)
    )


def chords(events):
    return [(e.label, e.sample / RATE_HZ) for e in events if isinstance(e, Chord)]


@both
@pytest.mark.parametrize("strum_s", [0, 0.03])
def test_each_chord_is_named_once_at_its_time(listen, strum_s):
    labels, times_s = zip(
        *chords(listen("notes", progression(strum_s), RATE_HZ, chords="on")), strict=True
    )
    assert labels == (*CHORDS, "N")
    assert times_s[:-1] == pytest.approx(0.3 + 1.5 * np.arange(6), abs=0.15)


@both
def test_a_lone_note_is_no_chord_and_chords_are_off_until_asked_for(listen):
    assert chords(listen("notes", line([57], 2), RATE_HZ, chords="on")) == []
    assert chords(listen("notes", progression()[: 2 * RATE_HZ], RATE_HZ)) == []


def test_live_chords_do_not_depend_on_the_block_size():
    found = [
        from_stream("notes", progression(), RATE_HZ, block, chords="on") for block in (333, 50000)
    ]
    assert found[0] == found[1]


def test_chords_are_in_the_json_and_are_markers_in_the_midi_file(tmp_path):
    heard = mimikopi.transcribe("notes", progression(), RATE_HZ, chords="on")
    for name in ("a.json", "a.mid"):
        heard.save(tmp_path / name)
    listed = json.loads((tmp_path / "a.json").read_text())["chords"]
    assert [chord["label"] for chord in listed] == list(CHORDS)
    assert listed[1] == {
        "start_s": pytest.approx(1.8, abs=0.05),
        "end_s": listed[2]["start_s"],
        "label": "A:min7",
    }
    assert [marker.text for marker in messages_of(tmp_path / "a.mid", "marker")] == list(CHORDS)

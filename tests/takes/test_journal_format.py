"""Takes on users' disks must stay readable. Never change a fixture: add one for a new version."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mimikopi.errors import MimikopiError
from mimikopi.events import Bend, Expression, Hit, Loudness, Mute, NoteOff, NoteOn
from mimikopi.settings import parse_settings
from mimikopi.take import Take
from mimikopi.takes.journal import Journal
from mimikopi.takes.journal_format import read_journal

VERSION_1 = (Path(__file__).parent / "fixtures" / "version-1.take").read_bytes()
SETTINGS = parse_settings("parts", [("tempo", 90), ("quantize", "1/16")])
EVENTS = [
    Hit(100, "hihat_open", 46, 90),
    NoteOn(4410, "violin", 69, 80),
    Bend(5000, "violin", 69, -12.5),
    Loudness(6000, "violin", 69, 70),
    Mute(9000, "hihat_open", 46),
    Expression(22050, "violin", 69, 5.5, 20.0, 0.0, 0.0),
    NoteOff(44100, "violin", 69),
]
TAKE = Take("parts", 44100, EVENTS, 88200, ("violin", "flute"), {"tuning_cents": -3.0})


def test_version_1_is_read():
    recorded = read_journal(VERSION_1, "it")
    assert (recorded.take, recorded.name, recorded.settings) == (TAKE, "バンド", SETTINGS)
    assert recorded.damaged_lines == 0


def test_version_1_is_what_is_written(tmp_path):
    journal = Journal(tmp_path / "a.take", "バンド", TAKE.mode, TAKE.rate_hz, print)
    journal.describe(SETTINGS, TAKE.parts)
    journal.add(TAKE.events)
    journal.samples = TAKE.samples
    journal.close(TAKE.report)
    assert journal.path.read_bytes().splitlines() == VERSION_1.splitlines()


def test_cut_anywhere_it_gives_what_came_before_and_ends_each_note():
    for length in range(VERSION_1.index(b"\n"), len(VERSION_1)):
        recorded = read_journal(VERSION_1[:length], "it")
        kinds = [type(event) for event in recorded.take.events]
        assert kinds.count(NoteOn) == kinds.count(NoteOff) == (b"69,80]\n" in VERSION_1[:length])
        assert (kinds.count(Hit), recorded.damaged_lines) == (kinds.count(Mute), 0)


@settings(derandomize=True, deadline=None, database=None)
@given(
    st.integers(VERSION_1.index(b"\n") + 1, len(VERSION_1)), st.text('[]{},"-9e.nul\0é', max_size=9)
)
def test_damage_costs_only_its_own_line(place, noise):
    recorded = read_journal(VERSION_1[:place] + noise.encode() + VERSION_1[place:], "it")
    assert recorded.damaged_lines <= 1
    assert (
        Hit(100, "hihat_open", 46, 90) in recorded.take.events or EVENTS[1] in recorded.take.events
    )


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (VERSION_1.replace(b'"version":1', b'"version":2'), "a newer mimikopi"),
        (b"MThd\0\0\0\6\xff", "not a mimikopi take"),
        (b"", "not a mimikopi take"),
    ],
    ids=["newer", "foreign", "empty"],
)
def test_other_files_are_refused(data, advice):
    with pytest.raises(MimikopiError, match=advice):
        read_journal(data, "it")

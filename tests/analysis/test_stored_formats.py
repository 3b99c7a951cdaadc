"""The fixtures are what users have stored: they are never renewed, and must always open."""

import json
import zipfile
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mimikopi.analysis.common.archives import LARGEST_BYTES, MANIFEST
from mimikopi.analysis.drums.kit import load_kit
from mimikopi.analysis.parts.instrument import load_instrument
from mimikopi.errors import MimikopiError
from support.hearing import from_file, heard
from support.tones import RATE_HZ, at_times, knock

FIXTURES = Path(__file__).parent / "fixtures"
LOADERS = {"version-1.kit": load_kit, "version-1.instrument": load_instrument}
each_format = pytest.mark.parametrize("name", LOADERS)


def test_a_kit_of_version_1_opens_whole_and_works():
    path = FIXTURES / "version-1.kit"
    sounds = [(s.label, s.key, len(s.examples)) for s in load_kit(path).sounds]
    assert sounds == [("kick", 36, 2), ("机", 60, 1)]
    audio = at_times([(0.3, knock(9, 420, 1500, 0.015)), (0.8, knock(9, 60, 200, 0.04))])
    assert [
        hit.name for hit in heard(from_file("drums", audio, RATE_HZ, kit=str(path)), RATE_HZ)
    ] == ["机", "kick"]


def test_an_instrument_of_version_1_opens_whole_and_works():
    instrument = load_instrument(FIXTURES / "version-1.instrument")
    assert instrument.name == "my flûte"
    assert [note.key for note in instrument.notes] == [60, 62, 64, 65, 67, 69]
    assert not instrument.plays_chords


def rewritten(name, folder, **members):
    with zipfile.ZipFile(FIXTURES / name) as source:
        contents = {member: source.read(member) for member in source.namelist()}
    manifest = json.loads(contents[MANIFEST])
    contents[MANIFEST] = json.dumps(manifest | members.pop("manifest", {}))
    if "audio" in members:
        contents[next(member for member in contents if member != MANIFEST)] = members["audio"]
    with zipfile.ZipFile(folder / name, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, content in contents.items():
            archive.writestr(member, content)
    return folder / name


@each_format
@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"manifest": {"version": 2}}, "newer mimikopi"),
        ({"manifest": {"format": "something else"}}, "damaged"),
        ({"manifest": {"version": "1"}}, "damaged"),
        ({"audio": np.full(9, np.nan, "<f4").tobytes()}, "damaged"),
        ({"audio": b"odd"}, "damaged"),
        ({"audio": None}, "too large"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, name, change, words):
    if words == "too large":
        change = {"audio": bytes(LARGEST_BYTES + 4)}
    with pytest.raises(MimikopiError, match=words):
        LOADERS[name](rewritten(name, tmp_path, **change))


@each_format
def test_a_missing_file_or_a_folder_is_refused(tmp_path, name):
    for path in (tmp_path, tmp_path / name):
        with pytest.raises(MimikopiError, match="there is no file"):
            LOADERS[name](path)


@each_format
@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(
    changes=st.lists(st.tuples(st.integers(-260, 260), st.integers(0, 255)), min_size=1, max_size=4)
)
def test_damage_gives_a_refusal_or_the_same_audio(tmp_path_factory, name, changes):
    data = bytearray((FIXTURES / name).read_bytes())
    for place, byte in changes:
        data[place] = byte
    path = tmp_path_factory.getbasetemp() / name
    path.write_bytes(data)
    with suppress(MimikopiError):
        assert repr(LOADERS[name](path)) == repr(LOADERS[name](FIXTURES / name))

"""Paths, and which files an OSC command may touch."""

import os

import pytest

from mimikopi.analysis.common.archives import archive_bytes
from mimikopi.client import CommandError
from mimikopi.daemon.net.access import FileAccess, admission
from mimikopi.daemon.net.max_paths import native_path
from mimikopi.errors import MimikopiError
from support.daemon import at
from support.programs import UNDER_WINE
from support.signals import pulses

SUFFIXES = (".mid", ".json", ".kit")
needs_links = pytest.mark.skipif(UNDER_WINE, reason="Wine makes no symbolic links")


@pytest.mark.parametrize(
    ("text", "platform", "path"),
    [
        ("Macintosh HD:/Users/a b/x.wav", "darwin", "/Users/a b/x.wav"),
        ("Stick:/x.wav", "darwin", "/Volumes/Stick/x.wav"),
        ('"Stick:/a b.wav"', "darwin", "/Volumes/Stick/a b.wav"),
        ("C:/Users/x.wav", "win32", "C:/Users/x.wav"),
        ("C:\\Users\\x.wav", "win32", "C:\\Users\\x.wav"),
        ("~:/x.wav", "darwin", "~/x.wav"),
        ("Desktop:/x.wav", "win32", "~/Desktop/x.wav"),
        ("/tmp/a:/x.wav", "linux", "/tmp/a:/x.wav"),
        ("12:30.wav", "linux", "12:30.wav"),
    ],
)
def test_max_s_path_forms(text, platform, path):
    assert native_path(text, platform, lambda folder: folder == "/Volumes/Stick") == path


def test_home_is_expanded(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    assert FileAccess(tmp_path / "elsewhere").locate("~/x.wav") == tmp_path / "x.wav"


def test_without_a_list_only_loopback_is_admitted():
    assert [admission([])(host) for host in ("127.0.0.1", "::1", "192.0.2.7")] == [1, 1, 0]
    assert [admission(["192.0.2.0/24"])(host) for host in ("192.0.2.7", "192.0.3.7")] == [1, 0]


def test_other_programs_files_are_not_overwritten(tmp_path):
    files = FileAccess(tmp_path)
    for name in ("package.json", "text.mid", "text.kit", "notes.txt"):
        (tmp_path / name).write_text("precious")
    (tmp_path / "folder.mid").mkdir()
    for name in ("package.json", "text.mid", "text.kit", "notes.txt", "folder.mid"):
        with pytest.raises(MimikopiError, match="name"):
            files.to_write(name, SUFFIXES)
    (tmp_path / "old.MID").write_bytes(b"MThd")
    (tmp_path / "old.kit").write_bytes(archive_bytes("kit", 1, {}, {}))
    files.written.add(tmp_path / "package.json")
    for name in ("old.MID", "old.kit", "package.json", "new.json"):
        assert files.to_write(name, SUFFIXES) == tmp_path / name


@needs_links
def test_nor_are_they_through_a_link(tmp_path):
    (tmp_path / "notes.txt").write_text("precious")
    (tmp_path / "link.mid").symlink_to("notes.txt")
    with pytest.raises(MimikopiError, match="name"):
        FileAccess(tmp_path).to_write("link.mid", SUFFIXES)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_not_read(tmp_path):
    os.mkfifo(tmp_path / "pipe.wav")
    with pytest.raises(MimikopiError, match="is not a file"):
        FileAccess(tmp_path).to_read("pipe.wav")


@needs_links
def test_every_path_stays_inside_the_folder(start_daemon, tmp_path):
    inside, outside = tmp_path / "inside", tmp_path / "inside-not"
    for folder in (inside, outside):
        folder.mkdir()
    for name in ("a.wav", "a.kit", "a.instrument"):
        (outside / name).write_text("private")
        (inside / name).symlink_to(outside / name)
    (inside / "door").symlink_to(outside)
    (inside / "dangling.mid").symlink_to(outside / "new.mid")
    client = start_daemon("--folder", inside, probe=True).client()
    client.open("kit", "drums")
    client.open("band", "parts")
    client.audio("kit", pulses(64, [1]))
    for command in (
        ("/transcribe", "job", "drums", "a.wav"),
        ("/transcribe", "job", "drums", outside / "a.wav"),
        ("/open", "tape", "drums", "file:door/a.wav"),
        ("/open", "other", "drums", "osc", "kit", "a.kit"),
        ("/open", "other", "drums", "osc", "output", "../a.mid"),
        ("/set", "kit", "kit", f"Volume:{outside}/a.kit"),
        ("/set", "kit", "output", "door/a.mid"),
        ("/set", "band", "part", "violin", "a.instrument"),
        ("/save", "kit", "dangling.mid"),
        ("/save", "kit", "a.kit"),
    ):
        with pytest.raises(CommandError, match="outside the daemon's folder"):
            client.call(*command)
    assert at("/smf", client.call("/save", "kit", "a.mid")) == [("kit", str(inside / "a.mid"))]
    assert [path.read_text() for path in outside.iterdir()] == ["private"] * 3

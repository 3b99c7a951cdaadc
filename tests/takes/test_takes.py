"""A live take outlasts a full disk and a crash."""

import errno
import os
import tracemalloc
from pathlib import Path

import pytest

from mimikopi.events import Hit
from mimikopi.settings import limits
from mimikopi.takes.folder import Takes
from mimikopi.takes.journal_format import read_journal
from support.daemon import at, receive_until, run_mimikopi
from support.programs import wait_for
from support.signals import pulses, smf_edges, smf_onsets_s


def hits(samples):
    return [Hit(sample, "snare", 38, 100) for sample in samples]


def test_after_kill_9_the_take_is_recovered(start_daemon, tmp_path):
    daemon = start_daemon(probe=True)
    client = daemon.client()
    client.open("my/voice", "melody", tempo=90)
    client.audio("my/voice", pulses(96000, [0, 48000], 4800) + pulses(96000, [72000], 99999))
    wait_for(lambda: any(b'"on",72000' in p.read_bytes() for p in daemon.takes.glob("*")), "it")
    daemon.process.kill()
    daemon.process.wait()

    start_daemon("--takes", daemon.takes, probe=True).wait_for_output("mimikopi recover")
    result = run_mimikopi("recover", "--takes", daemon.takes, "--out-dir", tmp_path / "saved")
    assert (result.returncode, "3 notes" in result.stdout) == (0, True)
    (path,) = (tmp_path / "saved").iterdir()
    assert smf_onsets_s(path) == pytest.approx([0, 1, 1.5], abs=1e-3)
    assert len(smf_edges(path)) == 6
    assert "no take" in run_mimikopi("recover", "--takes", daemon.takes, cwd=tmp_path).stdout


def test_with_nowhere_to_keep_it_the_take_stays_in_memory(start_daemon, tmp_path):
    (tmp_path / "blocked").write_text("a file, where the folder should be")
    client = start_daemon("--takes", tmp_path / "blocked" / "takes", probe=True).client()
    client.open("kit", "drums")
    client.send("/audio", "kit", 0, 0.75)
    assert "kept in memory" in receive_until(client, "/warning")[-1].arguments[1]
    assert at("/warning", client.close("kit")) == []
    client.call("/save", "kit", tmp_path / "a.mid")
    assert smf_onsets_s(tmp_path / "a.mid") == [0]


def test_a_disk_that_fills_up_in_mid_line_and_is_cleared(tmp_path, monkeypatch):
    warnings, takes = [], Takes(tmp_path)
    journal = takes.begin("kit", "drums", 48000, warnings.append)
    journal.add(hits([1]))
    takes.flush()
    real_open = Path.open

    def open_full(path, mode="r", *more, **options):
        if mode == "r+b":
            with real_open(path, "ab") as file:
                file.write(b'["hi')
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return real_open(path, mode, *more, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", open_full)
        journal.add(hits([2]))
        takes.flush()
        journal.close({})
        assert read_journal(journal.contents(), "it").take.events == hits([1, 2])
    assert len(warnings) == 1
    takes.flush()
    recorded = read_journal(journal.path.read_bytes(), "it")
    assert (recorded.take.events, recorded.damaged_lines) == (hits([1, 2]), 0)
    assert takes.cut_short() == []


def test_a_growing_take_takes_no_memory(tmp_path):
    takes = Takes(tmp_path)
    journal = takes.begin("kit", "drums", 48000, print)
    tracemalloc.start()
    for start in range(0, 10_000, 100):
        journal.add(hits(range(start, start + 100)))
        takes.flush()
    held_bytes, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert held_bytes < journal.path.stat().st_size / 3


def test_old_closed_takes_go_but_never_one_that_was_cut_short(tmp_path):
    takes = Takes(tmp_path)
    journals = [takes.begin("kit", "drums", 48000, print) for _ in range(limits.KEPT_TAKES + 3)]
    for age, journal in enumerate(journals):
        journal.add(hits([1]))
        journal.close({}) if age else journal.flush()
        os.utime(journal.path, (age, age))
    takes.begin("silent", "drums", 48000, print).close({})
    takes.flush()
    assert set(takes.all()) == {journal.path for journal in (journals[0], *journals[3:])}


def test_takes_of_one_name_and_second_have_files_of_their_own(tmp_path):
    takes = Takes(tmp_path)
    assert len({takes.begin("kit", "drums", 48000, print).path for _ in range(3000)}) == 3000

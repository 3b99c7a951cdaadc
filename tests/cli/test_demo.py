import re

import mido

from support.daemon import run_mimikopi


def test_it_hears_the_piece_and_writes_it(tmp_path):
    result = run_mimikopi("demo", "--fast", cwd=tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
    summary = re.search(r"(\d+) of (\d+) hits and (\d+) of (\d+) notes, and (\d+)", result.stdout)
    hits, all_hits, notes, all_notes, extra = map(int, summary.groups())
    assert hits >= 0.9 * all_hits
    assert notes >= 0.9 * all_notes
    assert extra <= 0.2 * (all_hits + all_notes)
    written = [m for m in mido.MidiFile(tmp_path / "mimikopi-demo.mid") if m.type == "note_on"]
    assert len(written) == result.stdout.count(" s  ") == hits + notes + extra
    assert {message.channel for message in written} == {0, 9}

import threading

import pytest

import mimikopi
from mimikopi import demo_piece
from mimikopi.notation.grid import follow
from mimikopi.system import cores


@pytest.mark.parametrize(("mode", "given"), [("song", {}), ("parts", {"part": ["oboe", "drums"]})])
def test_a_file_has_the_same_events_on_many_cores_as_on_one(monkeypatch, mode, given):
    audio = (demo_piece.drums().audio + demo_piece.melody().audio) / 2
    found = []
    for count in (1, 4):
        follow._last_grid.cache_clear()
        monkeypatch.setattr(cores, "cores", lambda count=count: count)
        result = mimikopi.transcribe(mode, audio, 48000, tempo="auto", **given)
        found.append((result.events, result.report))
    assert found[0] == found[1]
    assert len(found[0][0]) > 80


def test_works_run_at_once_and_a_fault_stops_them_all(monkeypatch):
    monkeypatch.setattr(cores, "cores", lambda: 2)
    meeting, threads = threading.Barrier(2, timeout=30), threading.active_count()

    def work(number):
        meeting.wait()
        return number

    results = cores.side_by_side([work, lambda number: 1 / (3 - work(number))], range(4))
    assert [next(results) for _ in range(3)] == [[0, 1 / 3], [1, 1 / 2], [2, 1]]
    with pytest.raises(ZeroDivisionError):
        next(results)
    assert threading.active_count() <= threads

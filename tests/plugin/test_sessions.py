"""The plug-in's dealings with the daemon, which are the same in every format."""

import os
import signal
import time

import pytest

from mimikopi import demo_piece
from mimikopi.client import CommandError
from mimikopi.settings import limits
from support.plugin import MODES, stream_of, value_of
from support.programs import wait_for
from support.takes import played


def test_parts_takes_a_new_timing_and_look_ahead_and_keeps_its_take(daemon, start_daw):
    daw, client = start_daw("vst3", daemon.port, Mode=MODES.index("parts")), daemon.client()
    daw.cue(demo_piece.melody().audio)
    daw.run(2, "offline")
    for title, value, lookahead, gate in (("Timing", 1, 500, -60), ("Look-ahead", 120, 120, -70)):
        daw.set(title, value)
        daw.set("Gate", gate)
        daw.run(0.5, "offline")
        assert (value_of(client, "lookahead"), value_of(client, "gate")) == ((lookahead,), (gate,))
    for lookahead in range(121, 200):  # a knob that is dragged
        daw.set("Look-ahead", lookahead)
        daw.run(0.01, "racing")
    wait_for(lambda: value_of(client, "lookahead") == (199,), "its last value")
    client.call("/save", "track-1", "take.mid")
    assert played(daemon.folder / "take.mid")[0].start_s < 1


def test_a_refused_parameter_takes_no_other_with_it_and_is_tried_again(daemon, start_daw):
    daw, client = start_daw("vst3", daemon.port, Mode=MODES.index("notes")), daemon.client()
    daw.run(0.2, "offline")
    client.call("/set", "track-1", "highest", 50)
    daw.set("Lowest key", 60)
    daw.set("Transpose", 3)
    daw.run(0.2, "offline")
    assert (value_of(client, "lowest"), value_of(client, "transpose")) == ((21,), (3,))
    client.call("/set", "track-1", "highest", 90)
    wait_for(lambda: b"highest = 90" in daw.state(), "the set-up to reach the host")
    assert b"\nlowest 21\n" in daw.state()
    other = start_daw("vst3", daemon.port)
    other.restore(daw.state())
    other.run(0.2, "offline")
    assert [value_of(client, key, "track-2") for key in ("lowest", "highest")] == [(60,), (90,)]


def test_a_take_outlives_a_change_of_mode(daemon, start_daw):
    first, daw = start_daw("clap", daemon.port), start_daw("clap", daemon.port)
    first.run(0.2, "offline")
    client = daemon.client()
    daw.cue(demo_piece.drums().audio)
    daw.run(2, "offline")
    hits = len(daw.notes())
    os.kill(first.process_id, signal.SIGKILL)
    client.close("track-1")  # that name is free now, but the plug-in keeps its own
    for mode in ("melody", "notes"):
        daw.set("Mode", MODES.index(mode))
        daw.run(0.1, "offline", is_playing=False)
        stream_of(client, "track-2", mode=mode)
    assert value_of(client, "earlier_takes", "track-2") == ("drums",)
    client.call("/save", "track-2", "take.mid", "drums")
    assert len(played(daemon.folder / "take.mid")) >= hits > 5
    with pytest.raises(CommandError, match="no earlier take of melody"):
        client.call("/save", "track-2", "take.mid", "melody")


def test_as_many_instances_as_streams_leave_room_for_a_panic(start_daemon, start_daw):
    daemon = start_daemon(probe=True)
    start_daw("clap", daemon.port, options={"copies": limits.STREAMS + 2}).run(0.01)
    client = daemon.client()
    wait_for(lambda: client.status()["-"]["streams"] == limits.STREAMS, "the streams")
    assert daemon.client(tcp=True).call("/panic")[-1].address == "/done"


def test_a_killed_host_leaves_no_folder_for_good(daemon, start_daw, tmp_path):
    (folder := tmp_path / "temporary").mkdir()
    left, in_use = folder / "mimikopi-plugin-1", folder / "mimikopi-plugin-2"
    for path in (left, in_use):
        path.mkdir()
        (path / "set-up.toml").touch()
    os.utime(left, (time.time() - 3600,) * 2)
    daw = start_daw("vst3", daemon.port, {"TMPDIR": str(folder)})
    daw.run(0.2, "offline")
    daemon.client().call("/set", "track-1", "retrigger", 77)
    wait_for(lambda: b"retrigger = 77" in daw.state(), "the set-up to reach the host")
    wait_for(lambda: list(folder.iterdir()) == [in_use], "its own folder and the old one to go")
    os.kill(daw.process_id, signal.SIGKILL)
    assert list(folder.iterdir()) == [in_use]

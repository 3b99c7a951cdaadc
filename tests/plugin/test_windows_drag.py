"""The VST3's window on Windows."""

import ctypes
import subprocess
import sys
import time

import pytest

from support.daemon import environment
from support.plugin import host_environment
from support.programs import stop, wait_for
from support.takes import played

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="it drives Windows's own mouse")
MOVE, PRESS, RELEASE = 1, 2, 4


def test_the_clip_is_dragged_to_another_program(probe, drop_target, cleanup):
    command = [sys.executable, "-m", "support.hosts.windows_desk"]
    variables = host_environment(probe.port, PYTHONPATH=environment()["PYTHONPATH"])
    cleanup.callback(stop, subprocess.Popen(command, env=variables, stdin=subprocess.DEVNULL))
    user, dropped = ctypes.windll.user32, drop_target()

    def drag():
        way = [(x, 99, MOVE) for x in (400, 500, 750, 760)]
        for x, y, button in ((140, 397, MOVE), (140, 397, PRESS), *way, (760, 99, RELEASE)):
            user.SetCursorPos(x, y)
            user.mouse_event(button, 0, 0, 0, 0)
            time.sleep(0.2)
        return dropped()

    notes = played(wait_for(drag, "the drop"))
    assert [note.start_beat for note in notes] == pytest.approx([1, 2, 3], abs=0.005)

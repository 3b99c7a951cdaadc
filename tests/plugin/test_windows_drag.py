"""The VST3's window on Windows, in pedalboard."""

import ctypes
import sys
import time
from ctypes import wintypes

import numpy as np
import pytest

from support.plugin import host_environment
from support.programs import wait_for
from support.signals import pulses
from support.takes import played
from support.vst3_host import Vst3Host

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="it drives Windows's own mouse")
PRESS, RELEASE, CLOSE = 2, 4, 0x10


def test_the_clip_is_dragged_to_another_program(probe, drop_target, cleanup):
    user = ctypes.windll.user32
    host = Vst3Host(host_environment(probe.port))
    cleanup.callback(host.stop)
    host.process(np.tile(pulses(4 * 48000, range(48000, 4 * 48000, 24000)), (2, 1)), 48000)
    host.show_window()
    frame = wait_for(lambda: user.FindWindowW(None, "Pedalboard"), "the window")
    cleanup.callback(user.PostMessageW, frame, CLOSE, 0, 0)
    dropped = drop_target()

    def drag():
        user.SetWindowPos(frame, 0, 0, 0, 0, 0, 1)
        box = wintypes.RECT()
        user.GetWindowRect(frame, ctypes.byref(box))
        for x, y, button in (
            *((box.left + 200, box.top + 280, button) for button in (0, PRESS)),
            *((x, 99, 0) for x in (400, 500, 750, 760)),
            (760, 99, RELEASE),
        ):
            user.SetCursorPos(x, y)
            user.mouse_event(button or 1, 0, 0, 0, 0)
            time.sleep(0.2)
        return dropped()

    notes = played(wait_for(drag, "the drop"))
    assert np.diff([note.start_s for note in notes[-6:]]) == pytest.approx([0.5] * 5, abs=0.002)

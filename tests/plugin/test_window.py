"""The window, in jalv under Xvfb."""

import os
import subprocess
import urllib.request
from pathlib import Path
from urllib.parse import parse_qsl

import mido
import numpy as np
import pytest

from support.jack import RATE_HZ
from support.plugin import stream_of, value_of
from support.programs import require, stop, wait_for
from support.takes import messages_of, played

# Where its buttons lie.
MELODY, ALIGNED, PAGE = (130, 65), (545, 65), (520, 397)
SENSITIVITY, GATE = (102 + 0.8 * 422, 102), (102 + 0.5 * 422, 130)
CLIP, SAVE, EDIT = (140, 397), (320, 397), (414, 397)


@pytest.fixture
def display(cleanup):
    command = [require("Xvfb", "xvfb"), "-displayfd", "1", "-nolisten", "tcp"]
    server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    cleanup.callback(stop, server)
    return f":{int(server.stdout.readline())}"


def xdotool(display, *words):
    command = [require("xdotool", "xdotool"), *map(str, words)]
    environment = {**os.environ, "DISPLAY": display}
    return subprocess.run(command, env=environment, capture_output=True, text=True).stdout.split()


class Window:
    """`opened()` gives what it last asked the desktop to open."""

    def __init__(self, display, insert, port, folder):
        self.display, self._opened = display, folder / "opened"
        opener = folder / "xdg-open"
        opener.write_text(f'#!/bin/sh\necho "$1" >{folder}/new; mv {folder}/new {self._opened}\n')
        opener.chmod(0o755)
        path, clips = f"{folder}{os.pathsep}{os.environ['PATH']}", str(folder / "my clips")
        insert(port, "-s", environment={"DISPLAY": display, "PATH": path, "MIMIKOPI_CLIPS": clips})
        search = ("search", "--onlyvisible", "--name", "mimikopi")
        (self._window,) = wait_for(lambda: xdotool(display, *search), "the window")

    def opened(self):
        return self._opened.read_text().strip() if self._opened.exists() else ""

    def until(self, place, condition, then=("click", 1)):
        """A button is there once it has been drawn."""

        def attempt():
            where = ("mousemove", "--window", self._window, *map(round, place))
            xdotool(self.display, *where, *then, "sleep", 0.3)
            return condition()

        return wait_for(attempt, f"the button at {place}")


def test_its_controls_set_the_stream_and_open_the_page(
    jack_server, display, start_daemon, insert, tmp_path
):
    daemon = start_daemon("--web", 0)
    window, client = Window(display, insert, daemon.port, tmp_path), daemon.client()
    stream_of(client, mode="drums")
    window.until(MELODY, lambda: client.status().get("track-1", {}).get("mode") == "melody")
    window.until(ALIGNED, lambda: stream_of(client)["longest_delay_ms"] > 500)
    window.until(SENSITIVITY, lambda: value_of(client, "sensitivity") == pytest.approx((0.8,)))
    window.until(GATE, lambda: value_of(client, "gate") == (-35,))
    to_the_left = ("mousedown", 1, "mousemove_relative", "--", -300, 0, "mouseup", 1)
    window.until(GATE, lambda: value_of(client, "gate") == ("off",), to_the_left)
    url = window.until(PAGE, window.opened)
    assert url.rstrip("/") == client.status()["-"]["web"].rstrip("/")
    with urllib.request.urlopen(url) as page:
        assert b"mimikopi" in page.read()


def test_the_last_whole_pass_is_a_clip_that_is_saved_dragged_and_edited(
    studio, display, start_daemon, insert, drop_target, tmp_path
):
    daemon = start_daemon("--web", 0, probe=True)
    window, client = Window(display, insert, daemon.port, tmp_path), daemon.client()
    stream_of(client)
    studio.tempo_bpm, studio.beats_in_bar = 150.0, 3
    audio = np.zeros(60 * RATE_HZ, np.float32)
    for beat in (0, 1, 7.5, 8, 9):
        audio[round(0.4 * beat * RATE_HZ) :][:100] = 1
    studio.play(audio[:RATE_HZ], tail_s=0)
    # A loop from the second beat of bar 3, whose second round is cut short; and then a silent pass.
    studio.roll(audio, 2.8)
    studio.wait(2.5)
    studio.seek(2.8)
    studio.wait(0.3)
    studio.halt()
    studio.roll(audio, 20)
    studio.halt()

    def saved():
        clips = [played(path) for path in (tmp_path / "my clips").glob("*.mid")]
        return window.opened() and [notes for notes in clips if len(notes) == 3]

    (notes,) = window.until(SAVE, saved)
    assert [note.start_beat for note in notes] == pytest.approx([1.5, 2, 3], abs=0.02)
    assert window.opened() == str(tmp_path / "my clips")

    dropped = drop_target(DISPLAY=display)
    steps = [word for x in (500, 750, 760) for word in ("mousemove", x, 99, "sleep", 0.2)]
    path = Path(window.until(CLIP, dropped, ("mousedown", 1, *steps, "mouseup", 1)))
    assert (path.name, played(path)) == ("mimikopi drums.mid", notes)
    assert [m.numerator for m in messages_of(path, "time_signature")] == [3]
    assert [round(mido.tempo2bpm(m.tempo)) for m in messages_of(path, "set_tempo")] == [150]

    place = window.until(EDIT, lambda: dict(parse_qsl(window.opened().partition("#")[2])))
    client.call("/save", place["stream"], "edit.mid", "start", place["start"], "end", place["end"])
    assert played(daemon.folder / "edit.mid") == notes

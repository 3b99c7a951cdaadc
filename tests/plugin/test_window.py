"""The window, in jalv under Xvfb."""

import os
import subprocess
import urllib.request

import pytest

from support.plugin import stream_of
from support.programs import require, stop, wait_for

# Where its buttons lie.
MELODY, ALIGNED, PAGE = (137, 67), (320, 103), (220, 283)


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


def test_its_buttons_choose_the_mode_and_open_the_page(
    jack_server, display, start_daemon, insert, tmp_path
):
    browser, opened = tmp_path / "xdg-open", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\necho "$1" >{opened}.new; mv {opened}.new {opened}\n')
    browser.chmod(0o755)
    daemon = start_daemon("--web", 0)
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    insert(daemon.port, "-s", environment={"DISPLAY": display, "PATH": path})
    client = daemon.client()
    stream_of(client, mode="drums")
    (window,) = wait_for(
        lambda: xdotool(display, "search", "--onlyvisible", "--name", "mimikopi"), "it"
    )

    def click_until(place, condition):
        """A button is there once it has been drawn."""

        def attempt():
            xdotool(display, "mousemove", "--window", window, *place, "click", 1, "sleep", 0.3)
            return condition()

        wait_for(attempt, f"the button at {place}")

    click_until(MELODY, lambda: client.status().get("track-1", {}).get("mode") == "melody")
    click_until(ALIGNED, lambda: stream_of(client)["longest_delay_ms"] > 500)
    click_until(PAGE, opened.exists)
    url = opened.read_text().strip()
    assert url.rstrip("/") == client.status()["-"]["web"].rstrip("/")
    with urllib.request.urlopen(url) as page:
        assert b"mimikopi" in page.read()

"""How fast the editor answers, in a headless Chromium without a graphics card.

PYTHONPATH=tests python -m bench.editor SONG

The song is repeated to four minutes, and then to ten.
"""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import soundfile

from support.browser import as_upload, chromium
from support.daemon import DaemonProcess
from support.page import card, of_editor, press

# Milliseconds from an event on a control to the end of the frame that shows the result.
ANSWER = """async (control, [kind, value]) => {
    const beganMs = performance.now();
    if (value) control.value = value;
    for (const name of kind) control.dispatchEvent(new MouseEvent(name));
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - beganMs;
}"""
# The time between frames while the wheel turns.
SCROLL = """async (canvas) => {
    const timesMs = [];
    for (let frame = 0; frame < 300; frame++) {
        canvas.dispatchEvent(new WheelEvent("wheel", { deltaX: frame < 150 ? 12 : -12 }));
        timesMs.push(await new Promise(requestAnimationFrame));
    }
    return timesMs.slice(1).map((timeMs, at) => timeMs - timesMs[at]);
}"""


def listen(page, song, minutes, folder):
    audio, rate_hz = soundfile.read(song, dtype="float32", always_2d=True)
    path = folder / f"{minutes}.mp3"
    soundfile.write(path, np.resize(audio.mean(axis=1), 60 * minutes * rate_hz), rate_hz)
    card(page, "File").get_by_label("Mode").select_option("song")
    began_s = time.perf_counter()
    page.get_by_label("Choose a recording").set_input_files(as_upload(path))
    page.wait_for_url("**#take=*", timeout=600_000)
    notes = of_editor(page, "take.lanes.reduce((sum, lane) => sum + lane.notes.length, 0)")
    print(f"{minutes} minutes, {notes} notes and hits: {time.perf_counter() - began_s:.1f} s")


def time_changes(page):
    slide = ["input", "change"]
    for name, control, *event in (
        ("Double", press(page, "Double"), ["click"], None),
        ("6/8", page.get_by_label("Time signature"), ["change"], "6/8"),
        ("Solo", press(page, "Solo other"), ["click"], None),
        ("Sensitivity", page.get_by_label("Sensitivity of other"), slide, "0.8"),
    ):
        print(f"  {name}: {control.evaluate(ANSWER, event):.0f} ms")
    began_s, done = time.perf_counter(), of_editor(page, "take.done")
    press(page, "Find").click()
    while of_editor(page, "take.done") == done:
        time.sleep(0.05)
    print(f"  Find, by the daemon: {time.perf_counter() - began_s:.2f} s")


def time_scrolling(page):
    roll = page.get_by_label("Roll", exact=True)
    for keys in ([], ["-"] * 4, ["z", "+"]):
        for key in keys:
            roll.press(key)
        median_ms, slow_ms = np.percentile(roll.evaluate(SCROLL), (50, 95))
        span_s = of_editor(page, "view.spanS")
        print(
            f"  {span_s:.0f} s in sight: a frame each {median_ms:.0f} ms, 95% within {slow_ms:.0f}"
        )


def main(song):
    with tempfile.TemporaryDirectory() as folder, chromium() as (browser, _):
        daemon = DaemonProcess(Path(folder), "--web", 0)
        try:
            page = browser.contexts[0].new_page()
            page.set_viewport_size({"width": 1440, "height": 860})
            for minutes, measure in ((4, time_changes), (10, time_scrolling)):
                page.goto(daemon.wait_for_output(r"page is at (\S+)")[1])
                listen(page, song, minutes, Path(folder))
                measure(page)
        finally:
            daemon.stop()


if __name__ == "__main__":
    main(sys.argv[1])

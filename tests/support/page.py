"""Finding and working things on the control page."""

import os
import re
from pathlib import Path

import pytest

from support.programs import PATIENCE_S

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=1000 * PATIENCE_S)
MARKUP = "<img src=x onerror=alert(1)>"
OPEN_TAKE = re.compile("#take=")
# From then on, `sounded` has the MIDI key of each tone that the page's synthesiser starts.
NOTE_THE_SOUNDS = """() => {
    const start = OscillatorNode.prototype.start;
    window.sounded = [];
    OscillatorNode.prototype.start = function (at) {
        sounded.push(Math.round(69 + 12 * Math.log2(this.frequency.value / 440)));
        start.call(this, at);
    };
}"""


def card(page, name):
    return page.get_by_role("region", name=name, exact=True)


def press(place, name):
    return place.get_by_role("button", name=name, exact=True).and_(place.locator("button"))


def enter(place, label, text):
    place.get_by_label(label, exact=True).fill(text)
    place.get_by_label(label, exact=True).press("Enter")


def look(page, name):
    if folder := os.environ.get("MIMIKOPI_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"))


def of_editor(page, expression):
    """Its value after the next frame. It may use the session's `take`, `view` and `player`."""
    return page.evaluate(
        f"""async () => {{
            await new Promise(requestAnimationFrame);
            const {{ take, view, player }} = (await import("/main.js")).editor.session;
            return {expression};
        }}"""
    )


def shown(page):
    """The editor's take, as it would be saved."""
    return of_editor(page, "take.documentOf()")


def spot(page, time_s, row):
    """Where that time is in the window: on a key, in a piece's lane, or on a strip."""
    strips = {"bars": 40, "beats": 57, "chords": 75}
    y = strips.get(row) or (f"view.y({row})" if isinstance(row, int) else f"view.laneY({row!r})")
    x, y = of_editor(page, f"[view.x({time_s}), {y}]")
    box = page.get_by_label("Roll", exact=True).bounding_box()
    return box["x"] + x, box["y"] + y


def click(page, time_s, row, times=1):
    page.mouse.click(*spot(page, time_s, row), click_count=times)


def drag(page, start, end):
    start, end = spot(page, *start), spot(page, *end)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def open_take(page, name, content):
    upload = {"name": name, "mimeType": "application/json", "buffer": content}
    page.get_by_label("Open a take").set_input_files(upload)

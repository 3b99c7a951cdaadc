"""Takes page.png and editor.png in Chromium. Run it with PYTHONPATH=tests."""

import io
import tempfile
from pathlib import Path

import soundfile
from band import RATE_HZ, demo_song
from PIL import Image
from playwright.sync_api import Page

from mimikopi import demo_piece
from support.browser import as_upload, chromium
from support.daemon import DaemonProcess
from support.page import card, press


def keep(page: Page, name: str) -> None:
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.save(Path(__file__).with_name(name), optimize=True)


with tempfile.TemporaryDirectory() as temporary, chromium() as (browser, _):
    folder = Path(temporary)
    soundfile.write(folder / "drums.wav", demo_piece.drums(RATE_HZ).audio, RATE_HZ)
    soundfile.write(folder / "tune.wav", demo_piece.melody(RATE_HZ).audio, RATE_HZ)
    soundfile.write(song := folder / "Demo piece.wav", demo_song(), RATE_HZ)
    daemon = DaemonProcess(folder, "--web", 0)
    try:
        page = browser.contexts[0].new_page()
        page.emulate_media(color_scheme="dark")
        page.set_viewport_size({"width": 1400, "height": 870})
        page.goto(daemon.wait_for_output(r"page is at (\S+)")[1])
        client = daemon.client()
        client.open("kit", "drums", "file:drums.wav", gate=-42, follow="on")
        client.open("voice", "melody", "file:tune.wav", gate=-50)
        card(page, "kit").click(position={"x": 300, "y": 20})
        page.wait_for_timeout(7400)
        keep(page, "page.png")

        page.set_viewport_size({"width": 1360, "height": 700})
        card(page, "File").get_by_label("Mode").select_option("song")
        page.get_by_label("Choose a recording").set_input_files(as_upload(song))
        page.wait_for_url("**#take=*")
        press(page, "Misses").click()
        page.get_by_label("Roll", exact=True).press("n")
        page.wait_for_timeout(1000)
        keep(page, "editor.png")
    finally:
        daemon.stop()

"""The control page in Chromium, against a real daemon."""

import os
from pathlib import Path
from xml.etree import ElementTree

import mido
import numpy as np
import pytest
import soundfile

from mimikopi import demo_piece
from mimikopi.settings import DECLARATIONS
from support.browser import as_upload, chromium, downloaded
from support.daemon import at
from support.programs import PATIENCE_S, wait_for
from support.takes import messages_of, played
from support.tones import RATE_HZ, at_times, knock, line, tone

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=1000 * PATIENCE_S)
pytestmark = pytest.mark.xdist_group("browser")
MARKUP = "<img src=x onerror=alert(1)>"
COLOURED_PIXELS = """canvas => canvas.getContext("2d")
    .getImageData(0, 0, canvas.width, canvas.height).data
    .filter((blue, at, all) => at % 4 == 2 && all[at + 1] > 99 && blue > all[at - 2] + 90)
    .length"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as found:
        yield found


@pytest.fixture
def daemon(start_daemon):
    return start_daemon("--web", 0)


@pytest.fixture
def page(browser, daemon):
    """It fails the test if a script does, or if anything is asked of another site."""
    url, faults = daemon.wait_for_output(r"page is at (\S+)")[1], []
    tab = browser[0].contexts[0].new_page()
    tab.set_viewport_size({"width": 1360, "height": 860})
    tab.on("pageerror", faults.append)
    tab.on("dialog", faults.append)
    tab.on("request", lambda r: url in r.url or faults.append(r.url))
    tab.goto(url)
    expect(tab.get_by_role("status")).to_contain_text("Connected")
    yield tab
    tab.close()
    assert faults == []


def card(page, name):
    return page.get_by_role("region", name=name, exact=True)


def press(place, name):
    return place.get_by_role("button", name=name, exact=True).and_(place.locator("button"))


def enter(place, label, text):
    place.get_by_label(label, exact=True).fill(text)
    place.get_by_label(label, exact=True).press("Enter")


def value(client, name, key):
    return client.call("/get", name, key)[-1].arguments[2:]


def wait_for_value(client, name, key, *values):
    wait_for(lambda: value(client, name, key) == values, f"{key} to be {values}")


def look(page, name):
    if folder := os.environ.get("MIMIKOPI_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"))


def test_a_stream_is_opened_played_turned_and_closed(page, daemon, browser):
    client = daemon.client(tcp=True)
    card(page, "New stream").get_by_label("Mode").select_option("melody")
    page.get_by_label("Input").select_option(label="Audio over OSC")
    enter(page, "rate", str(RATE_HZ))
    press(page, "Open").click()
    stream = card(page, "melody")
    expect(page.get_by_role("complementary")).to_contain_text("Settings of melody")
    expect(stream).to_contain_text("gate off")
    enter(page, "transpose", "12")
    wait_for_value(client, "melody", "transpose", 12)
    assert stream.locator("canvas").evaluate(COLOURED_PIXELS) == 0
    client.audio("melody", line([60, 62, 64]))
    wait_for(lambda: stream.locator("canvas").evaluate(COLOURED_PIXELS) > 200, "notes on the roll")
    take = downloaded(page, browser[1], press(stream, "Download MIDI"))
    assert (take.name, [note.key for note in played(take)]) == ("melody.mid", [72, 74, 76])
    press(stream, "Close").click()
    expect(stream).to_have_count(0)


def test_it_shows_other_peoples_streams_with_their_hits_chords_and_levels(page, daemon):
    client = daemon.client(tcp=True)
    client.open("kit", "drums", gate=-42)
    client.open("keys", "notes", chords="on", mpe="on", rate=RATE_HZ)
    expect(card(page, "kit")).to_contain_text("gate -42")
    expect(card(page, "keys")).to_contain_text("gate off")
    bars = ((48, 55, 64, 72), (41, 57, 60, 69), (43, 59, 62, 67), (45, 57, 60, 64))
    struck = [(2 * bar + n / 4, key) for bar, keys in enumerate(bars) for n, key in enumerate(keys)]
    chords = [(t, tone(key, 1.95 - t % 2, level=0.06, decay_s=2)) for t, key in struck]
    client.audio("keys", at_times(chords)[: round(7.8 * RATE_HZ)])
    hits = at("/hit", client.audio("kit", demo_piece.drums().audio[:100000]))
    velocity = [velocity for _, piece, _, velocity, _ in hits if piece == "snare"][-1]
    expect(card(page, "kit").get_by_role("button", name="snare")).to_contain_text(str(velocity))
    expect(card(page, "keys").locator(".chord")).to_have_text("Am")
    expect(card(page, "kit")).to_contain_text(" dB · gate -42")
    expect(card(page, "kit")).to_contain_text(" ms · load ")
    look(page, "streams")


def test_every_setting_has_a_control_and_a_bad_value_is_explained(page, daemon):
    client = daemon.client()
    client.open("kit", "drums")
    expect(page.get_by_role("complementary")).to_contain_text("Settings of kit")
    labels = page.get_by_role("complementary").locator("label").all_text_contents()
    wanted = {name for name, d in DECLARATIONS.items() if "drums" in d.modes and not d.files_only}
    assert {label.replace(" ", "_") for label in labels} == wanted
    enter(page, "ignore", "toms, crash")
    wait_for_value(client, "kit", "ignore", "toms", "crash")
    page.get_by_label("method").select_option("template")  # a fixed one
    wait_for_value(client, "kit", "method", "template")
    assert value(client, "kit", "ignore") == ("toms", "crash")
    enter(page, "sensitivity", "7")
    expect(page.get_by_role("alert")).to_contain_text("it takes 0 to 1")
    expect(page.get_by_label("sensitivity", exact=True)).to_have_value("0.5")
    client.set("kit", retrigger=40)
    expect(page.get_by_label("retrigger")).to_have_value("40")


def test_a_kit_is_learned_pad_by_pad_and_comes_back_with_its_setup(page, daemon, browser):
    client, stream = daemon.client(tcp=True), card(page, MARKUP)
    client.open(MARKUP, "drums", rate=RATE_HZ)
    expect(stream.get_by_role("button", name="snare")).to_be_visible()
    press(stream, "Learn a kit").click()
    stream.get_by_role("button", name="snare").click()
    for label, sound in (("snare", (900, 3000, 0.02)), (MARKUP, (300, 900, 0.05))):
        if label == MARKUP:
            stream.get_by_label("Name to learn").fill(MARKUP)
            press(stream, "Learn").click()
        expect(stream).to_contain_text(f"Play {label} alone")
        client.audio(MARKUP, at_times((0.3 + n, knock(n, *sound)) for n in range(3)))
        expect(stream.locator(".pad", has_text=label)).to_contain_text("3 heard")
    # Hits come again once the learning stops, but the pads are still being taught.
    client.call("/learn/stop", MARKUP)
    assert at("/hit", client.audio(MARKUP, at_times([(0.3, knock(9, 900, 3000, 0.02))])))
    client.call("/set", MARKUP, "gate", -70)
    expect(stream).to_contain_text("gate -70")
    expect(stream.locator(".pad small", has_text="3 heard")).to_have_count(2)
    look(page, "learning")
    press(stream, "Learn a kit").click()
    expect(stream.locator(".pad")).to_have_count(2)
    setup = downloaded(page, browser[1], press(stream, "Save set-up"))
    client.call("/forget", MARKUP, "snare")
    expect(stream.locator(".pad")).to_have_count(1)
    stream.get_by_label("Load set-up").set_input_files(as_upload(setup))
    expect(stream.locator(".pad")).to_have_count(2)
    page.get_by_label("Open a set-up").set_input_files(as_upload(setup, "again.toml"))
    expect(card(page, "again").locator(".pad")).to_have_count(2)
    assert page.locator("main img").count() == 0


def test_a_take_is_still_offered_after_its_stream_has_changed_mode(page, daemon, browser):
    client = daemon.client(tcp=True)
    client.open("track-1", "melody", rate=RATE_HZ)
    client.audio("track-1", line([60, 64]))
    client.close("track-1")
    client.open("track-1", "drums")
    button = press(card(page, "track-1"), "Earlier take: melody")
    assert [note.key for note in played(downloaded(page, browser[1], button))] == [60, 64]
    look(page, "earlier")


def test_calibrate_moves_the_gate(page, daemon):
    client = daemon.client(tcp=True)
    client.open("kit", "drums")
    press(card(page, "kit"), "Calibrate").click()
    room = (0.01 * np.sin(np.arange(4800))).astype(np.float32)

    def has_gate():
        client.audio("kit", room)
        return value(client, "kit", "gate") != ("off",)

    wait_for(has_gate, "the gate")
    expect(card(page, "kit")).to_contain_text("gate -34")


def test_a_dropped_file_is_shown_heard_corrected_and_downloaded(page, browser, tmp_path):
    soundfile.write(tmp_path / "a.wav", line([60, 64, 67, 72, 71, 67, 62, 65] * 2), RATE_HZ)
    place = card(page, "File")
    page.evaluate(
        """([name, text]) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([Uint8Array.from(text, (c) => c.charCodeAt())], name));
            dispatchEvent(new DragEvent("drop", { dataTransfer }));
            const start = OscillatorNode.prototype.start;
            window.sounded = [];
            OscillatorNode.prototype.start = function (at) {
                sounded.push(Math.round(this.frequency.value));
                start.call(this, at);
            };
        }""",
        [f"{MARKUP}.wav", (tmp_path / "a.wav").read_bytes().decode("latin-1")],
    )
    expect(place.get_by_role("progressbar")).to_be_visible()
    expect(place).to_contain_text(f"{MARKUP}.wav · 16 notes")
    expect(place.get_by_label("BPM")).to_have_value("120")
    press(place, "Play").click()
    wait_for(lambda: page.evaluate("sounded.length") >= 2, "notes to be played")
    press(place, "Pause").click()
    assert set(page.evaluate("sounded")[:2]) <= {262, 330, 392, 523}
    press(place, "Half").click()
    expect(place.get_by_label("BPM")).to_have_value("60")
    roll = place.locator("canvas")
    roll.click(position={"x": roll.bounding_box()["width"] * 1.85 / 12, "y": 50})
    press(place, "A bar starts here").click()
    expect(press(place, "A bar starts here")).to_be_enabled()
    look(page, "file")
    midi = downloaded(page, browser[1], press(place, "Download MIDI"))
    assert round(mido.tempo2bpm(messages_of(midi, "set_tempo")[0].tempo)) == 60
    short = messages_of(midi, "time_signature")[0]
    assert played(midi)[3].start_beat == pytest.approx(
        4 * short.numerator / short.denominator, abs=0.05
    )
    score = downloaded(page, browser[1], press(place, "Download score"))
    assert ElementTree.parse(score).findtext(".//per-minute") == "60"
    assert page.locator("main img").count() == 0


def test_a_file_that_is_no_audio_or_too_large_is_refused(page):
    page.get_by_label("Choose a recording").set_input_files(as_upload(Path(__file__)))
    expect(page.get_by_role("alert")).to_contain_text("cannot read")
    page.evaluate(
        """() => {
            const dataTransfer = new DataTransfer();
            const megabytes = Array(257).fill(new Blob([new Uint8Array(2 ** 20)]));
            dataTransfer.items.add(new File(megabytes, "long.wav"));
            dispatchEvent(new DragEvent("drop", { dataTransfer }));
        }"""
    )
    expect(page.get_by_role("alert")).to_contain_text("up to 256 MB")


def test_it_says_when_the_daemon_has_gone_and_comes_back_with_it(page, daemon, start_daemon):
    daemon.process.kill()
    expect(page.get_by_role("status")).to_contain_text("The daemon has gone")
    look(page, "gone")
    port = page.evaluate("location.port")
    start_daemon("--web", port, "--open", "back", "melody", "osc")
    expect(card(page, "back")).to_contain_text("gate off")

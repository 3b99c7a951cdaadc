"""The control page in Chromium, against a real daemon."""

import re
from pathlib import Path

import mido
import numpy as np
import pytest

from mimikopi import demo_piece
from mimikopi.settings import DECLARATIONS
from support.browser import as_upload, downloaded
from support.daemon import at
from support.page import MARKUP, NOTE_THE_SOUNDS, OPEN_TAKE, card, enter, expect, look, press, shown
from support.programs import wait_for
from support.takes import messages_of, played
from support.tones import RATE_HZ, at_times, knock, line, tone

pytestmark = pytest.mark.xdist_group("browser")
COLOURED_PIXELS = """canvas => canvas.getContext("2d")
    .getImageData(0, 0, canvas.width, canvas.height).data
    .filter((blue, at, all) => at % 4 == 2 && all[at + 1] > 99 && blue > all[at - 2] + 90)
    .length"""


def value(client, name, key):
    return client.call("/get", name, key)[-1].arguments[2:]


def wait_for_value(client, name, key, *values):
    wait_for(lambda: value(client, name, key) == values, f"{key} to be {values}")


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
    press(card(page, "track-1"), "Earlier take: melody").click()
    button = press(card(page, "Editor"), "Download MIDI")
    assert [note.key for note in played(downloaded(page, browser[1], button))] == [60, 64]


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


def test_a_pad_shows_its_key_and_sets_its_key_sensitivity_and_mute(page, daemon):
    client, stream = daemon.client(tcp=True), card(page, "kit")
    client.open("kit", "drums", keymap="kick=35", ignore="toms", piece_sensitivity="cymbals=0.2")
    pad = stream.locator(".pad", has_text="snare")
    expect(stream.locator(".pad", has_text="kick").locator(".key")).to_have_text("35")
    expect(stream.locator(".pad.muted")).to_have_count(3)
    pad.click()
    enter(stream, "MIDI key", "40")
    expect(pad.locator(".key")).to_have_text("40")
    hits = at("/hit", client.audio("kit", demo_piece.drums().audio[:100000]))
    assert {key for _, piece, key, *_ in hits if piece in ("kick", "snare")} == {35, 40}
    look(page, "pads")
    stream.locator(".pad", has_text="ride").click()
    expect(stream.get_by_label("Sensitivity of the pad")).to_have_value("0.2")
    stream.get_by_label("Sensitivity of the pad").fill("0.75")
    wait_for_value(client, "kit", "piece_sensitivity", "cymbals=0.2", "ride=0.75")
    stream.locator(".pad", has_text="tom mid").click()
    press(stream, "Mute").click()
    wait_for_value(client, "kit", "left_out", "tom_low", "tom_high")


def test_it_shows_the_beat_that_is_followed_and_takes_the_players_overrides(page, daemon):
    client, stream = daemon.client(tcp=True), card(page, "kit")
    client.open("kit", "drums", tempo=100)
    press(stream, "Follow").click()
    expect(stream).to_contain_text("Count in, tap, or just play")
    press(stream, "Hold").click()
    wait_for_value(client, "kit", "follow", "hold")

    def shows_a_place():
        if not client.status()["kit"]["followed_bpm"]:
            press(stream, "This is one").click()
        client.audio("kit", np.zeros(4800, np.float32))
        return stream.get_by_role("img", name="Beat 3 of 4").count()

    wait_for(shows_a_place, "the third beat")
    expect(stream).to_contain_text("100 BPM")
    look(page, "following")


def test_a_new_take_leaves_the_sound_check_behind_and_has_the_grid_that_was_played(
    page, daemon, browser
):
    client, stream = daemon.client(tcp=True), card(page, "tune")
    client.open("tune", "melody", rate=RATE_HZ)
    client.audio("tune", line([50, 52]))
    press(stream, "New take").click()
    expect(press(stream, "Earlier take: melody")).to_be_visible()
    keys = [60, 64, 67, 72, 71, 67, 62, 65] * 2
    client.audio("tune", at_times((3.3 + 0.6 * n, tone(key, 0.5)) for n, key in enumerate(keys)))
    midi = downloaded(page, browser[1], press(stream, "Download MIDI"))
    assert round(mido.tempo2bpm(messages_of(midi, "set_tempo")[0].tempo)) == 100
    beats = np.array([note.start_beat for note in played(midi)])
    assert beats[0] < 4 and np.allclose(beats, round(beats[0]) + np.arange(16), atol=0.06)
    page.evaluate(NOTE_THE_SOUNDS)
    press(stream, "Play").click()
    wait_for(lambda: page.evaluate("sounded")[:2] == [60, 64], "the take to be played")
    press(stream, "Stop").click()
    press(stream, "Edit").click()
    expect(page.get_by_label("BPM")).to_have_value(re.compile(r"^(100|99\.9|100\.0)"))
    assert [note["key"] for note in shown(page)["notes"]] == keys
    # As the plug-in asks for one pass.
    page.goto(f"{page.url.split('#')[0]}#stream=tune&start=0&end=7")
    expect(page).to_have_url(OPEN_TAKE)
    assert 2 <= len(shown(page)["notes"]) <= 6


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

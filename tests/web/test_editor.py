"""Mending a take in Chromium, with the mouse and the keys."""

import json
from xml.etree import ElementTree

import mido
import numpy as np
import pypdf
import pytest
import soundfile

from support.browser import as_upload, downloaded
from support.page import (
    MARKUP,
    NOTE_THE_SOUNDS,
    OPEN_TAKE,
    card,
    click,
    drag,
    enter,
    expect,
    keys,
    look,
    of_editor,
    open_take,
    press,
    shown,
    spot,
)  # fmt: skip
from support.programs import wait_for
from support.takes import messages_of, played
from support.tones import RATE_HZ, line

pytestmark = pytest.mark.xdist_group("browser")


def note(start_s, end_s, key, confidence=0.9, part="voice"):
    return {"start_s": start_s, "end_s": end_s, "key": key, "part": part, "confidence": confidence}


SONG = {
    "format": "mimikopi take", "version": 1, "mode": "song", "duration_s": 12,
    "parts": ["voice", "bass", "other"],
    "tempo": {"bpm": 100, "time_signature": "4/4", "beats_s": [0.6 * n for n in range(20)]},
    "chords": [
        {"start_s": 0, "end_s": 2.4, "label": "C:maj"},
        {"start_s": 2.4, "end_s": 7.2, "label": "F:maj"},
    ],
    "notes": [
        note(0.6, 1.2, 60), note(1.2, 1.8, 62), note(1.8, 2.4, 62, 0.55), note(2.4, 3.6, 64),
        note(4.8, 5.4, 67, 0.6), note(2.4, 4.8, 41, part="bass"), note(6, 7.2, 57, part="other"),
    ],
    "hits": [{"start_s": 0.6 * n, "name": ("kick", "snare")[n % 2]} for n in range(8)],
    "missed": {"notes": [note(3, 3.3, 64, 0.4), note(4.2, 4.8, 65, 0.3)]},
}  # fmt: skip
VOICE = [(0.6, 1.2, 60), (1.2, 1.8, 62), (1.8, 2.4, 62), (2.4, 3.6, 64), (4.8, 5.4, 67)]


@pytest.fixture
def editor(page):
    open_take(page, "song.json", json.dumps(SONG).encode())
    expect(page).to_have_url(OPEN_TAKE)
    return card(page, "Editor")


def part(page, name="voice"):
    rows = [row for row in shown(page)["notes"] if row["part"] == name]
    return [(round(row["start_s"], 1), round(row["end_s"], 1), row["key"]) for row in rows]


def hits(page, name):
    return [round(row["start_s"], 1) for row in shown(page)["hits"] if row["name"] == name]


def test_notes_and_hits_are_mended_and_every_step_is_undone(page, editor, browser):
    first = shown(page)
    page.evaluate(NOTE_THE_SOUNDS)
    drag(page, (0.9, 60), (0.6, 59))
    assert part(page)[0] == (0.3, 0.9, 59)
    assert page.evaluate("[sounded[0], sounded.at(-1)]") == [60, 59]
    drag(page, (5.37, 67), (5.97, 67))
    keys(page, "Shift+ArrowDown", "ArrowUp", "Control+ArrowDown")
    assert part(page)[-1] == (4.8, 6.0, 56)
    drag(page, (1.3, 66), (2.2, 61))
    keys(page, "j")
    click(page, 3.3, 64)
    keys(page, "s")
    click(page, 7.8, 65, times=2)
    assert part(page)[1:] == [
        (1.2, 2.4, 62), (2.4, 3.3, 64), (3.3, 3.6, 64), (4.8, 6.0, 56), (7.8, 8.4, 65),
    ]  # fmt: skip
    keys(page, "Control+d", "3")
    click(page, 6.5, 57)
    keys(page, "Delete")
    assert part(page, "other") == [(8.4, 9.0, 65)]
    click(page, 3, 41)
    editor.get_by_label("Part", exact=True).select_option(label="a new part…")
    enter(editor, "Name of the part", MARKUP)
    assert part(page, MARKUP) == [(2.4, 4.8, 41)]
    assert editor.locator("img").count() == 0

    click(page, 0.62, "snare")
    editor.get_by_label("Piece").select_option("clap")
    editor.get_by_label("Velocity").fill("33")
    drag(page, (1.22, "kick"), (1.52, "snare"))
    click(page, 6, "kick", times=2)
    click(page, 2.42, "kick")
    keys(page, "s")
    assert (hits(page, "kick"), hits(page, "snare")) == ([0, 2.4, 2.7, 3.6, 6], [1.5, 1.8, 3, 4.2])
    look(page, "mended")

    midi = played(downloaded(page, browser[1], press(editor, "Download MIDI")))
    heard = {(round(one.start_s, 1), one.key): one.velocity for one in midi}
    assert (heard[4.8, 56], heard[0.6, 39], len(midi)) == (90, 33, 18)
    last, edits = shown(page), of_editor(page, "take.done")
    keys(page, *["Control+z"] * edits)
    assert shown(page) == first
    expect(press(editor, "Undo")).to_be_disabled()
    keys(page, "Control+y", *["Control+Shift+z"] * (edits - 1))
    assert shown(page) == last


def test_a_note_that_is_drawn_in_a_line_replaces_what_was_there(page, editor):
    page.keyboard.down("Alt")
    drag(page, (1, 57), (2, 57))
    drag(page, (2.8, 66), (3.2, 66))
    page.keyboard.up("Alt")
    assert part(page)[:6] == [
        (0.6, 1, 60), (1, 2, 57), (2, 2.4, 62), (2.4, 2.8, 64), (2.8, 3.2, 66), (3.2, 3.6, 64),
    ]  # fmt: skip
    keys(page, "Control+z", "Control+z")
    assert part(page) == VOICE


def test_doubts_misses_and_sensitivity_keep_what_a_person_has_settled(page, editor):
    sensitivity = editor.get_by_label("Sensitivity of voice")
    sensitivity.fill("0.3")
    assert part(page) == [(0.6, 1.2, 60), (1.2, 2.4, 62), (2.4, 3.6, 64)]
    sensitivity.fill("0.65")
    assert part(page)[3:] == [(2.4, 3.0, 64), (3.0, 3.6, 64), (4.8, 5.4, 67)]
    sensitivity.fill("0.5")
    assert part(page) == VOICE
    expect(press(editor, "Next doubt · 2")).to_be_visible()
    page.get_by_label("Roll", exact=True).focus()
    keys(page, "n")
    expect(editor).to_contain_text("D4 · 1.80 s · doubtful")
    keys(page, "Enter")
    expect(editor).to_contain_text("G4 · 4.80 s · doubtful")
    keys(page, "Delete")
    click(page, 4.5, 65)
    assert part(page) == VOICE[:4]
    keys(page, "m")
    click(page, 4.5, 65)
    sensitivity.fill("0")
    assert part(page) == [(1.8, 2.4, 62), (4.2, 4.8, 65)]
    sensitivity.fill("1")
    assert [key for *_, key in part(page)] == [60, 62, 62, 64, 64, 65]
    assert part(page, "bass") == [(2.4, 4.8, 41)]


def test_chords_and_beats_are_corrected_and_each_part_has_them(page, editor, browser):
    click(page, 1, "chords")
    enter(editor, "Chord", "H7")
    expect(page.get_by_role("alert")).to_contain_text("Write a chord as")
    enter(editor, "Chord", "Am7")
    page.keyboard.down("Shift")
    click(page, 4.7, "chords")
    page.keyboard.up("Shift")
    enter(editor, "Chord", "Bb/D")
    drag(page, (2.4, "chords"), (3.1, "chords"))
    chords = [(round(c["start_s"], 3), c["label"]) for c in shown(page)["chords"]]
    assert chords == [(0, "A:min7"), (3, "F:maj"), (4.8, "Bb:maj/3")]

    press(editor, "Double").click()
    expect(editor.get_by_label("BPM")).to_have_value("200")
    press(editor, "Half").click()
    for signature, beat_s in (("7/8", 0.3), ("4/4", 0.6), ("3/4", 0.6), ("6/8", 0.9)):
        editor.get_by_label("Time signature").select_option(signature)
        assert np.diff(shown(page)["tempo"]["beats_s"]) == pytest.approx(beat_s)
    editor.get_by_label("Time signature").select_option("3/4")
    click(page, 0.9, 60)
    press(editor, "A bar starts here").click()
    drag(page, (4.8, "beats"), (4.9, "beats"))
    click(page, 9.3, "beats", times=2)
    assert of_editor(page, "take.grid.barsS")[:6] == pytest.approx(
        [0.6, 2.4, 4.2, 6, 7.8, 9.3], 0.01
    )
    assert part(page) == VOICE

    press(editor, "Solo bass").click()
    path = downloaded(page, browser[1], press(editor, "Download MIDI"))
    (bass,) = played(path)
    assert (path.name, bass.start_s) == ("song-bass.mid", pytest.approx(2.4, abs=0.002))
    assert bass.end_beat - bass.start_beat == pytest.approx(3 + 0.6 / 0.7, abs=0.02)
    assert messages_of(path, "time_signature")[-1].numerator == 3
    assert len([m for m in messages_of(path, "marker") if m.text != "N"]) == 3
    enter(editor, "BPM", "7")
    expect(page.get_by_role("alert")).to_contain_text("20 to 400")
    enter(editor, "BPM", "120")
    press(editor, "Options").click()
    enter(editor, "transpose", "99")
    expect(page.get_by_role("alert")).to_contain_text("-48 to 48")
    enter(editor, "transpose", "2")
    wait_for(lambda: writing(page) == {"transpose": ["2"]}, "the setting")
    keys(page, "Escape")
    score = ElementTree.parse(downloaded(page, browser[1], press(editor, "Download score")))
    assert (score.findtext(".//per-minute"), score.findtext(".//pitch/step")) == ("120", "G")


def writing(page):
    return page.evaluate("async () => (await import('/main.js')).editor.session.choices.writing")


def test_no_edit_is_lost_to_a_reload_a_second_tab_or_a_daemon_that_has_gone(
    page, editor, browser, daemon, start_daemon
):
    click(page, 0.9, 60)
    keys(page, "ArrowUp", "ArrowUp", "ArrowUp", "Control+z")
    page.reload()
    expect(press(editor, "Redo")).to_be_enabled()
    assert part(page)[0] == (0.6, 1.2, 62)
    other = page.context.new_page()
    other.goto(page.url)
    expect(other.get_by_role("alert")).to_contain_text("open in another tab")
    other.close()

    daemon.process.kill()
    expect(page.get_by_role("status")).to_contain_text("The daemon has gone")
    editor.get_by_label("Sensitivity of voice").fill("0.65")
    click(page, 5, 67)
    keys(page, "Delete")
    press(editor, "Download MIDI").click()
    expect(page.get_by_role("alert")).to_contain_text("The daemon has gone")
    saved, mended = downloaded(page, browser[1], press(editor, "Save take")), part(page)
    start_daemon("--web", page.evaluate("location.port"))
    expect(page.locator("#connection")).to_contain_text("Connected")
    press(editor, "Streams and takes").click()
    page.reload()
    expect(card(page, "File")).to_contain_text("song · edited")
    page.get_by_role("link", name="song").first.click()
    expect(editor).to_be_visible()
    assert part(page) == mended

    page.go_back()
    open_take(page, "again.json", saved.read_bytes())
    expect(editor.get_by_role("heading", name="again")).to_be_visible()
    expect(editor.get_by_label("Sensitivity of voice")).to_have_value("0.6")
    assert part(page) == mended
    page.go_back()
    open_take(page, "broken.json", json.dumps(SONG | {"notes": [note(0, 1, 200)]}).encode())
    expect(page.get_by_role("alert")).to_contain_text("broken.json: notes[0].key must be")


def test_a_download_outlasts_the_changes_made_meanwhile(page, editor, browser):
    class Impatient:
        def click(self):
            for name in ("Download score", "Double", "Mute voice", "Find"):
                press(editor, name).click()

    score = ElementTree.parse(downloaded(page, browser[1], Impatient()))
    assert score.findtext(".//per-minute") == "100"
    assert "voice" in [name.text.lower() for name in score.iter("part-name")]


def test_the_wheel_and_two_fingers_zoom_around_where_they_are(page, editor):
    x, y = spot(page, 4, 62)
    page.mouse.move(x, y)
    page.keyboard.down("Control")
    for _ in range(4):
        page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    wait_for(lambda: of_editor(page, "view.spanS") < 5, "the zoom")
    assert spot(page, 4, 62) == pytest.approx((x, y), abs=2)
    page.mouse.wheel(120, 0)
    wait_for(lambda: spot(page, 4, 62)[0] < x - 100, "the scroll")
    before = of_editor(page, "view.pxPerS")
    touch = page.context.new_cdp_session(page)
    for kind, reach in (("touchStart", 50), ("touchMove", 80), ("touchMove", 100)):
        points = [{"x": x + side * reach, "y": y - 99, "id": 1 + side} for side in (-1, 1)]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    wait_for(lambda: of_editor(page, "view.pxPerS") == pytest.approx(2 * before, 0.02), "the pinch")
    assert of_editor(page, "take.done") == 0


def test_a_dropped_recording_is_heard_once_and_loops_slowly(page, daemon, browser, tmp_path):
    tune, path = [60, 64, 67, 72, 71, 67, 62, 65] * 2, tmp_path / "a.aiff"
    soundfile.write(path, line(tune), RATE_HZ)  # which Chromium does not play by itself
    page.evaluate(NOTE_THE_SOUNDS)
    page.evaluate(
        """([name, text]) => {
            const play = Audio.prototype.play;
            Audio.prototype.play = function () { window.playing = this; return play.call(this); };
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([Uint8Array.from(text, (c) => c.charCodeAt())], name));
            dispatchEvent(new DragEvent("drop", { dataTransfer }));
        }""",
        [f"{MARKUP}.aiff", path.read_bytes().decode("latin-1")],
    )
    editor = card(page, "Editor")
    expect(editor.get_by_role("heading", name=MARKUP)).to_be_visible()
    expect(editor.get_by_label("BPM")).to_have_value("120")
    expect(page).to_have_url(OPEN_TAKE)
    starts_s = [row["start_s"] for row in shown(page)["notes"]]
    editor.get_by_label("Speed").select_option("0.7")
    drag(page, (starts_s[1], "bars"), (starts_s[3], "bars"))
    keys(page, "Space")
    wait_for(lambda: page.evaluate("sounded").count(64) >= 2, "the loop to come round")
    state = "[playing.paused, playing.playbackRate, playing.preservesPitch]"
    assert page.evaluate(state) == [False, 0.7, True]
    assert {64, 67} <= set(page.evaluate("sounded")) <= {60, 64, 67, 72}
    keys(page, "Space")
    assert page.evaluate("playing.paused")
    look(page, "file")
    press(editor, "Half").click()
    midi = downloaded(page, browser[1], press(editor, "Download MIDI"))
    assert round(mido.tempo2bpm(messages_of(midi, "set_tempo")[0].tempo)) == 60
    assert np.allclose([one.start_s for one in played(midi)], starts_s, atol=0.04)
    assert daemon.output.count("take.json") == 1
    assert page.locator("main img, #editor img").count() == 0


def test_a_recording_is_added_to_a_take(page, editor, tmp_path):
    soundfile.write(tmp_path / "a.wav", line([60, 64]), RATE_HZ)
    editor.get_by_label("Add the recording").set_input_files(as_upload(tmp_path / "a.wav"))
    expect(editor.get_by_label("Balance")).to_be_visible()
    page.reload()
    expect(editor.get_by_label("Balance")).to_be_visible()


def test_the_chart_shows_the_mended_take_in_each_layout_and_prints_it(page, editor, browser):
    def chart():
        expect(press(editor, "Print")).to_be_enabled()
        return pypdf.PdfReader(downloaded(page, browser[1], press(editor, "Download PDF")))

    press(editor, "Chart").click()
    assert {"voice", "bass", "drums"} <= set(chart().pages[0].extract_text().split())
    editor.get_by_role("combobox", name="Layout").select_option("chords")
    assert "4/4, 100 BPM" in chart().pages[0].extract_text()
    frame = "document.querySelector('.chart iframe')"
    page.wait_for_function(f"() => {frame}.contentDocument.contentType === 'application/pdf'")
    page.evaluate(f"() => {{ {frame}.contentWindow.print = () => (window.printed = true); }}")
    press(editor, "Print").click()
    assert page.evaluate("window.printed")
    press(editor, "Close").click()
    press(editor, "Solo kick").click()
    press(editor, "Chart").click()
    editor.get_by_role("combobox", name="Layout").select_option("tab")
    expect(editor.locator(".chart")).to_contain_text("layout tab needs notes")
    expect(press(editor, "Print")).to_be_disabled()

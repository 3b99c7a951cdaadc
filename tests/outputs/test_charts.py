"""Lead sheets, chord charts, tablature and single parts, as a player reads them."""

import json
import os
import subprocess
from itertools import pairwise
from xml.etree import ElementTree

import mido
import music21
import numpy as np
import pypdf
import pytest

import mimikopi
from mimikopi.errors import MimikopiError
from mimikopi.events import Chord
from mimikopi.outputs.harmony import add_harmony
from mimikopi.outputs.score import pdf
from mimikopi.settings import parse_settings
from mimikopi.settings.declare import KEY
from mimikopi.take import Span
from support.programs import require
from support.scores import by_bar, chord_symbols, rhythm_of, score_of, spelled
from support.takes import at, hit, note, take_of, written

BEAT_S = 0.5
LAYOUTS = ("score", "lead", "chords", "tab")
VERSE = ((36, 60, 64, 67), (43, 59, 62, 67), (33, 60, 64, 69), (41, 60, 65, 69))


def line(part, rows):
    return [note(BEAT_S * start, BEAT_S * end, key, part) for start, end, key in rows]


def song(bars=16, resting=(), up_from=None):
    """In C, with a man's voice. The bass rests in some bars, and all may go up a semitone."""
    groups = []
    for bar in range(bars):
        first, up = 4 * bar, int(up_from is not None and bar >= up_from)
        bass, *chord = (key + up for key in VERSE[bar % 4])
        groups += line("other", [(first, first + 3.9, key) for key in chord])
        sung = enumerate((*chord, chord[1]))
        groups += line("voice", [(first + n, first + n + 0.6, key - 12) for n, key in sung])
        if bar not in resting:
            groups += line("bass", [(first + n, first + n + 1.9, bass) for n in (0, 2)])
        groups += [hit((first + n) * BEAT_S, ("kick", "snare")[n % 2]) for n in range(4)]
    take = take_of("song", groups, ("voice", "bass", "other"))
    take.sections = tuple(Span(16 * n, 16 * n + 16, "AB"[n % 2]) for n in range(bars // 8))
    add_harmony(take, parse_settings("song", [("tempo", 120)]))
    return take


def rendered(take, folder, name, **settings):
    stored = written(take, folder / "take.json", tempo=120)
    mimikopi.load(stored, **settings).save(folder / name)
    return folder / name


def lead_of(rows, folder, **settings):
    take = take_of("melody", line("melody", rows))
    return score_of(take, folder, layout="lead", tempo=120, key="C major", **settings)


def test_every_layout_has_the_same_bars_marks_and_chords(tmp_path):
    for layout in LAYOUTS:
        top = score_of(song(), tmp_path, layout=layout, tempo=120).find("part")
        assert len(top.findall("measure")) == 16
        assert by_bar(top, ".//rehearsal") == {1: "A", 9: "B"}
        assert chord_symbols(top) == ["C", "G", "Am", "F"] * 4


@pytest.mark.parametrize(("key", "octaves"), [(50, "-1"), (57, "-1"), (67, None), (74, None)])
def test_a_tune_is_in_the_treble_clef_an_octave_down_where_needed(tmp_path, key, octaves):
    lead = lead_of([(n, n + 1, key + n % 3) for n in range(4)], tmp_path)
    assert (lead.findtext(".//sign"), lead.findtext(".//clef-octave-change")) == ("G", octaves)


def test_loose_singing_gets_simple_values_and_no_small_rests(tmp_path):
    sung = [
        (0.05, 0.55, 60), (1.16, 1.45, 62), (1.62, 1.8, 64), (1.9, 2.0, 65), (2.05, 2.85, 67),
        (4.5, 4.8, 69), (5.1, 5.35, 67), (5.45, 7.1, 64),
    ]  # fmt: skip
    assert rhythm_of(lead_of(sung, tmp_path)) == [
        "C4 quarter", "D4 eighth", "E4 eighth", "G4 quarter", "rest quarter",
        "rest eighth", "A4 eighth", "G4 eighth", "E4 eighth~", "E4 quarter", "rest quarter",
    ]  # fmt: skip


def test_sixteenths_and_triplets_that_are_meant_stay(tmp_path):
    starts = (0, 0.25, 0.5, 0.75, 1, 4 / 3, 5 / 3, 2, 2.75, 3, 4)
    found = rhythm_of(lead_of([(a, b, 60) for a, b in pairwise(starts)], tmp_path))
    assert [word[3:] for word in found] == [
        *["16th"] * 4, *["eighth3"] * 3, "eighth.", "16th", "quarter",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("pair", "second_at", "mark", "values"),
    [
        (1, 0.66, "Swing", {"eighth"}),
        (1, 0.6, "Swing", {"eighth"}),
        (0.5, 0.66, "Swing 16ths", {"16th"}),
        (1, 0.5, None, {"eighth"}),
        (1, 0.75, None, {"eighth.", "16th"}),
    ],
)
@pytest.mark.parametrize("layout", ["lead", "score"])
def test_swing_is_marked_and_written_straight(tmp_path, layout, pair, second_at, mark, values):
    starts = [pair * (n + at) for n in range(round(8 / pair)) for at in (0, second_at)]
    take = take_of("melody", line("melody", [(a, b, 67) for a, b in pairwise([*starts, 8])]))
    score = score_of(take, tmp_path, layout=layout, tempo=120)
    assert (score.findtext(".//words"), {word[3:] for word in rhythm_of(score)}) == (mark, values)


def test_the_lead_of_a_piano_is_its_top_line_with_chords(tmp_path):
    rows = [(4 * bar, 4 * bar + 4, key) for bar, keys in enumerate(VERSE) for key in keys]
    rows += [(2 * n, 2 * n + 2, key) for n, key in enumerate((76, 79, 74, 79, 76, 72, 77, 72))]
    take = take_of("parts", line("piano", rows) + line("voice", [(5, 5.5, 67)]))  # a stray note
    lead = score_of(take, tmp_path, layout="lead", tempo=120)
    assert list(map(spelled, lead.iter("note"))) == ["E5", "G5", "D5", "G5", "E5", "C5", "F5", "C5"]
    assert chord_symbols(lead) == ["C", "G", "Am", "F"]


def test_a_chart_names_the_bass_and_keeps_a_chord_that_was_mended(tmp_path):
    chords = ((48, 60, 64, 67), (47, 59, 62, 67), (45, 60, 64, 69), (41, 60, 65, 69))
    rows = [(4 * bar, 4 * bar + 4, key) for bar, keys in enumerate(chords) for key in keys]
    take = take_of("notes", line("notes", rows))
    add_harmony(take, parse_settings("notes", [("tempo", 120), ("chords", "on")]))
    assert chord_symbols(score_of(take, tmp_path, tempo=120)) == ["C", "G/B", "Am", "F"]
    take.events = [
        Chord(e.sample, "D:min7") if e == Chord(at(6), "F:maj") else e for e in take.events
    ]
    assert chord_symbols(score_of(take, tmp_path, tempo=120)) == ["C", "G/B", "Am", "Dm7"]


def test_a_new_key_gets_its_signature_and_its_spelling(tmp_path):
    lead = score_of(song(24, up_from=16), tmp_path, layout="lead", tempo=120)
    assert by_bar(lead, ".//fifths") == {1: "0", 17: "-5"}
    assert chord_symbols(lead)[-4:] == ["Db", "Ab", "Bbm", "Gb"]
    assert lead.find(".//accidental") is None


def test_in_print_each_staff_gets_its_own_new_key_and_the_drums_none(tmp_path, monkeypatch):
    pages = []
    engrave = pdf.engraved
    monkeypatch.setattr(pdf, "engraved", lambda *given: pages.extend(engrave(*given)) or pages)
    written(song(24, up_from=16), tmp_path / "a.pdf", written_in="voice=Bb", tempo=120)
    last_line = ElementTree.fromstring(pages[-1]).findall(".//*[@class='system']")[-1]
    staves = last_line.find("*[@class='measure']").findall("*[@class='staff']")
    flats = [len(staff.findall(".//*[@class='keyAccid']")) for staff in staves]
    assert flats == [3, 5, 5, 0]


def test_an_accidental_holds_for_its_bar_and_its_tie(tmp_path):
    rows = [(0, 1, 66), (1, 2, 66), (2, 3, 65), (3, 5, 66), (5, 6, 66), (6, 8, 78)]
    notes = lead_of(rows, tmp_path).iter("note")
    assert [one.findtext("accidental") for one in notes] == [
        "sharp", None, "natural", "sharp", None, "sharp", "sharp",
    ]  # fmt: skip


def test_a_part_gathers_its_rests_up_to_each_mark(tmp_path):
    path = rendered(song(resting=range(5, 11)), tmp_path, "a.musicxml", only="bass")
    bass = music21.converter.parse(path)
    assert len(bass.flatten().getElementsByClass("Note")) == 20
    part = score_of(mimikopi.load(tmp_path / "take.json", only="bass")._take, tmp_path)
    assert by_bar(part, ".//multiple-rest") == {6: "3", 9: "3"}
    assert by_bar(part, ".//root-step")[12] == "F"
    pdf = rendered(song(resting=range(5, 11)), tmp_path, "a.pdf", only="bass")
    assert "B" in pypdf.PdfReader(pdf).pages[0].extract_text().split()


def test_an_hour_of_rest_is_one_sign(tmp_path):
    rows = [(first + n, first + n + 1, 60 + n) for first in (0, 7204) for n in range(4)]
    assert by_bar(lead_of(rows, tmp_path), ".//multiple-rest") == {2: "1800"}
    pdf = written(take_of("melody", line("melody", rows)), tmp_path / "a.pdf", tempo=120)
    assert len(pypdf.PdfReader(pdf).pages) == 1


def test_a_drum_bar_that_repeats_is_a_sign_and_a_fill_is_written_out(tmp_path):
    groups = [hit(n * BEAT_S, ("kick", "snare")[n % 2]) for n in range(16)] + [hit(7.75, "snare")]
    drums = score_of(take_of("drums", groups), tmp_path, tempo=120)
    signs = {bar.get("number"): bar.find(".//measure-repeat") for bar in drums.iter("measure")}
    assert {n: s.get("type") for n, s in signs.items() if s is not None} == {
        "2": "start",
        "4": "stop",
    }


def test_clef_overrides_one_part_or_all(tmp_path):
    def signs(clef):
        return [one.text for one in score_of(song(), tmp_path, clef=clef, tempo=120).iter("sign")]

    assert signs("voice=bass") == ["F", "G", "F", "percussion"]
    assert signs("Alto") == ["C", "C", "C", "percussion"]
    with pytest.raises(MimikopiError, match="no part is called 'vioce'; did you mean voice"):
        signs("vioce=bass")
    with pytest.raises(MimikopiError, match="it takes treble"):
        signs("voice=soprano")


@pytest.mark.parametrize(
    ("instrument", "sharps", "first", "chords"),
    [("Bb", "2", "D4", ["D", "A", "Bm", "G"]), ("e-flat", "3", "A4", ["A", "E", "F#m", "D"])],
)
def test_a_transposed_part_reads_higher_and_sounds_the_same(
    tmp_path, instrument, sharps, first, chords
):
    lead = score_of(song(), tmp_path, layout="lead", written_in=instrument, tempo=120)
    assert (lead.findtext(".//fifths"), chord_symbols(lead)[:4]) == (sharps, chords)
    assert spelled(lead.find(".//note")) == first
    sounding = music21.converter.parse(tmp_path / "a.musicxml").toSoundingPitch()
    assert [one.pitch.midi for one in sounding.flatten().getElementsByClass("Note")][:2] == [48, 52]
    text = written(song(), tmp_path / "a.txt", written_in=instrument, tempo=120).read_text()
    assert text.splitlines()[3].replace("|", "").split() == ["1", *chords]


def frets_of(rows, folder, **settings):
    """The (string, fret) of each chord, from the lowest note. Each must give its note."""
    score = score_of(
        take_of("notes", line("notes", rows)), folder, layout="tab", tempo=120, **settings
    )
    tuning = [
        KEY.parse(one.findtext("tuning-step") + one.findtext("tuning-octave"))
        + int(one.findtext("tuning-alter", "0"))
        for one in score.iter("staff-tuning")
    ]
    chords = []
    for one in score.findall(".//note[pitch][staff='2']"):
        string, fret = int(one.findtext(".//string")), int(one.findtext(".//fret"))
        assert tuning[-string] + fret == KEY.parse(spelled(one))
        if one.find("chord") is None:
            chords.append([])
        chords[-1].append((string, fret))
    return chords


def test_open_chords_get_their_usual_shapes(tmp_path):
    chords = ((48, 52, 55, 60, 64), (43, 47, 50, 55, 59, 67), (41, 48, 53, 57, 60, 65))
    rows = [(4 * bar, 4 * bar + 4, key) for bar, keys in enumerate(chords) for key in keys]
    shapes = ["".join(str(fret) for _, fret in chord) for chord in frets_of(rows, tmp_path)]
    assert shapes == ["32010", "320003", "133211"]


def test_a_quick_scale_stays_under_one_hand(tmp_path):
    keys = (37, 39, 41, 42, 44, 46, 48, 49)
    rows = [(n / 2, n / 2 + 0.5, key) for n, key in enumerate(keys)]
    frets = [fret for ((_, fret),) in frets_of(rows, tmp_path, strings="E1 A1 D2 G2")]
    assert len(frets) == 8
    assert max(frets) - min(frets) <= 3


@pytest.mark.parametrize("strings", ["guitar", "B0-E1-A1-D2-G2", "G4 C4 E4 A4", "eb2,bb2"])
def test_any_notes_become_shapes_that_a_hand_can_hold(tmp_path, strings):
    random = np.random.default_rng(0)
    sizes = random.integers(1, 9, 40)
    rows = [
        (n, n + 1, int(k)) for n, size in enumerate(sizes) for k in random.choice(100, size, False)
    ]
    chords = frets_of(rows, tmp_path, strings=strings)
    assert len(chords) == 40
    for chord in chords:
        assert len({string for string, _ in chord}) == len(chord)
        assert np.ptp([fret for _, fret in chord if fret] or [0]) <= 4


def test_what_cannot_be_laid_out_is_refused(tmp_path):
    drums = take_of("drums", [hit(0, "kick")])
    for layout, why in (("lead", "needs notes"), ("tab", "needs notes"), ("chords", "no chords")):
        with pytest.raises(MimikopiError, match=why):
            written(drums, tmp_path / "a.pdf", layout=layout)
    for strings in ("E1", "E1 H1", "E1 " * 13, "E1 C9"):
        with pytest.raises(MimikopiError, match="2 to 12 notes"):
            written(song(), tmp_path / "a.pdf", strings=strings)
    assert not list(tmp_path.iterdir())


def test_four_minutes_are_three_pages_of_lead_and_one_of_chords(tmp_path):
    take = song(120)
    pages = [
        len(pypdf.PdfReader(written(take, tmp_path / "a.pdf", layout=layout, tempo=120)).pages)
        for layout in ("lead", "chords")
    ]
    assert (pages[0] <= 3, pages[1]) == (True, 1)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_in_a_pdf_a_title_and_a_mark_stay_text(tmp_path, layout):
    take = song()
    take.title, take.sections = 'Ночь #read("a") *é* <b> $x$', (Span(0, 16, "<&#_"),)
    pdf = pypdf.PdfReader(written(take, tmp_path / "a.pdf", layout=layout, tempo=120))
    text = pdf.pages[0].extract_text()
    assert (pdf.metadata.title, take.title in text) == (take.title, True)
    assert "<&#_" in text
    assert "Am" in text.replace(" ", "")


def test_a_take_that_is_written_again_gives_the_same_chart(tmp_path):
    direct = written(song(), tmp_path / "direct.musicxml", layout="lead", tempo=120).read_text()
    again = rendered(song(), tmp_path, "a.musicxml", layout="lead")
    assert json.loads((tmp_path / "take.json").read_text())["sections"]
    assert again.read_text().split("</movement-title>")[1] == direct.split('"4.0">')[1]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_musescore_opens_it_without_a_word_and_plays_the_notes(tmp_path, layout):
    program = require("mscore3", "musescore3")
    path = written(song(), tmp_path / "a.musicxml", layout=layout, written_in="voice=Bb", tempo=120)
    homes = dict.fromkeys(("HOME", "XDG_RUNTIME_DIR"), str(tmp_path))
    run = subprocess.run(
        [program, path, "-o", tmp_path / "a.mid"],
        env=os.environ | homes | {"QT_QPA_PLATFORM": "offscreen"},
        capture_output=True,
        text=True,
        check=True,
    )
    said = [line for line in run.stderr.splitlines() if "rror" in line or "exists" in line]
    assert not said
    struck = {
        m.note for m in mido.MidiFile(tmp_path / "a.mid") if m.type == "note_on" and m.velocity
    }
    wanted = {"score": {36, 38, 48, 69}, "lead": {47, 48, 57}, "chords": set(), "tab": {33, 43}}
    assert struck >= wanted[layout]

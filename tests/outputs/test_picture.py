from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.image import imread

from mimikopi.events import Salience
from support.audio_files import tune, write_wav
from support.takes import at, hit, note, take_of, written

LABELS = ("<b>&amp;", "$\\frac{$", "_尺八", "طبلة")


def grey_share(path):
    pixels = imread(path)[..., :3]
    return np.mean((np.ptp(pixels, axis=2) < 0.01) & (pixels[..., 0] < 0.9))


def test_notes_are_drawn_where_they_sound(tmp_path):
    pixels = imread(written(take_of("notes", [note(0, 1, 48), note(8, 9, 72)]), tmp_path / "a.png"))
    rows, columns = np.nonzero(pixels[..., 2] - pixels[..., 0] > 0.3)
    height, width = pixels.shape[:2]
    assert len(rows) > 500
    assert np.array_equal(rows > height / 2, columns < width / 2)


def test_the_specmurt_picture_lies_behind_the_notes(tmp_path):
    take = take_of("notes", [note(0, 3.5, 66)])
    plain = grey_share(written(take, tmp_path / "plain.png"))
    audio = write_wav(tmp_path / "tune.wav", tune())
    assert grey_share(written(take, tmp_path / "heard.png", audio)) > plain + 0.005
    take.events += [Salience(at(n * 0.04), (1.0,) * 88) for n in range(50)]
    assert grey_share(written(take, tmp_path / "given.png")) > plain + 0.2


def test_audio_that_has_gone_costs_only_the_background(tmp_path):
    path = written(take_of("notes", [note(0, 1, 60)]), tmp_path / "a.svg", tmp_path / "gone.wav")
    assert ">gone<" in path.read_text() and "<image" not in path.read_text()


@pytest.mark.filterwarnings("error")
def test_labels_stay_text(tmp_path):
    groups = [note(0, 1, 60, label) + hit(1, f"{label}!\x07") for label in LABELS]
    take = take_of("parts", groups, LABELS)
    root = ElementTree.parse(written(take, tmp_path / "a.svg")).getroot()
    texts = {element.text.strip() for element in root.iterfind(".//{*}text")}
    assert texts >= {*LABELS, *(f"{label}!" for label in LABELS)}
    assert imread(written(take, tmp_path / "a.png")).shape[1] == 1000


def test_two_hours_fit_in_a_picture_that_programs_open(tmp_path):
    take = take_of("drums", [hit(time_s, "kick") for time_s in range(0, 7200, 4)])
    assert imread(written(take, tmp_path / "a.png")).shape[1] == 16000

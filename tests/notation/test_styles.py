"""The grid of styles that are easily miscounted, from synthesised audio."""

import numpy as np
import pytest

import mimikopi
from support.drum_sounds import RATE_HZ, crash, hihat, kick, snare
from support.drummer import drumming
from support.takes import messages_of, played
from support.tones import RATE_HZ as TONES_RATE_HZ
from support.tones import at_times, tone

EIGHTHS, TRIPLETS = np.arange(8) / 2, np.arange(12) / 3
SHUFFLED = [beat + place for beat in range(4) for place in (0, 2 / 3)]
STYLES = {
    "drum and bass": (172, {kick: (0, 2.5), snare: (1, 3), hihat: EIGHTHS}),
    "fast rock": (160, {kick: (0, 2, 2.5), snare: (1, 3), hihat: EIGHTHS}),
    "shuffle": (122, {kick: (0, 2, 11 / 3), snare: (1, 3), hihat: SHUFFLED}),
    "twelve eight": (56, {kick: (0, 5 / 3, 2, 11 / 3), snare: (1, 3), hihat: TRIPLETS}),
}


def assert_grid(take, path, beats_s, meter):
    take.save(path)
    *short, usual = (4 * m.numerator / m.denominator for m in messages_of(path, "time_signature"))
    notes = played(path)
    found = np.interp(beats_s, [n.start_s for n in notes], [n.start_beat for n in notes])
    assert usual == meter
    assert found - found[0] == pytest.approx(np.arange(len(beats_s)), abs=0.1)
    assert (found[0] - sum(short) + 0.1) % meter < 0.2
    return notes


@pytest.mark.parametrize(("tempo_bpm", "bar"), STYLES.values(), ids=STYLES)
def test_drums_are_counted_and_barred_as_the_drummer_would(tmp_path, tempo_bpm, bar):
    audio, beats_s = drumming([bar | {crash: (0,)}, *[bar] * 5], [tempo_bpm])
    take = mimikopi.transcribe("drums", audio, RATE_HZ, tempo="auto", quantize="auto")
    notes = assert_grid(take, tmp_path / "a.mid", beats_s[:-1], 4)
    places = {round(12 * (note.start_beat - notes[0].start_beat)) % 12 for note in notes}
    assert places == {round(12 * (beat % 1)) for beat in bar[hihat]}


@pytest.mark.parametrize(
    ("meter", "tempi_bpm"),
    [(5, [140] * 30), (4, [116] * 12 + list(np.linspace(116, 78, 16)))],
    ids=["five four", "ritardando"],
)
def test_an_accompanist_is_counted_and_barred(tmp_path, meter, tempi_bpm):
    beats_s = 0.4 + np.cumsum([0, *60 / np.array(tempi_bpm[:-1])])
    struck = []
    for beat, time_s in enumerate(beats_s):
        root, third = ((50, 3), (43, 4), (48, 4), (45, 3))[beat // meter % 4]
        steps = (12, 12 + third, 19) if beat % meter else (0, 12 + third)
        struck += [(time_s, tone(root + step, 0.35, level=0.06, decay_s=0.4)) for step in steps]
    take = mimikopi.transcribe("notes", at_times(struck), TONES_RATE_HZ, tempo="auto")
    assert_grid(take, tmp_path / "a.mid", beats_s, meter)

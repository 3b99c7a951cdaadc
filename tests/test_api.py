import subprocess
import sys

import numpy as np
import pytest

import mimikopi
from patches.sounds import holds_in_order
from support.audio_files import FIRST_S, KEYS, RATE_HZ, STEP_S, tune, write_wav
from support.daemon import environment
from support.takes import played


def test_every_name_is_there_but_importing_costs_nothing():
    assert all(getattr(mimikopi, name) for name in mimikopi.__all__)
    assert not hasattr(mimikopi, "absent")
    script = "import sys, mimikopi; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], env=environment()).returncode == 0


def test_a_file_is_transcribed_and_saved(tmp_path):
    fractions, path = [], write_wav(tmp_path / "a.wav", tune())
    result = mimikopi.transcribe(
        "melody", path, progress=fractions.append, bends=False, lowest="C3"
    )
    assert tuple(note.key for note in result.notes) == KEYS
    starts_s = FIRST_S + STEP_S * np.arange(len(KEYS))
    assert [note.start_s for note in result.notes] == pytest.approx(starts_s, abs=0.04)
    assert (result.duration_s, result.hits, result.notices) == (4, [], [])
    assert not any(isinstance(event, mimikopi.Bend) for event in result.events)
    assert fractions == sorted(fractions) and fractions[-1] == 1
    result.save(str(tmp_path / "a.mid"))
    assert tuple(note.key for note in played(tmp_path / "a.mid")) == KEYS


def test_an_array_of_integers_with_quantize():
    audio = np.outer(tune() * 32767, [1, 1]).astype(np.int16)
    result = mimikopi.transcribe("melody", audio, RATE_HZ, tempo=60, quantize="1/16")
    assert [note.start_s * 4 % 1 for note in result.notes] == [0] * len(KEYS)


def test_listening_block_by_block():
    analyser = mimikopi.listen("melody", RATE_HZ, sensitivity=0.5)
    events = [event for block in np.split(tune(), 750) for event in analyser.process(block)]
    events += analyser.flush()
    keys = [event.key for event in events if isinstance(event, mimikopi.NoteOn)]
    assert holds_in_order(keys, KEYS) and len(keys) <= len(KEYS) + 2


@pytest.mark.parametrize(
    ("audio", "rate_hz", "settings", "advice"),
    [
        (np.zeros(9), None, {}, "rate_hz"),
        (np.zeros((2, 9000)), 48000, {}, r"\[frame, channel\]"),
        (np.zeros(9, np.uint8), 48000, {}, "floats"),
        (np.zeros(9), 48000, {"sensitivty": 1}, "did you mean sensitivity"),
        (np.zeros(9), 48000, {"output": "a.mid"}, "daemon"),
    ],
)
def test_mistakes_say_what_to_do(audio, rate_hz, settings, advice):
    with pytest.raises(mimikopi.MimikopiError, match=advice):
        mimikopi.transcribe("notes", audio, rate_hz, **settings)

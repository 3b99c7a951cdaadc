"""Audio as people really have it gives the same notes and hits as a clean WAV."""

from functools import cache

import numpy as np
import pytest
from mir_eval.util import match_events

import mimikopi
from mimikopi import demo_piece
from support.audio_files import FORMS, KEYS, RATE_HZ, convert, needs_ffmpeg, tune, write_wav

MODES = ("drums", "melody", "notes")


@cache
def music(mode):
    return demo_piece.drums(RATE_HZ).audio[: 4 * RATE_HZ] if mode == "drums" else tune()


@cache
def from_clean_audio(mode):
    return mimikopi.transcribe(mode, music(mode), RATE_HZ)


def agreement(mode, path):
    """F-measure against the clean audio's result: the same key, within 25 ms."""
    results = from_clean_audio(mode), mimikopi.transcribe(mode, path)
    clean, other = ([n.start_s + 100 * n.key for n in r.notes + r.hits] for r in results)
    assert len(clean) >= len(KEYS)
    return 2 * len(match_events(np.array(clean), np.array(other), 0.025)) / len(clean + other)


RATES = {f"{hz}.wav": f"-i {{}} -ar {hz}" for hz in (8000, 16000, 22050, 44100, 96000, 192000)}


def conversions():
    for name, arguments in (FORMS | RATES).items():
        is_narrow = name in ("8000.wav", "16000.wav")  # no cymbal fits in those
        for mode in MODES[1:] if is_narrow else MODES:
            yield pytest.param(mode, name, arguments, id=f"{mode}-{name}")


@needs_ffmpeg
@pytest.mark.parametrize(("mode", "name", "arguments"), list(conversions()))
def test_formats_and_rates(tmp_path, mode, name, arguments):
    clean = write_wav(tmp_path / "clean.wav", music(mode))
    assert agreement(mode, convert(clean, tmp_path / name, arguments)) >= 0.95


def with_holes(audio):
    audio = audio.copy()
    audio[[100, 30000, 70000]] = np.nan, np.inf, -np.inf
    return audio


FAULTS = {
    "right only": lambda audio: np.outer(audio, [0, 1]),
    "one of six": lambda audio: np.outer(audio, [0, 0, 0, 0, 1, 0]),
    "all six": lambda audio: np.outer(audio, [1] * 6),
    "opposite phase": lambda audio: np.outer(audio, [1, -1]),
    "30 dB too quiet": lambda audio: audio * 10 ** (-30 / 20),
    "DC offset": lambda audio: 0.7 * audio + 0.2,
    "not numbers": with_holes,
}


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("fault", FAULTS)
def test_faults_of_the_recording(tmp_path, fault, mode):
    subtype = "FLOAT" if fault == "not numbers" else "PCM_16"
    path = write_wav(tmp_path / "a.wav", FAULTS[fault](music(mode)), subtype=subtype)
    assert agreement(mode, path) >= 0.95


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    ("audio", "reason"),
    [
        (np.zeros(0), "no samples"),
        (np.zeros(480), "too short (10 ms)"),
        (np.full(48000, 0.1), "silent"),
    ],
    ids=["empty", "short", "silent"],
)
def test_an_empty_result_says_why(tmp_path, mode, audio, reason):
    result = mimikopi.transcribe(mode, write_wav(tmp_path / "a.wav", audio))
    assert result.notes == result.hits == []
    assert reason in " ".join(result.notices)


def test_music_without_drums_says_so():
    time_s = np.arange(2 * RATE_HZ) / RATE_HZ
    swell = 0.3 * np.sin(2 * np.pi * 440 * time_s) * np.hanning(len(time_s))
    assert "no drums" in mimikopi.transcribe("drums", swell, RATE_HZ).notices[0]


def test_a_cut_off_file_gives_its_notes_and_a_warning(tmp_path):
    path = write_wav(tmp_path / "a.wav", tune())
    path.write_bytes(path.read_bytes()[: 2 * round(1.97 * RATE_HZ)])
    result = mimikopi.transcribe("melody", path)
    assert tuple(note.key for note in result.notes) == KEYS[:5]
    assert result.notices == ["the file is cut off after 2.0 s; that much is used"]

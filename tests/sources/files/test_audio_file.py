"""Decoding: every format gives the same samples at the same times."""

import os
import socket
import sys
import tracemalloc

import numpy as np
import pytest
import soundfile
from scipy.signal import correlate

from mimikopi.errors import MimikopiError
from mimikopi.sources.files.audio_file import AudioFile
from support.audio_files import FORMS, RATE_HZ, convert, needs_ffmpeg, tune, write_wav


@pytest.fixture
def clean(tmp_path):
    return write_wav(tmp_path / "clean.wav", tune())


def read(path):
    file = AudioFile(path)
    return file, np.concatenate([np.zeros((0, file.channels), np.float32), *file.blocks()])


def delay_samples(audio, reference):
    return int(np.argmax(correlate(audio, reference))) - len(reference) + 1


@needs_ffmpeg
@pytest.mark.parametrize("name", FORMS)
def test_each_format_is_whole_and_on_time(clean, tmp_path, name, capfd):
    file, audio = read(convert(clean, tmp_path / name, FORMS[name]))
    assert (file.rate_hz, file.channels, audio.dtype) == (RATE_HZ, 1, np.float32)
    assert 0 <= len(audio) - len(tune()) < 2400
    assert delay_samples(audio[:, 0], tune()) == 0
    assert np.std(audio[: len(tune()), 0] - tune()) < 0.15 * np.std(tune())
    assert file.warnings == []
    assert capfd.readouterr().err == ""


@needs_ffmpeg
@pytest.mark.parametrize("name", ["variable.mp3", "aac.m4a"])
def test_tags_that_are_not_utf_8_do_no_harm(clean, tmp_path, name):
    path = convert(clean, tmp_path / name, FORMS[name] + " -metadata title=Cafe_noir")
    _, expected = read(path)
    assert b"Cafe_noir" in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(b"Cafe_noir", "Café_noir".encode("latin-1")))
    np.testing.assert_array_equal(read(path)[1], expected)


@needs_ffmpeg
def test_sound_that_starts_after_the_picture_keeps_its_place(clean, tmp_path):
    arguments = "-f lavfi -i color=s=32x32:r=10:d=5 -itsoffset 1 -i {} -c:v mpeg4 -c:a flac"
    _, audio = read(convert(clean, tmp_path / "late.mkv", arguments))
    assert delay_samples(audio[:, 0], tune()) == pytest.approx(RATE_HZ, abs=48)


@needs_ffmpeg
@pytest.mark.parametrize("name", ["float.wav", "variable.mp3", "aac.m4a"])
@pytest.mark.parametrize(
    "new_name", ["TAKE.WAV", "take.mp3", "take.raw", "take", "été 耳コピ: 1.txt"]
)
def test_the_name_does_not_matter(clean, tmp_path, name, new_name):
    path = convert(clean, tmp_path / name, FORMS[name])
    _, expected = read(path)
    np.testing.assert_array_equal(read(path.rename(tmp_path / new_name))[1], expected)


@needs_ffmpeg
@pytest.mark.parametrize("name", ["six.wav", "six.flac", "six.ogg", "six.m4a"])
def test_six_channels_stay_apart(tmp_path, name):
    audio = np.zeros((len(tune()), 6))
    audio[:, 2] = tune()
    _, decoded = read(convert(write_wav(tmp_path / "in.wav", audio), tmp_path / name, "-i {}"))
    assert list(decoded.std(axis=0) > 0.01) == [False, False, True, False, False, False]


@needs_ffmpeg
@pytest.mark.parametrize(
    "name",
    ["float.wav", "rf64.wav", "wave64.w64", "pcm.aiff", "pcm.caf", "lossless.flac", "constant.mp3",
     "variable.mp3", "vorbis.ogg", "opus.opus", "video.webm", "index-first.m4a"],
)  # fmt: skip
def test_a_cut_off_file_gives_what_is_there_and_one_warning(clean, tmp_path, name):
    path = convert(clean, tmp_path / name, FORMS.get(name, "-i {} -movflags faststart"))
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 3 // 4])
    file, audio = read(path)
    assert 1.9 < len(audio) / RATE_HZ < 3.3
    assert delay_samples(audio[:, 0], tune()) == 0
    assert sum(len(block) for block in file.blocks()) == len(audio)
    assert len(file.warnings) == 1 and "cut off" in file.warnings[0]


@needs_ffmpeg
@pytest.mark.parametrize("name", ["lossless.flac", "aac.m4a"])
def test_what_follows_damage_keeps_its_time(clean, tmp_path, name):
    path = convert(clean, tmp_path / name, FORMS[name])
    data = bytearray(path.read_bytes())
    data[len(data) // 2 : len(data) // 2 + 1500] = bytes(1500)
    path.write_bytes(data)
    file, audio = read(path)
    assert delay_samples(audio[3 * RATE_HZ :, 0], tune()[3 * RATE_HZ :]) == 0
    assert file.warnings == ["the file is damaged; what could be read is used"]


@pytest.mark.parametrize("size", [bytes(4), b"\xff" * 4])
def test_a_wav_whose_recorder_never_wrote_the_length(clean, size):
    data = bytearray(clean.read_bytes())
    data[40:44] = size
    clean.write_bytes(data)
    file, audio = read(clean)
    assert len(audio) == len(tune())
    assert file.warnings == []


@needs_ffmpeg
def test_joined_files_of_different_rates_are_read_to_the_end(clean, tmp_path):
    plain = "-write_xing 0 -id3v2_version 0"
    first = convert(clean, tmp_path / "a.mp3", f"-i {{}} {plain}")
    second = convert(clean, tmp_path / "b.mp3", f"-i {{}} -ar 44100 -ac 2 {plain}")
    first.write_bytes(first.read_bytes() + second.read_bytes())
    file, audio = read(first)
    assert len(audio) / file.rate_hz == pytest.approx(8, abs=0.15)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"Dear diary, this is no sound.\n" * 99, "not audio"),
        (np.random.default_rng(1).bytes(50000), "not audio"),
        (b"RIFF\x10\0\0\0WAVEfmt ", "not audio"),
        (b"MThd\0\0\0\6\0\1\0\1\3\xc0", "MIDI file"),
        (b"\0\0\0\x14ftypM4A \0\0\0\0isom\0\0\x10\0mdat" + bytes(900), "cut-off"),
    ],
    ids=["empty", "text", "noise", "header", "midi", "mp4"],
)
@pytest.mark.parametrize("name", ["x.wav", "x.mp3"])
def test_what_is_no_audio_gets_one_line(tmp_path, content, cause, name, capfd):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(MimikopiError, match=cause) as caught:
        AudioFile(tmp_path / name)
    assert name in str(caught.value) and "\n" not in str(caught.value)
    assert capfd.readouterr().err == ""


@needs_ffmpeg
def test_a_video_without_sound_says_so(clean, tmp_path):
    path = convert(clean, tmp_path / "mute.mp4", "-f lavfi -i color=s=32x32:d=1 -c:v mpeg4")
    with pytest.raises(MimikopiError, match="no sound track"):
        AudioFile(path)


def test_a_missing_file_a_folder_and_a_pipe(tmp_path):
    with pytest.raises(MimikopiError, match="no such file"):
        AudioFile(tmp_path / "absent.wav")
    with pytest.raises(MimikopiError, match="folder"):
        AudioFile(tmp_path)
    if sys.platform != "win32":
        os.mkfifo(tmp_path / "pipe")
        with pytest.raises(MimikopiError, match="pipe"):
            AudioFile(tmp_path / "pipe")


def test_a_playlist_opens_neither_other_files_nor_the_network(clean, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        url = f"http://127.0.0.1:{server.getsockname()[1]}/a.mp3"
        for text in (
            f"#EXTM3U\n#EXT-X-TARGETDURATION:4\n#EXTINF:4,\n{url}\n#EXT-X-ENDLIST\n",
            f"ffconcat version 1.0\nfile {clean.name}\n",
        ):
            (tmp_path / "list.m3u8").write_text(text)
            with pytest.raises(MimikopiError, match="not audio"):
                AudioFile(tmp_path / "list.m3u8")
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize(("kind", "minutes"), [("FLAC", 120), ("IRCAM", 5)])  # both decoders
def test_a_long_file_is_read_to_the_last_sample_in_constant_memory(tmp_path, kind, minutes):
    rate_hz, path = 8000, tmp_path / "long"
    with soundfile.SoundFile(path, "w", rate_hz, 1, "PCM_16", format=kind) as file:
        for _ in range(minutes):
            file.write(np.zeros(60 * rate_hz, np.int16))
        file.write(np.array([0.5]))
    recording = AudioFile(path)
    tracemalloc.start()
    samples = 0
    for block in recording.blocks():
        samples += len(block)
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (samples, block[-1, 0]) == (60 * minutes * rate_hz + 1, 0.5)
    assert peak_bytes < 3e6

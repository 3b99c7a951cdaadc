"""A short tune, and the many forms in which people have such a thing."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
import soundfile

RATE_HZ = 48000
KEYS = (60, 64, 67, 72, 69, 65, 62, 67, 59, 60)
STEP_S, FIRST_S = 0.35, 0.25

needs_ffmpeg = pytest.mark.skipif(not shutil.which("ffmpeg"), reason="install ffmpeg")

_PICTURE = "-f lavfi -i color=s=32x32:r=10:d=4"
# File name: FFmpeg's arguments, with {} for the clean WAV.
FORMS = {
    "u8.wav": "-i {} -c:a pcm_u8",
    "s24-extensible.wav": "-i {} -c:a pcm_s24le",
    "s32.wav": "-i {} -c:a pcm_s32le",
    "float.wav": "-i {} -c:a pcm_f32le",
    "double.wav": "-i {} -c:a pcm_f64le",
    "broadcast.wav": "-i {} -write_bext 1 -metadata description=take",
    "rf64.wav": "-i {} -rf64 always",
    "wave64.w64": "-i {}",
    "pcm.aiff": "-i {}",
    "pcm.caf": "-i {}",
    "lossless.flac": "-i {}",
    "vorbis.ogg": "-i {} -c:a libvorbis",
    "opus.opus": "-i {}",
    "constant.mp3": "-i {} -b:a 128k",
    "variable.mp3": "-i {} -q:a 4",
    "variable-without-header.mp3": "-i {} -q:a 4 -write_xing 0",
    "aac.m4a": "-i {}",
    "alac.m4a": "-i {} -c:a alac",
    "adts.aac": "-i {}",
    "video.mp4": f"{_PICTURE} -i {{}} -c:v mpeg4",
    "video.mov": f"{_PICTURE} -i {{}} -c:v mpeg4 -c:a pcm_s16le",
    "video.webm": f"{_PICTURE} -i {{}} -c:v libvpx -c:a libopus",
}


def tune(rate_hz: int = RATE_HZ) -> np.ndarray:
    """Four seconds: ten separate notes with a few harmonics each."""
    audio = np.zeros(4 * rate_hz)
    time_s = np.arange(round(0.3 * rate_hz)) / rate_hz
    envelope = np.minimum(1, np.minimum(time_s / 0.008, time_s[::-1] / 0.02)) * np.exp(-time_s)
    for index, key in enumerate(KEYS):
        phase = 2 * np.pi * 440 * 2 ** ((key - 69) / 12) * time_s
        start = round((FIRST_S + index * STEP_S) * rate_hz)
        audio[start : start + len(time_s)] = envelope * sum(
            np.sin(harmonic * phase) / harmonic for harmonic in range(1, 7)
        )
    return 0.25 * audio


def write_wav(path: Path, audio: np.ndarray, rate_hz: int = RATE_HZ, subtype="PCM_16") -> Path:
    soundfile.write(path, audio, rate_hz, subtype, format="WAV")
    return path


def convert(clean: Path, target: Path, arguments: str) -> Path:
    words = [str(clean) if word == "{}" else word for word in arguments.split()]
    subprocess.run(["ffmpeg", "-v", "error", "-nostdin", *words, str(target)], check=True)
    return target

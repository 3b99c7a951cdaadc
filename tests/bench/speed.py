"""Time and memory beside Basic Pitch (ONNX, one thread, warm), on the same audio and one core.

PYTHONPATH=tests python -m bench.speed SHARED [MODEL]...
"""

from __future__ import annotations

import contextlib
import io
import os
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import soundfile

import mimikopi
from bench.models import models_of
from mimikopi.notation.grid import follow

RATE_HZ = 44100
PARTS = ["violin", "clarinet", "saxophone", "bassoon"]
MODES = {"drums": {}, "melody": {}, "notes": {}, "parts": {"part": PARTS}, "song": {}}
MODELS = {mode: models_of(mode, sys.argv[2:]) for mode in MODES}
SUITES = {
    "drums": "drums-mix",
    "melody": "melody-winds-strings",
    "notes": "notes-quartet",
    "parts": "parts-quartet",
    "song": "drums-mix",
}


def basic_pitch():
    import onnxruntime
    from basic_pitch import FilenameSuffix, build_icassp_2022_model_path
    from basic_pitch.inference import Model, predict

    path = build_icassp_2022_model_path(FilenameSuffix.onnx)
    model, options = Model(path), onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    model.model = onnxruntime.InferenceSession(str(path), options)

    def transcribe(audio_path, midi_path):
        with contextlib.redirect_stdout(io.StringIO()):
            predict(audio_path, model)[1].write(str(midi_path))

    return transcribe


def excerpt(shared, mode, seconds, folder):
    clips = sorted((shared / "corpus" / SUITES[mode]).glob("*.flac"))
    audio = np.concatenate([soundfile.read(clip, dtype="int16")[0] for clip in clips])
    path = folder / f"{mode}-{seconds}.flac"
    soundfile.write(path, np.resize(audio, seconds * RATE_HZ), RATE_HZ)
    return path


def cpu_s(*works):
    """Each one's best of five. They take turns, so that a busy spell slows them all alike."""
    times_s = np.zeros((5, len(works)))
    for turn, index in np.ndindex(times_s.shape):
        began_s = time.process_time()
        works[index]()
        times_s[turn, index] = time.process_time() - began_s
    return times_s.min(axis=0)


def as_file(mode, path, midi_path):
    follow._last_grid.cache_clear()  # or the same audio would get its beats for nothing
    mimikopi.transcribe(mode, path, model=MODELS[mode], **MODES[mode]).save(midi_path)


def as_stream(mode, audio):
    analyser = mimikopi.listen(mode, RATE_HZ, model=MODELS[mode], **MODES[mode])
    for first in range(0, len(audio), 256):
        analyser.process(audio[first : first + 256])


def whole_command(words):
    """Its seconds and peak megabytes. A small parent, since a child starts with its peak."""
    parent = (
        "import resource as r, subprocess as s, sys, time; began = time.monotonic();"
        "s.run(sys.argv[1:], check=True, capture_output=True);"
        "print(time.monotonic() - began, r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss / 1024)"
    )
    printed = subprocess.check_output([sys.executable, "-c", parent, *map(str, words)], text=True)
    return [float(word) for word in printed.split()]


def ours(mode, path):
    parts = [word for name in MODES[mode].get("part", []) for word in ("--part", name)]
    parts += [word for model in MODELS[mode] for word in ("--model", model)]
    return whole_command(
        [
            sys.executable,
            "-m",
            "mimikopi",
            "transcribe",
            mode,
            path,
            "-o",
            path.with_suffix(".mid"),
            *parts,
        ]
    )


def theirs(path):
    program = (
        "import sys; from basic_pitch.inference import predict;"
        "predict(sys.argv[1])[1].write(sys.argv[1] + '.mid')"
    )
    return whole_command([sys.executable, "-c", program, path])


def main():
    # As the command line has it. NumPy has started its threads by now, and they would spin on
    # other cores at the cost of whoever multiplied last.
    if os.environ.get("OPENBLAS_NUM_THREADS") != "1":
        os.execve(sys.executable, sys.orig_argv, os.environ | {"OPENBLAS_NUM_THREADS": "1"})
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    shared, peer = Path(sys.argv[1]), basic_pitch()
    with TemporaryDirectory() as name:
        folder = Path(name)
        for mode in MODES:
            path, midi_path = excerpt(shared, mode, 60, folder), folder / "out.mid"
            peer_s, file_s, live_s = cpu_s(
                partial(peer, path, midi_path),
                partial(as_file, mode, path, midi_path),
                partial(as_stream, mode, soundfile.read(path, dtype="float32")[0]),
            )
            print(
                f"{mode:7} ms for each second: Basic Pitch {peer_s / 0.06:.1f},",
                f"file {file_s / 0.06:.1f} ({peer_s / file_s:.1f} times as fast),",
                f"stream {live_s / 0.06:.1f} ({live_s / peer_s:.2f} of the time)",
                flush=True,
            )
        peer_s = min(theirs(excerpt(shared, "notes", 5, folder))[0] for _ in range(3))
        peer_mb = theirs(excerpt(shared, "notes", 300, folder))[1]
        print(
            f"Basic Pitch: whole command on 5 s {peer_s:.2f} s; peak on 5 minutes {peer_mb:.0f} MB"
        )
        for mode in MODES:
            short_s = min(ours(mode, excerpt(shared, mode, 5, folder))[0] for _ in range(3))
            two, five, twenty = (
                ours(mode, excerpt(shared, mode, 60 * n, folder)) for n in (2, 5, 20)
            )
            print(
                f"{mode:7} whole command {short_s:.2f} s ({short_s / peer_s:.2f});",
                f"peak {five[1]:.0f} MB ({five[1] / peer_mb:.2f});",
                f"20 minutes over 2: memory {twenty[1] / two[1]:.2f},",
                f"time {twenty[0] / two[0]:.1f}",
                flush=True,
            )


if __name__ == "__main__":
    main()

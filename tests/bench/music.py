"""The grid, the live beats, the chords and the scores, from the corpus's audio.

PYTHONPATH=tests python -m bench.music SHARED [grid] [following] [chords] [hands]
"""

from __future__ import annotations

import runpy
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

import mir_eval
import numpy as np
import soundfile

import mimikopi
from mimikopi.notation.hands import TENTH
from support.daemon import DaemonProcess

SHARED = Path(sys.argv[1])
CORPUS = SHARED / "corpus"
WHOLE = {"drums-follow": "drums-follow", "drums-grid": "both grids", "notes-grid": "both grids"}


def grid(folder):
    """Each clip whole; or without its first one, two and three beats, and cut off at random."""
    grid_scores = runpy.run_path(str(SHARED / "grid.py"))["grid_scores"]
    by_suite, rng = defaultdict(list), np.random.default_rng(0)
    for path in sorted(CORPUS.glob("*/*.beats")):
        labels, suite = np.loadtxt(path), path.parent.name
        audio, rate_hz = soundfile.read(path.with_suffix(".flac"), dtype="float32")
        for cut in (0,) if suite in WHOLE else (1, 2, 3):
            first_s = labels[cut, 0] - 0.02 if cut else 0
            end_s = rng.uniform(labels[-9, 0], labels[-1, 0]) if cut else len(audio) / rate_hz
            rest = audio[round(first_s * rate_hz) : round(end_s * rate_hz)]
            take = mimikopi.transcribe(suite.split("-")[0], rest, rate_hz, tempo="auto")
            take.save(folder / "a.mid")
            kept = labels[cut:][labels[cut:, 0] < end_s] - [first_s, 0]
            for name in {suite, WHOLE.get(suite, "all that were cut")}:
                by_suite[name].append(grid_scores(kept, folder / "a.mid"))
    for name, scores in sorted(by_suite.items()):
        print("{}: beats {:.3f}, downbeats {:.3f}".format(name, *np.mean(scores, axis=0)))


def following(folder):
    daemon = DaemonProcess(folder / "daemon")
    try:
        for suite, *flags in (("drums-follow",), ("drums-follow", "--count-in"), ("drums-mix",)):
            print("live", suite, *flags, end=": ", flush=True)
            command = [sys.executable, SHARED / "follow.py", CORPUS / suite, *flags]
            subprocess.run([*command, "--port", str(daemon.port)], check=True)
    finally:
        daemon.stop()


def chords(folder):
    for suite in ("notes-guitar", "song-karaoke"):
        scores = []
        for path in sorted(CORPUS.glob(f"{suite}/*.chords")):
            sounds = (path.with_suffix(suffix) for suffix in (".flac", ".mp3", ".ogg"))
            audio = next(sound for sound in sounds if sound.exists())
            found = mimikopi.transcribe(suite.split("-")[0], audio, chords="on").chords
            estimate = np.array([chord[:2] for chord in found]), [chord.label for chord in found]
            reference = mir_eval.io.load_labeled_intervals(str(path))
            scores.append(mir_eval.chord.evaluate(*reference, *estimate)["thirds"])
        print(f"{suite}: thirds {np.mean(scores):.3f}", flush=True)
    for clip in CORPUS.glob("notes-harmony/*.flac"):
        mimikopi.transcribe("notes", clip, chords="full").save(folder / f"{clip.stem}.json")
    subprocess.run(
        [sys.executable, SHARED / "harmony.py", CORPUS / "notes-harmony", folder], check=True
    )


def wide_chords(folder):
    stacks = []
    for clip in sorted(CORPUS.glob("notes-piano/*.flac")):
        mimikopi.transcribe("notes", clip).save(folder / "a.musicxml")
        for note in ElementTree.parse(folder / "a.musicxml").findall(".//note[pitch]"):
            key = 12 * int(note.findtext(".//octave")) + int(note.findtext(".//alter", "0"))
            if note.find("chord") is None:
                stacks.append([])
            stacks[-1].append(key + "C D EF G A B".index(note.findtext(".//step")))
    spans = [np.ptp(keys) for keys in stacks if len(keys) > 1]
    print(f"chords wider than a tenth: {sum(span > TENTH for span in spans)} of {len(spans)}")


if __name__ == "__main__":
    measures = {"grid": grid, "following": following, "chords": chords, "hands": wide_chords}
    for wanted in sys.argv[2:] or measures:
        with TemporaryDirectory() as name:
            measures[wanted](Path(name))

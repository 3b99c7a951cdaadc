"""The grid, the chords and the scores, from the corpus's audio.

PYTHONPATH=tests python -m bench.music SHARED
"""

from __future__ import annotations

import runpy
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

SHARED = Path(sys.argv[1])
CORPUS = SHARED / "corpus"


def grid(folder):
    """Each clip with its first one, two and three beats cut off."""
    grid_scores, by_suite = (
        runpy.run_path(str(SHARED / "grid.py"))["grid_scores"],
        defaultdict(list),
    )
    for path in sorted(CORPUS.glob("*/*.beats")):
        labels, suite = np.loadtxt(path), path.parent.name
        audio, rate_hz = soundfile.read(path.with_suffix(".flac"), dtype="float32")
        for cut in (1, 2, 3):
            cut_s = labels[cut, 0] - 0.02
            rest = audio[round(cut_s * rate_hz) :]
            mimikopi.transcribe(suite.split("-")[0], rest, rate_hz, tempo="auto").save(
                folder / "a.mid"
            )
            for name in (suite, "all"):
                by_suite[name].append(grid_scores(labels[cut:] - [cut_s, 0], folder / "a.mid"))
    for name, scores in by_suite.items():
        print("{}: beats {:.3f}, downbeats {:.3f}".format(name, *np.mean(scores, axis=0)))


def chords():
    scores = []
    for path in sorted(CORPUS.glob("notes-guitar/*.chords")):
        found = mimikopi.transcribe("notes", path.with_suffix(".flac"), chords="on").chords
        estimate = np.array([chord[:2] for chord in found]), [chord.label for chord in found]
        reference = mir_eval.io.load_labeled_intervals(str(path))
        scores.append(mir_eval.chord.evaluate(*reference, *estimate)["thirds"])
    print(f"thirds {np.mean(scores):.3f}")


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
    with TemporaryDirectory() as name:
        grid(Path(name))
        chords()
        wide_chords(Path(name))

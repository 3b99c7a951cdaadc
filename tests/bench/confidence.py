"""How often a note of each confidence is right, and how often a miss is a note that is lacking.

PYTHONPATH=tests python -m bench.confidence SHARED

A note is right with its key or drum class within 50 ms; in song-karaoke, if the chart has its pitch
class for half of its length.
"""

from __future__ import annotations

import json
import runpy
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np

import mimikopi

SUITES = ("drums-mix", "drums-busy", "notes-piano", "notes-guitar", "melody-voice", "song-karaoke")
EDGES = (0, 0.15, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1)


def document_of(mode, path):
    with tempfile.TemporaryDirectory() as folder:
        mimikopi.transcribe(mode, path).save(Path(folder, "take.json"))
        return json.loads(Path(folder, "take.json").read_text())


def by_onset(rows, labels, class_of):
    """Each label is found once, by the surest row."""
    left = list(labels)
    for row in rows:
        near = [one for one in left if abs(one.onset - row["start_s"]) <= 0.05]
        if class_of:
            near = [one for one in near if class_of.get(one.pitch) == class_of[row["key"]]]
        else:
            near = [one for one in near if abs(one.pitch - row["key"]) <= 0.7]
        if near:
            left.remove(near[0])
        yield row["confidence"], bool(near)


def by_frames(rows, labels):
    def frames(start_s, end_s, key):
        return {(n, round(key) % 12) for n in range(round(100 * start_s), round(100 * end_s))}

    left = set().union(*(frames(one.onset, one.offset, one.pitch) for one in labels))
    for row in rows:
        own = frames(row["start_s"], row["end_s"], row["key"])
        yield row["confidence"], 2 * len(own & left) >= len(own)
        left -= own


def verdicts(folder, scorer):
    mode = folder.name.split("-")[0]
    for table in sorted(folder.glob("*.csv")):
        sounds = (table.with_suffix(suffix) for suffix in (".flac", ".mp3", ".ogg"))
        take = document_of(mode, next(path for path in sounds if path.exists()))
        kind, labels = "hits" if mode == "drums" else "notes", scorer["read_reference"](table)
        rows = sorted(take[kind] + take["missed"][kind], key=lambda row: -row["confidence"])
        if mode == "song":
            yield from by_frames([row for row in rows if row["part"] == "voice"], labels)
        else:
            yield from by_onset(rows, labels, mode == "drums" and scorer["CLASS_OF"])


def main(shared):
    scorer = runpy.run_path(str(shared / "score.py"))
    print(f"{'right, of how many':18}", *(f"{f'from {low}':>12}" for low in EDGES[:-1]))
    for suite in SUITES:
        confidences, right = np.array(list(verdicts(shared / "corpus" / suite, scorer))).T
        bins = [right[(confidences >= low) & (confidences < high)] for low, high in pairwise(EDGES)]
        print(f"{suite:18}", *(f"{b.sum() / max(len(b), 1):6.0%} {len(b):5}" for b in bins))


if __name__ == "__main__":
    main(Path(sys.argv[1]))

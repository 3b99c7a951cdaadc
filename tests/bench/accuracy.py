"""Every suite through the command line and the daemon, scored by the corpus's own scripts.

PYTHONPATH=tests python -m bench.accuracy SHARED [files] [live] [papers] [lookahead]
"""

from __future__ import annotations

import csv
import subprocess
import sys
from collections import defaultdict
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import soundfile

import mimikopi
from mimikopi.learning import learn_kit
from support.daemon import DaemonProcess

SHARED = Path(sys.argv[1])
PAPERS = (
    ("drums-learned", {"method": "template"}),
    ("drums-mix", {"method": "template"}),
    ("drums-mix", {"method": "template", "adapt": "off"}),
    ("melody-winds-strings", {"method": "harmonic"}),
    ("notes-quartet", {"method": "specmurt"}),
    ("parts-quartet", {"method": "specmurt"}),
)


def suites(*modes):
    folders = sorted(path for path in (SHARED / "corpus").iterdir() if path.is_dir())
    return [path.name for path in folders if not modes or path.name.startswith(modes)]


def clips(suite):
    return sorted((SHARED / "corpus" / suite).glob("*.flac"))


def parts_of(clip):
    with clip.with_suffix(".csv").open(newline="") as file:
        return sorted({row["part"] for row in csv.DictReader(file)})


@cache
def kits(folder):
    for clip in clips("drums-learned"):
        learn_kit(clip.with_suffix(""))[0].save(folder / f"{clip.stem}.kit")
    return folder


def script(name, suite, *words):
    command = [sys.executable, SHARED / name, SHARED / "corpus" / suite, *map(str, words)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


def on_files(suite, folder, **settings):
    mode = suite.split("-")[0]
    for clip in clips(suite):
        own = {"part": parts_of(clip)} if mode == "parts" else {}
        own |= {"kit": str(kits(folder) / f"{clip.stem}.kit")} if "learned" in suite else {}
        mimikopi.transcribe(mode, clip, **own | settings).save(folder / f"{clip.stem}.mid")
    return script("score.py", suite, folder)


def one_name_at_a_time(folder):
    found = {}
    for name in parts_of(clips("parts-quartet")[0]):
        figures = dict(
            w.split("=") for w in on_files("parts-quartet", folder, part=[name]).split()[1:]
        )
        found[name] = float(figures[name])
    print(f"parts-quartet, one name at a time: mean {np.mean(list(found.values())):.3f}", found)


def hits_where_there_are_no_drums():
    totals = defaultdict(lambda: np.zeros(2))
    for suite in suites("melody", "notes"):
        for clip in clips(suite):
            counted = (
                len(mimikopi.transcribe("drums", clip).hits),
                soundfile.info(clip).duration / 60,
            )
            totals[suite] += counted
            totals["all"] += counted
    print(
        "hits a minute:",
        *(f"{name} {hits / minutes:.1f}" for name, (hits, minutes) in totals.items()),
    )


def through_the_daemon(runs, folder):
    daemon = DaemonProcess(folder / "daemon")
    try:
        for suite, words in runs:
            own = ["--kits", kits(folder)] if "learned" in suite else []
            print(
                "live",
                *words[1:],
                script("live.py", suite, "--port", daemon.port, *own, *words),
                flush=True,
            )
    finally:
        daemon.stop()


def main():
    wanted = sys.argv[2:] or ["files", "papers", "live"]
    with TemporaryDirectory() as name:
        folder, runs = Path(name), []
        if "files" in wanted:
            for suite in suites():
                print(on_files(suite, folder), flush=True)
            one_name_at_a_time(folder)
            hits_where_there_are_no_drums()
        if "papers" in wanted:
            for suite, settings in PAPERS:
                print(
                    *(f"{k} {v}" for k, v in settings.items()),
                    on_files(suite, folder, **settings),
                    flush=True,
                )
            runs += [("drums-solo", ["--set", "method", "template"])]
        if "live" in wanted:
            runs += [(suite, []) for suite in suites("drums", "melody", "notes", "parts-quartet")]
        if "lookahead" in wanted:
            for ms in (0, 30, 45, 350):
                runs += [
                    (suite, ["--set", "lookahead", ms]) for suite in ("drums-solo", "drums-mix")
                ]
        through_the_daemon(runs, folder)


if __name__ == "__main__":
    main()

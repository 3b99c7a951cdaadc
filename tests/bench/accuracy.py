"""Every suite through the command line and the daemon, scored by the corpus's own scripts.

PYTHONPATH=tests python -m bench.accuracy SHARED [files] [live] [drums] [parts] [papers] [lookahead]

`drums` is the drum suites, from files and live; `files` and `live` are the pitched suites. Each is
scored whole and by its even-numbered clips. `parts` is one name at a time, and absent instruments.
"""

from __future__ import annotations

import csv
import json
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
from support.hearing import from_file, from_stream, heard

SHARED = Path(sys.argv[1])
SOUND_CHECKS = ("drums-single", "drums-faults", "melody-faults", "notes-faults")
ABSENT = ("trumpet", "piano", "cello", "flute", "horn")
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
    return [p.name for p in folders if p.name.startswith(modes) and not p.name.endswith("-grid")]


def clips(suite):
    paths = (SHARED / "corpus" / suite).iterdir()
    return sorted(path for path in paths if path.suffix in (".flac", ".mp3", ".ogg"))


def parts_of(clip):
    with clip.with_suffix(".csv").open(newline="") as file:
        return sorted({row["part"] for row in csv.DictReader(file)})


@cache
def kits(folder):
    for clip in clips("drums-learned"):
        learn_kit(clip.with_suffix(""))[0].save(folder / f"{clip.stem}.kit")
    return folder


def even_clips(suite, folder):
    """A suite of the second, fourth and so on by name. No threshold was chosen on those."""
    half = folder / "even" / suite
    if half.exists():
        return half
    half.mkdir(parents=True)
    for clip in clips(suite)[1::2]:
        for path in (clip, clip.with_suffix(".csv")):
            (half / path.name).symlink_to(path.resolve())
    return half


def script(name, suite, *words):
    """`suite` is a name in the corpus, or a whole path."""
    command = [sys.executable, SHARED / name, SHARED / "corpus" / suite, *map(str, words)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


def on_files(suite, folder, mode=None, **settings):
    mode = mode or ("song" if suite == "parts-song" else suite.split("-")[0])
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
    for title, listen in (("file", from_file), ("live", from_stream)):
        totals = defaultdict(lambda: np.zeros(2))
        for suite in suites("melody", "notes"):
            for clip in clips(suite):
                audio, rate_hz = soundfile.read(clip, dtype="float32")
                hits = heard(listen("drums", audio, rate_hz), rate_hz)
                has_drummer = suite.endswith("-song") or clip.stem.endswith("-in-band")
                for name in ("with a drummer",) if has_drummer else (suite, "all without one"):
                    totals[name] += len(hits), len(audio) / rate_hz / 60
        rates = (f"{name} {hits / minutes:.1f}" for name, (hits, minutes) in totals.items())
        print(f"{title}, hits a minute:", ", ".join(rates), flush=True)


def clips_right_live(suite, port, folder):
    """live.py pools its clips, so each is made a suite of its own."""
    right = []
    for clip in clips(suite):
        alone = folder / clip.stem / suite
        alone.mkdir(parents=True)
        for path in (clip, clip.with_suffix(".csv")):
            (alone / path.name).symlink_to(path.resolve())
        right.append(json.loads(script("live.py", alone, "--port", port, "--json"))["f"] >= 0.9)
    return f"{sum(right)} of {len(right)} clips right; even {sum(right[1::2])} of {len(right) // 2}"


def from_files(suite, folder, **settings):
    even = even_clips(suite, folder)
    print("file", on_files(suite, folder, **settings))
    if len(clips(suite)) > 1:
        print("file, even", script("score.py", even, folder), flush=True)
    if suite in SOUND_CHECKS:
        for title, part in (("file", suite), ("file, even", even)):
            print(title, script("score.py", part, folder, "--per-clip").splitlines()[-1])


def live(names, folder):
    daemon = DaemonProcess(folder / f"daemon-{names[0]}")
    try:
        for suite in names:
            if suite in SOUND_CHECKS:
                print("live", suite, clips_right_live(suite, daemon.port, folder), flush=True)
                continue
            own = ["--port", daemon.port, *(["--kits", kits(folder)] if "learned" in suite else [])]
            for title, part in (("live", suite), ("live, even", even_clips(suite, folder))):
                print(title, script("live.py", part, *own), flush=True)
    finally:
        daemon.stop()


def absent_instruments():
    for title, beside in (("beside the four that play", True), ("alone", False)):
        shares = {}
        for name in ABSENT:
            found = []
            for clip in clips("parts-quartet"):
                audio, rate_hz = soundfile.read(clip, dtype="float32")
                named = [name, *(parts_of(clip) if beside else [])]
                found += heard(from_file("parts", audio, rate_hz, part=named), rate_hz)
            shares[name] = round(float(np.mean([note.name == name for note in found])), 3)
        print(f"parts-quartet, the share of an absent instrument, named {title}:", shares)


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
    wanted = sys.argv[2:] or ["drums", "files", "live", "parts", "papers"]
    with TemporaryDirectory() as name:
        folder, runs = Path(name), []
        if "drums" in wanted:
            for suite in suites("drums"):
                from_files(suite, folder)
            print("with adapt off:")
            from_files("drums-mix", folder, adapt="off")
            live(suites("drums"), folder)
            hits_where_there_are_no_drums()
        if "files" in wanted:
            for suite in suites("melody", "notes", "parts", "song"):
                from_files(suite, folder)
            print("file, by song", on_files("drums-mix", folder, "song"))
        if "live" in wanted:
            live(suites("melody", "notes", "parts-quartet"), folder)
        if "parts" in wanted:
            one_name_at_a_time(folder)
            absent_instruments()
        if "papers" in wanted:
            for suite, settings in PAPERS:
                print(
                    *(f"{k} {v}" for k, v in settings.items()),
                    on_files(suite, folder, **settings),
                    flush=True,
                )
            runs += [("drums-solo", ["--set", "method", "template"])]
        if "lookahead" in wanted:
            for ms in (0, 30, 45, 350):
                runs += [
                    (suite, ["--set", "lookahead", ms]) for suite in ("drums-solo", "drums-mix")
                ]
        through_the_daemon(runs, folder)


if __name__ == "__main__":
    main()

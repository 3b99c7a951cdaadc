"""What charts and pictures cost, and the pages that the corpus's songs take.

PYTHONPATH=tests python -m bench.charts SHARED FOLDER

The PDFs are left in FOLDER, to be read.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import pypdf

import mimikopi
from support.scores import valid

SONGS, FOLDER = Path(sys.argv[1], "corpus", "song-karaoke"), Path(sys.argv[2])
LAYOUTS = ("lead", "chords", "tab", "score")


def cost(*words):
    """A whole command's seconds of CPU and peak MB."""
    command = [sys.executable, "-m", "mimikopi", *map(str, words)]
    _, status, used = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    assert not status
    return used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def around_a_rest(rest_s):
    """Twenty seconds of a band, with the rest in their middle."""
    starts_s = [n / 4 + rest_s * (n >= 40) for n in range(80)]
    notes = [
        {
            "start_s": start_s,
            "end_s": start_s + 0.24,
            "key": key + (0, 4, 7, 5)[n % 4],
            "part": part,
        }
        for n, start_s in enumerate(starts_s)
        for part, key in (("voice", 60), ("bass", 36), ("other", 55), ("other", 72))
    ]
    hits = [{"start_s": s, "name": ("kick", "snare")[n % 2]} for n, s in enumerate(starts_s[::2])]
    take = {"format": "mimikopi take", "version": 1, "mode": "song", "duration_s": 20 + rest_s}
    (path := FOLDER / "rest.json").write_text(json.dumps(take | {"notes": notes, "hits": hits}))
    return path


if __name__ == "__main__":
    FOLDER.mkdir(parents=True, exist_ok=True)
    songs = sorted(p for p in SONGS.iterdir() if p.suffix in (".mp3", ".ogg"))
    longest = max(songs, key=lambda path: path.stat().st_size)
    _, peak_mb = cost("transcribe", "song", longest, "--end", 240, "-o", FOLDER / "song.png")
    print(f"four minutes as .png: {peak_mb:.0f} MB")
    for name in ("rest.musicxml", "rest.pdf"):
        alone_s, with_rest_s = (
            min(cost("render", around_a_rest(rest_s), "-o", FOLDER / name)[0] for _ in range(3))
            for rest_s in (0, 3600)
        )
        print(f"{name}: {alone_s:.2f} s of CPU alone, {with_rest_s:.2f} s around an hour's rest")
    for song in songs:
        mimikopi.transcribe("song", song, tempo="auto").save(take := FOLDER / f"{song.stem}.json")
        pages = {}
        for layout in LAYOUTS:
            chart, stem = mimikopi.load(take, layout=layout), FOLDER / f"{song.stem}-{layout}"
            chart.save(f"{stem}.pdf")
            chart.save(f"{stem}.musicxml")
            valid(Path(f"{stem}.musicxml"))
            pages[layout] = len(pypdf.PdfReader(f"{stem}.pdf").pages)
        print(f"{song.stem}, {chart.duration_s:.0f} s: pages {pages}", flush=True)

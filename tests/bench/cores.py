"""Four minutes of `song` on two cores, beside one. Nothing else may be running.

PYTHONPATH=tests python -m bench.cores SONG [MODEL]...
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

# The second time is without the start of Python and its imports.
PROGRAM = """
import sys, time, mimikopi
song, out, *models = sys.argv[1:]
mimikopi.transcribe("song", song, model=models, end=5).save(out)
began_s = time.monotonic()
mimikopi.transcribe("song", song, model=models, end=240).save(out)
print(time.monotonic() - began_s)
"""


def seconds(cores, song, out, models):
    os.sched_setaffinity(0, cores)
    flags = [word for model in models for word in ("--model", model)]
    command = [sys.executable, "-m", "mimikopi", "transcribe", "song", song, "--end", "240"]
    began_s = time.monotonic()
    subprocess.run([*command, "-o", out, *flags], check=True, capture_output=True)
    whole_s = time.monotonic() - began_s
    return float(
        subprocess.check_output([sys.executable, "-c", PROGRAM, song, out, *models])
    ), whole_s


if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # as the command line has it
    song, *models = sys.argv[1:]
    both = sorted(os.sched_getaffinity(0))[:2]
    with TemporaryDirectory() as folder:
        outs = Path(folder, "1.mid"), Path(folder, "2.mid")
        rounds = [[seconds(both[: n + 1], song, outs[n], models) for n in (0, 1)] for _ in range(3)]
        assert outs[0].read_bytes() == outs[1].read_bytes()
    for kind, name in enumerate(("the work", "the whole command")):
        one_s, two_s = (min(turn[n][kind] for turn in rounds) for n in (0, 1))
        print(f"{name}: {one_s:.2f} s on one core, {two_s:.2f} s on two, {one_s / two_s:.2f} times")

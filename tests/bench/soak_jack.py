"""Four live streams on JACK and one file job after another: is any sample lost?

PYTHONPATH=tests python -m bench.soak_jack [--minutes 10] [--period 256]

Besides the daemon's own count, it checks the clocks: the piece is looped, so each stream must hear
the last loop a whole number of loops after the first. One lost period would show.
"""

from __future__ import annotations

import argparse
import sys
import threading
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import soundfile

from mimikopi import demo_piece
from support.daemon import DaemonProcess
from support.jack import RATE_HZ, JackPlayer, JackServer

_STREAMS = {
    "drums": {"connect": "player:out_1"},
    "melody": {"connect": "player:out_2"},
    "notes": {"connect": "player:out_2"},
    "parts": {"connect": "player:out_2", "part": ["clarinet", "violin"]},
}
# A whole number of any analyser's steps, so that each loop is heard alike.
_LOOP_S = 12


def drift_ms(onsets_s: list[float], loops: int) -> float:
    times_s = np.array(onsets_s)
    first = times_s[times_s < times_s.min() + _LOOP_S - 1]
    last = times_s[times_s > times_s.max() - _LOOP_S + 1] - (loops - 1) * _LOOP_S
    return 1000 * float(np.median([min(last - time_s, key=abs) for time_s in first]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--period", type=int, default=256, help="JACK's, in frames")
    arguments = parser.parse_args()
    loops = max(2, round(60 * arguments.minutes / _LOOP_S))
    piece = np.stack([demo_piece.drums().audio, demo_piece.melody().audio], axis=1)
    loop = np.pad(piece, ((0, _LOOP_S * RATE_HZ - len(piece)), (0, 0)))
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        soundfile.write(folder / "job.wav", np.tile(loop, (5, 1)), RATE_HZ)
        server = JackServer(folder, arguments.period)
        stack.callback(server.stop)
        daemon = DaemonProcess(folder, "--midi-out", "jack", "--quiet")
        stack.callback(daemon.stop)
        player, client = JackPlayer(server, channels=2), daemon.client(tcp=True)
        for mode, settings in _STREAMS.items():
            client.open(mode, mode, "jack", **settings)
        playing = threading.Thread(target=player.play, args=(np.tile(loop, (loops, 1)),))
        playing.start()
        job = ("/transcribe", "job", "notes", "job.wav", "output", "job.mid")
        client.send(*job)
        onsets_s, jobs = {mode: [] for mode in _STREAMS}, 0
        while playing.is_alive():
            address, words = client.receive(0.2) or ("", ())
            if address in ("/hit", "/note") and words[0] in onsets_s and words[3]:
                onsets_s[words[0]].append(words[4])
            elif address == "/done":
                jobs += 1
                client.send(*job)
            elif address in ("/error", "/warning"):
                print(address, *words)
        status = client.status()
    print(f"{loops * _LOOP_S} s at {arguments.period} frames; {jobs} jobs of 60 s finished")
    failed = False
    for mode, times_s in onsets_s.items():
        drift, row = drift_ms(times_s, loops), status[mode]
        failed |= row["dropped_s"] > 0 or abs(drift) > 500 * arguments.period / RATE_HZ
        print(
            f"{mode:7} dropped {row['dropped_s']:g} s, drift {drift:.2f} ms, {len(times_s)} notes, "
            f"load {row['load']:.3f}, {row['xruns']} xruns"
        )
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())

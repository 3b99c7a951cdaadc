"""What following costs a stream, and how even its clock and Link are.

PYTHONPATH=tests python -m bench.following [cost] [clock] [link]
"""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from support.daemon import DaemonProcess, environment
from support.drummer import COUNT_IN, CRASHED, FILL, ROCK, drumming
from support.jack import RATE_HZ, JackMidiRecorder, JackPlayer, JackServer, name_jack_server
from support.link_stage import TEMPO_BPM as LINK_BPM

TEMPO_BPM, BLOCK_FRAMES, ROUNDS = 120, 256, 3


def drums(phrases):
    bars = [COUNT_IN, *[CRASHED, ROCK, ROCK, FILL] * phrases]
    return drumming(bars, [TEMPO_BPM], rate_hz=RATE_HZ)[0]


def cpu_s(daemon):
    threads = Path(f"/proc/{daemon.process.pid}/task").glob("*/schedstat")
    return sum(int(path.read_text().split()[0]) for path in threads) / 1e9


def cost(folder):
    """Two daemons get the same audio over OSC, at its own pace."""
    daemons = {word: DaemonProcess(folder / word) for word in ("off", "on")}
    clients, audio = [daemon.client() for daemon in daemons.values()], drums(ROUNDS + 1)
    for client, word in zip(clients, daemons, strict=True):
        client.open("kit", "drums", follow=word)
    began_s, before_s = time.perf_counter(), [cpu_s(daemon) for daemon in daemons.values()]
    for number, first in enumerate(range(0, len(audio), BLOCK_FRAMES)):
        time.sleep(max(began_s + first / RATE_HZ - time.perf_counter(), 0))
        for client in clients[:: 1 if number % 2 else -1]:
            client.send(
                "/audio", "kit", number, audio[first:][:BLOCK_FRAMES].astype(">f4").tobytes()
            )
    off, on = (cpu_s(daemon) - s for daemon, s in zip(daemons.values(), before_s, strict=True))
    length_s = len(audio) / RATE_HZ
    print(
        f"CPU: {1e3 * off / length_s:.1f} ms a second, and {on / off - 1:.1%} more with follow on"
    )
    for daemon in daemons.values():
        daemon.stop()


def clock(folder):
    name_jack_server()
    server = JackServer(folder)
    server.start()
    player, recorder = JackPlayer(server), JackMidiRecorder(server)
    daemon = DaemonProcess(folder / "daemon", "--midi-out", f"jack:{recorder.port}")
    try:
        daemon.client().open("kit", "drums", "jack", clock="on", connect="player:out_1")
        player.play(drums(ROUNDS + 2))
    finally:
        daemon.stop()
        server.stop()
    ticks_ms = np.array([tick.time for tick in recorder.messages("clock")]) * 1e3 / RATE_HZ
    errors_ms = np.abs(np.diff(ticks_ms) - 60e3 / TEMPO_BPM / 24)
    wander_ms = ticks_ms - np.polyval(
        np.polyfit(range(len(ticks_ms)), ticks_ms, 1), range(len(ticks_ms))
    )
    for name, values in (
        ("from even spacing", errors_ms),
        ("from one even line", np.abs(wander_ms)),
    ):
        print("{} ticks, {}: median {:.2f} ms, 99th percentile {:.2f} ms".format(
            len(ticks_ms), name, *np.percentile(values, (50, 99))
        ))  # fmt: skip


def link(folder):
    command = ["unshare", "--net", "--map-root-user", sys.executable, "-m", "support.link_stage"]
    seen = json.loads(subprocess.check_output([*command, folder], env=environment()))
    errors_ms = np.abs(seen["errors_beats"]) * 60e3 / LINK_BPM
    print(f"Link's beats at a second peer: at most {errors_ms.max():.1f} ms from those sent")


if __name__ == "__main__":
    for name in sys.argv[1:] or ("cost", "clock", "link"):
        with tempfile.TemporaryDirectory() as place:
            {"cost": cost, "clock": clock, "link": link}[name](Path(place))

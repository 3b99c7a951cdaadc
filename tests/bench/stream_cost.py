"""The daemon's whole CPU time for each second of a live stream, fed in real time.

PYTHONPATH=tests python -m bench.stream_cost [--frames 256] [MODE]...
"""

from __future__ import annotations

import argparse
import time
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from mimikopi import demo_piece
from mimikopi.analysis import make_analyser
from mimikopi.settings import MODES, parse_settings
from support.daemon import DaemonProcess
from support.jack import RATE_HZ, JackPlayer, JackServer
from support.signals import blob
from support.usage import cpu_s


def _settings(mode: str) -> dict[str, str]:
    return {"part": "clarinet"} if mode == "parts" else {}


def _blocks(audio: np.ndarray, frames: int) -> list[np.ndarray]:
    return [audio[start : start + frames] for start in range(0, len(audio), frames)]


def analyser_cpu_s(mode: str, audio: np.ndarray, frames: int) -> float:
    """Without a pause between blocks, so its caches stay warm."""
    analyser = make_analyser(mode, parse_settings(mode, _settings(mode).items()), RATE_HZ, 1)
    blocks, began_s = _blocks(audio, frames), time.thread_time()
    for block in blocks:
        analyser.process(block)
    return time.thread_time() - began_s


def daemon_cpu_s(mode: str, audio: np.ndarray, frames: int, source: str) -> float:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        if source == "jack":
            server = JackServer(folder, frames)
            stack.callback(server.stop)
            player = JackPlayer(server)
        daemon = DaemonProcess(folder)
        stack.callback(daemon.stop)
        client = daemon.client()
        cable = {"connect": "player:out_1"} if source == "jack" else {}
        client.open("s", mode, source, **cable, **_settings(mode))
        began_cpu_s, began_s = cpu_s(daemon.process.pid), time.monotonic()
        if source == "jack":
            player.play(audio)
        else:
            for number, block in enumerate(_blocks(audio, frames)):
                time.sleep(max(0, began_s + number * frames / RATE_HZ - time.monotonic()))
                client.send("/audio", "s", number, blob(block))
        client.sync()
        return cpu_s(daemon.process.pid) - began_cpu_s


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("modes", metavar="MODE", nargs="*", default=MODES)
    parser.add_argument("--frames", type=int, default=256)
    arguments = parser.parse_args()
    print("ms of CPU for each second of audio: analyser alone; daemon over OSC; daemon on JACK")
    for mode in arguments.modes:
        audio = (demo_piece.drums() if mode == "drums" else demo_piece.melody()).audio
        costs_s = [analyser_cpu_s(mode, audio, arguments.frames)]
        costs_s += [daemon_cpu_s(mode, audio, arguments.frames, way) for way in ("osc", "jack")]
        print(f"{mode:7}", *(f"{1000 * cost_s / demo_piece.LENGTH_S:6.1f}" for cost_s in costs_s))


if __name__ == "__main__":
    main()

"""The daemon's whole CPU time for each second of a live stream, fed in real time.

PYTHONPATH=tests python -m bench.stream_cost [--frames 256] [--beside PYTHON] [MODE]...

With --beside, the mimikopi that is installed for that Python takes turns with this one.
"""

from __future__ import annotations

import argparse
import time
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from bench.models import models_of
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


def daemon_cpu_s(
    mode: str,
    audio: np.ndarray,
    frames: int,
    source: str,
    python: str = "",
    models: Sequence[str] = (),
) -> float:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        if source == "jack":
            server = JackServer(folder, frames)
            stack.callback(server.stop)
            player = JackPlayer(server)
        daemon = DaemonProcess(folder, python=python)
        stack.callback(daemon.stop)
        client = daemon.client()
        cable = {"connect": "player:out_1"} if source == "jack" else {}
        own = {"model": list(models)} if models and not python else {}
        client.open("s", mode, source, **cable, **own, **_settings(mode))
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
    parser.add_argument("--beside", metavar="PYTHON")
    parser.add_argument("--model", action="append", default=[], help="in place of a shipped one")
    parser.add_argument("--rounds", type=int, default=3, help="the median counts")
    arguments = parser.parse_args()
    pythons = ["", arguments.beside] if arguments.beside else [""]
    to_ms = 1000 / demo_piece.LENGTH_S
    print("ms of CPU for each second of audio")
    for mode in arguments.modes:
        audio = (demo_piece.drums() if mode == "drums" else demo_piece.melody()).audio
        models = models_of(mode, arguments.model)
        print(f"{mode:7}alone {to_ms * analyser_cpu_s(mode, audio, arguments.frames):6.1f}")
        for source in ("osc", "jack"):
            rounds = [
                [
                    daemon_cpu_s(mode, audio, arguments.frames, source, python, models)
                    for python in pythons
                ]
                for _ in range(arguments.rounds)
            ]
            own_ms, *others_ms = to_ms * np.median(rounds, axis=0)
            beside = (f"beside {other_ms:.1f}: {own_ms / other_ms:.2f}" for other_ms in others_ms)
            print(f"{mode:7}{source:6}{own_ms:6.1f}", *beside, flush=True)


if __name__ == "__main__":
    main()

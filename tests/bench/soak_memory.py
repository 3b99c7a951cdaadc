"""Feeds one stream hours of audio, faster than real time, and watches the daemon's memory.

PYTHONPATH=tests python -m bench.soak_memory [--hours 8] [--mode drums]
"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import mido
import numpy as np

from mimikopi import demo_piece
from mimikopi.client import Message
from support.daemon import DaemonProcess
from support.signals import blob
from support.usage import resident_mb

_READINGS = 8
_GROWTH_ALLOWED = 1.1


def count_onsets(messages: list[Message]) -> int:
    return sum(m.address in ("/hit", "/note") and m.arguments[3] > 0 for m in messages)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--hours", type=float, default=8)
    parser.add_argument("--mode", default="drums")
    arguments = parser.parse_args()
    stem = demo_piece.drums() if arguments.mode == "drums" else demo_piece.melody()
    blocks = [blob(block) for block in np.array_split(stem.audio, 40)]
    loops = max(1, round(arguments.hours * 3600 / demo_piece.LENGTH_S / _READINGS))
    with TemporaryDirectory() as folder:
        daemon = DaemonProcess(Path(folder), "--quiet")
        try:
            client = daemon.client(tcp=True)
            client.timeout_s = 3600
            parts = {"part": "clarinet"} if arguments.mode == "parts" else {}
            client.open("soak", arguments.mode, **parts)
            readings_mb, onsets = [], 0
            for loop in range(loops * _READINGS):
                for index, block in enumerate(blocks, loop * len(blocks)):
                    client.send("/audio", "soak", index, block)
                onsets += count_onsets(client.sync())
                if (loop + 1) % loops == 0:
                    readings_mb.append(resident_mb(daemon.process.pid))
                    hours = (loop + 1) * demo_piece.LENGTH_S / 3600
                    print(f"{hours:5.2f} h  {readings_mb[-1]:6.1f} MB  {onsets} notes", flush=True)
            onsets += count_onsets(client.close("soak"))
            client.call("/save", "soak", "soak.mid")
        finally:
            daemon.stop()
        tracks = mido.MidiFile(Path(folder, "soak.mid")).tracks
    saved = sum(m.type == "note_on" and m.velocity > 0 for track in tracks for m in track)
    growth = max(readings_mb) / readings_mb[0]
    print(f"memory grew {growth:.3f} times; {saved} of {onsets} notes are in the saved file")
    return int(growth > _GROWTH_ALLOWED or saved != onsets)


if __name__ == "__main__":
    sys.exit(main())

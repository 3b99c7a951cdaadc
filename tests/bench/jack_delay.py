"""The delay from a hit entering the daemon's JACK port to its MIDI note leaving, beside bonk~'s.

PYTHONPATH=tests python -m bench.jack_delay [--loops 4] [--period 128] [--lookahead MS]

One JACK client records a mark at each hit, the MIDI notes, and a click that Pd makes for each of
bonk~'s reports, so all three are counted in the same frames. bonk~ only finds that there was a
hit; it does not name it. The analyser's own row is what it would be with no compute or queue.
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
from mimikopi.events import Hit
from mimikopi.settings import parse_settings
from support.daemon import DaemonProcess
from support.jack import RATE_HZ, JackPlayer, JackServer
from support.pd import ON_JACK, running_pd

_LONGEST_FRAMES = RATE_HZ // 10
_BONK = ["obj loadbang", "msg ; pd dsp 1", "obj adc~ 1", "obj bonk~", "msg 1, 0 0 1"]
_BONK += ["obj vline~", "obj dac~ 1"]


class Stopwatch:
    def __init__(self, server: JackServer) -> None:
        client = server.client("stopwatch")
        self._audio = [client.inports.register(name) for name in ("marks", "clicks")]
        self._midi = client.midi_inports.register("midi")
        self._blocks: list[list[bytes]] = []
        self._frame = 0
        self.notes: list[int] = []
        client.set_process_callback(self._process)
        client.activate()

    def edges(self, channel: int) -> np.ndarray:
        audio = np.frombuffer(b"".join(block[channel] for block in self._blocks), np.float32)
        return np.flatnonzero(np.diff((audio > 0.5).astype(int), prepend=0) > 0)

    def _process(self, frames: int) -> None:
        self._blocks.append([bytes(port.get_buffer()) for port in self._audio])
        for offset, data in self._midi.incoming_midi_events():
            if bytes(data)[0] >> 4 == 9:
                self.notes.append(self._frame + offset)
        self._frame += frames


def analyser_alone(audio: np.ndarray, period: int, lookahead: str) -> list[int]:
    """The frame at the end of each block that completed a hit."""
    analyser = make_analyser(
        "drums", parse_settings("drums", [("lookahead", lookahead)]), RATE_HZ, 1
    )
    return [
        start + period
        for start in range(0, len(audio), period)
        if any(isinstance(event, Hit) for event in analyser.process(audio[start : start + period]))
    ]


def report(title: str, hits: np.ndarray, answers) -> None:
    answers = np.append(answers, np.inf)
    delays = answers[np.searchsorted(answers, hits)] - hits
    median, worst = np.percentile(delays[delays < _LONGEST_FRAMES], [50, 99]) * 1000 / RATE_HZ
    answered = f"{np.sum(delays < _LONGEST_FRAMES)} of {len(hits)} answered"
    print(f"{title:20} median {median:5.1f} ms, 99th percentile {worst:5.1f} ms; {answered}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--loops", type=int, default=4, help="of the demo's drums, 9 s each")
    parser.add_argument("--period", type=int, default=128, help="JACK's, in frames")
    parser.add_argument("--lookahead", default="auto", help="the setting, in ms")
    arguments = parser.parse_args()
    drums = demo_piece.drums()
    marks = np.zeros_like(drums.audio)
    marks[[round(sound.time_s * RATE_HZ) for sound in drums.sounds]] = 1
    audio = np.tile(np.stack([drums.audio, marks], axis=1), (arguments.loops, 1))
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        server = JackServer(folder, arguments.period)
        stack.callback(server.stop)
        stream = ("kit", "drums", "jack", "lookahead", arguments.lookahead)
        daemon = DaemonProcess(folder, "--midi-out", "jack", "--open", *stream)
        stack.callback(daemon.stop)
        with_input = (*ON_JACK, "-inchannels", "1")
        stack.enter_context(running_pd(folder, _BONK, "0>1 2>3 3.1>4 4>5 5>6", with_input))
        player, stopwatch = JackPlayer(server, channels=2), Stopwatch(server)
        server.connect("player:out_1", "mimikopi-kit:in_1")
        server.connect("player:out_1", "pd:input_1")
        server.connect("player:out_2", "stopwatch:marks")
        server.connect("pd:output_1", "stopwatch:clicks")
        server.connect("mimikopi:midi_out", "stopwatch:midi")
        time.sleep(1)
        player.play(audio)
        xruns = daemon.client().status()["kit"]["xruns"]
    print(f"{arguments.period} frames at {RATE_HZ} Hz; {xruns} xruns")
    report("mimikopi, to MIDI", stopwatch.edges(0), stopwatch.notes)
    alone = analyser_alone(np.ascontiguousarray(audio[:, 0]), arguments.period, arguments.lookahead)
    report("its analyser alone", np.flatnonzero(audio[:, 1]), alone)
    report("bonk~", stopwatch.edges(0), stopwatch.edges(1))


if __name__ == "__main__":
    main()

"""The plug-in in jalv: its two timings, a bounce beside a real-time pass, and eight at once.
In the small hosts: its longest audio call, and what a frozen daemon does.

PYTHONPATH=tests python -m bench.plugin [timing] [hosts] [soak] [--minutes 10] [--period 128]
"""

from __future__ import annotations

import argparse
import signal
import time
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from mimikopi import demo_piece
from support.daemon import DaemonProcess, at
from support.hosts import FORMATS, Daw
from support.jack import RATE_HZ, JackServer
from support.plugin import (
    ALIGNED_DRUMS_FRAMES,
    HELD,
    MODES,
    Jalv,
    Studio,
    host_environment,
    stream_of,
)

DRUMS = demo_piece.drums()


def insert(stack, studio, daemon, tape=0, **controls):
    plugin = Jalv(daemon.folder, f"plugin-{tape}", host_environment(daemon.port), **controls)
    stack.callback(plugin.stop)
    studio.insert(plugin, tape)
    stream_of(daemon.client(), f"track-{tape + 1}")
    return plugin


def delays_ms(notes):
    """Of the first note after each stroke."""
    strokes = np.unique([round(sound.time_s * RATE_HZ) for sound in DRUMS.sounds])
    strokes = (strokes + len(DRUMS.audio) * np.arange(3)[:, None]).ravel()
    frames = np.array([*(frame for frame, _ in notes), np.inf])
    delays = (frames[np.searchsorted(frames, strokes)] - strokes) * 1000 / RATE_HZ
    return "median {:.1f} ms, 95th percentile {:.1f} ms".format(
        *np.percentile(delays[delays < 100], [50, 95])
    )


def timing(stack, server, folder):
    studio = Studio(server, tapes=2, keeps_audio=False)
    daemon = DaemonProcess(folder / "plugin")
    stack.callback(daemon.stop)
    plugin, audio = insert(stack, studio, daemon), np.tile(DRUMS.audio, 3)
    studio.play(audio)
    print("live, the plug-in:", delays_ms(studio.notes()))

    plugin.set(timing=1)
    studio.wait(1)
    client = daemon.client(tcp=True)
    client.call("/subscribe", "track-1")
    studio.play(audio)
    played, notes = studio.messages(), studio.notes()
    reported = np.sort([hit[4] for hit in at("/hit", client.sync())])
    client.open("alone", "drums", rate=RATE_HZ, channels=2, lookahead=500)
    messages = client.audio("alone", np.stack([audio] * 2, 1)) + client.close("alone")
    alone = np.sort([hit[4] for hit in at("/hit", messages) if hit[0] == "alone"])
    placed = np.sort([(frame - ALIGNED_DRUMS_FRAMES) / RATE_HZ for frame, _ in notes])
    print(f"aligned: {len(placed)} notes for {len(reported)} hits reported;", end=" ")
    print(f"at most {1000 * np.abs(placed - alone).max():.3f} ms from the daemon's times")
    plugin.set(freewheel=1)  # jalv does not set that port itself
    studio.wait(0.1)
    studio.play(audio, offline=True)
    same = "the same as" if studio.messages() == played else "NOT the same as"
    print(f"a bounce: {len(studio.messages())} messages, {same} in real time, to the frame")
    plugin.stop()

    direct = DaemonProcess(folder / "jack", "--midi-out", "jack", "--open", "kit", "drums", "jack")
    stack.callback(direct.stop)
    server.connect("track:out_1", "mimikopi-kit:in_1")
    server.connect("mimikopi:midi_out", "tape:midi_1")
    studio.play(audio)
    print("live, the daemon's own JACK path:", delays_ms(studio.notes(1)))


def soak(stack, server, folder, minutes):
    studio = Studio(server, tapes=8, keeps_audio=False)
    daemon = DaemonProcess(folder / "soak")
    stack.callback(daemon.stop)
    modes = ["drums", "drums", "melody", "notes"] * 2
    for tape, mode in enumerate(modes):
        insert(stack, studio, daemon, tape, mode=MODES.index(mode), timing=tape // 4)
    client = daemon.client(tcp=True)
    studio.loops = True
    studio.roll(DRUMS.audio + 0.3 * demo_piece.melody().audio)
    before, first, began_s = client.status(), studio.frame, time.monotonic()
    studio.wait(60 * minutes)
    after, played_s = client.status(), (studio.frame - first) / RATE_HZ
    print(f"{played_s:.0f} s of audio in {time.monotonic() - began_s:.0f} s;", end=" ")
    print(f"the daemon's load is {after['-']['load']:.2f}")
    for tape, mode in enumerate(modes):
        name = f"track-{tape + 1}"
        heard_s, status = after[name]["time_s"] - before[name]["time_s"], after[name]
        lost = f"{status['lost_blocks']} blocks lost, {status['dropped_s']:g} s dropped"
        kind = ("live", "aligned")[tape // 4]
        print(f"{mode}, {kind}: heard {heard_s:.1f} s, {lost}, {len(studio.notes(tape))} notes")


def hosts(stack, folder):
    daemon = DaemonProcess(folder / "hosts")
    stack.callback(daemon.stop)
    for format_name in FORMATS:
        daw = Daw(format_name, host_environment(daemon.port))
        daw.set("Mode", MODES.index("melody"))
        daw.cue(HELD)
        while not daw.sounding():
            daw.run(1, "ahead")
        daemon.process.send_signal(signal.SIGSTOP)
        frozen_s = time.monotonic()
        while daw.sounding():
            daw.run(0.01)
        ended_s = time.monotonic() - frozen_s
        daw.run(5, "ahead")
        daemon.process.send_signal(signal.SIGCONT)
        print(f"{format_name}: a frozen daemon ends the note in {ended_s:.2f} s;", end=" ")
        print(f"the longest audio call took {1000 * daw.longest_call_s():.1f} ms")
        daw.remove()
        daw.quit()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", default=["timing", "hosts", "soak"])
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--period", type=int, default=128, help="JACK's, in frames")
    arguments = parser.parse_args()
    for part in arguments.parts:
        with ExitStack() as stack:
            folder = Path(stack.enter_context(TemporaryDirectory()))
            if part == "hosts":
                hosts(stack, folder)
                continue
            server = JackServer(folder, arguments.period)
            stack.callback(server.stop)
            print(f"blocks of {1000 * arguments.period / RATE_HZ:.1f} ms")
            if part == "timing":
                timing(stack, server, folder)
            else:
                soak(stack, server, folder, arguments.minutes)


if __name__ == "__main__":
    main()

"""The plug-in in jalv, between a track that follows JACK's transport and a tape that records."""

from __future__ import annotations

import os
import subprocess
from pathlib import Path

import mido
import numpy as np
import pytest

from support.jack import RATE_HZ, JackServer
from support.programs import PATIENCE_S, require, wait_for

URI = "urn:mimikopi:plugin"
BUILT = Path(os.environ.get("MIMIKOPI_TEST_PLUGIN", Path(__file__).parents[2] / "build/plugin/bin"))
MODES = ("drums", "melody", "notes", "parts", "song")
ALIGNED_DRUMS_FRAMES = round(0.6 * RATE_HZ)
HELD = (0.3 * np.sin(2 * np.pi * 440 * np.arange(30 * RATE_HZ) / RATE_HZ)).astype(np.float32)


def built(name: str) -> Path:
    if not (path := BUILT / name).exists():
        give_up = pytest.skip if os.environ.get("MIMIKOPI_TEST_SKIP_MISSING") else pytest.fail
        give_up(f"{path} is missing; run make plugin")
    return path


def host_environment(port: int, **extra: str) -> dict[str, str]:
    """The plug-in finds no daemon to start, and calls no port but the test's own."""
    own = {"MIMIKOPI_PORT": str(port), "MIMIKOPI_COMMAND": "nowhere"}
    return {**os.environ, **own, "LV2_PATH": f"{BUILT}{os.pathsep}/usr/lib/lv2", **extra}


class Jalv:
    def __init__(self, folder: Path, name: str, environment: dict, *flags, **controls) -> None:
        built("mimikopi.lv2")
        self.name, self._log = name, folder / f"{name}.log"
        words = [word for pair in controls.items() for word in ("-c", "{}={}".format(*pair))]
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [require("jalv", "jalv"), "-n", name, "-x", *words, *flags]
                + [URI] * ("-l" not in flags),
                env=environment,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                bufsize=0,
            )

    def set(self, **controls) -> None:
        self.process.stdin.write("".join(f"{k} = {v}\n" for k, v in controls.items()).encode())

    def stop(self) -> int:
        """By the end of its input alone. A signal on top of that interrupts jack_deactivate, which
        then ends the audio thread while it is still in the graph, and jackd waits 5 s for it."""
        self.process.stdin.close()
        try:
            return self.process.wait(3)
        except subprocess.TimeoutExpired:  # with a window open, jalv reads no input
            self.process.kill()
            return self.process.wait()


class Studio:
    """Frames are the tape's, which runs all the time. `origin` is where the project's first lay."""

    def __init__(self, server: JackServer, tapes: int = 1, keeps_audio: bool = True) -> None:
        self.server, self.frame, self.origin = server, 0, None
        self.tempo_bpm, self.beats_in_bar, self.loops = 100.0, 4, False
        self.midi: list[list[tuple[int, mido.Message]]] = [[] for _ in range(tapes)]
        self._audio = np.zeros((0, 2), np.float32)
        self._returned: list[bytes] | None = [] if keeps_audio else None
        self._track, self._tape = server.client("track"), server.client("tape")
        self._outs = [self._track.outports.register(f"out_{n}") for n in (1, 2)]
        self._ins = [self._tape.inports.register(f"in_{n}") for n in (1, 2)]
        self._midi_ins = [self._tape.midi_inports.register(f"midi_{n}") for n in range(tapes)]
        self._track.set_process_callback(self._play)
        self._tape.set_process_callback(self._record)
        self._track.activate()
        self._tape.activate()
        self._track.set_timebase_callback(self._count_beats)

    def insert(self, plugin: Jalv, tape: int = 0) -> None:
        for n in (1, 2):
            self.server.connect(f"track:out_{n}", f"{plugin.name}:lv2_audio_in_{n}")
            if tape == 0:
                self.server.connect(f"{plugin.name}:lv2_audio_out_{n}", f"tape:in_{n}")
        self.server.connect(f"{plugin.name}:lv2_events_out", f"tape:midi_{tape}")

    def roll(self, audio, first_s: float = 0) -> None:
        self._audio = np.broadcast_to(np.reshape(audio, (len(audio), -1)), (len(audio), 2))
        self.seek(first_s)
        self.origin, self.midi = None, [[] for _ in self.midi]
        self._track.transport_start()
        wait_for(lambda: self.origin is not None, "the transport")

    def seek(self, time_s: float) -> None:
        self._track.transport_frame = round(time_s * RATE_HZ)
        self.wait(0.05)

    def halt(self) -> None:
        self._track.transport_stop()
        self.wait(0.05)

    def play(self, audio, tail_s: float = 1.0, offline: bool = False) -> None:
        if offline:
            self._track.set_freewheel(True)
        self.roll(audio)
        self.wait(len(audio) / RATE_HZ + tail_s)
        if offline:
            self._track.set_freewheel(False)
        self.halt()

    def wait(self, seconds: float) -> None:
        until = self.frame + seconds * RATE_HZ
        wait_for(lambda: self.frame >= until, "the tape", PATIENCE_S + 3 * seconds)

    def returned(self, first: int, frames: int) -> np.ndarray:
        sides = (np.frombuffer(b"".join(self._returned[n::2]), np.float32) for n in (0, 1))
        return np.stack([side[self.origin + first :][:frames] for side in sides], axis=1)

    def messages(self, tape: int = 0) -> list[tuple[int, mido.Message]]:
        """With the project's frames."""
        return [(frame - self.origin, message) for frame, message in list(self.midi[tape])]

    def notes(self, tape: int = 0) -> list[tuple[int, int]]:
        return [(frame, m.note) for frame, m in self.messages(tape) if m.type == "note_on"]

    def sounding(self) -> set[int]:
        last = {m.note: m.type for _, m in list(self.midi[0]) if m.type.startswith("note_")}
        return {key for key, kind in last.items() if kind == "note_on"}

    def _place(self, client) -> int | None:
        state, position = client.transport_query_struct()
        return position.frame if state == 1 else None

    def _play(self, frames: int) -> None:
        block = self._audio[:0]
        if (first := self._place(self._track)) is not None:
            block = self._audio[first : first + frames]
            if self.loops:
                block = self._audio[np.arange(first, first + frames) % len(self._audio)]
        for channel, port in enumerate(self._outs):
            out = port.get_array()
            out[: len(block)], out[len(block) :] = block[:, channel], 0

    def _record(self, frames: int) -> None:
        if self.origin is None and (first := self._place(self._tape)) is not None:
            self.origin = self.frame - first
        if self._returned is not None:
            self._returned += [bytes(port.get_buffer()) for port in self._ins]
        for kept, port in zip(self.midi, self._midi_ins, strict=True):
            for offset, data in port.incoming_midi_events():
                kept.append((self.frame + offset, mido.Message.from_bytes(bytes(data))))
        self.frame += frames

    def _count_beats(self, _state, _frames, position, _is_new) -> None:
        bar, beat = divmod(position.frame / RATE_HZ * self.tempo_bpm / 60, self.beats_in_bar)
        position.valid, position.ticks_per_beat = 0x10, 1920
        position.bar, position.beat, position.tick = (
            int(bar) + 1,
            int(beat) + 1,
            int(beat % 1 * 1920),
        )
        position.beats_per_bar, position.beat_type = self.beats_in_bar, 4
        position.beats_per_minute = self.tempo_bpm


def stream_of(client, name: str = "track-1", **wanted) -> dict:
    """Its status, once it is open and has these values."""

    def found():
        status = client.status().get(name, {})
        return status if "time_s" in status and wanted.items() <= status.items() else None

    return wait_for(found, f"the stream {name} with {wanted}")


def value_of(client, key: str, name: str = "track-1") -> tuple:
    return client.call("/get", name, key)[-1].arguments[2:]


def heard_alone(daemon, stereo, lookahead) -> list:
    """What the daemon makes of these drums with no plug-in between."""
    client = daemon.client(tcp=True)
    client.open("alone", "drums", rate=RATE_HZ, channels=2, lookahead=lookahead)
    return client.audio("alone", stereo) + client.close("alone")

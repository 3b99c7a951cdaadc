"""A real jackd with the dummy driver, and clients that play into it and listen to it."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path

import mido
import numpy as np

from support.programs import PATIENCE_S, require, stop, wait_for

RATE_HZ = 48000
# What the source jack is answered with while no server runs.
NO_JACK = (
    "no JACK server is running; start JACK" if shutil.which("jackd") else "JACK is not installed"
)


def name_jack_server() -> str:
    """Points this process and its children at the tests' own server, whether or not it runs.

    The name is the same in every run: JACK has room for eight, and a killed server keeps its own.
    """
    run = os.environ.get("MIMIKOPI_TEST_JACK", "mimikopi-test")
    name = f"{run}-{os.environ.get('PYTEST_XDIST_WORKER', 'main')}"
    os.environ.update(
        JACK_DEFAULT_SERVER=name, JACK_NO_START_SERVER="1", JACK_NO_AUDIO_RESERVATION="1"
    )
    return name


class JackServer:
    """Synchronous, so that a slow client delays the graph rather than losing samples."""

    def __init__(self, folder: Path, period_frames: int = 256) -> None:
        self.name = name_jack_server()
        self._log = folder / "jackd.log"
        self._period_frames = period_frames
        self._clients: list = []
        self.start()

    def start(self, rate_hz: int = RATE_HZ) -> None:
        command = [require("jackd", "jackd2"), "-n", self.name, "--no-realtime", "-S", "-d"]
        command += ["dummy", "-r", str(rate_hz), "-p", str(self._period_frames)]
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(command, stdout=log, stderr=subprocess.STDOUT)
        wait_for(self._has_started, "jackd")

    def _has_started(self) -> bool:
        assert self.process.poll() is None, f"jackd has exited:\n{self._log.read_text()}"
        try:
            self._control = self.client("test")
        except _jack().JackError:
            return False
        return True

    def client(self, name: str):
        """A JACK-Client client, closed when the server stops."""
        self._clients.append(_jack().Client(name, no_start_server=True, servername=self.name))
        return self._clients[-1]

    def ports(self) -> list[str]:
        return [port.name for port in self._control.get_ports()]

    def connections(self, port: str) -> list[str]:
        return [peer.name for peer in self._control.get_all_connections(port)]

    def connect(self, source: str, destination: str) -> None:
        """Waits for both ports, and for their clients to become active."""

        def attempt() -> bool:
            try:
                if destination not in self.connections(source):
                    self._control.connect(source, destination)
            except _jack().JackError:
                return False
            return True

        wait_for(attempt, f"the JACK ports {source} and {destination}")

    def stop(self) -> None:
        while self._clients:
            client = self._clients.pop()
            client.deactivate()
            client.close()
        stop(self.process)


class JackPlayer:
    """The ports `NAME:out_1` and so on: silence, until `play`."""

    def __init__(self, server: JackServer, name: str = "player", channels: int = 1) -> None:
        self._client = server.client(name)
        self._ports = [self._client.outports.register(f"out_{c + 1}") for c in range(channels)]
        self._unplayed = np.zeros((0, channels), np.float32)
        self._periods = 0
        self._client.set_process_callback(self._process)
        self._client.activate()

    def play(self, audio) -> None:
        """Returns once every other client has had the last sample."""
        self._wait_periods(4)  # a new connection takes effect a period later
        self._unplayed = np.asarray(audio, np.float32).reshape(len(audio), -1)
        wait_for(
            lambda: not len(self._unplayed),
            "the audio to be played",
            PATIENCE_S + 3 * len(audio) / RATE_HZ,
        )
        self._wait_periods(4)

    def _wait_periods(self, periods: int) -> None:
        until = self._periods + periods
        wait_for(lambda: self._periods >= until, "JACK to run")

    def _process(self, frames: int) -> None:
        block = self._unplayed[:frames]
        if len(block):
            self._unplayed = self._unplayed[frames:]
        for channel, port in enumerate(self._ports):
            out = port.get_array()
            out[: len(block)], out[len(block) :] = block[:, channel], 0
        self._periods += 1


class JackMidiRecorder:
    """Keeps what arrives at the port `NAME:midi_in`."""

    def __init__(self, server: JackServer, name: str = "recorder") -> None:
        self._client = server.client(name)
        self._port = self._client.midi_inports.register("midi_in")
        self.port, self._frames = self._port.name, 0
        self._received: list[tuple[int, bytes]] = []
        self._client.set_process_callback(self._process)
        self._client.activate()

    def messages(self, *types: str) -> list[mido.Message]:
        """Each has its frame for a `time`."""
        messages = [mido.Message.from_bytes(data, frame) for frame, data in list(self._received)]
        return [message for message in messages if not types or message.type in types]

    def _process(self, frames: int) -> None:
        events = self._port.incoming_midi_events()
        self._received += [(self._frames + offset, bytes(data)) for offset, data in events]
        self._frames += frames


def notes(recorder: JackMidiRecorder, count: int) -> list[tuple[str, int, int]]:
    """The type, channel and key of each note message, once there are that many."""
    wait_for(lambda: len(recorder.messages("note_on", "note_off")) >= count, "MIDI notes")
    return [(m.type, m.channel, m.note) for m in recorder.messages("note_on", "note_off")]


def _jack():
    import jack

    jack.set_error_function(lambda message: None)
    jack.set_info_function(lambda message: None)
    return jack

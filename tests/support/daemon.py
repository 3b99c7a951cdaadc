"""A real `mimikopi serve` in a process of its own."""

from __future__ import annotations

import os
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import mimikopi
from mimikopi.client import Client, Message
from support.programs import PATIENCE_S, stop, wait_for

MIMIKOPI = (sys.executable, "-m", "mimikopi")
PROBE = (sys.executable, "-m", "support.probe")


def environment(**extra: str) -> dict[str, str]:
    """For a child that imports the same mimikopi as the tests do."""
    folders = (str(Path(file).parents[1]) for file in (mimikopi.__file__, __file__))
    return {**os.environ, "PYTHONPATH": os.pathsep.join(folders), **extra}


def run_mimikopi(*arguments: object, cwd: Path | None = None) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [*MIMIKOPI, *map(str, arguments)],
        cwd=cwd,
        env=environment(),
        capture_output=True,
        text=True,
        timeout=3 * PATIENCE_S,
    )


class DaemonProcess:
    """It works in `folder`, on a free port and with no MIDI port unless `arguments` say otherwise.

    With `probe`, the analysers are those of probe.py, whose events can be foretold to the sample.
    `python` names another interpreter, whose own mimikopi runs.
    """

    def __init__(
        self, folder: Path, *arguments: object, probe: bool = False, python: str = "", **env: str
    ) -> None:
        folder.mkdir(exist_ok=True)
        self.folder, self.takes = folder, folder / "takes"
        self._log = folder / "daemon.log"
        self._clients: list[Client] = []
        defaults = ("--port", "0", "--midi-out", "none", "--takes", self.takes)
        program = PROBE if probe else MIMIKOPI
        if python:
            program, env = (python, *program[1:]), {**env, "PYTHONPATH": ""}
        self._ctrl_c = folder / "ctrl-c"
        self._ctrl_c.unlink(missing_ok=True)
        if sys.platform == "win32":
            program = (*program[:2], "support.ctrl_c", str(self._ctrl_c), program[2])
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [*program, "serve", *map(str, (*defaults, *arguments))],
                cwd=folder,
                env=environment(**env),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        try:
            self.port = int(self.wait_for_output(r"listening for OSC on \S+:(\d+)")[1])
        except BaseException:
            stop(self.process)
            raise

    @property
    def output(self) -> str:
        return self._log.read_text(encoding="utf-8", errors="replace")

    def wait_for_output(self, pattern: str) -> re.Match[str]:
        wait_for(
            lambda: self.process.poll() is not None or re.search(pattern, self.output), pattern
        )
        found = re.search(pattern, self.output)
        assert found, f"the daemon has exited:\n{self.output}"
        return found

    def client(self, *, tcp: bool = False) -> Client:
        self._clients.append(Client(port=self.port, tcp=tcp, timeout_s=PATIENCE_S))
        return self._clients[-1]

    def stop(self) -> int:
        if sys.platform == "win32":
            self._ctrl_c.touch()
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(PATIENCE_S)
        status = stop(self.process)
        for client in self._clients:
            client.disconnect()
        assert "Traceback" not in self.output, self.output
        return status


def receive_until(client: Client, address: str, *arguments: object) -> list[Message]:
    """Everything up to the first message at `address` whose arguments begin like that."""
    messages = []
    while message := client.receive():
        messages.append(message)
        if message.address == address and message.arguments[: len(arguments)] == arguments:
            return messages
    raise TimeoutError(f"no {address} {arguments} came; the last were {messages[-5:]}")


def at(address: str, messages: list[Message]) -> list[tuple]:
    """The arguments of the messages at that address."""
    return [message.arguments for message in messages if message.address == address]

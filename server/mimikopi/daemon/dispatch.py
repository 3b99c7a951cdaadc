"""From a packet to the command that it asks for."""

from __future__ import annotations

import time
from typing import Any

import numpy as np

from mimikopi.daemon.commands import Commands
from mimikopi.daemon.packets import Message, NotOscError, read_packet
from mimikopi.daemon.protocol import COMMANDS, DAEMON, EVENTS, REPLIES, Command
from mimikopi.daemon.registry import Registry
from mimikopi.daemon.request import Request, as_name, as_text, as_whole_number, describe
from mimikopi.daemon.transport import Route, TcpRoute
from mimikopi.errors import MimikopiError
from mimikopi.sources.osc_audio import OscAudio

# Answering these would start an endless exchange with an echo, or with another daemon.
_NEVER_ANSWERED = {form.address for form in (*REPLIES, *EVENTS)} - set(COMMANDS)
# Audio comes hundreds of times a second, and one error in this time says it all.
_AUDIO_ERROR_EVERY_S = 1.0
_KNOWN = ", ".join(COMMANDS)


class Dispatcher:
    def __init__(self, registry: Registry, commands: Commands, monitors: tuple[Route, ...]) -> None:
        self._registry, self._commands, self._monitors = registry, commands, monitors
        self._audio_errors_s: dict[tuple[Route, str, str], float] = {}
        self.stopping = False

    def receive(self, packet: bytes, route: Route) -> None:
        try:
            messages = read_packet(packet)
        except NotOscError:
            self._commands.bad_packets += 1
            return
        for message in messages:
            if not (message.address == "/audio" and self._feed(message, route)):
                with self._registry.lock:
                    self._run(message, route)

    def hung_up(self, route: Route) -> None:
        with self._registry.lock:
            self._commands.clients.forget(route)

    def _feed(self, message: Message, route: Route) -> bool:
        """The short way for good audio. Whatever it declines, `_run` explains."""
        try:
            name, number, samples = message.arguments
            is_tcp = type(route) is TcpRoute
            with self._registry.lock:
                source = self._registry.streams[name if type(name) is str else as_text(name)].source
                if message.fault or type(samples) is not bytes or type(source) is not OscAudio:
                    return False
                source.receive(as_whole_number(number, "SEQUENCE"), samples, is_tcp)
        except (ValueError, KeyError, MimikopiError):
            return False
        if is_tcp:
            source.wait_for_room()
        return True

    def _run(self, message: Message, route: Route) -> None:
        if message.address in _NEVER_ANSWERED:
            return
        sender = self._commands.clients.sender_at(route)
        request = Request(message.address[1:49], DAEMON, message.arguments, sender, self._monitors)
        try:
            command = COMMANDS.get(message.address)
            if command is None:
                raise MimikopiError(f"no command is called {message.address[:48]}; use {_KNOWN}")
            _check(command, message, request)
            if self.stopping:
                raise MimikopiError("the daemon is stopping")
            if message.address == "/audio":
                self._feed_slowly(request, route)
            else:
                self._commands.run(request)
        except Exception as error:
            text = describe(error)
            if message.address != "/audio" or self._is_due((route, str(request.name), text)):
                request.fail(text)

    def _feed_slowly(self, request: Request, route: Route) -> None:
        stream = self._registry.stream(request)
        if not isinstance(stream.source, OscAudio):
            raise MimikopiError(f"{stream.name} listens to {stream.source_name}; open it with osc")
        number = as_whole_number(request.arguments[0], "SEQUENCE")
        stream.source.receive(number, _as_blob(request.arguments[1:]), type(route) is TcpRoute)

    def _is_due(self, error: tuple[Route, str, str]) -> bool:
        now_s = time.monotonic()
        if now_s < self._audio_errors_s.get(error, 0.0):
            return False
        if len(self._audio_errors_s) > 256:
            self._audio_errors_s.clear()
        self._audio_errors_s[error] = now_s + _AUDIO_ERROR_EVERY_S
        return True


def _check(command: Command, message: Message, request: Request) -> None:
    """Moves the name out of the arguments first, so that an error can carry it."""
    if command.takes_name and message.arguments:
        request.name, request.arguments = as_name(message.arguments[0]), message.arguments[1:]
    if message.fault:
        raise MimikopiError(message.fault)
    count, most = len(message.arguments), command.most_arguments
    if count < command.fewest_arguments:
        raise MimikopiError(f"too few arguments; send {command.usage}")
    if most is not None and count > most:
        hint = ", with a path that has spaces as one argument" if "PATH" in command.usage else ""
        raise MimikopiError(f"too many arguments; send {command.usage}{hint}")
    if request.name == DAEMON and command.word in ("open", "transcribe"):
        raise MimikopiError(f"{DAEMON} stands for the daemon itself; use another name")


def _as_blob(samples: list[Any]) -> bytes:
    if len(samples) == 1 and isinstance(samples[0], bytes):
        return samples[0]
    try:
        numbers = [float(as_text(sample)) for sample in samples]
    except ValueError:
        raise MimikopiError("samples are numbers, or one blob of big-endian float32") from None
    return np.clip(numbers, -1e30, 1e30).astype(">f4").tobytes()

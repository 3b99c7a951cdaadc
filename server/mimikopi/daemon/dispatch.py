"""From a packet to the command that it asks for."""

from __future__ import annotations

import time
from typing import Any

import numpy as np

from mimikopi._realtime import AudioRouter
from mimikopi.daemon.commands import Commands
from mimikopi.daemon.net.command_queue import CommandQueue, Work
from mimikopi.daemon.net.request import Request, as_name, as_text, as_whole_number, describe
from mimikopi.daemon.net.transport import Route, TcpRoute
from mimikopi.daemon.registry import Registry
from mimikopi.errors import MimikopiError
from mimikopi.osc.packets import Message, NotOscError, read_packet
from mimikopi.osc.protocol import COMMANDS, DAEMON, EVENTS, REPLIES, Command
from mimikopi.sources.osc_audio import OscAudio

# Answering these would start an endless exchange with an echo, or with another daemon.
_NEVER_ANSWERED = {form.address for form in (*REPLIES, *EVENTS)} - set(COMMANDS)
# Audio comes hundreds of times a second, and one error in this time says it all.
_REPEAT_ERROR_EVERY_S = 1.0
# These never wait behind another sender's flood.
_LIGHT = (b"/ping\0", b"/sync\0", b"/panic\0")
_KNOWN = ", ".join(COMMANDS)


class Dispatcher:
    def __init__(self, registry: Registry, commands: Commands, monitors: tuple[Route, ...]) -> None:
        self._registry, self._commands, self._monitors = registry, commands, monitors
        self._errors_due_s: dict[tuple[Route, str, str], float] = {}
        self.audio_router, self._command_queue = AudioRouter(), CommandQueue()

    def receive(self, packet: bytes, route: Route) -> bool:
        """Whether all that the sender has sent is done, so that its audio will overtake nothing."""
        (self._receive_tcp if type(route) is TcpRoute else self._receive_udp)(packet, route)
        return route not in self._command_queue.backlogs

    def _receive_udp(self, packet: bytes, route: Route) -> None:
        command_queue = self._command_queue
        must_wait = route in command_queue.backlogs
        if not must_wait and self.audio_router.feed(packet, False):
            return
        work = self._work(packet, route)
        is_light = len(packet) < 256 and packet.startswith(_LIGHT)
        while not must_wait and (is_light or not command_queue.is_needed):
            if not command_queue.step(work):
                return
        if not command_queue.defer(route, work, len(packet)) and self._is_due((route, "", "")):
            request = Request("packet", DAEMON, [], self._commands.clients.sender_at(route))
            request.fail("commands are being dropped; wait for replies before sending more")

    def _receive_tcp(self, packet: bytes, route: Route) -> None:
        """It has a thread of its own, which can simply wait."""
        if self.audio_router.feed(packet, True):
            return
        work = self._work(packet, route)
        more = True
        while more:
            more = self._command_queue.step_gently(work)
            # So that the audio which follows a /load is heard with that set-up.
            self._commands.holds.wait_for_load(route)

    def _work(self, packet: bytes, route: Route) -> Work:
        try:
            messages = read_packet(packet)
        except NotOscError:
            self._commands.bad_packets += 1
            messages = []
        for index, message in enumerate(messages):
            if index:
                yield True
            with self._registry.lock:
                source = self._run(message, packet, route)
            if source and type(route) is TcpRoute:
                source.input.wait_for_room()
        yield False

    def hung_up(self, route: Route) -> None:
        with self._registry.lock:
            self._commands.clients.forget(route)

    def _run(self, message: Message, packet: bytes, route: Route) -> OscAudio | None:
        """Returns the source that took the message, if it was audio."""
        if message.address in _NEVER_ANSWERED:
            return None
        sender = self._commands.clients.sender_at(route)
        request = Request(message.address[1:49], DAEMON, message.arguments, sender, self._monitors)
        try:
            command = COMMANDS.get(message.address)
            if command is None:
                raise MimikopiError(f"no command is called {message.address[:48]}; use {_KNOWN}")
            _check(command, message, request)
            if self._registry.stopping:
                raise MimikopiError("the daemon is stopping")
            if message.address == "/audio":
                return self._feed(request, packet, route)
            self._commands.run(request)
        except Exception as error:
            text = describe(error)
            if message.address != "/audio" or self._is_due((route, str(request.name), text)):
                request.fail(text)
        return None

    def _feed(self, request: Request, packet: bytes, route: Route) -> OscAudio:
        stream = self._registry.stream(request)
        if not isinstance(stream.source, OscAudio):
            raise MimikopiError(f"{stream.name} listens to {stream.source_name}; open it with osc")
        number = as_whole_number(request.arguments[0], "SEQUENCE")
        samples = _as_blob(request.arguments[1:])
        stream.source.receive(number, samples, type(route) is TcpRoute)
        self.audio_router.learn(packet, stream.source.input)
        return stream.source

    def _is_due(self, error: tuple[Route, str, str]) -> bool:
        now_s = time.monotonic()
        if now_s < self._errors_due_s.get(error, 0.0):
            return False
        if len(self._errors_due_s) > 256:
            self._errors_due_s.clear()
        self._errors_due_s[error] = now_s + _REPEAT_ERROR_EVERY_S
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
    if request.name == DAEMON and command.word in ("open", "transcribe", "render"):
        raise MimikopiError(f"{DAEMON} stands for the daemon itself; use another name")


def _as_blob(samples: list[Any]) -> bytes:
    if len(samples) == 1 and isinstance(samples[0], bytes):
        return samples[0]
    try:
        numbers = [float(as_text(sample)) for sample in samples]
    except ValueError:
        raise MimikopiError("samples are numbers, or one blob of big-endian float32") from None
    return np.clip(numbers, -1e30, 1e30).astype(">f4").tobytes()

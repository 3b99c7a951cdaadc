"""One command, its arguments as Pd and Max really send them, and the ways to answer it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from mimikopi.daemon.net.clients import Audience, Sender
from mimikopi.daemon.net.transport import Route
from mimikopi.errors import MimikopiError
from mimikopi.osc.packets import Atom, write_message
from mimikopi.osc.protocol import DAEMON
from mimikopi.settings import limits


@dataclass(slots=True)
class Request:
    command: str
    # A number stays a number, so that Pd's [route 1003] matches what comes back.
    name: Atom
    # Those after the name.
    arguments: list[Any]
    sender: Sender
    # The --send-to addresses, which hear every reply about a stream or job.
    monitors: tuple[Route, ...] = ()

    def reply(self, packet: bytes, also: Audience | None = None) -> None:
        routes = {self.sender.replies, *(also.routes if also else ())}
        if self.name != DAEMON:
            routes.update(self.monitors)
        for route in routes:
            route.send(packet)

    def done(self, also: Audience | None = None) -> None:
        self.reply(write_message("/done", self.name, self.command), also)

    def fail(self, message: str, also: Audience | None = None) -> None:
        self.reply(write_message("/error", self.name, self.command, message[:600]), also)

    @contextmanager
    def answering_errors(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self.fail(describe(error))


def describe(error: BaseException) -> str:
    """One line, also for a fault of the program's own: the show must go on after those too."""
    if isinstance(error, MimikopiError):
        return str(error)
    if isinstance(error, MemoryError):
        return "out of memory; close other programs, or a stream"
    detail = " ".join(f"{type(error).__name__}: {error}".split())
    return f"a fault in mimikopi ({detail[:300]}); please report it"


def as_text(argument: Any) -> str:
    if isinstance(argument, bytes):
        raise MimikopiError("only samples may be a blob; send text or a number")
    if isinstance(argument, float):
        # Seven digits undo float32's rounding: 0.1 arrives as 0.10000000149.
        return str(int(argument)) if argument.is_integer() else f"{argument:.7g}"
    return str(argument)


def as_name(argument: Any) -> Atom:
    text = as_text(argument)
    if not 0 < len(text.encode()) <= limits.NAME_BYTES or not text.isprintable():
        raise MimikopiError(f"a name is 1 to {limits.NAME_BYTES} bytes of printable text")
    if isinstance(argument, str):
        return text
    return int(text) if text.lstrip("-").isdigit() and abs(argument) < 2**31 else float(text)


def as_whole_number(argument: Any, what: str) -> int:
    try:
        number = argument if isinstance(argument, int) else float(argument)
        if math.isfinite(number) and number == int(number):
            return int(number)
    except ValueError:
        pass
    raise MimikopiError(f"{what} is a whole number, not {str(argument)[:40]!r}")


def as_tokens(arguments: Iterable[Any]) -> list[Atom]:
    """What to echo, in the types that Pd and Max read; a long integer keeps its digits."""
    return [
        as_text(token)
        if isinstance(token, bytes) or (isinstance(token, int) and abs(token) >= 2**31)
        else token
        for token in arguments
    ]

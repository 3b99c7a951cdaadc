"""Who has sent commands, where their replies go, and who hears each stream."""

from __future__ import annotations

import threading
import time
from collections.abc import Iterable

from mimikopi.daemon.net.transport import Route
from mimikopi.errors import MimikopiError
from mimikopi.settings import limits

# A client that has been silent this long is dropped when a new one would exceed the limit.
_ABSENT_S = 30.0


class Sender:
    """One socket that sends commands."""

    def __init__(self, route: Route) -> None:
        self.route = route
        self.replies = route
        self.heard_s = time.monotonic()
        self.audiences: set[Audience] = set()

    @property
    def silent_s(self) -> float:
        return time.monotonic() - self.heard_s


class Audience:
    """Those who get one stream's or job's events."""

    def __init__(self, always: Iterable[Route]) -> None:
        self._always = tuple(always)
        self._members: set[Sender] = set()
        self._lock = threading.Lock()
        self.routes: frozenset[Route] = frozenset(self._always)

    def send(self, packet: bytes) -> None:
        for route in self.routes:
            route.send(packet)

    def add(self, sender: Sender) -> None:
        with self._lock:
            self._members.add(sender)
            sender.audiences.add(self)
        self.refresh()

    def remove(self, sender: Sender) -> None:
        with self._lock:
            self._members.discard(sender)
            sender.audiences.discard(self)
        self.refresh()

    def remove_listener(self, replies: Route) -> None:
        """A reloaded Max patch sends from a new socket, but listens where it did before."""
        for member in tuple(self._members):
            if member.replies == replies:
                self.remove(member)

    def dismiss(self) -> None:
        """It is over. The routes stay, for the last replies."""
        with self._lock:
            for member in self._members:
                member.audiences.discard(self)
            self._members.clear()

    def refresh(self) -> None:
        with self._lock:
            self.routes = frozenset((*self._always, *(member.replies for member in self._members)))


class Clients:
    """Only senders that said /hello or listen to something are remembered."""

    def __init__(self) -> None:
        self._senders: dict[Route, Sender] = {}

    def __len__(self) -> int:
        return sum(not _is_idle(sender) for sender in self._senders.values())

    def sender_at(self, route: Route) -> Sender:
        if sender := self._senders.get(route):
            sender.heard_s = time.monotonic()
            return sender
        return Sender(route)

    def remember(self, sender: Sender) -> None:
        if sender.route not in self._senders and len(self._senders) >= limits.CLIENTS:
            # One that listens to nothing goes first.
            leaver = min(self._senders.values(), key=lambda s: (not _is_idle(s), s.heard_s))
            if not _is_idle(leaver) and leaver.silent_s < _ABSENT_S:
                raise MimikopiError(f"{limits.CLIENTS} clients are here; let one send /bye")
            self.forget(leaver.route)
        self._senders[sender.route] = sender

    def redirect(self, sender: Sender, replies: Route) -> None:
        self.remember(sender)
        sender.replies = replies
        for audience in tuple(sender.audiences):
            audience.refresh()

    def forget(self, route: Route) -> None:
        if sender := self._senders.pop(route, None):
            for audience in tuple(sender.audiences):
                audience.remove(sender)


def _is_idle(sender: Sender) -> bool:
    return not sender.audiences and sender.replies == sender.route

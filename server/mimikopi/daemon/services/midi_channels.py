"""Which MIDI channels each pitched stream plays on."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from mimikopi.outputs.general_midi import PITCHED_CHANNELS


@dataclass(frozen=True)
class Owner:
    # Streams are served in the order of their /open, not in that in which they become ready.
    rank: int
    sender: object  # who opened it; its other streams live while this one does
    is_abandoned: Callable[[], bool]


@dataclass(eq=False)
class Claim:
    owner: Owner
    count: int
    first: int | None  # if the user chose it
    channels: list[int] = field(default_factory=list)
    has_played: bool = False


class ChannelPool:
    """Keeps streams off each other's channels while there are enough.

    Pd cannot say that it has quit, so its streams linger, and for a moment look alive. A stream's
    channels are therefore final only from its first note, and an abandoned stream loses them.
    """

    def __init__(self) -> None:
        self._claims: list[Claim] = []
        self._lock = threading.Lock()

    def claim(self, owner: Owner, count: int, first: int | None) -> Claim:
        claim = Claim(owner, count, first)
        with self._lock:
            self._claims.append(claim)
            self._deal(claim)
        return claim

    def channels_to_play(self, claim: Claim) -> list[int]:
        with self._lock:
            if not claim.has_played:
                self._deal(claim)
                claim.has_played = True
            return claim.channels

    def give_back(self, claim: Claim) -> None:
        with self._lock:
            self._claims.remove(claim)

    def _deal(self, asking: Claim) -> None:
        others = (claim for claim in self._claims if claim.owner.sender is not asking.owner.sender)
        abandoned = [claim for claim in others if claim.channels and claim.owner.is_abandoned()]
        if asking.channels and not abandoned:
            return
        for claim in abandoned:
            claim.channels, claim.has_played = [], False
        movable = [
            claim
            for claim in self._claims
            if (claim is asking or (claim.channels and not claim.has_played))
            and (abandoned or claim.owner.rank >= asking.owner.rank)
        ]
        users = Counter(c for claim in self._claims if claim not in movable for c in claim.channels)
        for claim in sorted(movable, key=lambda claim: claim.owner.rank):
            if claim.first is None:
                channels = sorted(PITCHED_CHANNELS, key=lambda channel: users[channel])
            else:
                channels = [channel for channel in PITCHED_CHANNELS if channel >= claim.first]
            claim.channels = sorted(channels[: claim.count])
            users.update(claim.channels)

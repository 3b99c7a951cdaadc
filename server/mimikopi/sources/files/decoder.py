"""What the file decoders have in common."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Protocol

from mimikopi.arrays import Floats

BLOCK_FRAMES = 32768


class UnknownFormat(Exception):
    """The message is the cause and what to do, without the file's name."""


class DamagedAudio(Exception):
    """The decoder cannot go on from here."""


class Decoder(Protocol):
    rate_hz: int
    channels: int
    expected_samples: int
    skipped_damage: bool

    def blocks(self) -> Iterator[Floats]: ...

    def is_cut_off(self, samples: int) -> bool:
        """Whether the header promised more than the `samples` that were found."""


def without_first(frames: int, blocks: Iterator[Floats]) -> Iterator[Floats]:
    for block in blocks:
        if len(block) > frames:
            yield block[frames:]
        frames = max(0, frames - len(block))

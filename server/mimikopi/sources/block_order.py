"""Puts numbered blocks from an unreliable network back in order."""

from __future__ import annotations

from collections.abc import Callable

# A counter may wrap at any multiple of this.
_WRAP = 1 << 16
# A number further than this from the expected one counts only once its successor follows.
_NEAR_BLOCKS = 256
# A missing block is waited for until more than this many later ones have come.
_PATIENCE_BLOCKS = 4


class BlockOrder:
    """`lose` is told the size in bytes of what is missing, judged by the block before it.

    The first block may have any number. A counter that starts again, or leaps further than
    `longest_loss_bytes`, carries on without a gap.
    """

    def __init__(
        self,
        deliver: Callable[[bytes], None],
        lose: Callable[[int], None],
        patience_bytes: int,
        longest_loss_bytes: int,
    ) -> None:
        self._deliver, self._lose = deliver, lose
        self._patience_bytes, self._longest_loss_bytes = patience_bytes, longest_loss_bytes
        self._expected: int | None = None
        self._place = 0  # of the expected block, never wrapping
        self._block_bytes = 0
        self._early: dict[int, tuple[int, bytes]] = {}  # by place
        self._stray: tuple[int, bytes] | None = None
        self.lost = self.repeated = self.reordered = self.repeated_in_a_row = 0

    def add(self, number: int, block: bytes) -> None:
        if self._expected is None or (number == self._expected and not self._early):
            self._pass_on(number, block)
            return
        ahead = _distance(self._expected, number)
        if abs(ahead) > _NEAR_BLOCKS:
            self._add_far(number, block)
        elif ahead < 0 or self._place + ahead in self._early:
            self.repeated += 1
            self.repeated_in_a_row += 1
        else:
            self.reordered += any(place > self._place + ahead for place in self._early)
            self._early[self._place + ahead] = number, block
            self._pass_on_ready()
            while (
                len(self._early) > _PATIENCE_BLOCKS
                and len(self._early) * len(block) > self._patience_bytes
            ):
                self._give_up_on_first_gap()

    def settle(self) -> None:
        """Stop waiting for missing blocks."""
        while self._early:
            self._give_up_on_first_gap()

    def _add_far(self, number: int, block: bytes) -> None:
        stray, self._stray = self._stray, (number, block)
        if stray is None or not 0 < _distance(stray[0], number) <= _PATIENCE_BLOCKS:
            self.repeated += 1
            return
        self.repeated -= 1
        self._stray = None
        self.settle()
        missing = stray[0] - (self._expected or 0)
        if 0 < missing * self._block_bytes <= self._longest_loss_bytes:
            self._skip(missing)
        self._pass_on(*stray)
        self.add(number, block)

    def _give_up_on_first_gap(self) -> None:
        self._skip(min(self._early) - self._place)
        self._pass_on_ready()

    def _skip(self, blocks: int) -> None:
        self.lost += blocks
        self._place += blocks
        self._lose(blocks * self._block_bytes)

    def _pass_on_ready(self) -> None:
        while self._place in self._early:
            self._pass_on(*self._early.pop(self._place))

    def _pass_on(self, number: int, block: bytes) -> None:
        self._expected = number + 1
        self.repeated_in_a_row = 0
        self._place += 1
        self._block_bytes = len(block)
        self._deliver(block)


def _distance(start: int, end: int) -> int:
    """The short way round, if one of the two has only just wrapped."""
    if not 0 <= min(start, end) <= _NEAR_BLOCKS or max(start, end) < _WRAP - _NEAR_BLOCKS:
        return end - start
    short_way = (end - start + _WRAP // 2) % _WRAP - _WRAP // 2
    before_wrap = -max(start, end) % _WRAP
    return short_way if before_wrap <= _NEAR_BLOCKS else end - start

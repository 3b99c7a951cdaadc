"""Spreads one file's work over the cores, with the results that one core would give."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from typing import TypeVar

In = TypeVar("In")
Out = TypeVar("Out")

# Each item that is under way takes memory.
_MOST_UNDER_WAY = 8
_most_cores: int | None = None


def cores() -> int:
    """That this process may use."""
    own = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(own, _most_cores or own)


def limit_cores(count: int | None) -> None:
    global _most_cores
    _most_cores = count


def _results(
    works: Sequence[Callable[[In], Out]], items: Iterable[In], threads_each: int
) -> Iterator[list[Out]]:
    if cores() == 1:
        yield from ([work(item) for work in works] for item in items)
        return
    with ExitStack() as stack:
        pools = [ThreadPoolExecutor(threads_each) for _ in works]
        for pool in pools:
            stack.callback(pool.shutdown, cancel_futures=True)
        under_way: deque[list[Future[Out]]] = deque()
        for item in items:
            under_way.append([p.submit(work, item) for p, work in zip(pools, works, strict=True)])
            if len(under_way) > _MOST_UNDER_WAY:
                yield [future.result() for future in under_way.popleft()]
        for futures in under_way:
            yield [future.result() for future in futures]


def side_by_side(works: Sequence[Callable[[In], Out]], items: Iterable[In]) -> Iterator[list[Out]]:
    """For each item, what each work makes of it. A work gets the items one by one, in order."""
    return _results(works, items, 1)


def mapped(work: Callable[[In], Out], items: Iterable[In]) -> Iterator[Out]:
    """As `map`, for a work that keeps nothing from one item to the next."""
    return (result for (result,) in _results([work], items, min(cores(), _MOST_UNDER_WAY)))

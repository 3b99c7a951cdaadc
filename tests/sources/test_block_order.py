from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mimikopi.sources.live import Change, Gap
from mimikopi.sources.osc_audio import OscAudio

seeded = settings(derandomize=True, deadline=None, database=None)


def arrange(arrivals, number_of=lambda index: index):
    """The indices that come out, with None for each that is missing."""
    source, out, end = OscAudio(8, 2), [], Change("ended")  # so slow that a block is one frame
    for index in arrivals:
        source.receive(
            number_of(index), np.array([1 + index // 4096, 1 + index % 4096], ">f4").tobytes(), True
        )
    source.post(end)
    while (taken := source.next(0)) is not end:
        if isinstance(taken, Gap):
            out += [None] * taken.frames
        else:
            out += [4096 * (int(high) - 1) + int(low) - 1 if low else None for high, low in taken]
    counts = source.counters()
    return out, SimpleNamespace(**{name.split("_")[0]: count for name, count in counts.items()})


@seeded
@given(
    fates=st.lists(st.lists(st.integers(0, 30), max_size=2), max_size=60),
    start=st.sampled_from([0, 65520, 2**20 - 20, 2**24 - 20]),
    wrap=st.sampled_from([2**16, 2**20, 2**24]),
)
def test_each_block_keeps_its_place_whatever_befalls_the_others(fates, start, wrap):
    """A block's fate is the delay of each copy of it that arrives."""
    timed = sorted((i + delay, i) for i, delays in enumerate(fates, 1) for delay in delays)
    arrivals = [0, *(index for _, index in timed)]
    out, order = arrange(arrivals, lambda index: (start + index) % wrap)
    assert len(out) == max(arrivals) + 1
    assert all(index in (place, None) for place, index in enumerate(out))
    assert order.lost == out.count(None)
    assert order.repeated == len(arrivals) - (len(out) - order.lost)


def test_a_little_reordering_loses_nothing():
    out, order = arrange([0, 2, 1, 6, 5, 4, 3, 7])
    assert (out, order.lost, order.reordered) == (list(range(8)), 0, 4)


@pytest.mark.parametrize("wrap", [300, 1000, 10000])
def test_a_counter_may_start_again(wrap):
    out, order = arrange(range(2 * wrap + 5), lambda index: index % wrap)
    assert (out, order.lost, order.repeated) == (list(range(2 * wrap + 5)), 0, 0)


@pytest.mark.parametrize("stray", [-4000, 3000, 2**16 + 2, 2**16 + 9, 2**40 + 999, 2**80])
def test_one_stray_number_does_not_move_the_clock(stray):
    out, order = arrange([0, 1, stray, 2, 3])
    assert (out, order.repeated) == ([0, 1, 2, 3], 1)


def test_a_long_loss_counts_but_an_absurd_one_does_not():
    assert arrange([0, 1000, 1001])[0] == [0, *[None] * 999, 1000, 1001]
    assert arrange([0, 10**9, 10**9 + 1])[0] == [0, 10**9, 10**9 + 1]

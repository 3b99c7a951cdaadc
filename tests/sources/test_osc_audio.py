"""A stream's reader wakes when it has enough to analyse, or a command to do."""

import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import takewhile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mimikopi
from mimikopi import demo_piece
from mimikopi._core import HeadStart
from mimikopi._realtime import AudioRouter
from mimikopi.osc.packets import read_packet, write_message
from mimikopi.settings import MODES
from mimikopi.sources.live import Change, Gap
from mimikopi.sources.osc_audio import OscAudio


def send(source, number):
    source.receive(number, np.full(4, number, ">f4").tobytes(), False)


def test_blocks_are_held_until_the_wanted_frames_have_come():
    source = OscAudio(48000, 1)
    for number in range(3):
        assert source.next(0, wanted_frames=10) is None
        send(source, number)
    assert source.next(0, wanted_frames=10)[:, 0].tolist() == 4 * [0] + 4 * [1] + 4 * [2]


def test_a_command_comes_after_the_audio_that_was_held():
    source, command = OscAudio(48000, 1), Change("running")
    source.next(0, wanted_frames=10)
    send(source, 0)
    source.post(command)
    assert len(source.next(0, wanted_frames=10)) == 4
    assert source.next(0, wanted_frames=6) is command


def test_a_backlog_past_its_limit_is_one_gap_of_the_right_length():
    source, second, end = OscAudio(48000, 1), bytes(4 * 48000), Change("ended")
    for number in range(200):
        source.receive(number, second, False)
    source.post(end)
    taken = list(takewhile(lambda one: one is not end, (source.next(0) for _ in range(999))))
    assert taken[-1] == Gap(25 * 48000, overload=True)
    assert sum(map(len, taken[:-1])) == 175 * 48000


def test_the_core_takes_a_streams_audio_only_while_it_is_open():
    source, router = OscAudio(48000, 2), AudioRouter()

    def packet(name, number, samples):
        return write_message("/audio", name, number, *map(float, samples))

    assert not router.feed(packet("s", 0, [1, 2]), False)
    router.learn(packet("s", 0, [1, 2]), source.input)
    assert router.feed(packet("s", 0, [1, 2, 3, 4]), False)
    for refused in (("t", 1, [1, 2]), ("s", 1, [1, 2, 3]), ("s", 1.5, [1, 2])):
        assert not router.feed(packet(*refused), False)
    assert source.next(0).tolist() == [[1, 2], [3, 4]]
    source.stop()
    assert not router.feed(packet("s", 1, [1, 2]), False)


@settings(derandomize=True, deadline=None, database=None, max_examples=1500)
@given(
    start=st.sampled_from(
        [b"sib\0\0\0\0s\0\0\0\0\0\0\1\0\0\0\4abcd", b"sfff\0\0\0s\0\0\0@\0\0\0abcdefgh"]
    ),
    edits=st.lists(st.tuples(st.integers(0, 35), st.sampled_from(b"\0\1\4,sifb@")), max_size=2),
    cut=st.sampled_from([None, None, None, -1, -4, 20]),
)
def test_what_the_core_takes_python_would_have_read_alike(start, edits, cut):
    packet, source, router = bytearray(b"/audio\0\0," + start), OscAudio(48000, 1), AudioRouter()
    router.learn(bytes(packet), source.input)
    for at, byte in edits:
        packet[at % len(packet)] = byte
    if router.feed(bytes(packet[:cut]), False):
        ((address, (name, number, samples), fault),) = read_packet(bytes(packet[:cut]))
        assert (address, name, number % 1, fault) == ("/audio", "s", 0, "")
        assert source.next(0).astype(">f4").tobytes() == samples
    else:
        assert edits or cut


@pytest.mark.parametrize("mode", MODES)
def test_a_head_start_changes_no_event_and_lets_python_sleep(mode):
    audio = (demo_piece.drums().audio + demo_piece.melody().audio)[: 4 * 48000] / 2
    given = {"part": ["clarinet", "drums"]} if mode == "parts" else {}
    plain, led = (mimikopi.listen(mode, 48000, **given) for _ in range(2))
    source, head_start, events, led_frames = OscAudio(48000, 1), HeadStart(9600), [], 0

    def feed():
        for number, block in enumerate(audio.reshape(-1, 128)):
            source.receive(number, block.astype(">f4").tobytes(), True)
            while source.waiting_frames > 1000:
                time.sleep(0.0005)
        source.post(Change("ended"))

    with ThreadPoolExecutor() as pool:
        pool.submit(feed)
        while True:
            head_start.begin(*led.head_start())
            if isinstance(
                block := source.next(30, led.frames_until_due, head_start.listener), Change
            ):
                break
            events += led.process(block)
            led_frames += len(block) - head_start.last_frames
    assert Counter(events + led.flush()) == Counter(plain.process(audio) + plain.flush())
    assert len(events) > 10
    assert led_frames > 48000 or mode == "melody"  # whose bends come with every frame

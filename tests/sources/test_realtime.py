"""The native callbacks, called here as JACK and PortAudio would call them."""

import ctypes
import threading

import numpy as np
import pytest

from mimikopi._realtime import AudioRing, DeviceCapture, JackMidiSender, MidiQueue, now_s

POINTER, ULONG = ctypes.c_void_p, ctypes.c_ulong


def device(ring, skipped_channels=0, opened_channels=1):
    native = DeviceCapture(ring, skipped_channels, opened_channels)
    kind = ctypes.CFUNCTYPE(ctypes.c_int, POINTER, POINTER, ULONG, POINTER, ULONG, POINTER)

    def play(block, status=0):
        block = np.ascontiguousarray(block, np.float32)
        kind(native.callback)(block.ctypes.data, None, len(block), None, status, native.context)

    return native, play


@pytest.mark.parametrize("opened", [3, 4])
def test_the_chosen_channels_come_through_across_the_ring_s_end(opened):
    ring = AudioRing(10, 2)
    native, play = device(ring, skipped_channels=1, opened_channels=opened)
    for block in np.arange(21 * opened).reshape(3, 7, opened):
        play(block, status=2)
        assert ring.take(99, 99, 0).tolist() == block[:, 1:3].tolist()
    assert (ring.take(99, 99, 0), native.overruns) == (None, 3)


def test_an_overflow_is_one_gap_of_the_right_length():
    ring = AudioRing(10, 1)
    _, play = device(ring)
    for frames in (6, 6, 2):
        play(np.ones(frames))
    assert ring.take(99, 99, 0) == 14
    play([5])
    assert ring.take(99, 99, 0).tolist() == [[5]]


def test_the_reader_sleeps_until_the_frames_that_it_wants_are_there():
    ring, taken = AudioRing(99, 1), []
    _, play = device(ring)
    reader = threading.Thread(target=lambda: taken.append(ring.take(99, 99, 60, wanted_frames=10)))
    reader.start()
    for _ in range(3):
        reader.join(0.05)
        play(np.ones(4))
    reader.join()
    assert len(taken[0]) == 12


def test_the_clock_stays_right_between_two_threads():
    ring, ramp = AudioRing(256, 1), np.arange(200_000)
    _, play = device(ring)
    writer = threading.Thread(target=lambda: [play(block) for block in ramp.reshape(-1, 50)])
    writer.start()
    clock = 0
    while clock < len(ramp):
        taken = ring.take(70, 200, 0.1)
        if isinstance(taken, int):
            clock += taken
        elif taken is not None:
            assert np.array_equal(taken[:, 0], ramp[clock : clock + len(taken)])
            clock += len(taken)
    writer.join()
    assert clock == len(ramp)


def jack_sender(queue):
    """A function that runs a period at 1000 frames a second, and the (frame, bytes) so far."""
    written = []
    write_kind = ctypes.CFUNCTYPE(ctypes.c_int, POINTER, ctypes.c_uint32, POINTER, ctypes.c_size_t)
    jack = (
        ctypes.CFUNCTYPE(POINTER, POINTER, ctypes.c_uint32)(lambda port, frames: 1),
        ctypes.CFUNCTYPE(None, POINTER)(lambda buffer: None),
        write_kind(
            lambda _, at, data, size: written.append((at, ctypes.string_at(data, size))) or 0
        ),
    )
    sender = JackMidiSender(queue, 1000, *(ctypes.cast(one, POINTER).value for one in jack), 0)
    process = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_uint32, POINTER)(sender.callback)
    return lambda frames, _kept=jack: process(frames, sender.context), written


def test_midi_waits_for_later_periods_and_none_is_lost():
    run, written = jack_sender(queue := MidiQueue())
    sent = [bytes([0x90, key, 64]) for key in range(100)] + [b"\xc0\x05"]
    assert all(queue.send(message, 0) for message in sent)
    assert not queue.send(b"\xf0\x01\x02\xf7", 0)
    run(128)
    assert 0 < queue.waiting < len(sent)
    run(128)
    assert written == [(0, message) for message in sent]


def test_a_message_with_a_time_leaves_on_its_frame():
    run, written = jack_sender(queue := MidiQueue())
    first_s = now_s() + 100
    for data, later_s in (
        (b"\xfc", 0.5),
        (b"\xfa", 0),
        (b"\xf8", 0),
        (b"\xf8", 0.25),
        (b"\xfb", 999),
    ):
        queue.send(data, first_s + later_s)
    run(200_000)
    assert [data for _, data in written] == [b"\xfa", b"\xf8", b"\xf8", b"\xfc"]
    assert np.diff([frame for frame, _ in written]) == pytest.approx([0, 250, 250], abs=1)
    queue.hurry()
    run(1)
    assert (written[-1], queue.waiting) == ((0, b"\xfb"), 0)


def test_more_timed_messages_than_it_can_hold_leave_early_and_in_order():
    queue, sent = MidiQueue(), [bytes([0xB0, n % 128, n // 128]) for n in range(2000)]
    assert all(queue.send(data, 1e9 + n) for n, data in enumerate(sent))
    assert queue.take(1) + queue.take(2e9) == sent

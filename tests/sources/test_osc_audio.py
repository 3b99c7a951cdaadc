"""A stream's reader wakes when it has enough to analyse, or a command to do."""

import numpy as np

from mimikopi.sources.live import Change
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

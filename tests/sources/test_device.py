import pytest

from mimikopi.errors import MimikopiError
from mimikopi.sources.device_list import Device, choose_device

DEVICES = [
    Device(0, "BlackHole 16ch", "Core Audio", 16, 48000, False),
    Device(1, "BlackHole 2ch", "Core Audio", 2, 48000, False),
    Device(2, "Microphone", "Core Audio", 1, 48000, True),
    Device(3, "Microphone 2", "Core Audio", 1, 48000, False),
    Device(4, "CABLE Output (VB-Audio Virtual ", "MME", 2, 44100, False),
    Device(5, "CABLE Output (VB-Audio Virtual Cable)", "Windows WASAPI", 2, 48000, False),
]


@pytest.mark.parametrize(
    ("wanted", "index"), [("", 2), ("2CH", 1), ("microphone", 2), ("cable", 5), ("(MME)", 4)]
)
def test_a_device_is_found_by_part_of_its_name(wanted, index):
    assert choose_device(wanted, DEVICES).index == index


def test_a_full_name_finds_the_same_device_again():
    assert [choose_device(device.full_name, DEVICES) for device in DEVICES] == DEVICES


def test_a_doubtful_name_lists_the_candidates():
    with pytest.raises(MimikopiError, match="BlackHole 16ch or BlackHole 2ch"):
        choose_device("blackhole", DEVICES)

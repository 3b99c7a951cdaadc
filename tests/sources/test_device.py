from types import SimpleNamespace

import pytest

from mimikopi.errors import MimikopiError
from mimikopi.sources import device_list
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


def test_wasapi_is_opened_with_all_its_channels_and_others_with_those_needed():
    array = Device(0, "Microphone Array", "Windows WASAPI", 4, 48000, True)
    assert [array.channels_to_open(last) for last in (1, 2, 4)] == [4, 4, 4]
    assert DEVICES[0].channels_to_open(2) == 2
    with pytest.raises(MimikopiError, match="no input 5, only 4"):
        array.channels_to_open(5)


@pytest.mark.parametrize(("wasapi_default", "index"), [(2, 2), (-1, 0)])
def test_the_default_on_windows_is_wasapi_s_if_it_has_one(monkeypatch, wasapi_default, index):
    portaudio = SimpleNamespace(
        default=SimpleNamespace(device=(0, -1)),
        query_hostapis=lambda: [
            {"name": "MME", "default_input_device": 0},
            {"name": "Windows WASAPI", "default_input_device": wasapi_default},
        ],
        query_devices=lambda: [
            {"name": name, "hostapi": system, "max_input_channels": 2, "default_samplerate": 48e3}
            for name, system in (("Microphone", 0), ("Line", 1), ("Microphone", 1))
        ],
    )
    monkeypatch.setattr(device_list, "load_sounddevice", lambda: portaudio)
    assert choose_device("", device_list.list_devices()).index == index

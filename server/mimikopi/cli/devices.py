"""`mimikopi devices`"""

from __future__ import annotations

import argparse
from collections.abc import Callable

from mimikopi.errors import MimikopiError
from mimikopi.outputs.system_midi import list_system_outputs
from mimikopi.sources.device_list import list_devices
from mimikopi.sources.jack_client import list_jack_ports


def add_arguments(parser: argparse.ArgumentParser) -> None:
    pass


def run(arguments: argparse.Namespace) -> int:
    _show("Sound inputs, for the source device:NAME", _sound_inputs)
    _show("JACK ports, for the setting connect", lambda: list_jack_ports().audio)
    _show("MIDI outputs, for --midi-out", list_system_outputs)
    _show("JACK MIDI ports, for --midi-out jack:PORT", lambda: list_jack_ports().midi)
    return 0


def _sound_inputs() -> list[str]:
    return [
        f"{device.full_name}: {device.channels} in, {device.rate_hz} Hz"
        + (", the default" if device.is_default else "")
        for device in list_devices()
    ]


def _show(title: str, find: Callable[[], list[str]]) -> None:
    try:
        lines = find() or ["none"]
    except MimikopiError as error:
        lines = [f"none: {error}"]
    print(title, *lines, sep="\n  ")

"""The sound devices that PortAudio knows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from mimikopi.errors import MimikopiError


@dataclass(frozen=True)
class Device:
    index: int
    name: str
    system: str  # Core Audio, WASAPI, ALSA and so on
    channels: int
    rate_hz: int
    is_default: bool

    @property
    def full_name(self) -> str:
        return f"{self.name} ({self.system})"

    @property
    def is_wasapi(self) -> bool:
        return "WASAPI" in self.system

    def channels_to_open(self, last_channel: int) -> int:
        """In shared mode WASAPI opens a device only with all of its channels."""
        if last_channel > self.channels:
            raise MimikopiError(
                f"{self.name} has no input {last_channel}, only {self.channels}; "
                "lower channels or first_channel"
            )
        return self.channels if self.is_wasapi else last_channel


def load_sounddevice() -> Any:
    try:
        import sounddevice
    except Exception:  # the import itself starts PortAudio, which has errors of its own
        raise MimikopiError(
            "PortAudio cannot be loaded; install it (on Debian and Ubuntu, libportaudio2)"
        ) from None
    return sounddevice


def list_devices() -> list[Device]:
    """Those that were there when this process first asked."""
    sounddevice = load_sounddevice()
    try:
        systems = sounddevice.query_hostapis()
        # PortAudio's own default on Windows is MME's, which is far slower.
        wasapi_defaults = [s["default_input_device"] for s in systems if "WASAPI" in s["name"]]
        default = next((i for i in wasapi_defaults if i >= 0), sounddevice.default.device[0])
        return [
            Device(
                index,
                info["name"],
                systems[info["hostapi"]]["name"],
                info["max_input_channels"],
                round(info["default_samplerate"]),
                index == default,
            )
            for index, info in enumerate(sounddevice.query_devices())
            if info["max_input_channels"]
        ]
    except sounddevice.PortAudioError as error:
        raise MimikopiError(f"PortAudio cannot list the devices: {error.args[0]}") from None


def choose_device(wanted: str, devices: Sequence[Device]) -> Device:
    """By its whole name, else by a part of it, in any case. No name means the default."""
    if not devices:
        raise MimikopiError("there is no sound input; plug one in, or use the source osc or jack")
    if not wanted:
        return max(devices, key=lambda device: device.is_default)
    word = wanted.casefold()
    found = [d for d in devices if word in (d.name.casefold(), d.full_name.casefold())]
    found = found or [d for d in devices if word in d.full_name.casefold()]
    if not found:
        names = ", ".join(dict.fromkeys(device.name for device in devices))
        raise MimikopiError(f"no sound input is called {wanted}; there are: {names}")
    # Windows lists each device once for each of its audio systems; WASAPI is the quickest.
    best = max(found, key=lambda device: device.is_wasapi)
    rivals = {device.name for device in found if device.system == best.system}
    if len(rivals) > 1:
        raise MimikopiError(f"{wanted} could be {' or '.join(sorted(rivals))}; give more of it")
    return best

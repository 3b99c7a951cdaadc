"""Audio from a sound device, through PortAudio."""

from __future__ import annotations

import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from mimikopi.errors import MimikopiError
from mimikopi.sources.capture import Capture

# A device that has been unplugged may simply stop calling back.
_STALLED_S = 2.0

# PortAudio is not thread-safe.
_portaudio = threading.RLock()
_running: set[DeviceInput] = set()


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


def _sounddevice() -> Any:
    try:
        import sounddevice
    except Exception:  # the import itself starts PortAudio, which has errors of its own
        raise MimikopiError(
            "PortAudio cannot be loaded; install it (on Debian and Ubuntu, libportaudio2)"
        ) from None
    return sounddevice


def list_devices() -> list[Device]:
    with _portaudio:
        sounddevice = _sounddevice()
        # PortAudio looks for devices only as it starts, and starting it again ends all streams.
        if not _running:
            with suppress(sounddevice.PortAudioError):
                sounddevice._terminate()
            with suppress(sounddevice.PortAudioError):
                sounddevice._initialize()
        try:
            systems = sounddevice.query_hostapis()
            return [
                Device(
                    index,
                    info["name"],
                    systems[info["hostapi"]]["name"],
                    info["max_input_channels"],
                    round(info["default_samplerate"]),
                    index == sounddevice.default.device[0],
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
    best = max(found, key=lambda device: "WASAPI" in device.system)
    rivals = {device.name for device in found if device.system == best.system}
    if len(rivals) > 1:
        raise MimikopiError(f"{wanted} could be {' or '.join(sorted(rivals))}; give more of it")
    return best


class DeviceInput(Capture):
    def __init__(self, wanted: str, channels: int, first_channel: int) -> None:
        super().__init__(channels)
        self._wanted = wanted
        self._skipped_channels = first_channel - 1
        self._stream: Any = None
        self._native: Any = None
        self._progress = (0, 0.0)  # frames written, and when that count last moved

    def counters(self) -> dict[str, int]:
        return {"xruns": self._native.overruns if self._native else 0}

    def _connect(self) -> None:
        from mimikopi._realtime import DeviceCapture

        with _portaudio:
            device = choose_device(self._wanted, list_devices())
            opened_channels = self._skipped_channels + self.channels
            if opened_channels > device.channels:
                raise MimikopiError(
                    f"{device.name} has no input {opened_channels}, only {device.channels}; "
                    "lower channels or first_channel"
                )
            ring = self._ring_at(device.rate_hz)
            self._native = self._native or DeviceCapture(ring, self._skipped_channels)
            sounddevice = _sounddevice()
            try:
                # The base class is sounddevice's documented way to a callback in C.
                self._stream = sounddevice._StreamBase(
                    "input",
                    samplerate=device.rate_hz,
                    device=device.index,
                    channels=opened_channels,
                    dtype="float32",
                    latency="low",
                    callback=sounddevice._ffi.cast("PaStreamCallback*", self._native.callback),
                    userdata=sounddevice._ffi.cast("void*", self._native.context),
                )
                self._stream.start()
            except sounddevice.PortAudioError as error:
                self._disconnect()
                raise MimikopiError(
                    f"cannot open {device.name}: {error.args[0]}; is another program holding it?"
                ) from None
            _running.add(self)
        # After an unplugging, the default is the built-in microphone, which nobody asked for.
        self._wanted, self._name = device.full_name, device.name
        self._progress = (ring.written_frames, time.monotonic())

    def _check(self) -> None:
        assert self._ring
        if self._ring.written_frames != self._progress[0] or self.waiting_frames:
            self._progress = (self._ring.written_frames, time.monotonic())
        elif time.monotonic() - self._progress[1] > _STALLED_S:
            raise MimikopiError(f"{self._name} has stopped sending audio")

    def _disconnect(self) -> None:
        with _portaudio:
            stream, self._stream = self._stream, None
            if stream:
                stream.close(ignore_errors=True)
            _running.discard(self)

"""The process that holds one sound device.

PortAudio looks for devices only as it starts, and can hang or abort when one vanishes. In a
process of its own it does neither to the daemon.
"""

from __future__ import annotations

import os
import signal
import threading
import time
from contextlib import suppress
from typing import Any

from mimikopi.errors import MimikopiError
from mimikopi.sources.device_list import Device, choose_device, list_devices, load_sounddevice

# The first byte of each message after the opening one. A count follows as text, or samples.
AUDIO, DROPPED_FRAMES, OVERRUNS = b"a", b"d", b"o"

# A device that has been unplugged may simply stop calling back.
_STALLED_S = 2.0
_RING_S = 2


def capture(pipe: Any, wanted: str, channels: int, first_channel: int) -> None:
    """Sends the Device, or else why it will not open; then audio, until it is sent anything."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the daemon stops it
    with suppress(OSError):
        try:
            _relay(pipe, choose_device(wanted, list_devices()), channels, first_channel - 1)
        except MimikopiError as error:
            pipe.send(str(error))


def _relay(pipe: Any, device: Device, channels: int, skipped_channels: int) -> None:
    from mimikopi._realtime import AudioRing, DeviceCapture

    ring_frames = _RING_S * device.rate_hz
    ring = AudioRing(ring_frames, channels)
    opened_channels = device.channels_to_open(skipped_channels + channels)
    native = DeviceCapture(ring, skipped_channels, opened_channels)
    stream = _start(device, opened_channels, native.callback, native.context)
    stop_watcher = threading.Thread(target=_wait_for_stop, args=(pipe,), daemon=True)
    stop_watcher.start()
    try:
        pipe.send(device)
        overruns, heard_s = 0, time.monotonic()
        while stop_watcher.is_alive():
            taken = ring.take(ring_frames, ring_frames, 0.1)
            if taken is None:
                if time.monotonic() - heard_s > _STALLED_S:
                    os._exit(0)  # closing it would hang
                continue
            heard_s = time.monotonic()
            if isinstance(taken, int):
                pipe.send_bytes(b"%b%d" % (DROPPED_FRAMES, taken))
            else:
                pipe.send_bytes(AUDIO + taken.tobytes())
            if (new_overruns := native.overruns - overruns) > 0:
                overruns += new_overruns
                pipe.send_bytes(b"%b%d" % (OVERRUNS, new_overruns))
    finally:
        stream.close(ignore_errors=True)


def _wait_for_stop(pipe: Any) -> None:
    with suppress(EOFError, OSError):
        pipe.recv_bytes()


def _start(device: Device, channels: int, callback: int, context: int) -> Any:
    sounddevice = load_sounddevice()
    try:
        # The base class is sounddevice's documented way to a callback in C.
        stream = sounddevice._StreamBase(
            "input",
            samplerate=device.rate_hz,
            device=device.index,
            channels=channels,
            dtype="float32",
            latency="low",
            callback=sounddevice._ffi.cast("PaStreamCallback*", callback),
            userdata=sounddevice._ffi.cast("void*", context),
        )
        stream.start()
    except sounddevice.PortAudioError as error:
        raise MimikopiError(
            f"cannot open {device.name}: {error.args[0]}; is another program holding it?"
        ) from None
    return stream

"""Audio from a sound device, which a child process holds."""

from __future__ import annotations

import multiprocessing
import threading
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from mimikopi.errors import MimikopiError
from mimikopi.sources import device_process
from mimikopi.sources.capture import Capture
from mimikopi.sources.device_list import Device
from mimikopi.sources.live import Gap
from mimikopi.system.interrupts import children_deaf_to_ctrl_c

if TYPE_CHECKING:
    from mimikopi._realtime import AudioRing

# macOS may be asking the user about the microphone meanwhile.
_LONGEST_OPENING_S = 60.0


class DeviceInput(Capture):
    _retry_every_s = 1.5  # each try starts a process

    def __init__(self, wanted: str, channels: int, first_channel: int) -> None:
        super().__init__(channels)
        self._wanted, self._first_channel = wanted, first_channel
        self._process: Any = None
        self._pump: threading.Thread | None = None
        self._overruns = 0

    def counters(self) -> dict[str, int]:
        return {"xruns": self._overruns}

    def _connect(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        arguments = theirs, self._wanted, self.channels, self._first_channel
        process = context.Process(target=device_process.capture, args=arguments, daemon=True)
        with children_deaf_to_ctrl_c():
            process.start()
        self._process = process
        theirs.close()
        try:
            device = self._await_device()
            ring = self._ring_at(device.rate_hz)
        except MimikopiError:
            self._disconnect()
            raise
        # After an unplugging, the default is the built-in microphone, which nobody asked for.
        self._wanted, self._name = device.full_name, device.name
        self._pump = threading.Thread(target=self._fill, args=(ring,), name="device", daemon=True)
        self._pump.start()

    def _await_device(self) -> Device:
        answer = "the sound driver does not answer; plug the device in again"
        with suppress(EOFError, OSError):
            if self._pipe.poll(_LONGEST_OPENING_S):
                answer = self._pipe.recv()
        if isinstance(answer, Device):
            return answer
        raise MimikopiError(answer)

    def _fill(self, ring: AudioRing) -> None:
        receive = self._pipe.recv_bytes
        with suppress(EOFError, OSError):
            while data := receive():
                if data.startswith(device_process.AUDIO):
                    ring.write(data[1:])
                elif data.startswith(device_process.OVERRUNS):
                    self._overruns += int(data[1:])
                else:
                    self.post(Gap(int(data[1:]), overload=True))

    def _check(self) -> None:
        if not (self._pump and self._pump.is_alive()):
            raise MimikopiError(f"{self._name} has stopped sending audio")

    def _disconnect(self) -> None:
        process, self._process = self._process, None
        if process is None:
            return
        with suppress(OSError):
            self._pipe.send_bytes(b"stop")
        process.join(2.0)
        process.kill()
        process.join()
        if self._pump:
            self._pump.join()
        self._pipe.close()

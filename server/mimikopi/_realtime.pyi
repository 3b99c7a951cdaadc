"""The audio callbacks (cpp/realtime/). Every address is a C pointer as an integer."""

from mimikopi.arrays import Floats

class AudioRing:
    def __init__(self, capacity_frames: int, channels: int, /) -> None: ...
    @property
    def written_frames(self) -> int: ...
    @property
    def read_frames(self) -> int: ...
    def write(self, interleaved_float32: bytes, /) -> None: ...
    def take(
        self,
        most_frames: int,
        backlog_limit_frames: int,
        timeout_s: float,
        /,
        wanted_frames: int = 1,
    ) -> Floats | int | None:
        """[frame, channel]; or, past the limit, how many frames were dropped; or nothing yet."""

    def wake(self) -> None: ...

JACK_ON_SHUTDOWN: int
JACK_ON_XRUN: int
JACK_ON_MESSAGE: int

class JackWatch:
    @property
    def context(self) -> int: ...
    @property
    def gone(self) -> bool: ...
    @property
    def xruns(self) -> int: ...

class _Callback:
    @property
    def callback(self) -> int: ...
    @property
    def context(self) -> int: ...

class JackCapture(_Callback):
    def __init__(self, ring: AudioRing, get_buffer: int, ports: list[int], /) -> None: ...

class DeviceCapture(_Callback):
    def __init__(self, ring: AudioRing, skipped_channels: int, opened_channels: int, /) -> None: ...
    @property
    def overruns(self) -> int: ...

def now_s() -> float: ...

class MidiQueue:
    @property
    def waiting(self) -> int: ...
    @property
    def next_due_s(self) -> float: ...
    def hurry(self) -> None: ...
    def send(self, message: bytes, time_s: float, /) -> bool:
        """At a time of `now_s`, or at once with 0."""

    def take(self, until_s: float, /) -> list[bytes]: ...

class JackMidiSender(_Callback):
    def __init__(
        self,
        queue: MidiQueue,
        rate_hz: float,
        get_buffer: int,
        clear_buffer: int,
        event_write: int,
        port: int,
        /,
    ) -> None: ...

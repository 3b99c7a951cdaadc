"""The system's MIDI outputs: through mido and python-rtmidi, or else through supriya-midi.

Both wrap RtMidi. Only the first has wheels before Python 3.13, and only the second from then on.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from importlib.util import find_spec
from typing import Any, Protocol

import mido

from mimikopi.errors import MimikopiError

_RTMIDI_BACKEND = "mido.backends.rtmidi"


class Output(Protocol):
    def send(self, message: mido.Message) -> None: ...

    def close(self) -> None: ...


def list_system_outputs() -> list[str]:
    # Without the sequencer ALSA prints its own complaint, each time that it is asked.
    uses_alsa = sys.platform == "linux" and "MIDO_BACKEND" not in os.environ
    if uses_alsa and not os.access("/dev/snd/seq", os.R_OK | os.W_OK):
        raise MimikopiError("ALSA's sequencer is missing; run `sudo modprobe snd-seq`")
    with _library_errors("list the MIDI ports"):
        if _mido_serves():
            return list(mido.get_output_names())
        with closing(_SupriyaOutput("mimikopi-list")) as output:
            return output.names()


def open_system_output(name: str, virtual: bool) -> Output:
    with _library_errors(f"open the MIDI port {name}"):
        if _mido_serves():
            # ALSA would list it under the client "RtMidiOut Client".
            options = {"virtual": True, "client_name": name} if virtual else {}
            port: Output = mido.open_output(name, **options)
            return port
        # ALSA's name for a port begins with its client's, which must not match a wanted name.
        output = _SupriyaOutput(name if virtual else "RtMidiOut Client")
        output.open(name, virtual)
        return output


def _backend() -> tuple[str, str]:
    """mido's variable names a module and one of RtMidi's systems, and holds for both libraries."""
    module, _, system = os.environ.get("MIDO_BACKEND", _RTMIDI_BACKEND).partition("/")
    return module, system or "UNSPECIFIED"


def _mido_serves() -> bool:
    return _backend()[0] != _RTMIDI_BACKEND or find_spec("rtmidi") is not None


@contextmanager
def _library_errors(doing: str) -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        raise MimikopiError(f"the MIDI library does not load ({error}); install it again") from None
    except Exception as error:
        raise MimikopiError(f"cannot {doing} ({error}); run `mimikopi doctor`") from None


class _SupriyaOutput:
    def __init__(self, client_name: str) -> None:
        import supriya_midi

        self._out: Any = supriya_midi.MidiOut(supriya_midi.RtMidiAPI[_backend()[1]], client_name)

    def names(self) -> list[str]:
        return list(self._out.get_ports())

    def open(self, name: str, virtual: bool) -> None:
        if virtual:
            self._out.open_virtual_port(name)
        else:
            self._out.open_port(self.names().index(name))

    def send(self, message: mido.Message) -> None:
        self._out.send_message(message.bytes())

    def close(self) -> None:
        self._out.close_port()
        self._out.delete()  # a virtual port lasts as long as its client

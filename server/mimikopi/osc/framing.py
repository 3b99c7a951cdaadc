"""Where packets begin and end on TCP: SLIP (OSC 1.1) or a length prefix (OSC 1.0)."""

from __future__ import annotations

from pythonosc import slip

from mimikopi.errors import MimikopiError
from mimikopi.settings import limits

_TOO_LARGE = f"a packet is over {limits.TCP_PACKET_BYTES} bytes; send smaller blocks"


class SlipFraming:
    def __init__(self) -> None:
        self._unfinished = bytearray()

    def unwrap(self, data: bytes) -> list[bytes]:
        *frames, rest = data.split(slip.END)
        if frames:
            frames[0] = bytes(self._unfinished) + frames[0]
            self._unfinished.clear()
        self._unfinished += rest
        packets = [
            frame.replace(slip.ESC + slip.ESC_END, slip.END).replace(
                slip.ESC + slip.ESC_ESC, slip.ESC
            )
            for frame in frames
            if frame
        ]
        # Escaping can double a packet's length.
        if len(self._unfinished) > 2 * limits.TCP_PACKET_BYTES or any(
            len(packet) > limits.TCP_PACKET_BYTES for packet in packets
        ):
            raise MimikopiError(_TOO_LARGE)
        return packets

    def wrap(self, packet: bytes) -> bytes:
        return slip.encode(packet)


class LengthFraming:
    def __init__(self) -> None:
        self._unfinished = bytearray()

    def unwrap(self, data: bytes) -> list[bytes]:
        buffer, packets = self._unfinished, []
        buffer += data
        while len(buffer) >= 4:
            size = int.from_bytes(buffer[:4], "big")
            if size > limits.TCP_PACKET_BYTES:
                raise MimikopiError(_TOO_LARGE)
            if len(buffer) < 4 + size:
                break
            if size:
                packets.append(bytes(buffer[4 : 4 + size]))
            del buffer[: 4 + size]
        return packets

    def wrap(self, packet: bytes) -> bytes:
        return len(packet).to_bytes(4, "big") + packet

    @property
    def is_between_packets(self) -> bool:
        return not self._unfinished


Framing = SlipFraming | LengthFraming


def framing_of(first_bytes: bytes) -> Framing:
    """Anything else, such as a web page's HTTP request, reads as a length far over the limit."""
    return SlipFraming() if first_bytes[:1] in (slip.END, b"/", b"#") else LengthFraming()

"""Audio from JACK, on the ports `mimikopi-NAME:in_1` and so on."""

from __future__ import annotations

from collections.abc import Sequence

from mimikopi.errors import MimikopiError
from mimikopi.sources.capture import Capture
from mimikopi.sources.jack_client import Cables, JackClient, Port
from mimikopi.sources.live import Change


class JackInput(Capture):
    def __init__(self, name: str, channels: int, connect: Sequence[str]) -> None:
        super().__init__(channels)
        self._client_name = f"mimikopi-{name}"
        self._connect_to = connect
        # Ports beyond the last input start again at the first; JACK mixes them.
        self._cables = [Cables(connect[channel::channels]) for channel in range(channels)]
        self._client: JackClient | None = None
        self._ports: list[Port] = []
        self._earlier_xruns = 0

    def start(self) -> None:
        super().start()
        client = self._client
        if client and (absent := [name for name in self._connect_to if not client.exists(name)]):
            why = f"JACK has no port {', '.join(absent)} yet; it is connected once it appears"
            self.post(Change("running", why))

    def counters(self) -> dict[str, int]:
        client = self._client
        return {"xruns": self._earlier_xruns + (client.xruns if client else 0)}

    def _connect(self) -> None:
        from mimikopi._realtime import JackCapture

        client = JackClient(self._client_name)
        try:
            ring = self._ring_at(client.rate_hz)
            ports = [client.register("inports", f"in_{n + 1}") for n in range(self.channels)]
            get_buffer = client.function_address("jack_port_get_buffer")
            client.activate(JackCapture(ring, get_buffer, [port.address for port in ports]))
        except MimikopiError:
            client.close()
            raise
        self._client, self._ports = client, ports
        self._mend_cables(client)

    def _check(self) -> None:
        if self._client is None or self._client.gone:
            raise MimikopiError("the JACK server has gone")
        self._mend_cables(self._client)

    def _mend_cables(self, client: JackClient) -> None:
        for cables, port in zip(self._cables, self._ports, strict=True):
            cables.mend(client, port)

    def _disconnect(self) -> None:
        client, self._client = self._client, None
        if client:
            self._earlier_xruns += client.xruns
            client.close()
        for cables in self._cables:
            cables.unplugged()

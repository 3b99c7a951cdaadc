"""OSC packets between a WebSocket and a TCP connection to the daemon, one to a message.

Each waits for the other, so a tab that stops reading is cut off by the daemon like any client.
"""

from __future__ import annotations

import asyncio
from contextlib import closing, suppress

from aiohttp import WSMsgType, web

from mimikopi.osc.framing import LengthFraming
from mimikopi.settings import limits

_HEARTBEAT_S = 20.0


async def _to_page(reader: asyncio.StreamReader, socket: web.WebSocketResponse) -> None:
    framing = LengthFraming()
    with suppress(OSError):
        while data := await reader.read(1 << 16):
            for packet in framing.unwrap(data):
                await socket.send_bytes(packet)
    await socket.close()


async def bridge(request: web.Request, daemon: tuple[str, int]) -> web.StreamResponse:
    socket = web.WebSocketResponse(
        heartbeat=_HEARTBEAT_S, max_msg_size=limits.TCP_PACKET_BYTES, compress=False
    )
    try:
        reader, writer = await asyncio.open_connection(*daemon)
    except OSError:
        raise web.HTTPBadGateway(text="the daemon does not answer") from None
    with closing(writer):
        await socket.prepare(request)
        replies = asyncio.create_task(_to_page(reader, socket))
        try:
            with suppress(OSError):
                async for message in socket:
                    if message.type is WSMsgType.BINARY:
                        writer.write(LengthFraming().wrap(message.data))
                        await writer.drain()
        finally:
            replies.cancel()
    return socket

"""python -m mimikopi.web HOST OSC_PORT PORT [FOLDER]: serves until its standard input ends.

It prints one line: its port, or why it has none. daemon/services/page.py starts it.
"""

from __future__ import annotations

import asyncio
import os
import signal
import socket
import sys
from pathlib import Path

from aiohttp import web

from mimikopi.daemon.services.page import UPLOADS_PREFIX
from mimikopi.system.scratch import scratch_folder
from mimikopi.web.app import make_app


async def _serve(daemon: tuple[str, int], listener: socket.socket, folder: str) -> None:
    port = listener.getsockname()[1]
    runner = web.AppRunner(make_app(daemon, port, folder), access_log=None, shutdown_timeout=0.2)
    await runner.setup()
    await web.SockSite(runner, listener).start()
    print(port, flush=True)
    await asyncio.to_thread(os.read, sys.stdin.fileno(), 1)
    await runner.cleanup()


def main() -> None:
    host, osc_port, port, parent = [*sys.argv[1:], ""][:4]
    # Signals reach the whole process group, and the uploads must still be cleaned up.
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        signal.signal(getattr(signal, name, signal.SIGINT), signal.SIG_IGN)
    try:
        with (
            socket.create_server(("127.0.0.1", int(port))) as listener,
            scratch_folder(UPLOADS_PREFIX, Path(parent) if parent else None) as folder,
        ):
            asyncio.run(_serve((host, int(osc_port)), listener, str(folder)))
    except OSError as error:
        print(os.strerror(error.errno) if error.errno else error, flush=True)


main()

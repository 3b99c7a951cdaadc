"""`mimikopi ui`"""

from __future__ import annotations

import argparse
import threading
import webbrowser

from mimikopi.cli import serve
from mimikopi.daemon.options import Options, port_number
from mimikopi.osc.client import Client, NoReplyError
from mimikopi.osc.protocol import DEFAULT_PORT, DEFAULT_WEB_PORT


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--port", type=port_number, default=DEFAULT_PORT, help="the daemon's (default %(default)s)")
    add("--web", type=port_number, metavar="PORT", help=f"the page's (default {DEFAULT_WEB_PORT})")
    add("--no-browser", action="store_true", help="only print the page's address")


def run(arguments: argparse.Namespace) -> int:
    def show(port: int) -> threading.Thread:
        with Client(port=port, tcp=True) as client:
            wanted = () if arguments.web is None else (arguments.web,)
            url = client.call("/web", *wanted)[0].arguments[2]
        print(url, flush=True)
        # With some browsers this waits until they quit.
        opening = threading.Thread(
            target=lambda: arguments.no_browser or webbrowser.open(url), daemon=True
        )
        opening.start()
        return opening

    try:
        show(arguments.port).join()
    except NoReplyError:
        print("No daemon was running, so this is one. Ctrl-C stops it.", flush=True)
        return serve.serve(Options(port=arguments.port), meters=True, when_ready=show)
    return 0

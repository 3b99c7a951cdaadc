"""`mimikopi send`"""

from __future__ import annotations

import argparse
import os
import re
import shlex
import sys
from collections.abc import Iterator
from typing import Any

from mimikopi.daemon.net.access import is_loopback
from mimikopi.daemon.net.max_paths import native_path
from mimikopi.daemon.options import port_number
from mimikopi.errors import MimikopiError
from mimikopi.osc.client import Client, Message
from mimikopi.osc.protocol import DEFAULT_HOST, DEFAULT_PORT

_TIMEOUT_S = 30.0
# A job may wait its turn for any time, and TCP tells if the daemon dies meanwhile.
_JOB_TIMEOUT_S = 7 * 24 * 3600.0
_PATH_POSITION = {"/save": 1, "/transcribe": 2, "/render": 1}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("address", metavar="ADDRESS", help="a command, such as /status")
    add("words", metavar="ARG", nargs="*", default=[], help="its arguments")
    add("--host", default=DEFAULT_HOST, help="the daemon's address (default %(default)s)")
    add("--port", type=port_number, default=DEFAULT_PORT, help="(default %(default)s)")
    add("--follow", action="store_true", help="go on printing events until the stream or job ends")
    parser.epilog = "The exit status is 0 if the command succeeded, and 1 if it did not."


def run(arguments: argparse.Namespace) -> int:
    address = "/" + arguments.address.removeprefix("/")
    words = list(arguments.words)
    if is_loopback(arguments.host):
        words = _with_whole_paths(address, words)
    atoms = [int(word) if re.fullmatch(r"0|-?[1-9][0-9]{0,8}", word) else word for word in words]
    timeout_s = _JOB_TIMEOUT_S if address in ("/transcribe", "/render") else _TIMEOUT_S
    with Client(arguments.host, arguments.port, tcp=True, timeout_s=timeout_s) as client:
        try:
            for message in _messages(client, address, atoms, arguments.follow):
                print(message.address, *map(_shown, message.arguments), flush=True)
        except BrokenPipeError:  # as under `| head`
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _messages(client: Client, address: str, atoms: list[Any], follow: bool) -> Iterator[Message]:
    yield from client.replies(address, *atoms)
    if address == "/audio":  # it has no reply of its own, but may have an error or events
        yield from client.sync()
    while follow and address in ("/open", "/subscribe"):
        if message := client.receive():
            if message.address == "/error":
                raise MimikopiError(message.arguments[2])
            yield message
            follow = message.address != "/done"


def _with_whole_paths(address: str, words: list[str]) -> list[str]:
    """The daemon would start a relative path at its own folder, not at this shell's."""
    whole = []
    for index, word in enumerate(words):
        is_path = index == _PATH_POSITION.get(address) or (
            index > 1
            and address in ("/open", "/transcribe", "/render", "/set")
            and (
                words[index - 1] in ("kit", "model", "output")
                or word.lower().endswith(".instrument")
            )
        )
        if address == "/open" and index == 2 and word.startswith("file:"):
            word = "file:" + _whole(word.removeprefix("file:"))
        whole.append(_whole(word) if is_path and word != "none" else word)
    return whole


def _whole(path: str) -> str:
    return os.path.abspath(os.path.expanduser(native_path(path)))


def _shown(argument: Any) -> str:
    if isinstance(argument, float):
        return f"{argument:.7g}"
    text = str(argument)
    return shlex.quote(text) if not text or re.search(r"[\s'\"]", text) else text

"""`mimikopi autostart`: a patch cannot start the daemon, so the system does, at log-in."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path

from mimikopi.cli.serve.config import read_config
from mimikopi.errors import MimikopiError
from mimikopi.system.files import write_atomically
from mimikopi.system.login_items import LoginItem, login_item


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("switch", type=str.lower, choices=("on", "off"))
    parser.add_argument(
        "--config", type=Path, metavar="FILE", help="with on: the daemon reads this at each start"
    )


def run(arguments: argparse.Namespace) -> int:
    # The interpreter by its full path, because a log-in has another PATH than a terminal.
    command = [sys.executable, "-m", "mimikopi", "serve", "--quiet"]
    if arguments.config and arguments.switch == "off":
        raise MimikopiError("--config goes with on; leave it out")
    if arguments.config:
        config = Path(os.path.abspath(arguments.config.expanduser()))
        read_config(config)  # nobody would see its mistakes at log-in
        command += ["--config", str(config)]
    item = login_item(sys.platform, command)
    try:
        print(_add(item) if arguments.switch == "on" else _remove(item))
    except OSError as error:
        raise MimikopiError(f"cannot change {error.filename}: {error.strerror}") from None
    return 0


def _add(item: LoginItem) -> str:
    for path in filter(None, (item.path, item.link, item.log)):
        path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(item.path, item.contents)
    if item.link:
        item.link.unlink(missing_ok=True)
        item.link.symlink_to(item.path)
    lines = [f"The daemon will start when you log in, by {item.path}", *item.cautions]
    return "\n".join([*lines, f"To start it now: {item.start}"])


def _remove(item: LoginItem) -> str:
    present = [path for path in (item.link, item.path) if path and os.path.lexists(path)]
    if not present:
        return "The daemon was not set to start when you log in."
    for path in present:
        path.unlink()
    return f"The daemon will no longer start when you log in.\nTo stop it now: {item.stop}"

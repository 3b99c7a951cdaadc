"""The file by which each system starts a command when its user logs in."""

from __future__ import annotations

import os
import plistlib
import re
import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from mimikopi.errors import MimikopiError

_LAUNCHD_LABEL = "org.mimikopi.daemon"


@dataclass(frozen=True)
class LoginItem:
    path: Path
    contents: bytes
    # How the user starts and stops it without logging out.
    start: str
    stop: str
    link: Path | None = None  # a symbolic link to `path` that switches it on
    log: Path | None = None
    cautions: tuple[str, ...] = ()


def login_item(platform: str, command: Sequence[str]) -> LoginItem:
    for word in command:
        if re.search("[\0-\x1f\x7f\ud800-\udfff]", word):
            raise MimikopiError(f"{word!r} has a character that a log-in entry cannot; rename it")
    return {"darwin": _launch_agent, "win32": _startup_script}.get(platform, _user_unit)(command)


def _launch_agent(command: Sequence[str]) -> LoginItem:
    library = Path.home() / "Library"
    path, log = library / "LaunchAgents" / f"{_LAUNCHD_LABEL}.plist", library / "Logs/mimikopi.log"
    agent = {
        "Label": _LAUNCHD_LABEL,
        "ProgramArguments": list(command),
        "WorkingDirectory": str(Path.home()),
        "RunAtLoad": True,
        "KeepAlive": {"Crashed": True},
        "ProcessType": "Interactive",  # launchd throttles any other kind
        "StandardOutPath": str(log),
        "StandardErrorPath": str(log),
    }
    start = f"launchctl bootstrap gui/$UID {shlex.quote(str(path))}"
    stop = f"launchctl bootout gui/$UID/{_LAUNCHD_LABEL}"
    caution = (
        "Started so, it may get no microphone from macOS, and hear only silence from a sound "
        "device. Audio from patches and the plug-in needs none."
    )
    return LoginItem(path, plistlib.dumps(agent), start, stop, log=log, cautions=(caution,))


def _user_unit(command: Sequence[str]) -> LoginItem:
    folder = Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "systemd/user"
    # systemd refuses a program whose own path has a quote, so a shell is handed the words.
    words = ["/bin/sh", "-c", 'exec "$0" "$@"', *command]
    unit = f"""[Unit]
Description=mimikopi
After=pipewire.service

[Service]
ExecStart={" ".join(map(_quoted_for_systemd, words))}
Restart=on-failure
RestartSec=5
# The daemon ends its own processes, once they have written the takes.
KillMode=mixed

[Install]
WantedBy=default.target
"""
    return LoginItem(
        folder / "mimikopi.service",
        unit.encode(),
        start="systemctl --user daemon-reload && systemctl --user restart mimikopi",
        stop="systemctl --user stop mimikopi",
        link=folder / "default.target.wants" / "mimikopi.service",
    )


def _quoted_for_systemd(word: str) -> str:
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "%": "%%", "$": "$$"})
    return f'"{word.translate(escapes)}"'


def _startup_script(command: Sequence[str]) -> LoginItem:
    roaming = Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming")
    path = roaming / "Microsoft/Windows/Start Menu/Programs/Startup/mimikopi.cmd"
    # No Windows path holds a double quote, and within those only % is special.
    words = " ".join('"{}"'.format(word.replace("%", "%%")) for word in command)
    lines = [
        "@echo off",
        "setlocal DisableDelayedExpansion",
        "chcp 65001 >nul",  # the rest is UTF-8
        'cd /d "%USERPROFILE%"',
        f'start "mimikopi" /min {words}',
    ]
    contents = "".join(f"{line}\r\n" for line in lines).encode()
    return LoginItem(path, contents, "double-click that file", "press Ctrl-C in its window")

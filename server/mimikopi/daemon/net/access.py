"""Who may talk to the daemon, and which files they may read and write."""

from __future__ import annotations

import ipaddress
import os
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any

from mimikopi.daemon.net.max_paths import native_path
from mimikopi.errors import MimikopiError
from mimikopi.settings import DECLARATIONS, Settings

LEARNED_SUFFIXES = (".kit", ".instrument")
SETUP_SUFFIX, SETUP_HEADING = (
    ".toml",
    "# A mimikopi set-up, for /load or `mimikopi serve --config`.",
)


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def admission(allowed: Iterable[str]) -> Callable[[str], bool]:
    """A test of a sender's address. With no list, it admits loopback alone."""
    networks = []
    for text in allowed:
        try:
            networks.append(ipaddress.ip_network(text, strict=False))
        except ValueError:
            raise MimikopiError(
                f"cannot allow {text!r}; give an address such as 192.168.1.20 or 192.168.1.0/24"
            ) from None

    @lru_cache(maxsize=1024)
    def admits(host: str) -> bool:
        address = ipaddress.ip_address(host)
        if not networks:
            return address.is_loopback
        return host in ("127.0.0.1", "::1") or any(address in network for network in networks)

    return admits


@dataclass
class FileAccess:
    """Relative paths start at `folder`; if `confined`, no path leads out of it."""

    folder: Path
    confined: bool = False
    written: set[Path] = field(default_factory=set)
    start: Path | None = None  # of relative paths, if not the folder

    def beside(self, path: Path) -> FileAccess:
        return replace(self, start=path.parent)

    def locate(self, text: str) -> Path:
        outside = MimikopiError(f"{text} lies outside the daemon's folder; give a path inside it")
        try:
            path = (self.start or self.folder) / os.path.expanduser(native_path(text))
            # Merely looking at a network path would make Windows call that host.
            if self.confined and path.drive.casefold() != self.folder.drive.casefold():
                raise outside
            path = Path(os.path.realpath(path))
        except (OSError, ValueError):
            raise MimikopiError(f"{text[:80]!r} is not a path") from None
        if self.confined and not path.is_relative_to(os.path.realpath(self.folder)):
            raise outside
        return path

    def to_read(self, text: str) -> Path:
        path = self.locate(text)
        # A pipe or a device would never end.
        if not os.path.isfile(path):
            problem = "is not a file" if os.path.exists(path) else "does not exist"
            raise MimikopiError(f"{path} {problem}; give the whole path, as one argument")
        return path

    def to_write(self, text: str, suffixes: Collection[str], replacing: bool = True) -> Path:
        """Without `replacing`, the caller will number the name if it is taken."""
        path = self.locate(text)
        if path.suffix.lower() not in suffixes:
            raise MimikopiError(f"cannot write {path.name}; end its name in {', '.join(suffixes)}")
        if not os.path.isdir(path.parent):
            raise MimikopiError(f"the folder {path.parent} does not exist; make it first")
        if replacing and os.path.lexists(path) and not self._is_own_kind(path):
            raise MimikopiError(f"{path} is there and may not be mimikopi's; choose another name")
        return path

    def located(self, settings: Settings, keys: Collection[str] = DECLARATIONS) -> Settings:
        """`settings` with the files that it reads given in full, and checked."""
        from mimikopi.analysis.parts.names import is_instrument_file

        changes: dict[str, Any] = {}
        for key in keys:
            value = getattr(settings, key)
            if key == "part":
                changes[key] = tuple(
                    str(self.to_read(word)) if is_instrument_file(word) else word for word in value
                )
            elif key == "model":
                changes[key] = tuple(str(self.to_read(word)) for word in value)
            elif DECLARATIONS[key].is_path and isinstance(value, str):
                changes[key] = str(self.to_read(value))
        return replace(settings, **changes)

    def _is_own_kind(self, path: Path) -> bool:
        """By its contents. A table, picture or score could be any program's."""
        try:
            if not path.is_file():
                return False
            if path in self.written or path.stat().st_size == 0:
                return True
            with path.open("rb") as file:
                start = file.read(128)
        except OSError:
            return False
        if path.suffix.lower() == SETUP_SUFFIX:
            return start.startswith(SETUP_HEADING.encode())
        if path.suffix.lower() in LEARNED_SUFFIXES:
            return start.startswith(b"PK") and b'"mimikopi ' in start  # in the zip's manifest
        return path.suffix.lower() in (".mid", ".midi") and start.startswith(b"MThd")


def claim_new_name(path: Path) -> Path:
    """Makes `take.mid`, or else `take-2.mid` and so on, as an empty file that nobody else has."""
    for number in count(1):
        candidate = path if number == 1 else path.with_stem(f"{path.stem}-{number}")
        try:
            candidate.touch(exist_ok=False)
            break
        except FileExistsError:
            continue
        except OSError as error:
            raise MimikopiError(
                f"cannot write {candidate}: {error.strerror}; choose another place"
            ) from None
    return candidate

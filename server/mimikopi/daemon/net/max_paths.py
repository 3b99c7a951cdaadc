"""Turns the ways in which Max and Pd write a path into this system's."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable

_VOLUME = re.compile(r"([^/\\:]+):(?=/|$)")
_MAX_FOLDERS = {"~": "~", "Desktop": "~/Desktop"}


def native_path(
    text: str, platform: str = sys.platform, is_folder: Callable[[str], bool] = os.path.isdir
) -> str:
    """Leaves `~` for the caller to expand."""
    if len(text) > 2 and text[0] == text[-1] == '"':  # Max quotes a path that has spaces
        text = text[1:-1]
    found = _VOLUME.match(text)
    if not found:
        return text
    volume, rest = found[1], text[found.end() :] or "/"
    if volume in _MAX_FOLDERS:
        return _MAX_FOLDERS[volume] + rest
    if len(volume) == 1 and platform == "win32":
        return text
    # macOS links the boot volume there too, but only under its present name.
    if is_folder(mounted := f"/Volumes/{volume}"):
        return mounted + rest
    return rest

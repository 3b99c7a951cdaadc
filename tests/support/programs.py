"""Starting, waiting for and stopping other programs."""

from __future__ import annotations

import ctypes
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from typing import TypeVar

import pytest

T = TypeVar("T")

# Long, because a busy machine is slow; only a failing test waits it out.
PATIENCE_S = 30.0
UNDER_WINE = sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version")


def require(program: str, package: str) -> str:
    """Fails rather than skips, so that a run without the program cannot look complete. Wine and
    the machines that build wheels, which cannot have them all, set the variable."""
    give_up = pytest.skip if os.environ.get("MIMIKOPI_TEST_SKIP_MISSING") else pytest.fail
    return shutil.which(program) or give_up(f"{program} is missing; install {package}")


def wait_for(condition: Callable[[], T], what: str, timeout_s: float = PATIENCE_S) -> T:
    deadline_s = time.monotonic() + timeout_s
    while not (result := condition()):
        if time.monotonic() > deadline_s:
            raise TimeoutError(f"waited {timeout_s:g} s for {what}")
        time.sleep(0.02)
    return result


def stop(process: subprocess.Popen, timeout_s: float = 20.0) -> int:
    process.terminate()
    try:
        return process.wait(timeout_s)
    except subprocess.TimeoutExpired:
        process.kill()
        return process.wait()

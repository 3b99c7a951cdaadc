"""Starting, waiting for and stopping other programs."""

from __future__ import annotations

import shutil
import subprocess
import time
from collections.abc import Callable
from typing import TypeVar

import pytest

T = TypeVar("T")

# Long, because a busy machine is slow; only a failing test waits it out.
PATIENCE_S = 30.0


def require(program: str, package: str) -> str:
    """Fails rather than skips, so that a run without the program cannot look complete."""
    return shutil.which(program) or pytest.fail(f"{program} is missing; install {package}")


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

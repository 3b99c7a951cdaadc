"""The call into macOS's run loop, against a library with the same two symbols."""

import ctypes
import subprocess
import sys
from types import SimpleNamespace

import pytest

from mimikopi.outputs import run_loop
from support.programs import require

STAND_IN = """
const char* kCFRunLoopDefaultMode = "default";
double waited_s;
int result;
extern "C" int CFRunLoopRunInMode(const char* mode, double seconds, bool once) {
  if (mode == kCFRunLoopDefaultMode && !once) waited_s += seconds;
  return result;
}
"""


@pytest.mark.skipif(sys.platform == "win32", reason="compiles a library")
@pytest.mark.parametrize(("result", "sleeps"), [(3, []), (1, [0.25])], ids=["timed out", "empty"])
def test_on_macos_it_runs_the_loop_and_never_spins(tmp_path, monkeypatch, result, sleeps):
    path, slept = str(tmp_path / "stand-in.so"), []
    command = [require("c++", "g++"), "-shared", "-fPIC", "-x", "c++", "-", "-o", path]
    subprocess.run(command, input=STAND_IN, text=True, check=True)
    library = ctypes.CDLL(path)
    ctypes.c_int.in_dll(library, "result").value = result
    monkeypatch.setattr(run_loop, "sys", SimpleNamespace(platform="darwin"))
    monkeypatch.setattr(run_loop, "time", SimpleNamespace(sleep=slept.append))
    monkeypatch.setattr(run_loop, "_CORE_FOUNDATION", path)
    run_loop.idle(0.25)
    assert (ctypes.c_double.in_dll(library, "waited_s").value, slept) == (0.25, sleeps)

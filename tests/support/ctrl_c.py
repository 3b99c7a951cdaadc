"""`python -m support.ctrl_c FILE MODULE [ARGUMENT...]` runs the module, and interrupts it once the
file exists. On Windows terminate() kills outright, and a real Ctrl-C would reach the tests too."""

import os
import runpy
import signal
import sys
import threading
import time


def interrupt_at(path: str) -> None:
    while not os.path.exists(path):
        time.sleep(0.02)
    signal.raise_signal(signal.SIGINT)


if __name__ == "__main__":
    path, module = sys.argv.pop(1), sys.argv.pop(1)
    threading.Thread(target=interrupt_at, args=(path,), daemon=True).start()
    runpy.run_module(module, run_name="__main__", alter_sys=True)

import subprocess
import sys
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from itertools import count

import pytest

from support.daemon import environment
from support.hosts import Daw
from support.plugin import Jalv, Studio, host_environment
from support.programs import stop, wait_for


@pytest.fixture
def studio(jack_server) -> Studio:
    return Studio(jack_server)


@pytest.fixture
def insert(studio, tmp_path, cleanup):
    """`insert(port, *flags, **controls)` puts the plug-in on the studio's track."""
    numbers = count(1)

    def insert(port, *flags, environment=None, **controls) -> Jalv:
        environment = host_environment(port, **environment or {})
        plugin = Jalv(tmp_path, f"plugin-{next(numbers)}", environment, *flags, **controls)
        cleanup.callback(plugin.stop)
        studio.insert(plugin)
        return plugin

    return insert


@pytest.fixture
def vacant_port(start_daemon) -> int:
    daemon = start_daemon()
    daemon.stop()
    return daemon.port


@pytest.fixture
def start_daw(cleanup):
    """`start_daw(format, port, Title=value...)` gives one of the small hosts."""
    if sys.platform != "linux":
        pytest.skip("the small hosts know only Linux's calling convention and bundles")

    def close(daw: Daw) -> None:
        with suppress(BrokenExecutor):  # it has crashed or been killed, as the test knows
            daw.remove()
        daw.quit()

    def start(format_name, port, environment=None, options=None, **parameters) -> Daw:
        daw = Daw(format_name, host_environment(port, **environment or {}), **options or {})
        cleanup.callback(close, daw)
        for title, value in parameters.items():
            daw.set(title, value)
        return daw

    return start


@pytest.fixture
def drop_target(cleanup, tmp_path):
    """`drop_target(**variables)` shows one, and gives a function for the path that was dropped."""

    def show(**variables):
        log = tmp_path / "dropped"
        command = [sys.executable, "-m", "support.drop_target"]
        with log.open("wb") as out:
            streams = {"stdin": subprocess.DEVNULL, "stdout": out, "stderr": subprocess.DEVNULL}
            process = subprocess.Popen(command, env=environment(**variables), **streams)
        cleanup.callback(stop, process)
        wait_for(lambda: "ready" in log.read_text("utf-8"), "the drop target")
        return lambda: "".join(log.read_text("utf-8").splitlines()[1:2])

    return show

from itertools import count

import pytest

from support.plugin import Jalv, Studio, host_environment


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

import pytest

from support.daemon import DaemonProcess


@pytest.fixture(scope="module")
def shared_daemon(tmp_path_factory):
    daemon = DaemonProcess(tmp_path_factory.mktemp("daemon"), probe=True)
    yield daemon
    assert daemon.stop() == 0


@pytest.fixture
def probe(shared_daemon):
    """A daemon with the probe analysers, left empty for the module's next test."""
    yield shared_daemon
    client = shared_daemon.client()
    for name in client.status().keys() - {"-"}:
        client.send("/cancel", name)
    client.send("/sync", "cleared")
    while client.receive().address != "/synced":
        pass


@pytest.fixture
def client(probe):
    return probe.client()

"""Fixtures for the real programs. Each pytest worker has a JACK server name of its own."""

from __future__ import annotations

from contextlib import ExitStack
from itertools import count

import pytest

from support.daemon import DaemonProcess
from support.faults import Misheard
from support.jack import JackMidiRecorder, JackServer, name_jack_server


def pytest_configure(config):
    config.addinivalue_line("markers", "daw: needs Ardour; run with -m daw")


@pytest.hookimpl(tryfirst=True)  # before xdist reads the groups
def pytest_collection_modifyitems(config, items):
    # Two JACK clients of one name cannot open at the same moment, even on different servers.
    for item in items:
        if "jack_server" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("jack"))
    if "daw" not in config.getoption("markexpr"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("daw")])
        items[:] = [item for item in items if not item.get_closest_marker("daw")]


@pytest.fixture(scope="session", autouse=True)
def _apart_from_the_user(tmp_path_factory):
    """No test reaches the user's own JACK server or takes."""
    name_jack_server()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MIMIKOPI_TAKES", str(tmp_path_factory.mktemp("takes")))
        yield


@pytest.fixture
def cleanup():
    """What is entered here ends in reverse order, so JACK outlives its clients."""
    with ExitStack() as stack:
        yield stack


@pytest.fixture
def start_daemon(tmp_path, cleanup):
    """`start_daemon(*flags)` gives a DaemonProcess, which is stopped after the test."""
    numbers = count(1)

    def start(*arguments, **options) -> DaemonProcess:
        daemon = DaemonProcess(tmp_path / f"daemon-{next(numbers)}", *arguments, **options)
        cleanup.callback(daemon.stop)
        return daemon

    return start


@pytest.fixture
def daemon(start_daemon) -> DaemonProcess:
    return start_daemon()


@pytest.fixture
def jack_server(tmp_path, cleanup) -> JackServer:
    """At 48 kHz. Ask for it before `daemon`, so that it starts first and stops last."""
    server = JackServer(tmp_path)
    cleanup.callback(server.stop)
    return server


@pytest.fixture
def recorder(jack_server) -> JackMidiRecorder:
    return JackMidiRecorder(jack_server)


@pytest.fixture
def midi_daemon(recorder, start_daemon) -> DaemonProcess:
    """With the probe analysers, playing into `recorder`."""
    return start_daemon("--midi-out", f"jack:{recorder.port}", probe=True)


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


def _known_fault(item):
    """A module's KNOWN_FAULTS gives, by test name and case id, how many errors the shipped weights
    make there and what they are."""
    known = getattr(item.module, "KNOWN_FAULTS", {})
    faults = known.get(item.originalname.removeprefix("test_"))
    return faults and faults.get(item.callspec.id)


@pytest.fixture(autouse=True)
def _expect_known_faults(request):
    if fault := _known_fault(request.node):
        request.applymarker(pytest.mark.xfail(reason=fault[1], raises=Misheard, strict=True))


@pytest.hookimpl(wrapper=True)
def pytest_pyfunc_call(pyfuncitem):
    try:
        return (yield)
    except Misheard as misheard:
        if (fault := _known_fault(pyfuncitem)) and misheard.errors > fault[0]:
            pytest.fail(f"worse than the known {fault[0]} errors ({fault[1]}): {misheard}")
        raise

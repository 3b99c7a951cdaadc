"""Ctrl-C reaches a whole process group, also a child that Python has not finished starting."""

import signal
import subprocess
import sys

import pytest

from support.audio_files import tune, write_wav
from support.daemon import MIMIKOPI, environment
from support.programs import PATIENCE_S

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")

# Python runs this as it starts, long before any code of mimikopi's.
INTERRUPT_EACH_CHILD = """import os, signal, sys
if "--multiprocessing-fork" in sys.argv:
    open(os.path.join(os.path.dirname(__file__), "interrupted"), "w").close()
    os.kill(os.getpid(), signal.SIGINT)
"""


@pytest.fixture
def interrupting(tmp_path):
    """Variables for a mimikopi whose children are each interrupted."""
    (tmp_path / "sitecustomize.py").write_text(INTERRUPT_EACH_CHILD)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell may ignore it
    yield {"PYTHONPATH": f"{tmp_path}:{environment()['PYTHONPATH']}"}
    signal.signal(signal.SIGINT, before)
    assert (tmp_path / "interrupted").exists()


def test_a_job_of_the_daemon(interrupting, start_daemon, tmp_path):
    path = write_wav(tmp_path / "a.wav", tune())
    start_daemon(probe=True, **interrupting).client().transcribe("job", "drums", path)
    assert (tmp_path / "a.mid").exists()


def test_a_sound_device(interrupting, jack_server, start_daemon):
    client = start_daemon(probe=True, **interrupting).client()
    client.open("kit", "drums", "device:system")
    assert client.status()["kit"]["state"] == "running"


def test_the_workers_of_a_batch(interrupting, tmp_path):
    write_wav(tmp_path / "a.wav", tune())
    result = subprocess.run(
        [*MIMIKOPI, "transcribe", "melody", "a.wav", "a.wav", "--jobs", "2"],
        cwd=tmp_path,
        env=environment(**interrupting),
        capture_output=True,
        timeout=PATIENCE_S,
    )
    assert (result.returncode, result.stderr) == (0, b"")

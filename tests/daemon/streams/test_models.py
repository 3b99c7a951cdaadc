"""The setting `model` through the daemon, and the memory that closed streams give back."""

import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
import soundfile

from mimikopi import demo_piece
from mimikopi.errors import MimikopiError
from support.daemon import at
from support.hearing import from_stream, heard
from support.usage import resident_mb

RATE_HZ = 32000
FIXTURE = Path(__file__).parents[2] / "analysis" / "fixtures" / "version-1-drums.npz"


def velocities(messages):
    return [hit[3] for hit in at("/hit", messages)]


def test_streams_jobs_and_set_ups_listen_with_a_model_in_the_daemons_folder(daemon):
    client, audio = daemon.client(tcp=True), demo_piece.drums(RATE_HZ).audio[: 3 * RATE_HZ]
    shutil.copy(FIXTURE, daemon.folder / "mine.npz")
    usual, own = (
        [hit.velocity for hit in heard(from_stream("drums", audio, RATE_HZ, **values), RATE_HZ)]
        for values in ({}, {"model": str(FIXTURE)})
    )
    assert sorted(own) != sorted(usual)
    client.open("kit", "drums", rate=RATE_HZ, model="mine.npz")
    client.call("/save", "kit", "stage.toml")
    assert sorted(velocities(client.audio("kit", audio) + client.close("kit"))) == sorted(own)
    client.call("/load", "kit", "stage.toml")
    assert sorted(velocities(client.audio("kit", audio) + client.close("kit"))) == sorted(own)
    soundfile.write(daemon.folder / "take.wav", audio, RATE_HZ)
    job = "/transcribe", "job", "drums", "take.wav"
    assert velocities(client.call(*job, "model", "mine.npz")) != velocities(client.call(*job))
    with pytest.raises(MimikopiError, match="melody needs a pitch model"):
        client.open("tune", "melody", rate=RATE_HZ, model="mine.npz")


def test_a_confined_daemon_reads_no_model_outside_its_folder(start_daemon, tmp_path):
    (tmp_path / "inside").mkdir()
    client = start_daemon("--folder", tmp_path / "inside").client(tcp=True)
    with pytest.raises(MimikopiError, match="outside the daemon's folder"):
        client.open("kit", "drums", rate=RATE_HZ, model=str(FIXTURE))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_closed_streams_give_their_memory_back(daemon):
    client, audio = daemon.client(tcp=True), np.zeros(RATE_HZ // 20, np.float32)
    sizes_mb = []
    for number in range(150):
        client.open(f"song-{number}", "song", rate=RATE_HZ)
        client.audio(f"song-{number}", audio)
        client.close(f"song-{number}")
        sizes_mb.append(resident_mb(daemon.process.pid))
    # One stream takes 3 MB.
    assert max(sizes_mb[50:]) < max(sizes_mb[:50]) + 7 and sizes_mb[-1] < sizes_mb[0] + 30

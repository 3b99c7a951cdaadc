"""A daemon that leads Link, and a second peer that reports what it sees, as JSON.

unshare --net --map-root-user python -m support.link_stage FOLDER
"""

import json
import socket
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from support.daemon import DaemonProcess, at
from support.programs import wait_for

RATE_HZ, BLOCK_FRAMES, TEMPO_BPM = 48000, 240, 150


def wire_up():
    """It refuses to run where there is a real network, into which Link would multicast."""
    links = json.loads(subprocess.check_output(["ip", "-json", "link"]))
    if any("UP" in one["flags"] for one in links):
        sys.exit(f"this is no new network namespace: it has {socket.if_nameindex()}")
    for command in (
        "link set lo up", "link add stage type veth peer name hall",
        "address add 10.0.0.1/24 dev stage", "link set stage up", "link set hall up",
        "route add 224.0.0.0/4 dev stage",
    ):  # fmt: skip
        subprocess.run(["ip", *command.split()], check=True)


def main(folder):
    wire_up()
    import link

    peer = link.Link(77)
    peer.startStopSyncEnabled = peer.enabled = True
    daemon = DaemonProcess(folder, probe=True)
    try:
        client = daemon.client(tcp=True)
        client.open("kit", "drums", link="on", follow="hold", tempo=TEMPO_BPM)
        wait_for(peer.numPeers, "the daemon's peer")
        client.call("/downbeat", "kit")
        began_us, began_s, errors_beats = peer.clock().micros(), time.perf_counter(), []
        for block in range(1, 5 * RATE_HZ // BLOCK_FRAMES):
            time.sleep(max(began_s + block * BLOCK_FRAMES / RATE_HZ - time.perf_counter(), 0))
            for _, place, _, time_s in at("/beat", client.audio("kit", np.zeros(BLOCK_FRAMES))):
                state = peer.captureAppSessionState()
                phase = state.phaseAtTime(began_us + round(1e6 * time_s), 4)
                errors_beats += [(phase - place + 3) % 4 - 2] * (time_s > 2)
        seen = {
            "peers": peer.numPeers(),
            "tempo_bpm": state.tempo(),
            "was_playing": state.isPlaying(),
        }
        client.set("kit", follow="off")
        wait_for(lambda: not peer.captureAppSessionState().isPlaying(), "the stop")
        seen |= {
            "is_playing": peer.captureAppSessionState().isPlaying(),
            "errors_beats": errors_beats,
        }
    finally:
        daemon.stop()
    print(json.dumps(seen))


if __name__ == "__main__":
    main(Path(sys.argv[1]))

"""What the page's server takes, refuses and leaves behind."""

import asyncio
import http.client
import os
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unicodedata import normalize
from urllib.parse import urlsplit
from xml.etree import ElementTree

import aiohttp
import numpy as np
import pytest

from mimikopi.osc.packets import read_packet, write_message
from mimikopi.settings import limits
from support.daemon import MIMIKOPI, DaemonProcess, environment, run_mimikopi
from support.programs import stop, wait_for
from support.signals import hit_samples
from support.takes import take_of, written

TAB = "0123456789abcdef" * 2
HANDSHAKE = {
    "Upgrade": "websocket", "Connection": "Upgrade", "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}  # fmt: skip


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    daemon = DaemonProcess(folder, "--web", 0, "--folder", folder, probe=True)
    daemon.url = daemon.wait_for_output(r"page is at (\S+)")[1]
    yield daemon
    assert daemon.stop() == 0
    assert not list(folder.glob("mimikopi-page-*"))


def ask(url, path, method="GET", **headers):
    connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=30)
    connection.request(method, path, headers=headers)
    return connection.getresponse()


def with_tab(served, work):
    async def run():
        async with (
            aiohttp.ClientSession(served.url.rstrip("/")) as session,
            session.ws_connect(f"/osc/{TAB}") as tab,
        ):
            return await work(session, tab)

    with ThreadPoolExecutor() as apart:  # Playwright may have a loop on this thread
        result = apart.submit(asyncio.run, run()).result()
    wait_for(lambda: b"not connected" in ask(served.url, f"/files/{TAB}/1").read(), "the tab to go")
    return result


def test_it_speaks_osc(served):
    async def work(_, tab):
        await tab.send_bytes(write_message("/ping", 7))
        return read_packet(await tab.receive_bytes())[0]

    reply = with_tab(served, work)
    assert (reply.address, reply.arguments) == ("/pong", [7])


@pytest.mark.parametrize("path", ["/", "/description.json", "/osc", f"/files/{TAB}/1"])
@pytest.mark.parametrize(
    "headers",
    [{"Host": "example.com"}, {"Origin": "http://example.com"}, {"Origin": "null"},
     {"Origin": "http://127.0.0.1:1"}],
)  # fmt: skip
def test_other_sites_are_refused(served, path, headers):
    assert ask(served.url, path, **HANDSHAKE, **headers).status == 403


def test_its_own_origin_is_taken_and_only_its_own_files_are_served(served):
    assert ask(served.url, "/osc", **HANDSHAKE, Origin=served.url.rstrip("/")).status == 101
    assert "frame-ancestors 'none'" in ask(served.url, "/").headers["Content-Security-Policy"]
    assert {ask(served.url, path).status for path in ("/../app.py", "/..%2Fapp.py")} == {404}


def test_uploads_stay_in_their_folder_have_a_limit_and_go_with_their_tab(served):
    async def work(session, _):
        reply = await session.post(f"/files/{TAB}", params={"name": "../../a b.wav"}, data=b"abc")
        place = await reply.json()
        assert await (await session.get(place["url"])).read() == b"abc"
        length = {"Content-Length": str(limits.UPLOAD_BYTES + 1)}
        refusal = ask(served.url, f"/files/{TAB}", "POST", **length)
        assert (refusal.status, b"up to 256 MB" in refusal.read()) == (413, True)
        assert Path(place["path"]).resolve().parents[2] == served.folder.resolve()
        return Path(place["path"])

    assert not with_tab(served, work).parent.exists()


@pytest.mark.parametrize("title", ["Tra\u0308umerei F#", "हिन्दी गीत", "เพลงที่หนึ่ง", "Nº 5, Andante!"])
def test_a_files_name_becomes_its_scores_title(served, title):
    async def work(session, _):
        reply = await session.post(f"/files/{TAB}", params={"name": f"{title}.wav"}, data=b"")
        return (await reply.json())["path"]

    path = written(take_of("notes", []), served.folder / "a.musicxml", with_tab(served, work))
    assert ElementTree.parse(path).findtext(".//movement-title") == normalize("NFC", title)


@pytest.mark.skipif(sys.platform == "win32", reason="it finds the server by Unix's means")
def test_the_next_daemon_removes_the_uploads_of_a_killed_one_and_no_others(start_daemon, tmp_path):
    def folders():
        return set(tmp_path.glob("mimikopi-page-*"))

    (tmp_path / "mimikopi-page-notes").mkdir()
    start_daemon("--web", 0, "--folder", tmp_path)
    kept, victim = folders(), start_daemon("--web", 0, "--folder", tmp_path)
    (left,) = folders() - kept
    server_id = int((left / ".in-use").read_text())
    victim.process.send_signal(signal.SIGSTOP)  # or it would clean up after its server
    os.kill(server_id, signal.SIGKILL)
    victim.process.kill()
    victim.process.wait()
    assert left.exists()
    start_daemon("--folder", tmp_path)
    assert folders() == kept and len(kept) == 2


def test_a_tab_that_reads_nothing_holds_up_no_audio(served):
    client = served.client(tcp=True)
    client.open("kit", "drums")

    async def work(_, tab):
        await tab.send_bytes(write_message("/subscribe", "kit"))
        await tab.receive_bytes()
        audio = np.tile(np.float32([1, 0]), 5000)  # some megabytes of hits in all
        return sum(len(hit_samples(client.audio("kit", audio))) for _ in range(12))

    assert with_tab(served, work) == 60000


def test_it_is_off_until_ui_asks_for_it(start_daemon):
    daemon = start_daemon()
    assert daemon.client().status()["-"]["web"] == "none"
    url = run_mimikopi("ui", "--port", daemon.port, "--web", 0, "--no-browser").stdout.strip()
    assert url == daemon.client().status()["-"]["web"] and url.startswith("http://127.0.0.1:")
    assert b"<title>mimikopi" in ask(url, "/").read()


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for a browser is a shell script")
def test_ui_starts_a_daemon_and_a_browser(tmp_path, cleanup):
    (browser := tmp_path / "browser").write_text(f'#!/bin/sh\necho "$1" >{tmp_path}/opened\n')
    browser.chmod(0o755)
    command = [*MIMIKOPI, "ui", "--port", "0", "--web", "0"]
    cleanup.callback(stop, subprocess.Popen(command, env=environment(BROWSER=str(browser))))
    opened = tmp_path / "opened"
    assert (
        ask(wait_for(lambda: opened.exists() and opened.read_text(), "it").strip(), "/").status
        == 200
    )


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run_mimikopi("serve", "--port", 0, "--midi-out", "none", "--web", port)
    assert result.returncode == 1 and f"cannot serve the page on port {port}" in result.stderr

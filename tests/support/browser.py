"""The system's Chromium, headless, driven by Playwright."""

from __future__ import annotations

import os
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from support.programs import require, stop, wait_for


@contextmanager
def chromium():
    """Its sandbox stays on, so it does not run as root."""
    program = require("chromium", "chromium")
    from playwright.sync_api import sync_playwright

    user = {"user": "nobody", "group": "nogroup", "extra_groups": []} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.chmod(home, 0o777)
        flags = [
            "--headless", "--disable-gpu", "--mute-audio", "--no-first-run", "--no-proxy-server",
            "--disable-background-networking", "--disable-component-update",
            "--remote-debugging-port=0", f"--user-data-dir={home}/profile", "about:blank",
        ]  # fmt: skip
        environment = {"HOME": home, "PATH": os.environ["PATH"]}
        process = subprocess.Popen(
            [program, *flags], env=environment, cwd=home, stderr=subprocess.DEVNULL, **user
        )
        try:
            note = Path(home, "profile", "DevToolsActivePort")
            port = wait_for(lambda: note.exists() and note.read_text().split()[:1], "Chromium")[0]
            with sync_playwright() as playwright:
                yield playwright.chromium.connect_over_cdp(f"http://127.0.0.1:{port}"), Path(home)
        finally:
            stop(process)


def downloaded(page, folder, button):
    """Playwright's own folder for downloads is closed to the browser's user."""
    session = page.context.browser.new_browser_cdp_session()
    folder = Path(tempfile.mkdtemp(dir=folder))
    folder.chmod(0o777)
    session.send("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)})
    button.click()

    def finished():
        return [p for p in folder.iterdir() if p.suffix != ".crdownload" and p.name[0] != "."]

    return wait_for(finished, "the download")[0]


def as_upload(path, name=None):
    return {
        "name": name or path.name,
        "mimeType": "application/octet-stream",
        "buffer": path.read_bytes(),
    }

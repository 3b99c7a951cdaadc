"""The files that pass between a tab and the daemon. They last no longer than its WebSocket."""

from __future__ import annotations

import asyncio
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from aiohttp import web

from mimikopi.errors import MimikopiError
from mimikopi.settings import limits
from mimikopi.web import sound

# File systems allow 255 bytes.
_LONGEST_STEM_BYTES, _LONGEST_SUFFIX = 200, 12
_FORBIDDEN = r'/\\<>:"|?*' if sys.platform == "win32" else r"/"
# Never shown in place, whatever it holds.
_AS_DOWNLOAD = {"Content-Type": "application/octet-stream", "Content-Disposition": "attachment"}


def _plain_name(name: str) -> str:
    """Changed no more than the file system needs, since it becomes a score's title."""
    name = re.sub(rf"[{_FORBIDDEN}\x00-\x1f\x7f\ud800-\udfff]", "_", name)
    stem, dot, suffix = name.rpartition(".") if "." in name else (name, "", "")
    stem = stem.strip(" .").encode()[:_LONGEST_STEM_BYTES].decode(errors="ignore")
    return f"{stem or 'file'}{dot}{suffix[:_LONGEST_SUFFIX]}".rstrip(" .")


class TabFiles:
    def __init__(self, folder: Path) -> None:
        self._folder, self._numbers = folder, count(1)
        self._tabs: dict[str, dict[int, Path]] = {}

    @contextmanager
    def lent_to(self, tab: str | None) -> Iterator[None]:
        if tab is None:
            yield
            return
        if tab in self._tabs:
            raise web.HTTPConflict(text="that tab is connected already")
        self._tabs[tab] = {}
        try:
            yield
        finally:
            for path in self._tabs.pop(tab).values():
                shutil.rmtree(path.parent, ignore_errors=True)

    async def receive(self, request: web.Request) -> web.StreamResponse:
        """An empty one is a place for the daemon to write."""
        files, size = self._files(request), request.content_length
        if size is None:
            raise web.HTTPLengthRequired(text="say how large the file is")
        if size > limits.UPLOAD_BYTES:
            refusal = f"the page takes files of up to {limits.UPLOAD_BYTES >> 20} MB"
            raise web.HTTPRequestEntityTooLarge(
                limits.UPLOAD_BYTES, size, text=f"{refusal}; use `mimikopi transcribe` for this one"
            )
        if sum(map(len, self._tabs.values())) >= limits.UPLOADS:
            raise web.HTTPTooManyRequests(text="too many files are here; close a tab")
        number = next(self._numbers)
        path = files[number] = (
            self._folder / str(number) / _plain_name(request.query.get("name", ""))
        )
        try:
            path.parent.mkdir()
            with path.open("xb") as file:
                async for chunk in request.content.iter_chunked(1 << 16):
                    file.write(chunk)
        except BaseException as error:
            del files[number]
            shutil.rmtree(path.parent, ignore_errors=True)
            if isinstance(error, OSError):
                raise web.HTTPInsufficientStorage(
                    text=f"cannot keep it: {error.strerror}"
                ) from None
            raise
        return web.json_response({"path": str(path), "url": f"{request.path}/{number}"})

    async def send(self, request: web.Request) -> web.StreamResponse:
        return web.Response(body=self._path(request).read_bytes(), headers=_AS_DOWNLOAD)

    async def send_decoded(self, request: web.Request) -> web.StreamResponse:
        decode = sound.envelope_of if request.match_info["form"] == "envelope" else sound.wav_of
        try:
            body = await asyncio.to_thread(decode, self._path(request))
        except MimikopiError as error:
            raise web.HTTPUnprocessableEntity(text=str(error)) from None
        return web.Response(body=body, headers=_AS_DOWNLOAD)

    async def remove(self, request: web.Request) -> web.StreamResponse:
        shutil.rmtree(self._path(request).parent, ignore_errors=True)
        del self._files(request)[int(request.match_info["number"])]
        return web.Response(status=204)

    def _files(self, request: web.Request) -> dict[int, Path]:
        if request.match_info["tab"] not in self._tabs:
            raise web.HTTPNotFound(text="that tab is not connected")
        return self._tabs[request.match_info["tab"]]

    def _path(self, request: web.Request) -> Path:
        if not (path := self._files(request).get(int(request.match_info["number"][:18]))):
            raise web.HTTPNotFound(text="that file has gone")
        return path

"""The page's routes, and the guard that keeps other sites from them."""

from __future__ import annotations

from pathlib import Path

from aiohttp import web
from aiohttp.typedefs import Handler

from mimikopi.web.bridge import bridge
from mimikopi.web.description import description
from mimikopi.web.tab_files import TabFiles

_STATIC = Path(__file__).parent / "static"
# Spelt out, because Windows takes them from a registry in which they are often wrong.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; media-src blob:; frame-src blob:; "
    "frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}
_TAB = "{tab:[0-9a-f]{32}}"


def make_app(daemon: tuple[str, int], port: int, folder: str) -> web.Application:
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}
    files = TabFiles(Path(folder))
    static = {
        path.relative_to(_STATIC).as_posix(): path
        for path in _STATIC.rglob("*")
        if path.suffix in _TYPES
    }

    @web.middleware
    async def guard(request: web.Request, handler: Handler) -> web.StreamResponse:
        # A foreign Host is a site whose name has been made to point at this machine.
        host = request.headers.get("Host", "").lower()
        if host not in hosts or request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            raise web.HTTPForbidden(text=f"only the page at http://127.0.0.1:{port}/ may ask")
        return await handler(request)

    async def add_headers(_: web.Request, response: web.StreamResponse) -> None:
        response.headers.update(_HEADERS)

    async def page(request: web.Request) -> web.StreamResponse:
        if not (path := static.get(request.match_info["name"] or "index.html")):
            raise web.HTTPNotFound
        return web.Response(
            body=path.read_bytes(), content_type=_TYPES[path.suffix], charset="utf-8"
        )

    async def describe(_: web.Request) -> web.StreamResponse:
        return web.json_response(description())

    async def socket(request: web.Request) -> web.StreamResponse:
        with files.lent_to(request.match_info.get("tab")):
            return await bridge(request, daemon)

    app = web.Application(middlewares=[guard])
    app.on_response_prepare.append(add_headers)
    app.router.add_get("/description.json", describe)
    app.router.add_get("/osc", socket)
    app.router.add_get(f"/osc/{_TAB}", socket)
    app.router.add_post(f"/files/{_TAB}", files.receive)
    app.router.add_get(f"/files/{_TAB}/{{number:\\d+}}", files.send)
    app.router.add_get(f"/files/{_TAB}/{{number:\\d+}}/{{form:envelope|wav}}", files.send_decoded)
    app.router.add_delete(f"/files/{_TAB}/{{number:\\d+}}", files.remove)
    app.router.add_get("/{name:.*}", page)
    return app

"""The route to Panel, which may still be loading. The page's head goes out at once, for the browser to work on."""

import asyncio
from functools import cache
from typing import Any

from jinja2 import Template
from tornado.httputil import HTTPHeaders, HTTPMessageDelegate, HTTPServerRequest, ResponseStartLine
from tornado.routing import Router

from hypermod_explorer.assets import asset, logo_url, served_import_map
from hypermod_explorer.server.asset_route import LIBRARIES
from hypermod_explorer.theme import styles

_PAGE_HEADERS = {"Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store"}
_FIRST_SCRIPTS = [  # those of the first screen; the body asks for any others
    "reports/who.js",
    *(f"page/{name}.js" for name in "stage status trail navigation time-slice reading sidebar-toggle".split()),
    *(f"page/{name}.js" for name in "bookmarks export data-picker opener part-picker settings-panel".split()),
    "page/history-line.js",
]


class PanelRouter(Router):  # type: ignore[misc]
    def __init__(self, application: "asyncio.Future[Any]") -> None:
        self._application = application

    def find_handler(self, request: HTTPServerRequest, **_: Any) -> HTTPMessageDelegate:
        return _WaitingRequest(request, self._application)


class _WaitingRequest(HTTPMessageDelegate):  # type: ignore[misc]
    def __init__(self, request: HTTPServerRequest, application: "asyncio.Future[Any]") -> None:
        self._request = request
        self._application = application
        self._handler = HTTPMessageDelegate()

    async def headers_received(self, start_line: Any, headers: HTTPHeaders) -> None:
        request = self._request
        if request.path == "/" and request.method == "GET":
            request.connection = _BegunPage(request.connection)
        application = await self._application
        self._handler = application.find_handler(request)
        self._handler.headers_received(start_line, headers)

    def data_received(self, chunk: bytes) -> Any:
        return self._handler.data_received(chunk)

    def finish(self) -> None:
        self._handler.finish()

    def on_connection_close(self) -> None:
        self._handler.on_connection_close()


class _BegunPage:
    """A connection on which the head has been sent. What Panel answers is added to that."""

    def __init__(self, connection: Any) -> None:
        self._connection = connection
        connection.write_headers(ResponseStartLine("HTTP/1.1", 200, "OK"), HTTPHeaders(_PAGE_HEADERS), _head())

    def write_headers(self, start_line: Any, headers: HTTPHeaders, chunk: bytes = b"") -> Any:
        return self._connection.write(chunk)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._connection, name)


@cache
def _head() -> bytes:
    head: str = Template(asset("page-head.html")).render(
        logo=logo_url(),
        import_map=served_import_map(),
        scripts=_FIRST_SCRIPTS,
        styles="\n".join(styles("fonts", "shell")),
        libraries=LIBRARIES,
    )
    return head.encode()

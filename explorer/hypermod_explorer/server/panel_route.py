"""The route to Panel, which may still be loading. A request waits until it has."""

import asyncio
from typing import Any

from tornado.httputil import HTTPHeaders, HTTPMessageDelegate, HTTPServerRequest
from tornado.routing import Router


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
        application = await self._application
        self._handler = application.find_handler(self._request)
        self._handler.headers_received(start_line, headers)

    def data_received(self, chunk: bytes) -> Any:
        return self._handler.data_received(chunk)

    def finish(self) -> None:
        self._handler.finish()

    def on_connection_close(self) -> None:
        self._handler.on_connection_close()

"""The route by which a page fetches its exports. A websocket would not do: proxies limit the size of a message."""

from typing import Any

from tornado.web import HTTPError, RequestHandler

from hypermod_explorer.state.shared import Downloads


class DownloadHandler(RequestHandler):  # type: ignore[misc]
    def initialize(self, downloads: Downloads) -> None:
        self._downloads = downloads

    def get(self, key: str) -> None:
        data = self._downloads.take(key)
        if data is None:
            raise HTTPError(404)
        self.set_header("Content-Type", "application/octet-stream")
        self.set_header("Cache-Control", "no-store")
        self.write(data)


def download_route(downloads: Downloads) -> tuple[str, type[DownloadHandler], dict[str, Any]]:
    return rf"/{Downloads.ROUTE}/(\w+)", DownloadHandler, {"downloads": downloads}

"""The route that serves the scripts and fonts."""

from pathlib import Path
from typing import Any

from tornado.web import StaticFileHandler

from hypermod_explorer.assets import FOLDER, ROUTE

# Not by `mimetypes`: on Windows it follows the registry, and a browser refuses a module that is called plain text.
_TYPES = {".js": "text/javascript; charset=utf-8", ".woff2": "font/woff2"}


class AssetHandler(StaticFileHandler):  # type: ignore[misc]
    def get_content_type(self) -> str:
        return _TYPES[Path(self.absolute_path).suffix]

    def set_extra_headers(self, path: str) -> None:
        self.set_header("Cache-Control", "no-cache")  # or scripts from before an upgrade would meet newer Python


def asset_route() -> tuple[str, type[AssetHandler], dict[str, Any]]:
    return rf"/{ROUTE}/([\w/-]+\.(?:js|woff2))", AssetHandler, {"path": str(FOLDER)}

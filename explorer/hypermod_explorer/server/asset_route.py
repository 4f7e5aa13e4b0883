"""The route that serves the scripts and fonts."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any

from tornado.web import StaticFileHandler

from hypermod_explorer.assets import BOKEH_ROUTE, FOLDER, PANEL_ROUTE, ROUTE

# On Windows `mimetypes` follows the registry, which may call a script plain text. Browsers refuse such a module.
_TYPES = {".js": "text/javascript; charset=utf-8", ".woff2": "font/woff2"}


class AssetHandler(StaticFileHandler):  # type: ignore[misc]
    def get_content_type(self) -> str:
        return _TYPES[Path(self.absolute_path).suffix]

    def set_extra_headers(self, path: str) -> None:
        self.set_header("Cache-Control", "no-cache")  # or scripts from before an upgrade would meet newer Python


def asset_routes() -> list[tuple[str, type[AssetHandler], dict[str, Any]]]:
    """Return the routes for hypermod's scripts and fonts, and for the scripts of Bokeh and Panel."""
    return [
        (rf"/{ROUTE}/([\w/-]+\.(?:js|woff2))", AssetHandler, {"path": str(FOLDER)}),
        (rf"/{BOKEH_ROUTE}/([\w-]+\.min\.js)", AssetHandler, {"path": str(_folder_of("bokeh") / "server/static/js")}),
        (rf"/{PANEL_ROUTE}/(panel\.min\.js)", AssetHandler, {"path": str(_folder_of("panel") / "dist")}),
    ]


def _folder_of(package: str) -> Path:
    """Return the folder of an installed package, without importing it."""
    spec = find_spec(package)
    if not (spec and spec.origin):
        raise ModuleNotFoundError(package)
    return Path(spec.origin).parent

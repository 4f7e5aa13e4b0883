"""The route that serves the scripts and fonts."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any

from tornado.web import StaticFileHandler

from hypermod_explorer.assets import FOLDER, ROUTE

# Not by `mimetypes`: on Windows it follows the registry, and a browser refuses a module that is called plain text.
_TYPES = {".js": "text/javascript; charset=utf-8", ".woff2": "font/woff2"}

_BOKEH = "static/js"
_PANEL = "static/extensions/panel"
LIBRARIES = (
    *(f"{_BOKEH}/{name}.min.js" for name in ("bokeh", "bokeh-gl", "bokeh-widgets", "bokeh-tables")),
    f"{_PANEL}/panel.min.js",
)


class AssetHandler(StaticFileHandler):  # type: ignore[misc]
    def get_content_type(self) -> str:
        return _TYPES[Path(self.absolute_path).suffix]

    def set_extra_headers(self, path: str) -> None:
        self.set_header("Cache-Control", "no-cache")  # or scripts from before an upgrade would meet newer Python


def asset_routes() -> list[tuple[str, type[AssetHandler], dict[str, Any]]]:
    """With the libraries' scripts, which Panel would serve only once it has loaded."""
    return [
        (rf"/{ROUTE}/([\w/-]+\.(?:js|woff2))", AssetHandler, {"path": str(FOLDER)}),
        (rf"/{_BOKEH}/([\w-]+\.min\.js)", AssetHandler, {"path": str(_folder_of("bokeh") / "server/static/js")}),
        (rf"/{_PANEL}/(panel\.min\.js)", AssetHandler, {"path": str(_folder_of("panel") / "dist")}),
    ]


def _folder_of(package: str) -> Path:
    """Without importing it."""
    spec = find_spec(package)
    if not (spec and spec.origin):
        raise ModuleNotFoundError(package)
    return Path(spec.origin).parent

"""Where the scripts, style sheets and theme are, and how a page finds the scripts by name."""

import base64
import json
from importlib.resources import files
from pathlib import Path
from urllib.parse import quote

ROUTE = "assets"  # where the server has them, relative to the page


def _folder() -> Path:
    # An editable install holds only a copy of the assets, so the checkout's own come first.
    checkout = Path(__file__).parents[2]
    if (checkout / "explorer" / __package__).is_dir():
        return checkout / "assets"
    return Path(str(files("hypermod_assets") / "theme.json")).parent


FOLDER = _folder()


def asset(name: str) -> str:
    return (FOLDER / name).read_text("utf-8")


def logo_url() -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(asset("logo.svg").encode()).decode()


def embedded_fonts() -> str:
    """The fonts' style sheet for a page that makes no request."""
    sheet = asset("styles/fonts.css")
    for font in (FOLDER / "fonts").glob("*.woff2"):
        encoded = base64.b64encode(font.read_bytes()).decode()
        sheet = sheet.replace(f"{ROUTE}/fonts/{font.name}", f"data:font/woff2;base64,{encoded}")
    return sheet


def served_import_map() -> str:
    """For a page from the server. Its addresses are relative, since a proxy may put a prefix before them."""
    return _import_map({"hypermod/": f"./{ROUTE}/"})


def offline_import_map() -> str:
    """For a page that makes no request. It holds every script, and the browser reads only those that are imported."""
    names = sorted(path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.js"))
    return _import_map({f"hypermod/{name}": _data_url(asset(name)) for name in names})


def _import_map(imports: dict[str, str]) -> str:
    theme = _data_url(f"export default {asset('theme.json')}")
    return json.dumps({"imports": imports | {"hypermod/theme.js": theme}})


def _data_url(script: str) -> str:
    """With no `<`, so that nothing in it can end the element that holds it."""
    return "data:text/javascript;charset=utf-8," + quote(script, safe=" !$&'()*+,/:;=>@[]`{|}")

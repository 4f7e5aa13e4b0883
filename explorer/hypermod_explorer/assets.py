"""Where the scripts, style sheets and theme are, and how a page finds the scripts by name."""

import base64
import json
import re
from importlib.resources import files
from pathlib import Path
from urllib.parse import quote

ROUTE = "assets"  # where the server has them, relative to the page
BOKEH_ROUTE = "static/js"
PANEL_ROUTE = "static/extensions/panel"
LIBRARIES = (
    *(f"{BOKEH_ROUTE}/{name}.min.js" for name in ("bokeh", "bokeh-gl", "bokeh-widgets", "bokeh-tables")),
    f"{PANEL_ROUTE}/panel.min.js",
)


def _folder() -> Path:
    # An editable install holds only a copy of the assets, so the checkout's own come first.
    checkout = Path(__file__).parents[2]
    if (checkout / "explorer" / __package__).is_dir():
        return checkout / "assets"
    return Path(str(files("hypermod_assets") / "theme.json")).parent


FOLDER = _folder()


def asset(name: str) -> str:
    """Return the text of a file in the assets folder."""
    return (FOLDER / name).read_text("utf-8")


def logo_url() -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(asset("logo.svg").encode()).decode()


def embedded_fonts(only_for: str | None = None) -> str:
    """Return the fonts' style sheet with the fonts inside it. Given a text, keep only the subsets that it uses."""
    sheet = asset("styles/fonts.css")
    if only_for is not None:
        sheet = "\n".join(rule for rule in sheet.splitlines() if _covers_any(rule, set(only_for)))
    for font in (FOLDER / "fonts").glob("*.woff2"):
        encoded = base64.b64encode(font.read_bytes()).decode()
        sheet = sheet.replace(f"{ROUTE}/fonts/{font.name}", f"data:font/woff2;base64,{encoded}")
    return sheet


def _covers_any(rule: str, characters: set[str]) -> bool:
    """Return whether the unicode-range of a @font-face rule holds any of these characters."""
    ranges = [(int(first, 16), int(last or first, 16)) for first, last in re.findall(r"U\+(\w+)(?:-(\w+))?", rule)]
    return any(first <= ord(character) <= last for first, last in ranges for character in characters)


def served_import_map() -> str:
    """Return the import map of a served page. Its addresses are relative, since a proxy may add a prefix."""
    return _import_map({"hypermod/": f"./{ROUTE}/"})


def offline_import_map() -> str:
    """Return the import map of an offline page. It embeds every script; the browser parses only those it imports."""
    names = sorted(path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.js"))
    return _import_map({f"hypermod/{name}": _data_url(asset(name)) for name in names})


def _import_map(imports: dict[str, str]) -> str:
    theme = _data_url(f"export default {asset('theme.json')}")
    return json.dumps({"imports": imports | {"hypermod/theme.js": theme}})


def _data_url(script: str) -> str:
    """Return a script as a data URL. Every `<` is escaped, so that it cannot end the element that holds it."""
    return "data:text/javascript;charset=utf-8," + quote(script, safe=" !$&'()*+,/:;=>@[]`{|}")

"""Builds one HTML file that runs any of the app's scripts without a server or a network."""

import html
from collections.abc import Sequence
from typing import Any

from bokeh.document import Document
from bokeh.embed.util import standalone_docs_json
from bokeh.resources import Resources

from hypermod_explorer.assets import embedded_fonts, offline_import_map
from hypermod_explorer.json_text import json_of
from hypermod_explorer.theme import styles

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="connect-src 'none'; img-src data:">
<title>{title}</title>
<style>{styles}</style>
<script type="importmap">{import_map}</script>
<body class="standalone">
<main></main>
<footer class="hint">{footer}</footer>
<script type="application/json" id="data">{data}</script>
<script type="application/json" id="plots">{plots}</script>
<script>{bokeh}</script>
<script type="module">import "hypermod/{script}"</script>
</html>
"""


def offline_page(
    script: str, data: Any, *, title: str, credit: str, style_names: Sequence[str], plots: Sequence[Any]
) -> bytes:
    """Return a page that runs a module of assets/, which fills `<main>` and gets its data from core/offline.js."""
    document = Document()
    for plot in plots:
        document.add_root(plot)
    page = _PAGE.format(
        title=html.escape(title),
        styles="\n".join([embedded_fonts(), *styles(*style_names, "standalone")]),
        import_map=offline_import_map(),
        footer=html.escape(f"{credit} Made with hypermod.".strip()),
        data=_embedded(data),
        plots=_embedded(standalone_docs_json(document.roots) if plots else None),
        bokeh=Resources("inline", components=["bokeh"]).js_raw[0] if plots else "",
        script=script,
    )
    return page.encode("utf-8", errors="xmlcharrefreplace")


def _embedded(data: Any) -> str:
    return json_of(data).replace("<", "\\u003c")  # so that no id can end the script

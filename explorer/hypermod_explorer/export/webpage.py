"""One HTML file with the app's own drawings and player, and all that they need."""

import html
import json
from pathlib import Path

from bokeh.document import Document
from bokeh.embed.util import standalone_docs_json
from bokeh.resources import Resources

from hypermod_explorer.assets import script, styles
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.scene.density import whole_density
from hypermod_explorer.scene.plots import linked_figures
from hypermod_explorer.scene.scene import scene_of

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="connect-src 'none'; img-src data:">
<title>{title}</title>
<style>{styles}</style>
<body class="standalone">
<main></main>
<footer class="hint">{credit}</footer>
<script type="application/json" id="story">{story}</script>
<script>{bokeh}</script>
<script type="module">{player}</script>
</html>
"""


def write_webpage(request: ExportRequest, path: Path) -> None:
    view = request.shown
    scene, view_state = scene_of(view.analysis), view.view_state.in_explore()
    document = Document()
    for plot in linked_figures(2):
        document.add_root(plot)
    story = {
        "plots": standalone_docs_json(document.roots),
        "scene": json.loads(scene.json) | {"pictures": whole_density(scene, request.progress)},
        "spot": {"step": view_state.step, "label": view_state.label, "selection": view_state.selection},
    }
    page = _PAGE.format(
        title=html.escape(scene.setting["title"]),
        styles="\n".join(styles("theatre", "standalone")),
        credit=html.escape(f"{scene.setting['credit']} Made with hypermod.".strip()),
        story=json.dumps(story, separators=(",", ":")).replace("<", "\\u003c"),  # so that no id can end the script
        bokeh=Resources("inline", components=["bokeh"]).js_raw[0],
        player=script("theatre/standalone.js"),
    )
    path.write_text(page, "utf-8", errors="xmlcharrefreplace")

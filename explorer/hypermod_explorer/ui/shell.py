"""The page around the views: plain HTML, which shows before any script has run."""

from bokeh.document import Document
from jinja2 import Template
from panel.viewable import Viewable

from hypermod_explorer.assets import LIBRARIES, asset, logo_url, served_import_map
from hypermod_explorer.model.tabs import SIMULATED_TABS
from hypermod_explorer.server.panel_compat import ScriptHost
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.theme import styles
from hypermod_explorer.ui.bridge import ScriptView

_PAGE = Template(asset("page.html"))


class SidebarToggle(ScriptView):
    """The button that shows and hides the sidebar."""

    script = "page/sidebar-toggle.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, align="center")
        self.follow(lambda: self.publish(open=_needs_sidebar(state)), "view_state")


def add_shell(document: Document, state: TabState, header: Viewable, sidebar: Viewable, main: Viewable) -> None:
    """Give the document its template, header and sidebar. Panel adds `main` later, as the last root."""
    surroundings = [SidebarToggle(state).__panel__(), header, sidebar]
    with document.models.freeze():  # or Bokeh would list all the models again after each root
        for root in surroundings:
            root.server_doc(document, location=False)
    document.template = _PAGE
    document.template_variables.update(
        logo=logo_url(),
        import_map=served_import_map(),
        styles="\n".join(styles("fonts", "shell")),
        libraries=LIBRARIES,
        scripts=[host.script for root in (main, *surroundings) for host in root.select(ScriptHost)],
        sidebar_open=_needs_sidebar(state),
    )


def _needs_sidebar(state: TabState) -> bool:
    """Return whether the tab on show uses the data that the sidebar chooses."""
    return not (state.view_state.shows_lesson_data or state.view_state.tab in SIMULATED_TABS)

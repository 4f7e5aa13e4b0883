"""The base of every view that a script draws."""

from collections.abc import Mapping
from typing import Any, ClassVar

import panel as pn
from panel.viewable import Viewable

from hypermod_explorer.scene.drawing.plots import linked_figures
from hypermod_explorer.server.panel_compat import ScriptHost
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.theme import styles
from hypermod_explorer.ui.base import View
from hypermod_explorer.ui.channel import Channel


class ScriptView(View):
    """A view drawn by a script, which exports `render(bridge)` and calls the methods marked with `@message`.

    `children` are Panel objects for the script to place, and `layout` is Panel's sizing and margin.
    """

    script: ClassVar[str]  # in assets/
    style_names: ClassVar[tuple[str, ...]] = ("page",)  # in assets/styles/

    def __init__(self, state: TabState, children: Mapping[str, Any] | None = None, **layout: Any) -> None:
        super().__init__(state)
        children = children or {}
        self.layout = ScriptHost(
            script=self.script,
            part_names=list(children),
            parts=[child.__panel__() if isinstance(child, View) else child for child in children.values()],
            stylesheets=list(styles(*self.style_names)),
            **({"margin": 0} | layout),
        )
        self._channel = Channel(self, self.layout.post)
        self.layout.on_msg(lambda event: self._channel.receive(event.data))

    def __panel__(self) -> Viewable:
        self.layout.snapshot = self._channel.snapshot()  # it goes out with the page, which saves a round trip
        return self.layout

    def publish(self, **values: Any) -> None:
        """Set values of `bridge.state` in the script. Only those that changed are sent, in one message."""
        self._channel.publish(values, changed_only=True)

    def resend(self, **values: Any) -> None:
        """Send values even if they have not changed, for example to reset a control after a refused entry."""
        self._channel.publish(values, changed_only=False)

    def emit(self, name: str, payload: Any = None) -> None:
        """Send a one-off event to `bridge.onEvent`. Unlike published values, it is not kept."""
        self._channel.emit(name, payload)


def plot_panes(*names: str) -> dict[str, Viewable]:
    """Return Bokeh panes that pan and zoom together, by name, to use as a view's children."""
    plots = zip(names, linked_figures(len(names)), strict=True)
    return {name: pn.pane.Bokeh(plot, sizing_mode="stretch_both", margin=0) for name, plot in plots}

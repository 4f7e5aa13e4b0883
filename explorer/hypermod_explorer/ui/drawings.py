"""The drawings and the player."""

import json
from typing import Any

import numpy as np
import panel as pn
import param
from panel.custom import Child

from hypermod_explorer.assets import script, styles
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.scene.density import Viewport, density_pictures
from hypermod_explorer.scene.plots import linked_figures
from hypermod_explorer.scene.scene import outlined_edges, scene_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import View, WithPlots

_MOST_PIXELS = 2_500  # along a side of a density picture
_MOST_OUTLINES = 30  # of one person's groups


class DrawingsComponent(WithPlots):
    left, right = Child(), Child()
    staged = param.String(doc="JSON of the scene and where to open it, in one piece so that the two never disagree")
    wanted = param.Dict({}, doc="A step, label and selection that did not come from this component")
    marks = param.Dict({}, doc="The selected person's groups, and everyone's shade")
    compact = param.Boolean(False)
    busy = param.Boolean(False)
    density = param.Dict({})

    _esm = script("page/stage.js")
    _stylesheets = styles("theatre")


class DrawingsView(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        left, right = (pn.pane.Bokeh(plot, sizing_mode="stretch_both", margin=0) for plot in linked_figures(2))
        self.layout = self._drawings = DrawingsComponent(left=left, right=right, sizing_mode="stretch_both", margin=0)
        self._pictures = state.side_jobs()
        self._analysis: Analysis | None = None
        self._spot: dict[str, Any] = {}  # as the page last had it
        self._serial = self._pushes = 0
        self._drawings.on_msg(lambda event: self._answer(event.data))
        self.follow(self._show, "analysis", "view_state", "shades")
        self.follow(lambda: setattr(self._drawings, "busy", state.work is not None), "work")

    def _show(self) -> None:
        analysis, view_state = self.state.analysis, self.state.view_state
        self._drawings.compact = view_state.view != "explore"
        if not analysis:
            return
        spot = {
            "step": view_state.in_explore().step,
            "label": view_state.label,
            "selection": list(view_state.selection),
        }
        if analysis is not self._analysis:
            self._serial += 1
            self._pictures.cancel()
            self._drawings.staged = (
                f'{{"serial":{self._serial},"spot":{json.dumps(spot)},"scene":{scene_of(analysis).json}}}'
            )
        elif spot != self._spot:
            self._pushes += 1
            self._drawings.wanted = {"serial": self._serial, "spot": spot, "number": self._pushes}
        self._analysis, self._spot = analysis, spot
        shades = self.state.shades
        self._drawings.marks = {
            "serial": self._serial,
            "groups": _groups_of(analysis, view_state.selection),
            "shades": shades and [shades.get(node) for node in scene_of(analysis).setting["ids"]],
        }

    def _answer(self, asked: dict[str, Any]) -> None:
        if not (analysis := self.state.analysis) or asked["serial"] != self._serial:
            return
        if asked["want"] == "search":
            self.state.choose(method="search")
        elif asked["want"] == "spot":
            self._spot = spot = asked["spot"]
            step = {"step": spot["step"]} if self.state.view_state.view == "explore" else {}
            self.state.go(label=str(spot["label"]), selection=tuple(map(str, spot["selection"])), **step)
        else:
            *bounds, width, height = asked["view"]
            pixels = (min(max(int(side), 2), _MOST_PIXELS) for side in (width, height))
            view = Viewport._make((*map(float, bounds), *pixels))
            self._pictures.start(
                lambda progress: density_pictures(scene_of(analysis), int(asked["frame"]), view, progress),
                lambda pictures: setattr(self._drawings, "density", {**asked, "pictures": list(pictures)}),
                self.state.complain,
            )


def _groups_of(analysis: Analysis, selection: tuple[str, ...]) -> dict[str, Any] | None:
    """The outlines of the groups that one selected person met in most."""
    first = 0
    for part in (result.component for result in analysis.results if len(selection) == 1):
        if selection[0] in part.nodes and part.k > 2:
            own = np.flatnonzero((part.edges == part.nodes.index(selection[0])).any(axis=1))
            most = own[np.argsort(-part.weights[own], kind="stable")[:_MOST_OUTLINES]]
            return outlined_edges(part.edges[most] + first, scene_of(analysis).positions)
        first += len(part.nodes)
    return None

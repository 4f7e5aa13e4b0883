"""Picking the group size and the component."""

from functools import partial

import panel as pn
import panel_material_ui as mui

from hypermod._internal.text import counted
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.settings import ALL
from hypermod_explorer.scene.captions import decimals
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import WIDE, View, tag, text_pane
from hypermod_explorer.ui.picker import Picker

_MOST_BUTTONS = 5
_K_MEANS = "k is the number of people in a group. Each size is a hypergraph of its own, with its own communities."
_SMALL_TYPE = {"& .MuiSelect-select": {"fontSize": "12px", "paddingLeft": "10px"}}
_TWO_LINES = {
    "& .MuiToggleButton-root": {
        **{"display": "block", "whiteSpace": "pre-line", "padding": "5px 0", "fontSize": "11px", "lineHeight": 1.3},
        "&:not(.Mui-selected)": {"color": "#566073"},
        "&::first-line": {"fontSize": "18px", "fontWeight": 700},
    }
}


class PartPicker(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        title = text_pane(
            object=f'<p class="field"><abbr title="{_K_MEANS}">Group size k</abbr> '
            "<span>and number of groups</span></p>",
            margin=(10, 10, 0, 10),
        )
        self._size = Picker(_size_widget, lambda k: state.choose(k=k))
        self._absent = text_pane(margin=(0, 10))
        select = partial(mui.Select, label="Component", margin=(16, 10, 4, 10), sx=_SMALL_TYPE, **WIDE)
        self._component = Picker(select, lambda number: state.choose(component=number))
        self.layout = pn.Column(title, self._size, self._absent, self._component, sizing_mode="stretch_width", margin=0)
        self.follow(self._show, "settings", "analysis")

    def _show(self) -> None:
        analysis, settings = self.state.analysis, self.state.settings
        self.layout.visible = analysis is not None
        if not analysis or settings != analysis.settings:  # the widgets already show what is being worked on
            return
        counts = analysis.sliced.edge_counts
        form = "{}\n{:,}" if len(counts) <= _MOST_BUTTONS else "{} ({:,})"
        self._size.offer({form.format(k, count): k for k, count in counts.items()}, settings.k)
        self._absent.object = tag("p", _absent_sentence(analysis), "hint")
        self._component.offer(_components(analysis), settings.component)


def _size_widget(options: dict[str, int], value: int) -> object:
    if len(options) <= _MOST_BUTTONS:
        return mui.RadioButtonGroup(options=options, value=value, sx=_TWO_LINES, margin=(4, 10), **WIDE)
    return mui.Select(label="k", options=options, value=value, margin=(10, 10, 4, 10), **WIDE)


def _absent_sentence(analysis: Analysis) -> str:
    uniform, everyone = analysis.sliced.uniform(analysis.settings.k or 0), len(analysis.dataset.hypergraph.nodes)
    where = "" if analysis.sliced is analysis.dataset.hypergraph else " in this slice"
    absent, drawn = everyone - len(uniform.nodes), len(scene_of(analysis).positions)
    sentence = f"All {everyone:,} people have a group of {uniform.k}{where}."
    if absent:
        verb = "has" if absent == 1 else "have"
        sentence = f"{absent:,} of {everyone:,} people {verb} no group of {uniform.k}{where}."
    elsewhere = len(uniform.nodes) - drawn
    return sentence + (f" Other components hold {elsewhere:,}." if elsewhere else "")


def _components(analysis: Analysis) -> dict[str, int]:
    options = {}
    for result in analysis.listed:
        part = result.component
        sizes = f"{len(part.nodes):,} people, {counted(len(part.edges), 'group')}"
        options[f"{part.number}: {sizes}, Q {decimals(result.q, 3)}"] = part.number
    count = len(analysis.sliced.uniform(analysis.settings.k or 0).components())
    return options | ({f"All {count:,} components, side by side": ALL} if count > 1 else {})

"""Picking the group size and the component."""

from functools import partial

import panel as pn
import panel_material_ui as mui

from hypermod._internal.text import counted
from hypermod_explorer.choices import ALL
from hypermod_explorer.outcome import Outcome
from hypermod_explorer.state import State
from hypermod_explorer.story.captions import decimals
from hypermod_explorer.views.base import WIDE, View, tag, text_pane
from hypermod_explorer.views.picker import Picker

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
    def __init__(self, state: State) -> None:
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
        self.follow(self._show, "choices", "outcome")

    def _show(self) -> None:
        outcome, choices = self.state.outcome, self.state.choices
        self.layout.visible = outcome is not None
        if not outcome or choices != outcome.choices:  # the widgets already show what is being worked on
            return
        counts = outcome.sliced.edge_counts
        form = "{}\n{:,}" if len(counts) <= _MOST_BUTTONS else "{} ({:,})"
        self._size.offer({form.format(k, count): k for k, count in counts.items()}, choices.k)
        self._absent.object = tag("p", _absent_sentence(outcome), "hint")
        self._component.offer(_components(outcome), choices.component)


def _size_widget(options: dict[str, int], value: int) -> object:
    if len(options) <= _MOST_BUTTONS:
        return mui.RadioButtonGroup(options=options, value=value, sx=_TWO_LINES, margin=(4, 10), **WIDE)
    return mui.Select(label="k", options=options, value=value, margin=(10, 10, 4, 10), **WIDE)


def _absent_sentence(outcome: Outcome) -> str:
    uniform, everyone = outcome.sliced.uniform(outcome.choices.k or 0), len(outcome.dataset.hypergraph.nodes)
    where = "" if outcome.sliced is outcome.dataset.hypergraph else " in this slice"
    absent, drawn = everyone - len(uniform.nodes), len(outcome.scene.positions)
    sentence = f"All {everyone:,} people have a group of {uniform.k}{where}."
    if absent:
        verb = "has" if absent == 1 else "have"
        sentence = f"{absent:,} of {everyone:,} people {verb} no group of {uniform.k}{where}."
    elsewhere = len(uniform.nodes) - drawn
    return sentence + (f" Other components hold {elsewhere:,}." if elsewhere else "")


def _components(outcome: Outcome) -> dict[str, int]:
    options = {}
    for result in outcome.listed:
        part = result.component
        sizes = f"{len(part.nodes):,} people, {counted(len(part.edges), 'group')}"
        options[f"{part.number}: {sizes}, Q {decimals(result.q, 3)}"] = part.number
    count = len(outcome.sliced.uniform(outcome.choices.k or 0).components())
    return options | ({f"All {count:,} components, side by side": ALL} if count > 1 else {})

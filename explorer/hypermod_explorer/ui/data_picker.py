"""Picking the data set, and a few words on it."""

from functools import partial

import panel as pn
import panel_material_ui as mui
from panel.viewable import Viewable

from hypermod._internal.text import counted
from hypermod.datasets import ENTRIES
from hypermod.formats.options import FORMATS
from hypermod_explorer.scene.summary import set_aside_sentence
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import WIDE, View, tag, text_pane
from hypermod_explorer.ui.picker import Picker


class DataPicker(View):
    def __init__(self, state: TabState, opener: Viewable | View) -> None:
        super().__init__(state)
        select = partial(mui.Select, label="Data", margin=(18, 10, 8, 10), **WIDE)
        self._select = Picker(select, lambda key: state.choose(data=key))
        self._about = text_pane(margin=(6, 10, 0, 10))
        details = mui.Button(label="Source and how it was read", variant="text", size="small", margin=(0, 5))
        details.on_click(lambda _: state.param.update(refused=None, previewing=True))
        self.layout = pn.Column(self._select, opener, self._about, details, sizing_mode="stretch_width", margin=0)
        self.follow(self._show, "settings", "analysis")

    def _show(self) -> None:
        own: dict[str, str] = {}
        for key, dataset in self.state.workspace.datasets.items():  # two saved files can hold data of one name
            title = dataset.hypergraph.about.title
            own[f"{title} ({len(own) + 1})" if title in own else title] = key
        named = {entry.title: name for name, entry in ENTRIES.items()}
        options = {f"{title} (yours)" if title in named else title: key for title, key in own.items()} | named
        if self.state.settings.data not in options.values():
            options = {"–": self.state.settings.data} | options
        self._select.offer(options, self.state.settings.data)
        if self.state.analysis:
            data = self.state.analysis.dataset.hypergraph
            groups = counted(sum(data.edge_counts.values()), "group")
            read = f"{counted(len(data.nodes), 'person')}, {groups}."
            if data.about.format in FORMATS:
                read = f"Format: {FORMATS[data.about.format]}. {read}"
            self._about.object = tag("p", data.about.description or f"{read} {set_aside_sentence(data)}", "hint")

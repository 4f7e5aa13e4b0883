"""The menu of data sets, with a short description of the chosen one."""

from hypermod.datasets import ENTRIES
from hypermod.formats.options import FORMATS
from hypermod.support.text import counted
from hypermod_explorer.scene.summary import set_aside_sentence
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message
from hypermod_explorer.ui.opener import Opener


class DataPicker(ScriptView):
    script = "page/data-picker.js"
    style_names = ("choices",)

    def __init__(self, state: TabState) -> None:
        super().__init__(state, {"opener": Opener(state)}, sizing_mode="stretch_width", margin=(9, 10, 0, 10))
        self.publish(about="")
        self.follow(self._show, "settings", "analysis")

    @message()
    def choose(self, key: str) -> None:
        self.state.choose(data=key)

    @message()
    def preview(self) -> None:
        self.state.param.update(previewing=True, previewing_shown=True)

    def _show(self) -> None:
        own: dict[str, str] = {}
        for key, dataset in self.state.workspace.datasets.items():  # two saved files can hold data of one name
            title = dataset.hypergraph.about.title
            own[f"{title} ({len(own) + 1})" if title in own else title] = key
        named = {entry.title: name for name, entry in ENTRIES.items()}
        options = {f"{title} (yours)" if title in named else title: key for title, key in own.items()} | named
        if self.state.settings.data not in options.values():
            options = {"–": self.state.settings.data} | options
        listed = [{"value": key, "name": title} for title, key in options.items()]
        self.resend(datasets={"options": listed, "chosen": self.state.settings.data})
        if self.state.analysis:
            data = self.state.analysis.dataset.hypergraph
            groups = counted(sum(data.edge_counts.values()), "group")
            read = f"{counted(len(data.nodes), 'person')}, {groups}."
            if data.about.format in FORMATS:
                read = f"Format: {FORMATS[data.about.format]}. {read}"
            self.publish(about=data.about.description or f"{read} {set_aside_sentence(data)}")

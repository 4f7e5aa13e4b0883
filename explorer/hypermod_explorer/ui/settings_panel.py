"""The switch for slicing by time, and the settings under "More": all those whose declaration names a control."""

from typing import Any

from hypermod import Hypergraph, InputError
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.settings import SETTINGS
from hypermod_explorer.scene.activity import is_timed
from hypermod_explorer.scene.scene import LINES_UP_TO, scene_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message
from hypermod_explorer.ui.fields import field_of, value_of

_MOST_VALUES = 60  # a label with more is a name or a measurement, not a kind of person
_DECLARED = [name for name, declaration in SETTINGS.items() if declaration.control]
_UNDER_MORE = (*_DECLARED, "without", "layout")


class SettingsPanel(ScriptView):
    script = "page/settings-panel.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width", margin=10)
        self.publish(shown=None)
        self.follow(self._show, "settings", "analysis", "slicing")

    @message()
    def slice(self, on: bool) -> None:
        self.state.slicing = on
        if not on:
            self.state.choose(start="", end="", during="")

    @message()
    def leave_out(self, kinds: tuple[str, ...]) -> None:
        self.state.choose(without=kinds)

    @message()
    def choose(self, name: str, text: str) -> None:
        if name not in _UNDER_MORE:
            return
        try:
            self.state.choose(**{name: value_of(SETTINGS[name], text)})
        except InputError as error:
            self.state.complain(str(error))
            self._show()

    def _show(self) -> None:
        analysis = self.state.analysis
        settings = self.state.settings
        if not analysis or settings != analysis.settings:  # the controls already show what is being worked on
            return
        shown = {
            "fields": _fields(analysis),
            "kinds": _kinds(analysis.dataset.hypergraph),
            "without": settings.without,
            "layout": settings.layout,
            "slicing": self.state.slicing,
            "timed": is_timed(analysis.dataset.hypergraph),
            "changed": sum(getattr(settings, name) != SETTINGS[name].default for name in _UNDER_MORE),
        }
        self.resend(shown=shown)  # a refused value is drawn back to what it was


def _fields(analysis: Analysis) -> list[dict[str, Any]]:
    fields = {name: field_of(SETTINGS[name], getattr(analysis.settings, name)) for name in _DECLARED}
    if len(scene_of(analysis).links[0]) > LINES_UP_TO:
        fields["links"] |= {"value": "density", "disabled": True}
    return list(fields.values())


def _kinds(hypergraph: Hypergraph) -> list[str]:
    """Return each label value that can be left out, as "column=value"."""
    counts = {column: hypergraph.label_counts(column) for column in hypergraph.labels}
    return [f"{column}={value}" for column, values in counts.items() if len(values) <= _MOST_VALUES for value in values]

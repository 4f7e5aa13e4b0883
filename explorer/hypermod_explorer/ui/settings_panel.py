"""Who and what counts, and the rare options under "More"."""

from hypermod import InputError
from hypermod_explorer.model.settings import SETTINGS, Settings
from hypermod_explorer.scene.activity import is_timed
from hypermod_explorer.scene.scene import LINES_UP_TO, scene_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message

_MOST_VALUES = 60  # a label with more is a name or a measurement, not a kind of person
_RARE = ("without", "resolution", "min_meetings", "weighted", "links", "layout")


class SettingsPanel(ScriptView):
    script = "page/settings.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width", margin=10)
        self.publish(shown={})
        self.follow(self._show, "settings", "analysis", "slicing")

    @message()
    def choose(self, name: str, value: str | bool | int | tuple[str, ...]) -> None:
        if name == "slicing":
            self.state.slicing = bool(value)
            if not value:
                self.state.choose(start="", end="")
        elif name == "without":
            self.state.choose(without=SETTINGS[name].checked(value))
        elif name in _RARE:
            try:
                chosen = SETTINGS[name].parsed(str(value).replace(",", "."))
            except InputError as error:
                self.state.complain(str(error))
                self._show()
            else:
                self.state.choose(**{name: chosen})

    def _show(self) -> None:
        analysis, settings = self.state.analysis, self.state.settings
        if not analysis or settings != analysis.settings:  # the controls already show what is being worked on
            return
        whole, too_many = analysis.dataset.hypergraph, len(scene_of(analysis).links[0]) > LINES_UP_TO
        counts = {column: whole.label_counts(column) for column in whole.labels}
        shown = {name: getattr(settings, name) for name in _RARE} | {
            "kinds": [f"{name}={one}" for name, all in counts.items() if len(all) <= _MOST_VALUES for one in all],
            "links": "density" if too_many else settings.links,
            "tooMany": too_many,
            "slicing": self.state.slicing,
            "timed": is_timed(whole),
            "changed": sum(getattr(settings, name) != getattr(Settings(), name) for name in _RARE),
        }
        self.resend(shown=shown)  # a refused value is drawn back to what it was

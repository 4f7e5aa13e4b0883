"""Picking the group size and the component."""

from typing import Annotated, Any

from msgspec import Meta

from hypermod._internal.text import counted
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.settings import ALL, SETTINGS
from hypermod_explorer.scene.captions import decimals
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.theme import THEME
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message


class PartPicker(ScriptView):
    script = "page/part-picker.js"
    style_names = ("choices",)

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width", margin=(16, 10, 2, 10))
        self.publish(parts=None)
        self.follow(self._show, "settings", "analysis")

    @message()
    def choose_size(self, k: Annotated[int, Meta(ge=2)]) -> None:
        if k != self.state.settings.k:
            self.state.choose(k=k)

    @message()
    def choose_component(self, number: int) -> None:
        self.state.choose(component=SETTINGS["component"].checked(number))

    def _show(self) -> None:
        analysis = self.state.analysis
        if not analysis:
            self.publish(parts=None)
        elif analysis.settings == self.state.settings:  # or else the controls already show what is being worked on
            parts = {
                "sizes": {"options": _sizes(analysis), "chosen": analysis.settings.k},
                "absent": _absent_sentence(analysis),
                "components": {"options": _components(analysis), "chosen": analysis.settings.component},
            }
            self.resend(parts=parts)  # a choice that was cancelled goes back to what it was


def _sizes(analysis: Analysis) -> list[dict[str, Any]]:
    return [{"value": k, "name": str(k), "note": f"{count:,}"} for k, count in analysis.sliced.edge_counts.items()]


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


def _components(analysis: Analysis) -> list[dict[str, Any]]:
    options = []
    for result in analysis.listed:
        part = result.component
        sizes = f"{len(part.nodes):,} people, {counted(len(part.edges), 'group')}"
        q = decimals(result.q, THEME.places.component_q)
        options.append({"value": part.number, "name": f"{part.number}: {sizes}, Q {q}"})
    count = len(analysis.sliced.uniform(analysis.settings.k or 0).components())
    if count > 1:
        options.append({"value": ALL, "name": f"All {count:,} components, side by side"})
    return options

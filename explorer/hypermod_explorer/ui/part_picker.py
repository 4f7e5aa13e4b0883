"""The controls for the group size, the scale, the level and the component."""

from typing import Any, Literal

from hypermod.component import ALL as ALL_SIZES
from hypermod.score import AUTO
from hypermod.support.text import counted
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.selection import components_of
from hypermod_explorer.model.settings import ALL, SETTINGS
from hypermod_explorer.scene.levels import labels_alike
from hypermod_explorer.scene.steps.captions import beyond_the_paper, decimals
from hypermod_explorer.scene.summary import group_of
from hypermod_explorer.scene.trail import entered_members
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.theme import THEME
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message

Options = list[dict[str, Any]]
_RESOLUTIONS = [{"value": "1", "name": "Paper"}, {"value": AUTO, "name": "Fitted"}]
_BY_PAIRS = "Whole groups show too little here, so Q counts their pairs."


class PartPicker(ScriptView):
    script = "page/part-picker.js"
    style_names = ("choices",)

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width", margin=(16, 10, 2, 10))
        self.publish(parts=None)
        self.follow(self._show, "settings", "analysis")

    @message()
    def choose(self, name: Literal["k", "resolution", "scale", "component"], value: str) -> None:
        self.state.choose(**{name: SETTINGS[name].parsed(value)})

    def _show(self) -> None:
        analysis = self.state.analysis
        if not analysis:
            self.publish(parts=None)
        elif analysis.settings == self.state.settings:  # during new work, the controls keep the user's choice
            settings = analysis.settings
            written = {name: declared.written(getattr(settings, name)) for name, declared in SETTINGS.items()}
            parts = {
                "sizes": {"options": _sizes(analysis), "chosen": settings.k},
                "absent": _absent_sentence(analysis),
                "resolutions": {"options": _RESOLUTIONS, "chosen": written["resolution"]},
                "levels": {"options": _levels(analysis), "chosen": settings.scale},
                "beyond": _beyond_sentences(analysis),
                "components": {"options": _components(analysis), "chosen": written["component"]},
            }
            self.resend(parts=parts)  # a choice that was cancelled goes back to what it was


def _sizes(analysis: Analysis) -> Options:
    counts = analysis.sliced.edge_counts
    options = [{"value": k, "name": str(k), "note": f"{count:,}"} for k, count in counts.items()]
    if len(counts) > 1 or analysis.settings.k == ALL_SIZES:
        options.append({"value": ALL_SIZES, "name": "All", "note": f"{sum(counts.values()):,}"})
    return options


def _levels(analysis: Analysis) -> Options:
    """Return the levels as options, from coarse to fine. An old file's scales are offered too, nested or not."""
    levels = sorted(analysis.scales, key=lambda level: len(level.communities))
    return [
        {"value": level.rank + 1, "name": f"{len(level.communities):,}", "note": alike and f"like {alike}"}
        for level, alike in zip(levels, labels_alike(levels), strict=True)
    ]


def _beyond_sentences(analysis: Analysis) -> str:
    beyond = beyond_the_paper(analysis.settings)
    return f"{beyond} {_BY_PAIRS}" if analysis.results[0].scored_by == "pairs" else beyond


def _absent_sentence(analysis: Analysis) -> str:
    """Say how many people are not drawn, because they have no group of this size or are in another component."""
    everyone = len(entered_members(analysis) if analysis.outer else analysis.dataset.hypergraph.nodes)
    present = sum(len(part.nodes) for part in components_of(analysis.sliced, analysis.settings))
    drawn = sum(len(result.membership) for result in analysis.results)
    where = "" if analysis.sliced is analysis.dataset.hypergraph else " in this slice"
    where = " inside" if analysis.outer else where
    group = group_of(analysis.settings.k)
    sentence = f"All {everyone:,} people have a {group}{where}."
    if present < everyone:
        verb = "has" if everyone - present == 1 else "have"
        sentence = f"{everyone - present:,} of {everyone:,} people {verb} no {group}{where}."
    return sentence + (f" Other components hold {present - drawn:,}." if present > drawn else "")


def _components(analysis: Analysis) -> Options:
    options = []
    for result in analysis.listed:
        part = result.component
        name = f"{part.number}: {len(part.nodes):,} people, {counted(len(part.edges), 'group')}"
        if analysis.spectral_results:  # the Q of two fits cannot be compared
            name += f", Q {decimals(result.q, THEME.places.component_q)}"
        options.append({"value": str(part.number), "name": name})
    count = len(components_of(analysis.sliced, analysis.settings))
    if count > 1:
        options.append({"value": SETTINGS["component"].written(ALL), "name": f"All {count:,} components, side by side"})
    return options

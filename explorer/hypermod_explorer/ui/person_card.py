"""Who is this? Finding a person, and the card of whoever is selected."""

from collections.abc import Hashable

from hypermod._internal.progress import Progress
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.selection import components_of
from hypermod_explorer.reports.cards import card_of, standouts
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.scene.summary import group_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.channel import message
from hypermod_explorer.ui.reporting import ReportingView, as_content


class PersonCard(ReportingView):
    script = "reports/who.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width", margin=(8, 10, 0, 10))
        self.publish(card={})
        self._jobs = state.side_jobs()
        self._key: Hashable = None
        self._listing = False  # the bridges and surprises
        self.follow(self._ask, "analysis", "view_state")

    def _ask(self) -> None:
        analysis, view_state, listing = self.state.analysis, self.state.view_state, self._listing
        self.layout.visible = analysis is not None and view_state.view == "explore"
        if (key := (analysis, view_state.view, view_state.selection, view_state.label, listing)) == self._key:
            return
        self._key = key
        self.publish(missing="")
        if not (analysis and view_state.view == "explore" and (view_state.selection or listing)):
            self._jobs.cancel()
            self._show(None)
            return

        def work(_: Progress) -> Report | None:
            return card_of(request := ReportRequest(analysis, view_state)) or (standouts(request) if listing else None)

        self._jobs.start(work, self._show, self.state.complain)

    def _show(self, card: Report | None) -> None:
        self.report = card or Report("")
        self.publish(card=as_content(card) if card else {})

    @message()
    def find(self, typed: str) -> None:
        if not self.state.analysis:
            return
        found, missing = _find(self.state.analysis, typed.strip())
        self.publish(missing=missing)
        if found:
            self.state.go(selection=(found,))

    @message()
    def standouts(self) -> None:
        self._listing = True
        self.state.go(selection=())

    @message()
    def close(self) -> None:
        self._listing &= bool(self.state.view_state.selection)  # from a person, back to the list
        self.state.go(selection=())


def _find(analysis: Analysis, typed: str) -> tuple[str, str]:
    """The id of a person on show, or else why there is none."""
    everyone = analysis.dataset.hypergraph.nodes
    node = typed if typed in everyone else next((one for one in everyone if one.casefold() == typed.casefold()), "")
    if not node:
        return "", f"There is nobody called {typed} in this data."
    if node in scene_of(analysis).setting["ids"]:
        return node, ""
    for part in components_of(analysis.sliced, analysis.settings):
        if node in part.nodes:
            return "", f"{node} is in component {part.number}."
    where = "" if analysis.sliced is analysis.dataset.hypergraph else " in this slice"
    return "", f"{node} has no {group_of(analysis.settings.k)}{where}."

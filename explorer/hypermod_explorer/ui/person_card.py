"""The box for finding a person, and the card that describes the selected person or community."""

from collections.abc import Hashable

from hypermod import InputError
from hypermod.support.progress import Progress
from hypermod.support.text import listed
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.renames import LONGEST_NAME
from hypermod_explorer.model.selection import components_of
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.reports.content import report_content
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.scene.names import called
from hypermod_explorer.scene.people_search import people_matching
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.scene.summary import group_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.channel import message
from hypermod_explorer.ui.reporting import ReportingView


class PersonCard(ReportingView):
    script = "reports/who.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width", margin=(8, 10, 0, 10))
        self.publish(card={})
        self._jobs = state.side_jobs()
        self._key: Hashable = None
        self._community: tuple[Dataset, tuple[str, ...]] | None = None  # the people on a community's card
        self._lists_standouts = False  # whether the list of bridges and surprises is open
        self.follow(self._ask, "analysis", "view_state", "workspace")

    def _ask(self) -> None:
        analysis = self.state.analysis
        view_state = self.state.view_state
        lists_standouts = self._lists_standouts
        self.layout.visible = analysis is not None and view_state.view == "explore"
        renames = self.state.workspace.renames
        key = (analysis, view_state.view, view_state.selection, view_state.label, lists_standouts, renames)
        if key == self._key:
            return
        self._key = key
        self.publish(missing="")
        if not (analysis and view_state.view == "explore" and (view_state.selection or lists_standouts)):
            self._jobs.cancel()
            self._show(None)
            return

        def work(_: Progress) -> Report | None:
            from hypermod_explorer.reports.cards import card_of, standouts  # the first picture does not wait for pandas

            request = ReportRequest(analysis, view_state, renames=renames)
            return card_of(request) or (standouts(request) if lists_standouts else None)

        def show(card: Report | None) -> None:
            self._community = (analysis.dataset, view_state.selection) if card and card.community else None
            self._show(card)

        self._jobs.start(work, show, self.state.complain)

    def _show(self, card: Report | None) -> None:
        self.report = card or Report("")
        naming = {"own": card.community.own, "longest": LONGEST_NAME} if card and card.community else None
        self.publish(card=report_content(card) | {"naming": naming} if card else {})

    @message(about="card")
    def rename(self, name: str) -> None:
        if not self._community:
            return
        try:
            self.state.keep(renames=self.state.workspace.renames.with_name(*self._community, name))
        except InputError as error:
            self.state.complain(str(error))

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
        self._lists_standouts = True
        self.state.go(selection=())

    @message()
    def close(self) -> None:
        self._lists_standouts &= bool(self.state.view_state.selection)  # from a person, back to the list
        self.state.go(selection=())


def _find(analysis: Analysis, typed: str) -> tuple[str, str]:
    """Return the id of the matching person on show and "", or else "" and the reason why there is none."""
    whole = analysis.dataset.hypergraph
    matches = people_matching(whole, typed)
    if not matches:
        return "", f"There is nobody called {typed} in this data."
    if len(matches) > 1:
        some = listed([f"{called(whole, node)} (id {node})" for node in matches], 4)
        return "", f"{len(matches):,} people match: {some}. Type more of the name, or the id."
    node = matches[0]
    name = called(whole, node)
    if node in scene_of(analysis).setting["ids"]:
        return node, ""
    for part in components_of(analysis.sliced, analysis.settings):
        if node in part.nodes:
            return "", f"{name} is in component {part.number}."
    where = "" if analysis.sliced is analysis.dataset.hypergraph else " in this slice"
    where = " wholly inside this community" if analysis.outer else where
    return "", f"{name} has no {group_of(analysis.settings.k)}{where}."

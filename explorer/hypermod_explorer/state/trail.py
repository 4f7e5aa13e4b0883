"""Navigating large data: switching between overview and people, and going into a community and out again."""

from dataclasses import replace

from hypermod.support.progress import Progress
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.entering import settings_inside
from hypermod_explorer.model.settings import Drawing, Settings
from hypermod_explorer.model.url_query import Query, settings_from, view_state_from
from hypermod_explorer.state.tab import TabState


def go_inside(state: TabState, outer: Settings, letter: str) -> None:
    """Analyse the inside of the community that has this letter under the `outer` settings."""
    assert state.analysis
    dataset = state.analysis.dataset

    def work(progress: Progress) -> Analysis:
        return state.analysed(dataset, settings_inside(dataset, outer, letter, progress), progress)

    state.go(selection=(), step=None)
    state.start(work)


def choose_drawing(state: TabState, drawing: Drawing) -> None:
    """Draw the overview or the people. The usual choice for the data's size is stored as "auto"."""
    assert state.analysis
    is_usual = state.analysis.is_too_large_to_draw == (drawing == "overview")
    state.visit(replace(state.settings, drawing="auto" if is_usual else drawing), keep_step=True)


def levels_of(analysis: Analysis) -> list[Analysis]:
    """Return the analyses that lead to this one, from the whole data inwards."""
    return [*levels_of(analysis.outer), analysis] if analysis.outer else [analysis]


def go_out(state: TabState, depth: int) -> None:
    """Go back out to the analysis at this depth, where 0 is the whole data."""
    outer_levels = levels_of(state.analysis)[:-1] if state.analysis else []
    if depth < len(outer_levels):
        state.go(selection=())
        state.visit(outer_levels[depth].settings)


def run_the_method(state: TabState) -> None:
    """Replace a first look with the result of the chosen method."""
    state.visit(replace(state.settings, quick=False))


def revisit(state: TabState, query: Query) -> None:
    """Show the address that the browser's Back or Forward has led to. The workspace stays as it is."""
    state.remember_shown()
    state.view_state, _ = view_state_from(query)
    settings, _ = settings_from(query, state.settings.data)
    state.visit(settings, keep_step=True)

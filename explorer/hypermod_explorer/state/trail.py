"""Going between the overview and the people, inside a community, and out again."""

from dataclasses import replace

from hypermod.support.progress import Progress
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.entering import settings_inside
from hypermod_explorer.model.settings import Drawing, Settings
from hypermod_explorer.model.url_query import Query, settings_from, view_state_from
from hypermod_explorer.state.tab import TabState


def go_inside(state: TabState, outer: Settings, letter: str) -> None:
    """Into a community that these settings find in the data on show."""
    assert state.analysis
    dataset = state.analysis.dataset

    def work(progress: Progress) -> Analysis:
        return state.analysed(dataset, settings_inside(dataset, outer, letter, progress), progress)

    state.go(selection=(), step=None)
    state.start(work)


def choose_drawing(state: TabState, drawing: Drawing) -> None:
    """The usual one for the data's size is asked for as "auto", so that the next data gets its own."""
    assert state.analysis
    is_usual = state.analysis.is_too_large_to_draw == (drawing == "overview")
    state.visit(replace(state.settings, drawing="auto" if is_usual else drawing), keep_step=True)


def levels_of(analysis: Analysis) -> list[Analysis]:
    """From the whole data to this one."""
    return [*levels_of(analysis.outer), analysis] if analysis.outer else [analysis]


def go_out(state: TabState, depth: int) -> None:
    """To a level of the trail. 0 is the whole data."""
    outer_levels = levels_of(state.analysis)[:-1] if state.analysis else []
    if depth < len(outer_levels):
        state.go(selection=())
        state.visit(outer_levels[depth].settings)


def run_the_method(state: TabState) -> None:
    """In place of a first look."""
    state.visit(replace(state.settings, quick=False))


def revisit(state: TabState, query: Query) -> None:
    """After the browser's Back or Forward. The workspace stays as it is."""
    state.remember_shown()
    state.view_state, _ = view_state_from(query)
    settings, _ = settings_from(query, state.settings.data)
    state.visit(settings, keep_step=True)

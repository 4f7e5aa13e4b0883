"""Turns settings into results, and into positions when they are needed. It can run on any thread."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from hypermod import Component, Hypergraph, Result
from hypermod.detection import accepted_scales
from hypermod.layout.positions import FIGURE_UP_TO, DefaultPositions, default_positions, place, takes_defaults
from hypermod.spectral.partition import EXACT_UP_TO
from hypermod.support.arrays import Floats, Ints
from hypermod.support.progress import Progress, silent
from hypermod_explorer.model.communities import find_base_results, find_communities, known_results
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.reference import matched_letters, reference_for
from hypermod_explorer.model.selection import (
    Entered,
    attainable,
    components_of,
    entered_community,
    other_letter_sentence,
    settings_outside,
    shown_components,
    slice_of,
)
from hypermod_explorer.model.settings import Drawing, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.trail import trail_into

_MOST_LISTED = 20  # components in the picker
DRAWN_UP_TO = (3_000, 100)  # people and components; larger results open on the overview
# The paper's method takes seconds from this many people if its passes are exact, or else from this many memberships.
_SLOW_FROM = (800, 100_000)
_HURRIED_LAYOUT = 0.4  # share of the usual layout rounds, so that a click into a large community is answered soon
_DEFAULT_POSITIONS_KEY = "default positions"


class Positions:
    """The positions of each component on show, laid out on first use because that is slow on large data."""

    def __init__(self, lay_out: Callable[[Progress], list[Floats]]) -> None:
        self._lay_out = lay_out
        self._laid_out: list[Floats] | None = None

    def laid_out(self, progress: Progress = silent) -> list[Floats]:
        if self._laid_out is None:
            self._laid_out = self._lay_out(progress)
        return self._laid_out

    def __getitem__(self, component: int) -> Floats:
        return self.laid_out()[component]

    def __iter__(self) -> Iterator[Floats]:
        return iter(self.laid_out())


@dataclass(frozen=True, eq=False)
class Analysis:
    """The results for one data set under one choice of settings."""

    dataset: Dataset
    settings: Settings  # the nearest to the wanted settings that this data allows
    sliced: Hypergraph
    base_results: list[Result]  # for each component on show: the paper's result, or the best fitted scale
    results: list[Result]  # for each component on show: the result of the chosen method, at the chosen scale
    positions: Positions
    listed: Sequence[Result] = ()  # base results of the components in the picker: the largest, and the chosen one
    remark: str = ""  # tells the user if the wanted settings could not be met
    outer: "Analysis | None" = None  # inside a community, the analysis that found that community

    @cached_property
    def letters(self) -> Ints:
        """Return each person's letter in `results`, one component after another."""
        return self.letters_in(self.results)

    def letters_in(self, results: Sequence[Result]) -> Ints:
        """Return each person's letter in other results of the same run: the paper's, or those of another level."""
        reference = reference_for(self.dataset, self.settings)
        if len(results) > 1 or not reference.paper:
            return matched_letters(reference, self.base_results, results)
        # A component has the same letters alone as beside the others.
        (base,), (result,) = self.base_results, results
        place = min(base.component.number, len(self.listed)) - 1
        before, after = self.listed[:place], self.listed[place + 1 :]
        letters = matched_letters(reference, [*before, base, *after], [*before, result, *after])
        first = sum(len(other.membership) for other in before)
        return letters[first : first + len(result.membership)]

    @cached_property
    def entered(self) -> Entered:
        """Return the community that this analysis is inside. There must be one."""
        return entered_community(self.dataset, self.settings)

    @property
    def is_too_large_to_draw(self) -> bool:
        most_people, most_components = DRAWN_UP_TO
        people = sum(len(result.membership) for result in self.results)
        return people > most_people or len(self.results) > most_components

    @property
    def is_overview(self) -> bool:
        return self.is_too_large_to_draw if self.settings.drawing == "auto" else self.settings.drawing == "overview"

    def drawn_as(self, drawing: Drawing) -> "Analysis":
        if self.is_overview == (drawing == "overview"):
            return self
        return replace(self, settings=replace(self.settings, drawing=drawing))

    def with_layout(self, layout: int) -> "Analysis":
        """Return the same results with the usual positions, for 0, or with the fresh layout that has this seed."""
        settings = replace(self.settings, layout=layout)
        parts = [result.component for result in self.results]
        return replace(self, settings=settings, positions=Positions(partial(_positions, self.dataset, settings, parts)))

    def layout_to_mention(self, progress: Progress = silent) -> str:
        """Return "shared" for a slice drawn on the whole data's positions, "fresh" for a fresh layout, or else ""."""
        people = len(self.results[0].component.nodes)
        if self.settings.inside or people <= FIGURE_UP_TO:  # these are always laid out by themselves
            return ""
        if self.settings.layout:
            return "fresh"
        defaults = self.sliced is not self.dataset.hypergraph and default_positions_of(self.dataset, progress)
        return "shared" if defaults and takes_defaults(people, len(self.results), defaults) else ""

    @property
    def spectral_results(self) -> list[Result]:
        """Return the paper's results. A fitted result and a first look have none."""
        return self.base_results if self.settings.starts_with_paper else []

    @property
    def searched(self) -> list[Result] | None:
        """Return the search's results if it started from the paper's, and otherwise None."""
        return self.results if self.settings.refines_paper_result else None

    @property
    def scales(self) -> list[Result]:
        """Return the accepted scales of the largest component on show, best first."""
        return accepted_scales(self.base_results[0])


def analyse(dataset: Dataset, wanted: Settings, progress: Progress) -> Analysis:
    """Slice the data and find its communities, with the nearest settings that the data allows."""
    sliced = slice_of(dataset, wanted, progress)
    settings = attainable(replace(wanted, data=dataset.key, quick=wanted.quick and not wanted.is_fitted), sliced)
    outer = None
    if settings.inside:
        outer = analyse(dataset, settings_outside(dataset, replace(wanted, data=dataset.key), progress), progress)
        entered = entered_community(dataset, wanted, progress)
        settings = replace(settings, inside=trail_into(outer.settings, entered.stored_letter))
    shown = shown_components(sliced, settings)
    base_results = find_base_results(dataset, settings, shown, progress)
    if settings.scale > len(accepted_scales(base_results[0])):
        settings = replace(settings, scale=1)
    return Analysis(
        dataset=dataset,
        settings=settings,
        sliced=sliced,
        base_results=base_results,
        results=find_communities(dataset, settings, shown, progress),
        positions=Positions(partial(_positions, dataset, settings, shown)),
        listed=find_base_results(dataset, settings, _listed_components(sliced, settings), progress),
        remark=f"{_remark(wanted, settings)} {other_letter_sentence(dataset, wanted)}".strip(),
        outer=outer,
    )


def first_look(dataset: Dataset, wanted: Settings, progress: Progress) -> Analysis | None:
    """Return a quick, rough analysis to show while the paper's method runs, or None if that will not take long."""
    if not wanted.starts_with_paper:
        return None
    sliced = slice_of(dataset, wanted, progress)
    settings = attainable(wanted, sliced)
    largest = shown_components(sliced, settings)[0]
    people = len(largest.nodes)
    slow_people, slow_memberships = _SLOW_FROM
    is_slow = people <= EXACT_UP_TO or len(largest.members.pins) > slow_memberships
    is_awaited = people > slow_people and (is_slow or bool(settings.inside))  # a click should be answered at once
    if not is_awaited or largest.number in known_results(dataset, settings):
        return None
    return analyse(dataset, replace(wanted, quick=True, drawing="auto"), progress)


def default_positions_of(dataset: Dataset, progress: Progress) -> DefaultPositions | None:
    """Return the positions that all views of a data set share, or None if it is too large or small for them."""
    return dataset.cache.get(_DEFAULT_POSITIONS_KEY, lambda: default_positions(dataset.hypergraph, 0, progress))


def pin_default_positions(dataset: Dataset, defaults: DefaultPositions | None) -> None:
    """Make a data set use these shared positions, such as those from a saved file."""
    dataset.cache.pin(_DEFAULT_POSITIONS_KEY, defaults)


def pin_positions(dataset: Dataset, settings: Settings, positions: list[Floats]) -> None:
    """Make a data set use these positions whenever it is drawn with these settings."""
    dataset.cache.pin(settings.key(Affects.POSITIONS), positions)


def _listed_components(sliced: Hypergraph, settings: Settings) -> list[Component]:
    parts = components_of(sliced, settings)
    return parts[:_MOST_LISTED] + parts[max(settings.component - 1, _MOST_LISTED) : settings.component]


def _positions(dataset: Dataset, settings: Settings, parts: list[Component], progress: Progress) -> list[Floats]:
    def lay_out() -> list[Floats]:
        defaults = None if settings.layout or settings.inside else default_positions_of(dataset, progress)
        is_hurried = settings.inside and len(parts[0].nodes) > _SLOW_FROM[0]
        return place(parts, defaults, settings.layout, progress, _HURRIED_LAYOUT if is_hurried else 1.0)

    return dataset.cache.get(settings.key(Affects.POSITIONS), lay_out)


def _remark(wanted: Settings, settings: Settings) -> str:
    if wanted.k in (None, settings.k):
        return ""
    return f"There is no group of {wanted.k} here, so groups of {settings.k} are shown."

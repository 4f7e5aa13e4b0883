"""Other answers to offer beside the result on show: the search's, and the fitted scale's."""

from dataclasses import dataclass, replace

import numpy as np

from hypermod import Result
from hypermod.component import ALL as ALL_SIZES
from hypermod.detection import accepted_scales
from hypermod.partitions.agreement import adjusted_rand_index
from hypermod.partitions.matching import match_by_overlap
from hypermod.score import AUTO
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress
from hypermod.support.text import counted
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.communities import find_communities
from hypermod_explorer.model.methods import SEARCH
from hypermod_explorer.model.selection import components_of
from hypermod_explorer.model.settings import Settings

_QUICK_SEARCH_UP_TO = 40_000  # group memberships times effort; a larger search would take more than a moment
_FIT_UP_TO = 1_000_000  # distinct groups; a larger fit is too costly to run unasked
_AGREES_FROM = 0.8  # adjusted Rand index from which the fit is too similar to be worth offering


@dataclass(frozen=True)
class FittedAnswer:
    settings: Settings
    communities: int
    difference: str = ""  # how it differs from the result on show, where both have the same number of communities

    @property
    def sentence(self) -> str:
        found = counted(self.communities, "community")
        if self.difference:
            found = f"{self.communities:,} other communities: {self.difference}"
        if self.settings.k == ALL_SIZES:
            return f"Beyond the paper, all sizes together at a fitted scale give {found}."
        return f"Beyond the paper, a fitted scale gives {found}."


def quick_search(analysis: Analysis, progress: Progress) -> Result | None:
    """Return what "Search further" would find, or None if it is not on offer or would take long."""
    part = analysis.results[0].component
    if analysis.settings.is_fitted or analysis.searched or len(analysis.results) > 1:
        return None
    if len(part.members.pins) * analysis.settings.effort > _QUICK_SEARCH_UP_TO:
        return None
    return find_communities(analysis.dataset, replace(analysis.settings, method=SEARCH), [part], progress)[0]


def differing_fit(analysis: Analysis, progress: Progress) -> FittedAnswer | None:
    """Return the fit on all sizes, or None if it divides the people on show in much the same way."""
    sliced = analysis.sliced
    if analysis.settings.is_fitted or sum(sliced.edge_counts.values()) > _FIT_UP_TO:
        return None
    shown = analysis.results[0]
    k = ALL_SIZES if len(sliced.edge_counts) > 1 else analysis.settings.k
    settings = analysis.settings.changed(k=k, resolution=AUTO)
    part = next(part for part in components_of(sliced, settings) if shown.component.nodes[0] in part.nodes)
    settings = replace(settings, component=part.number)
    (fitted,) = find_communities(analysis.dataset, settings, [part], progress)
    if not accepted_scales(fitted):
        return None
    community_of = dict(zip(part.nodes, fitted.membership.tolist(), strict=True))
    theirs = np.array([community_of[node] for node in shown.component.nodes])
    if adjusted_rand_index(shown.membership, theirs) >= _AGREES_FROM:
        return None
    count = len(fitted.communities)
    if count != sum(len(result.communities) for result in analysis.results):
        return FittedAnswer(settings, count)
    on_show = {node for result in analysis.results for node in result.component.nodes}
    added = len(community_of.keys() - on_show)
    return FittedAnswer(settings, count, difference_in_words(shown.membership, theirs, added))


def difference_in_words(shown: Ints, fitted: Ints, added: int) -> str:
    """Say how many people the fit puts in another community, and how many it covers that are not on show."""
    matched = match_by_overlap(shown, fitted)
    moved = np.count_nonzero([matched.get(new) != old for old, new in zip(shown, fitted, strict=True)])
    words = f"they regroup {moved:,} of these {len(shown):,} people"
    return f"{words}, and include {added:,} more" if added else words

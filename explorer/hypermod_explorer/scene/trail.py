"""The words shown inside a community: the breadcrumbs that lead to it, and a caution about its Q."""

from collections import Counter

from hypermod.hypergraph import UNKNOWN
from hypermod.support.text import counted
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.selection import members_of
from hypermod_explorer.model.trail import innermost_letter, letter_number
from hypermod_explorer.scene.names import CommunityName, chosen_column, made_of
from hypermod_explorer.scene.overview.mix import LONGEST_MAKE_UP


def entered_members(analysis: Analysis) -> frozenset[str]:
    """Return everyone in the community that the analysis is inside, including those with no group there."""
    outer = analysis.outer
    assert outer
    letter = innermost_letter(analysis.settings)
    key = (outer.settings, "members", letter)
    return analysis.dataset.cache.get(key, lambda: members_of(outer.base_results, outer.results, letter))


def breadcrumb_names(analysis: Analysis, renames: Renames) -> list[str]:
    """Return the name of each level, from the whole data set down to the community on show."""
    if not analysis.outer:
        return ["Everyone"]
    whole = analysis.dataset.hypergraph
    labels = whole.labels.get(chosen_column(whole, None) or "", {})
    members = entered_members(analysis)
    make_up = made_of(Counter(labels.get(node, UNKNOWN) for node in members)) if labels else ""
    make_up = make_up if len(make_up) <= LONGEST_MAKE_UP else ""
    own = renames.of(analysis.dataset).get(members, "")
    name = CommunityName(letter_number(innermost_letter(analysis.settings)), make_up, own)
    return [*breadcrumb_names(analysis.outer, renames), name.text]


def inside_sentence(analysis: Analysis) -> str:
    """Explain what is shown inside a community. At the top level, return ""."""
    if not analysis.outer:
        return ""
    people = counted(len(entered_members(analysis)), "person")
    return f"{people}, divided afresh. Only groups wholly inside count, so Q cannot be compared with the outer one."

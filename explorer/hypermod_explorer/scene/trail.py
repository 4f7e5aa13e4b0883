"""Words for being inside a community."""

from collections import Counter

from hypermod.hypergraph import UNKNOWN
from hypermod.support.text import counted
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.selection import members_of
from hypermod_explorer.model.trail import innermost_letter, number_of
from hypermod_explorer.scene.names import CommunityName, chosen_column, made_of
from hypermod_explorer.scene.overview.mix import LONGEST_MAKE_UP


def entered_members(analysis: Analysis) -> frozenset[str]:
    """Everybody in the community that it is inside, whether they have a group there or not."""
    outer = analysis.outer
    assert outer
    letter = innermost_letter(analysis.settings)
    key = (outer.settings, "members", letter)
    return analysis.dataset.cache.get(key, lambda: members_of(outer.base_results, outer.results, letter))


def trail_names(analysis: Analysis, renames: Renames) -> list[str]:
    """From the whole data to the community that it is inside."""
    if not analysis.outer:
        return ["Everyone"]
    whole = analysis.dataset.hypergraph
    labels = whole.labels.get(chosen_column(whole, None) or "", {})
    members = entered_members(analysis)
    make_up = made_of(Counter(labels.get(node, UNKNOWN) for node in members)) if labels else ""
    make_up = make_up if len(make_up) <= LONGEST_MAKE_UP else ""
    own = renames.of(analysis.dataset).get(members, "")
    name = CommunityName(number_of(innermost_letter(analysis.settings)), make_up, own)
    return [*trail_names(analysis.outer, renames), name.text]


def inside_sentence(analysis: Analysis) -> str:
    """Empty outside."""
    if not analysis.outer:
        return ""
    people = counted(len(entered_members(analysis)), "person")
    return f"{people}, divided afresh. Only groups wholly inside count, so Q cannot be compared with the outer one."

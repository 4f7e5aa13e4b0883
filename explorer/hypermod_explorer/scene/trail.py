"""The words shown inside a community: the breadcrumbs that lead to it, and a caution about its Q."""

from collections import Counter

from hypermod.hypergraph import UNKNOWN
from hypermod.support.text import counted
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.letters import letter_number
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.scene.names import CommunityName, column_on_show, made_of
from hypermod_explorer.scene.overview.mix import LONGEST_MAKE_UP
from hypermod_explorer.scene.overview.outside import ids_on_show


def entered_members(analysis: Analysis) -> frozenset[str]:
    """Return everyone in the community that the analysis is inside, including those with no group there."""
    return analysis.entered.members


def breadcrumb_names(analysis: Analysis, renames: Renames) -> list[str]:
    """Return the name of each level, from the whole data set down to the community on show."""
    if not analysis.outer:
        return ["Everyone"]
    whole = analysis.dataset.hypergraph
    column = column_on_show(analysis.outer, None) or ""
    labels = whole.labels.get(column, {})
    members = entered_members(analysis)
    totals = Counter(labels.get(node, UNKNOWN) for node in ids_on_show(analysis.outer))
    make_up = made_of(Counter(labels.get(node, UNKNOWN) for node in members), totals, column)
    make_up = make_up if len(make_up) <= LONGEST_MAKE_UP else ""
    own = renames.of(analysis.dataset).get(members, "")
    name = CommunityName(letter_number(analysis.entered.letter), make_up, own)
    return [*breadcrumb_names(analysis.outer, renames), name.text]


def inside_sentence(analysis: Analysis) -> str:
    """Explain what is shown inside a community. At the top level, return ""."""
    if not analysis.outer:
        return ""
    people = counted(len(entered_members(analysis)), "person")
    return f"{people}, divided afresh. Only groups wholly inside count, so Q cannot be compared with the outer one."

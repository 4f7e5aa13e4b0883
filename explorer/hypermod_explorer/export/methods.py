"""A paragraph for a paper's methods section."""

from importlib.metadata import version
from pathlib import Path

from hypermod.component import ALL as ALL_SIZES
from hypermod.datasets.catalogue import PAPER
from hypermod.hypergraph import UNKNOWN, meetings_of
from hypermod.support.text import counted, listed
from hypermod_explorer.export.anonymising.data import reviews_of
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.methods import METHODS
from hypermod_explorer.model.selection import components_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.scene.steps.captions import decimals, groups_of, pieces_sentence
from hypermod_explorer.scene.trail import entered_members

_MOST_LABELS = 3
_COUNTS = {"once": "once", "meetings": "as often as it met", "log": "log₂(1 + meetings) times"}
_ALL_SIZES_SOURCE = (
    "Kamiński, Poulin, Prałat, Szufel and Théberge, Clustering via hypergraph modularity, PLoS ONE 14(11) e0224307 "
    "(2019)."
)
_FIT_SOURCE = (
    "Chodrow, Veldt and Benson, Generative hypergraph clustering: from blockmodels to modularity, Science Advances 7 "
    "(2021)."
)
_DURING = {"apart": "kept apart", "mixing": "mixed"}
_PERIODS_METHOD = (
    "found by optimal partitioning of the share of contact between the communities fitted to the whole log "
    "(a step that is not part of [1])"
)


def write_methods(request: ExportRequest, path: Path) -> None:
    analysis = request.view.analysis
    credit = analysis.sliced.about.credit
    sentences = [*_on_the_data(analysis), *_on_the_method(analysis), *_on_the_result(analysis)]
    references = [f"[1] {PAPER}", f"[2] {credit}"] if credit else [f"[1] {PAPER}"]
    if analysis.settings.k == ALL_SIZES:
        references.append(_ALL_SIZES_SOURCE)
    if analysis.settings.is_fitted:
        references.append(_FIT_SOURCE)
    text = " ".join(filter(None, sentences)) + "\n\n" + "\n".join(references) + "\n"
    path.write_text(text, "utf-8", errors="backslashreplace")


def _on_the_data(analysis: Analysis) -> list[str]:
    about = analysis.sliced.about
    reference = " [2]" if about.credit else ""
    sentences = [f"We analysed “{about.title}”{reference} with hypermod {version('hypermod')}."]
    if meetings_of(analysis.dataset.hypergraph).from_contacts:
        sentences.append("A group is a maximal clique of the contacts of one time step.")
    kept = _kept(analysis)
    if kept:
        sentences.append(f"We kept only {'; '.join(kept)}.")
    return sentences + _on_the_trail(analysis)


def _on_the_trail(analysis: Analysis) -> list[str]:
    outer = analysis.outer
    if not outer:
        return []
    settings = outer.settings
    resolution = "a fitted resolution" if settings.is_fitted else f"γ = {settings.resolution:g}"
    people = counted(len(entered_members(analysis)), "person")
    return [
        *_on_the_trail(outer),
        f"We then kept only the groups that lie wholly inside one community of {people}, found among "
        f"{groups_of(settings.k)}, each counted {_COUNTS[settings.weights]}, at {resolution}, "
        f"by {_citation(settings)}.",
    ]


def _citation(settings: Settings) -> str:
    if settings.quick:
        return "one run of Louvain's method on the clique projection, a first look that is not part of [1]"
    return METHODS[settings.method].citation.format(seed=settings.seed, effort=settings.effort)


def _kept(analysis: Analysis) -> list[str]:
    settings = analysis.settings
    kept = []
    if settings.start or settings.end:
        kept.append(f"meetings from {settings.start or 'the start'} to {settings.end or 'the end'}")
    if settings.during:
        kept.append(f"the periods in which the communities {_DURING[settings.during]}, {_PERIODS_METHOD}")
    if settings.min_meetings > 1:
        kept.append(f"groups that met at least {settings.min_meetings} times")
    if settings.without:
        kept.append(f"people other than those with {_left_out(analysis)}")
    return kept


def _left_out(analysis: Analysis) -> str:
    """Name the categories that were left out. A name or a rare value has no place in a paper."""
    categories = set()
    for review in reviews_of(analysis.dataset):
        for value in (*review.safe_values, UNKNOWN):
            categories |= {value.casefold(), f"{review.name}={value}".casefold()}
    terms = analysis.settings.without
    named = [term for term in terms if term.casefold() in categories]
    if len(named) == len(terms):
        return ", ".join(named)
    return f"{', '.join(named)} or certain other labels" if named else "certain labels"


def _on_the_method(analysis: Analysis) -> list[str]:
    settings = analysis.settings
    method = _citation(settings)
    groups = "groups of all sizes" if settings.k == ALL_SIZES else f"groups of k = {settings.k} people"
    resolution = "a fitted resolution" if settings.is_fitted else f"resolution γ = {settings.resolution:g}"
    sentences = [
        f"The distinct {groups} form a hypergraph, in which each group counts {_COUNTS[settings.weights]}.",
        f"A partition of high hypermodularity Q [1], at {resolution}, was sought in each connected component alone, "
        f"by {method}. It need not be the best one.",
    ]
    if settings.k == ALL_SIZES:
        sentences.append(
            "Scoring all sizes together goes beyond [1]: it follows the strict modularity of Kamiński et al. (2019), "
            "and a bisection over several sizes uses a matrix of pairs in place of the tensor."
        )
    if settings.is_fitted:
        sentences += _on_the_fit(analysis)
    return [*sentences, analysis.results[0].note]


def _on_the_fit(analysis: Analysis) -> list[str]:
    sentences = [
        "The fit goes beyond [1]: a weight β and a resolution γ for each size were fitted, without the labels, by the "
        "all-or-nothing block model of Chodrow, Veldt and Benson (2021)."
    ]
    result = analysis.results[0]
    fit = result.fit
    if analysis.scales and fit:
        counts = sorted(len(scale.communities) for scale in analysis.scales)
        values = [f"{one['beta']:.3g} and {one['gamma']:.3g} at k = {k}" for k, one in fit.items()]
        is_nested = len(analysis.base_results[0].levels) == len(counts)  # the scales in an old file need not be
        which = "the main one" if analysis.settings.scale == 1 else "the one"
        levels = counted(len(counts), "nested level" if is_nested else "scale")
        found = f"It found {levels}, of {listed(counts, len(counts))} communities, "
        found += f"and we report {which} with {len(result.communities):,}."
        sentences.append(found if len(counts) > 1 else "It found one level.")
        sentences.append(f"Its β and γ are {'; '.join(values)}.")
    if result.scored_by == "pairs":
        sentences.append("The Q that we report counts the pairs within groups, so it is not the Q of [1].")
    return sentences


def _on_the_result(analysis: Analysis) -> list[str]:
    result = analysis.results[0]
    part = result.component
    count = len(components_of(analysis.sliced, analysis.settings))
    sentences = [
        f"Component {part.number} of {count:,} has {counted(len(part.nodes), 'person')} in "
        f"{counted(len(part.edges), 'group')}, and was divided into {counted(len(result.communities), 'community')} "
        f"with Q = {decimals(result.q)}.",
        pieces_sentence([result]),
    ]
    for column in _compared_columns(analysis)[:_MOST_LABELS]:
        ami = decimals(result.agreement[column]["ami"], 2)
        sentences.append(f"The adjusted mutual information with {column} is {ami}.")
    return sentences


def _compared_columns(analysis: Analysis) -> list[str]:
    """Return the columns that divide the component into categories. Agreement with names or ids means nothing."""
    part = analysis.results[0].component
    columns = []
    for review in reviews_of(analysis.dataset):
        values = {part.labels[review.name].get(node) for node in part.nodes}
        if len(values & review.safe_values) > 1:
            columns.append(review.name)
    return columns

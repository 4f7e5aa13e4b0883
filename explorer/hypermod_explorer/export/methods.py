"""A paragraph for a paper's methods section."""

from importlib.metadata import version
from pathlib import Path

from hypermod.component import ALL as ALL_SIZES
from hypermod.datasets.catalogue import PAPER
from hypermod.hypergraph import meetings_of
from hypermod.support.text import counted, listed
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


def write_methods(request: ExportRequest, path: Path) -> None:
    analysis = request.view.analysis
    credit = analysis.sliced.about.credit
    sentences = [*_on_the_data(analysis, request.anonymise), *_on_the_method(analysis), *_on_the_result(analysis)]
    references = [f"[1] {PAPER}", f"[2] {credit}"] if credit else [f"[1] {PAPER}"]
    if analysis.settings.k == ALL_SIZES:
        references.append(_ALL_SIZES_SOURCE)
    if analysis.settings.is_fitted:
        references.append(_FIT_SOURCE)
    text = " ".join(filter(None, sentences)) + "\n\n" + "\n".join(references) + "\n"
    path.write_text(text, "utf-8", errors="backslashreplace")


def _on_the_data(analysis: Analysis, anonymise: bool) -> list[str]:
    about = analysis.sliced.about
    reference = " [2]" if about.credit else ""
    sentences = [f"We analysed “{about.title}”{reference} with hypermod {version('hypermod')}."]
    if meetings_of(analysis.dataset.hypergraph).from_contacts:
        sentences.append("A group is a maximal clique of the contacts of one time step.")
    kept = _kept(analysis.settings, anonymise)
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


def _kept(settings: Settings, anonymise: bool) -> list[str]:
    kept = []
    if settings.start or settings.end:
        kept.append(f"meetings from {settings.start or 'the start'} to {settings.end or 'the end'}")
    if settings.min_meetings > 1:
        kept.append(f"groups that met at least {settings.min_meetings} times")
    if settings.without:
        kept.append(f"people other than those with {'certain labels' if anonymise else ', '.join(settings.without)}")
    return kept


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
    fit = analysis.results[0].fit
    if analysis.scales and fit:
        counts = [len(scale.communities) for scale in analysis.scales]
        values = [f"{one['beta']:.3g} and {one['gamma']:.3g} at k = {k}" for k, one in fit.items()]
        sentences.append(
            f"In order of evidence, the accepted scales have {listed(counts, len(counts))} communities, and we report "
            f"number {analysis.settings.scale}. Its β and γ are {'; '.join(values)}."
        )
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
    for column, agreement in list(result.agreement.items())[:_MOST_LABELS]:
        sentences.append(f"The adjusted mutual information with {column} is {decimals(agreement['ami'], 2)}.")
    return sentences

"""A paragraph for a paper's methods section."""

from importlib.metadata import version
from pathlib import Path

from hypermod._internal.text import counted
from hypermod.datasets.catalogue import PAPER
from hypermod.hypergraph import meetings_of
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.methods import METHODS
from hypermod_explorer.model.selection import components_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.scene.captions import decimals, pieces_sentence

_MOST_LABELS = 3


def write_methods(request: ExportRequest, path: Path) -> None:
    analysis = request.view.analysis
    credit = analysis.sliced.about.credit
    sentences = [*_on_the_data(analysis, request.anonymise), *_on_the_method(analysis), *_on_the_result(analysis)]
    references = [f"[1] {PAPER}", f"[2] {credit}"] if credit else [f"[1] {PAPER}"]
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
    return sentences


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
    counts = "as often as it met" if settings.weighted else "once"
    method = METHODS[settings.method].citation.format(seed=settings.seed, effort=settings.effort)
    return [
        f"The distinct groups of k = {settings.k} people form a hypergraph, in which each group counts {counts}.",
        f"A partition of high hypermodularity Q, at resolution γ = {settings.resolution:g}, was sought in each "
        f"connected component alone, by {method}. It need not be the best one.",
        analysis.results[0].note,
    ]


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

"""A paragraph for a paper's methods section."""

from importlib.metadata import version
from pathlib import Path

from hypermod._internal.text import counted
from hypermod.datasets.catalogue import PAPER
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.scene.captions import decimals


def write_methods(request: ExportRequest, path: Path) -> None:
    analysis = request.view.analysis
    settings, result, about = analysis.settings, analysis.results[0], analysis.sliced.about
    part = result.component
    method = "del Genio's spectral method [1], which has no random element"
    if settings.method == "search":
        method = (
            f"hypermod's search (seed {settings.seed}, effort {settings.effort:g}), an optimiser of the score of [1]"
        )
    kept = [
        f"meetings from {settings.start or 'the start'} to {settings.end or 'the end'}"
        * bool(settings.start or settings.end),
        f"groups that met at least {settings.min_meetings} times" * (settings.min_meetings > 1),
        f"people other than those with {'certain labels' if request.anonymise else ', '.join(settings.without)}"
        * bool(settings.without),
    ]
    scope = f"Component {part.number} of {len(analysis.sliced.uniform(part.k).components()):,}"
    sentences = [
        f"We analysed “{about.title}”{' [2]' * bool(about.credit)} with hypermod {version('hypermod')}.",
        "A group is a maximal clique of the contacts that share a timestamp." * (about.format == "contacts"),
        f"We kept only {'; '.join(filter(None, kept))}." * any(kept),
        f"The distinct groups of k = {part.k} people form a hypergraph, in which each group counts",
        "as often as it met." if settings.weighted else "once.",
        f"Hypermodularity Q, at resolution γ = {settings.resolution:g}, was maximised on each connected component",
        f"alone, by {method}. {result.note}".strip(),
        f"{scope} has {counted(len(part.nodes), 'person')} in {counted(len(part.edges), 'group')}, and divides into",
        f"{counted(len(result.communities), 'community')} with Q = {decimals(result.q)}.",
        *(
            f"The adjusted mutual information with {column} is {decimals(result.agreement[column]['ami'], 2)}."
            for column in list(result.agreement)[:3]
        ),
    ]
    references = [f"[1] {PAPER}", f"[2] {about.credit}" * bool(about.credit)]
    text = "\n\n".join([" ".join(filter(None, sentences)), "\n".join(filter(None, references))])
    path.write_text(text + "\n", "utf-8", errors="backslashreplace")

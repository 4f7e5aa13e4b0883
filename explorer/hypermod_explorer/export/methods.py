"""A paragraph for a paper's methods section."""

from importlib.metadata import version
from pathlib import Path

from hypermod._internal.text import counted
from hypermod.datasets.catalogue import PAPER
from hypermod_explorer.export.order import Order
from hypermod_explorer.story.captions import decimals


def write_methods(order: Order, path: Path) -> None:
    outcome = order.view.outcome
    choices, result, about = outcome.choices, outcome.results[0], outcome.sliced.about
    part = result.component
    method = "del Genio's spectral method [1], which has no random element"
    if choices.method == "search":
        method = f"hypermod's search (seed {choices.seed}, effort {choices.effort:g}), an optimiser of the score of [1]"
    kept = [
        f"meetings from {choices.start or 'the start'} to {choices.end or 'the end'}"
        * bool(choices.start or choices.end),
        f"groups that met at least {choices.min_meetings} times" * (choices.min_meetings > 1),
        f"people other than those with {'certain labels' if order.anonymise else ', '.join(choices.without)}"
        * bool(choices.without),
    ]
    scope = f"Component {part.number} of {len(outcome.sliced.uniform(part.k).components()):,}"
    sentences = [
        f"We analysed “{about.title}”{' [2]' * bool(about.credit)} with hypermod {version('hypermod')}.",
        "A group is a maximal clique of the contacts that share a timestamp." * (about.format == "contacts"),
        f"We kept only {'; '.join(filter(None, kept))}." * any(kept),
        f"The distinct groups of k = {part.k} people form a hypergraph, in which each group counts",
        "as often as it met." if choices.weighted else "once.",
        f"Hypermodularity Q, at resolution γ = {choices.resolution:g}, was maximised on each connected component",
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

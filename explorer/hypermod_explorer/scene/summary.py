"""How a data set was read, in words that the page and the command line share."""

from hypermod import Hypergraph
from hypermod.component import ALL as ALL_SIZES
from hypermod.support.text import counted

_SIZES_NAMED = 8


def size_sentence(hypergraph: Hypergraph) -> str:
    counts = list(hypergraph.edge_counts.items())
    sizes = [f"{count:,} of {k}" for k, count in counts[:_SIZES_NAMED]]
    larger = sum(count for _, count in counts[_SIZES_NAMED:])
    if larger:
        sizes.append(f"{larger:,} larger")
    groups = counted(sum(count for _, count in counts), "distinct group")
    return f"{counted(len(hypergraph.nodes), 'person')} in {groups}{': ' * bool(sizes)}{', '.join(sizes)}."


def group_of(k: object) -> str:
    """Return "group of 3", or just "group" for all sizes."""
    return "group" if k == ALL_SIZES else f"group of {k}"


def set_aside_sentence(hypergraph: Hypergraph) -> str:
    aside = ", ".join(f"{what} ({count:,})" for what, count in hypergraph.about.set_aside.items())
    return f"Set aside: {aside}." if aside else "Nothing was set aside."


def reading_sentences(hypergraph: Hypergraph) -> list[str]:
    return [*hypergraph.about.reading, size_sentence(hypergraph), set_aside_sentence(hypergraph)]

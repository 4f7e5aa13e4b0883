"""The `info` command."""

from hypermod.support.text import shortened
from hypermod_explorer.cli.inputs import dataset_of
from hypermod_explorer.cli.options import AsJson, Data, SliceFlags
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.terminal import print_json, print_table, say
from hypermod_explorer.model.selection import slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.scene.summary import reading_sentences, size_sentence

_VALUES_NAMED = 24  # of each label column; the rest are only counted


def info(data: Data, reading: ReadFlags, given: SliceFlags, as_json: AsJson = False) -> None:
    dataset = dataset_of(data, reading, explain=False)
    whole = dataset.hypergraph
    about = whole.about
    hypergraph = slice_of(dataset, Settings(**given)) if whole.nodes else whole
    labels = {column: hypergraph.label_counts(column) for column in hypergraph.labels}
    if as_json:
        return print_json(
            {
                "nodes": len(hypergraph.nodes),
                "edges": hypergraph.edge_counts,
                "labels": labels,
                "meetings": hypergraph.meeting_count,
                "title": about.title,
                "format": about.format,
                "reading": about.reading,
                "set_aside": about.set_aside,
                "warnings": about.warnings,
            }
        )
    say(about.title, "bold")
    for line in filter(None, (about.description, about.credit, *reading_sentences(whole))):
        say(line)
    if hypergraph is not whole:
        say(f"In the slice: {size_sentence(hypergraph)}")
    uniforms = [hypergraph.uniform(k) for k in hypergraph.edge_counts]
    if uniforms:
        say()
        rows = ((one.k, len(one.edges), len(one.nodes), len(one.components())) for one in uniforms)
        print_table(("k", "groups", "people", "components"), rows, numeric=4)
    for column, counts in labels.items():
        values = [f"{shortened(value)} ({count:,})" for value, count in list(counts.items())[:_VALUES_NAMED]]
        more = f", and {len(counts) - _VALUES_NAMED:,} more" if len(counts) > _VALUES_NAMED else ""
        say(f"\n{column}: {', '.join(values)}{more}")
    return None

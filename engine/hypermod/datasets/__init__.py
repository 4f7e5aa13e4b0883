"""Data sets by name: those that are built in, and the public ones that are downloaded."""

from collections.abc import Callable

from hypermod.datasets import examples, simulated
from hypermod.datasets.catalogue import CATALOGUE, PAPER, DatasetEntry
from hypermod.datasets.download import fetch
from hypermod.formats import files
from hypermod.formats.building import from_files, with_label_files
from hypermod.formats.options import ReadOptions
from hypermod.hypergraph import Hypergraph, amended
from hypermod.support.progress import Progress, silent

_BUILT_IN: dict[str, tuple[DatasetEntry, Callable[[], files.File]]] = {
    "simulated-school": (simulated.ENTRY, simulated.contact_log),
    "example": (
        DatasetEntry(
            "Worked example", "The paper's example: three tight groups of four, joined by four triples.", PAPER
        ),
        examples.worked_example,
    ),
    "merge-example": (
        DatasetEntry("Example with a merge", "A made-up hypergraph on which every kind of step gains."),
        examples.merge_example,
    ),
}
ENTRIES = {name: entry for name, (entry, _) in _BUILT_IN.items()} | CATALOGUE


def load(name: str, options: ReadOptions | None = None, progress: Progress = silent) -> Hypergraph:
    """Read a data set by name, downloading it if need be, and add the catalogue's title, clock and derived labels."""
    entry = ENTRIES[name]
    options = options or ReadOptions()
    data, *labels = files.load(fetch(entry, progress)) if entry.files else [_BUILT_IN[name][1]()]
    hypergraph = from_files([data], options, progress)
    if labels:
        hypergraph = with_label_files(hypergraph, labels, options)
    columns = dict(hypergraph.labels)
    if "class" in columns:
        classes = columns.pop("class")
        derived = {
            column: {person: rule(value) for person, value in classes.items()} for column, rule in entry.derived.items()
        }
        columns = {entry.label: classes} | derived | columns
    return amended(
        hypergraph,
        columns,
        title=entry.title,
        description=entry.description,
        credit=entry.credit,
        clock=entry.clock,
        meanings=entry.meanings,
    )

"""The one door for data: a name, a path or a Python object in, a hypergraph out."""

import os
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from hypermod import datasets
from hypermod._internal.progress import Progress, silent
from hypermod.errors import InputError
from hypermod.formats.building import from_files, from_meetings, relabelled, with_label_files
from hypermod.formats.bundle import files_at, label_files_at, labels_beside
from hypermod.formats.labels import add_labels, check_match, read_label_table
from hypermod.formats.objects import label_frame_table, library_of, read_object
from hypermod.formats.options import Reading, ReadOptions
from hypermod.hypergraph import Hypergraph, amended, labels_as_text


def read(
    source: Any,
    *,
    labels: Any = None,
    format: str | None = None,
    columns: Sequence[str] | str | None = None,
    header: bool | None = None,
    bin_width: float | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    progress: Progress = silent,
) -> Hypergraph:
    """Read a data set's name, a file, a folder, a data frame, a list of groups, or an XGI or HyperNetX hypergraph.

    `labels` is a file, a data frame, or {column: {person: value}}. The other options settle what the file
    leaves unclear; docs/formats.md describes them. The result's `about` says how it was read.

    >>> read([("Ann", "Bo", "Cy"), ("Ann", "Di")]).edge_counts
    {2: 1, 3: 1}
    """
    options = ReadOptions(format, columns, header, bin_width, date_order, decimal, encoding)
    return read_with(source, labels, options, progress)


def read_with(source: Any, labels: Any, options: ReadOptions, progress: Progress) -> Hypergraph:
    if isinstance(source, Hypergraph):
        hypergraph = source
    elif is_name(source):
        hypergraph = datasets.load(source, options, progress)
    elif isinstance(source, str | os.PathLike):
        hypergraph = _read_path(Path(source).expanduser(), labels is None, options, progress)
    else:
        reading = Reading(options, progress)
        hypergraph = from_meetings(read_object(source, reading), reading, "The data")
    return hypergraph if labels is None else _with_labels(hypergraph, labels, options)


def is_name(source: object) -> bool:
    """Whether it names a data set. A file of that name comes first."""
    return isinstance(source, str) and source in datasets.ENTRIES and not Path(source).is_file()


def _read_path(path: Path, find_labels: bool, options: ReadOptions, progress: Progress) -> Hypergraph:
    if not os.path.lexists(path):
        names = get_close_matches(str(path), datasets.ENTRIES, 1) or datasets.ENTRIES
        raise InputError(f"There is no file or data set {str(path)!r}. Data sets by name: {', '.join(names)}.")
    hypergraph = amended(from_files(files_at(path), options, progress), title=path.resolve().name)
    try:
        beside = labels_beside(path) if find_labels else []
        return with_label_files(hypergraph, beside, options) if beside else hypergraph
    except InputError as error:
        return amended(
            hypergraph, warnings=(*hypergraph.about.warnings, f"Labels beside the data were not used: {error}")
        )


def _with_labels(hypergraph: Hypergraph, labels: Any, options: ReadOptions) -> Hypergraph:
    if isinstance(labels, str | os.PathLike):
        return with_label_files(hypergraph, label_files_at(Path(labels).expanduser()), options)

    def add(reading: Reading) -> None:
        nodes = hypergraph.nodes
        if library_of(labels) == "pandas":
            return read_label_table(label_frame_table(labels), nodes, reading)
        if not isinstance(labels, Mapping):
            raise InputError("Give labels as a file, a data frame, or {column: {person: value}}.")
        found = labels_as_text(labels)
        ids = list({person: None for values in found.values() for person in values})
        check_match("The label mapping", ids, len(set(ids).intersection(nodes)), nodes)
        return add_labels("The label mapping", found, nodes, reading)

    return relabelled(hypergraph, add, options)

"""Reading a hypergraph from a data set's name, a path or a Python object."""

import os
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from hypermod import datasets
from hypermod.errors import InputError
from hypermod.formats.building import from_files, from_meetings, relabelled, with_label_files
from hypermod.formats.bundle import files_at, label_files_at, labels_beside
from hypermod.formats.labels import add_labels, check_match, read_label_table
from hypermod.formats.log import ReadLog
from hypermod.formats.options import ReadOptions
from hypermod.formats.readers.objects import label_frame_table, library_of, read_object
from hypermod.hypergraph import Hypergraph, amended, labels_as_text
from hypermod.support.progress import Progress, silent


def read(
    source: Any,
    *,
    labels: Any = None,
    name: str | None = None,
    format: str | None = None,
    columns: Sequence[str] | str | None = None,
    header: bool | None = None,
    time_unit: float | None = None,
    bin_width: float | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    file: str | None = None,
    join: str | None = None,
    people: str | None = None,
    threshold: float | None = None,
    missing: str | None = None,
    progress: Progress = silent,
) -> Hypergraph:
    """Read a hypergraph from a file, a folder, a data set's name or a Python object.

    The format is recognised from the content. The options settle what a file leaves unclear; docs/formats.md has more.

    Parameters
    ----------
    source : str, path-like or object
        A file, a folder, an archive or a data set's name; a pandas frame; a list of groups; a NumPy or SciPy
        incidence or adjacency matrix; a NetworkX graph; or an XGI or HyperNetX hypergraph.
    labels : str, path-like, pandas.DataFrame or mapping, optional
        A table of ids and their labels, or ``{column: {person: value}}``.
    name : str, optional
        What to call the data in figures and saved files. By default, it is the name of the file or the folder.
    format : str, optional
        What the source holds, such as "contacts", "groups", "membership", "pairs", "incidence" or "gexf".
    columns : str or sequence of str, optional
        Each column's role, as in "time,person,person".
    header : bool, optional
        Whether the first row holds the names of the columns.
    time_unit : float, optional
        The seconds that 1 stands for in a column of numeric times or durations. It changes the clock and the
        durations, and never the groups.
    bin_width : float, optional
        The seconds within which contacts count as simultaneous. It changes the groups.
    date_order : {"dmy", "mdy"}, optional
        Whether the day or the month comes first in dates such as 02/03/2013.
    decimal : {"point", "comma"}, optional
        The decimal mark, which settles numbers such as 1,500.
    encoding : str, optional
        The code page of a text that is not Unicode.
    sheet : str, optional
        The sheet of a workbook to read. By default, it is the longest that is visible.
    file : str, optional
        Read only this data file of a folder or an archive. Give its name, or a part of its name.
    join : {"clock", "days"}, optional
        Whether files or rows whose times start again share a clock, or are a day each.
    people : {"rows", "columns"}, optional
        Whether a matrix has the people in its rows or its columns. A two-mode network's first mode is the rows.
    threshold : float, optional
        Keep the rows with at least this signal or weight, or at most this distance.
    missing : str, optional
        The ids that stand for nobody, separated by commas, or "none".
    progress : callable, optional
        Called often with what is being done and the share done, or None. Raising from it stops the reading.

    Returns
    -------
    Hypergraph
        Its `about` says how the source was read, what was set aside, and what is in doubt.

    Raises
    ------
    InputError
        If the source cannot be read, is past a limit, or fits more than one reading. The message names the
        cause, and the option that settles it.

    Examples
    --------
    >>> read([("Ann", "Bo", "Cy"), ("Ann", "Di")]).edge_counts
    {2: 1, 3: 1}
    >>> import numpy as np
    >>> read(np.array([[1, 1, 1, 0], [0, 0, 1, 1]]), people="columns").uniform(3).groups()
    [('0', '1', '2')]
    """
    options = ReadOptions(
        name=name,
        format=format,
        columns=columns,
        header=header,
        time_unit=time_unit,
        bin_width=bin_width,
        date_order=date_order,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        file=file,
        join=join,
        people=people,
        threshold=threshold,
        missing=missing,
    )
    return read_with(source, labels, options, progress)


def read_with(source: Any, labels: Any, options: ReadOptions, progress: Progress) -> Hypergraph:
    if isinstance(source, Hypergraph):
        hypergraph = source
    elif is_name(source):
        hypergraph = datasets.load(source, options, progress)
    elif isinstance(source, str | os.PathLike):
        hypergraph = _read_path(Path(source).expanduser(), labels is None, options, progress)
    else:
        log = ReadLog(options, progress)
        hypergraph = from_meetings(read_object(source, log), log, "The data")
    if options.name:
        hypergraph = amended(hypergraph, title=options.name)
    return hypergraph if labels is None else _with_labels(hypergraph, labels, options)


def is_name(source: object) -> bool:
    """Tell whether the source names a built-in data set. A file of the same name takes precedence."""
    return isinstance(source, str) and source in datasets.ENTRIES and not Path(source).is_file()


def _read_path(path: Path, find_labels: bool, options: ReadOptions, progress: Progress) -> Hypergraph:
    if not os.path.lexists(path):
        names = get_close_matches(str(path), datasets.ENTRIES, 1) or datasets.ENTRIES
        raise InputError(f"There is no file or data set {str(path)!r}. Data sets by name: {', '.join(names)}.")
    hypergraph = from_files(files_at(path), options, progress)
    if not (path.is_dir() and options.file):  # one file that was picked from a folder keeps its own name
        hypergraph = amended(hypergraph, title=path.resolve().name)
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

    def add(log: ReadLog) -> None:
        nodes = hypergraph.nodes
        if library_of(labels) == "pandas":
            return read_label_table(label_frame_table(labels), nodes, log)
        if not isinstance(labels, Mapping):
            raise InputError("Give labels as a file, a data frame, or {column: {person: value}}.")
        found = labels_as_text(labels)
        ids = list({person: None for values in found.values() for person in values})
        check_match("The label mapping", ids, len(set(ids).intersection(nodes)), nodes)
        return add_labels("The label mapping", found, nodes, log)

    return relabelled(hypergraph, add, options)

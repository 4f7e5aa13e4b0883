"""Reads data that is already in Python: frames, lists of groups, matrices, and other libraries' graphs."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.attributes import add_attributes, attributed_groups, id_text, usable_weights
from hypermod.formats.readers.graphs import network_of
from hypermod.formats.readers.matrices import read_array
from hypermod.formats.readers.network import read_network
from hypermod.formats.readers.tabular import read_tabular
from hypermod.formats.tables.table import Table, table_of
from hypermod.formats.tables.typed import frame_table
from hypermod.support.text import is_missing

_LIBRARIES = ("pandas", "xgi", "hypernetx", "networkx", "scipy", "numpy")


def library_of(thing: object) -> str:
    """Name the library that an object's class comes from, without importing any."""
    modules = {kind.__module__.partition(".")[0] for kind in type(thing).__mro__}
    return next((name for name in _LIBRARIES if name in modules), "")


def read_object(source: Any, log: ReadLog) -> Meetings:
    library = library_of(source)
    if library == "pandas" and hasattr(source, "columns"):
        return read_tabular(_data_frame_table(source), log)
    if library == "networkx" and hasattr(source, "is_directed"):
        log.format = "edgelist"
        return read_network(network_of("The graph", source), "a NetworkX graph", log)
    if (library == "scipy" and hasattr(source, "tocoo")) or (library == "numpy" and _is_matrix(source, log)):
        return _from_matrix(source, log)
    log.format = "groups"
    if library == "xgi":
        for node in source.nodes:
            add_attributes(node, source.nodes[node], log)
        attributes = [source.edges[edge] for edge in source.edges]
        return attributed_groups("The hypergraph", source.edges.members(), attributes, map(id_text, source.nodes), log)
    if library == "hypernetx":
        return _from_hypernetx(source, log)
    if not isinstance(source, Iterable) or isinstance(source, bytes):
        raise InputError(
            f"hypermod cannot read a {type(source).__name__}. Give a path, a data frame or a list of groups."
        )
    rows = source.values() if isinstance(source, Mapping) else source
    if log.options.columns or log.options.format not in (None, "groups"):
        return read_tabular(table_of("The list", enumerate(map(_cells, rows), 1)), log)
    return Meetings.from_groups(rows)


def _cells(row: object) -> list[str]:
    if isinstance(row, str) or not isinstance(row, Iterable):
        raise InputError(f"Each row of the list must be a list of cells, but one is {row!r:.60}.")
    return ["" if is_missing(cell) else id_text(cell) for cell in row]


def _data_frame_table(frame: Any) -> Table:
    """Turn a frame into a table. Only a matrix keeps its index, which names its rows."""
    numeric = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    is_matrix = numeric and (frame.index.equals(frame.columns) or frame.fillna(0).isin([0, 1]).all(axis=None))
    if is_matrix and frame.shape[1] > 2 and frame.index.nlevels == 1:
        frame = frame.rename(columns=str).rename_axis(frame.index.name or "").reset_index(allow_duplicates=True)
    return frame_table(frame, "The data frame")


def label_frame_table(frame: Any) -> Table:
    """Turn a frame or series of labels into a table. The ids may be in its index."""
    if not hasattr(frame, "columns"):
        frame = frame.rename(frame.name or "label").rename_axis("id").reset_index()
    elif frame.index.name or frame.shape[1] == 1 or frame.index.dtype.kind not in "iu":
        frame = frame.rename_axis(frame.index.name or "node id").reset_index()
    return frame_table(frame, "The label frame")


def _is_matrix(array: Any, log: ReadLog) -> bool:
    """Tell whether an array has only 0 and 1, or is symmetric with an empty diagonal. Others have a group a row."""
    if array.ndim != 2 or array.dtype.kind not in "biuf" or log.options.format == "groups":
        return False
    if log.options.format in ("incidence", "adjacency") or log.options.people:
        return True
    binary = np.isin(array, (0, 1)).all()
    if array.shape[1] == 2 and array.dtype.kind != "b":  # [[0, 1]] is a pair
        return bool(binary and (array[:, 0] == array[:, 1]).any())
    return bool(binary or (np.array_equal(array, array.T) and not array.diagonal().any()))


def _from_matrix(source: Any, log: ReadLog) -> Meetings:
    from scipy.sparse import coo_array

    if source.ndim != 2 or source.dtype.kind not in "biuf":
        raise InputError("A matrix must have two dimensions, and real numbers.")
    matrix = coo_array(source, dtype=np.float64)
    height, width = matrix.shape
    symmetric = height == width and not (matrix != matrix.T).nnz
    wanted = log.options.format
    unsaid = wanted != "incidence" and not log.options.people
    adjacency = wanted == "adjacency" or (unsaid and symmetric and not matrix.diagonal().any())
    if unsaid and not adjacency and height == width:
        log.warnings.append('The matrix is square. It was read as people against groups, unless format="adjacency".')
    log.format = "adjacency" if adjacency else "incidence"
    return read_array("The matrix", matrix, 0, adjacency, log)


def _from_hypernetx(source: Any, log: ReadLog) -> Meetings:
    for node, properties in source.nodes.to_dataframe.to_dict("index").items():
        extra = properties.pop("misc_properties", None)
        properties.pop("weight", None)
        add_attributes(node, properties | (extra if isinstance(extra, dict) else {}), log)
    groups = source.incidence_dict
    weight_of = source.edges.to_dataframe["weight"].to_dict()
    return Meetings.from_groups(
        groups.values(), weights=usable_weights([weight_of.get(edge, 1) for edge in groups], log)
    )

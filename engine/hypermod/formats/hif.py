"""Writes the Hypergraph Interchange Format. `readers.hif` reads it."""

import json
import os
from collections import defaultdict
from dataclasses import asdict
from pathlib import Path
from typing import Any

from hypermod.hypergraph import Hypergraph, meetings_of
from hypermod.support.saving import save_text


def write_hif(hypergraph: Hypergraph, path: str | os.PathLike[str]) -> None:
    """Write a hypergraph in the Hypergraph Interchange Format, which XGI and HyperNetX read.

    Each distinct group is an edge, with how often it met as its weight. If the data has times, the edge's
    attribute ``times`` lists them in seconds, and `read` takes them back. Labels are the nodes' attributes.

    Parameters
    ----------
    hypergraph : Hypergraph
        The data to write.
    path : str or path-like
        The file to write. One that is there is replaced.

    Returns
    -------
    None

    Raises
    ------
    InputError
        If the file cannot be written.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import hypermod
    >>> club = hypermod.Hypergraph([("Ann", "Bo", "Cy"), ("Ann", "Bo", "Cy")], times=[0, 20])
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     hypermod.write_hif(club, pathlib.Path(folder, "club.json"))
    ...     hypermod.read(pathlib.Path(folder, "club.json")).times.tolist()
    [0.0, 20.0]
    """
    save_text(Path(path), hif_text(hypergraph))


def hif_text(hypergraph: Hypergraph) -> str:
    edges: list[dict[str, Any]] = []
    incidences: list[dict[str, Any]] = []
    timed = _times_by_group(hypergraph)
    for uniform in map(hypergraph.uniform, hypergraph.edge_counts):
        for group, weight in zip(uniform.groups(), uniform.weights.tolist(), strict=True):
            incidences += ({"edge": len(edges), "node": node} for node in group)
            # XGI reads the weight from the attributes only, and HyperNetX from the edge only.
            edges.append({"edge": len(edges), "weight": weight, "attrs": {"weight": weight} | timed.get(group, {})})
    labels = hypergraph.labels.items()
    nodes = [
        {"node": node, "attrs": {column: values[node] for column, values in labels if node in values}}
        for node in hypergraph.nodes
    ]
    document = {"network-type": "undirected", "metadata": _metadata(hypergraph), "nodes": nodes, "edges": edges}
    return json.dumps(document | {"incidences": incidences})


def _metadata(hypergraph: Hypergraph) -> dict[str, Any]:
    about = hypergraph.about
    metadata: dict[str, Any] = {"name": about.title}
    if about.credit:
        metadata["credit"] = about.credit
    if hypergraph.times is not None:
        metadata["time"] = asdict(about.clock) | {"tick": about.tick, "cliques": meetings_of(hypergraph).from_contacts}
    return metadata


def _times_by_group(hypergraph: Hypergraph) -> dict[tuple[str, ...], dict[str, list[float]]]:
    """Return each group's times, and the weight of each meeting unless all are 1."""
    meetings = meetings_of(hypergraph)
    if meetings.times is None:
        return {}
    times = meetings.times.tolist()
    weights = None if meetings.weights is None or (meetings.weights == 1).all() else meetings.weights.tolist()
    found: dict[tuple[str, ...], dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for rows, members in meetings.groups.by_size():
        for row, group in zip(rows.tolist(), members.tolist(), strict=True):
            attributes = found[tuple(meetings.ids[member] for member in group)]
            attributes["times"].append(times[row])
            if weights:
                attributes["weights"].append(weights[row])
    return found

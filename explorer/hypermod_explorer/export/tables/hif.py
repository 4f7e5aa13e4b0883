"""The data as HIF, with the communities as node attributes."""

from collections import defaultdict
from pathlib import Path

from hypermod.formats.hif import hif_text
from hypermod.hypergraph import amended
from hypermod_explorer.export.request import ResultSet


def write_hif(result_set: ResultSet, path: Path) -> None:
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for result in result_set.results:
        part = result.component
        for node, community in zip(part.nodes, result.membership.tolist(), strict=True):
            found[f"community at k={part.k}"][node] = f"{part.number}-{community + 1}"
    path.write_text(hif_text(amended(result_set.hypergraph, {**result_set.hypergraph.labels, **found})), "ascii")

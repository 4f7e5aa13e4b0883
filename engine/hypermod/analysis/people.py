"""Single people and single communities."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hypermod._internal.text import as_text
from hypermod.analysis.labels import label_values, overlaps
from hypermod.detection import Result, objective_behind
from hypermod.errors import InputError
from hypermod.hypergraph import UNKNOWN
from hypermod.score import inside
from hypermod.spectral.inspection import terms_of


@dataclass(frozen=True)
class Person:
    node: str
    community: int
    labels: dict[str, str]
    groups: dict[tuple[str, ...], float]  # with how often each met, most often first
    partners: dict[str, float]  # with the number of meetings together, most first
    moves: dict[int, float]  # the change in Q on moving to each other community, best first


def person(result: Result, node: object) -> Person:
    """
    >>> import hypermod
    >>> seven = person(hypermod.detect(hypermod.read("example").uniform(3).components()[0]), 7)
    >>> seven.community, len(seven.groups), round(seven.moves[1], 4)
    (2, 5, -0.134)
    """
    part, objective, node = result.component, objective_behind(result), as_text(node)
    if node not in part.nodes:
        raise InputError(f"There is nobody called {node!r} in this component.")
    place = part.nodes.index(node)
    own = objective.incident[objective.offsets[place] : objective.offsets[place + 1]]
    own = own[np.argsort(-part.weights[own], kind="stable")]
    groups = {tuple(part.nodes[one] for one in part.edges[edge]): float(part.weights[edge]) for edge in own}
    partners: Counter[str] = Counter()
    for group, meetings in groups.items():
        partners.update(dict.fromkeys((other for other in group if other != node), meetings))

    home, members = int(result.membership[place]), part.edges[own]
    others = members[members != place].reshape(len(own), -1)
    agreed = inside(others, result.membership)
    shares = np.bincount(result.membership, objective.degrees) / objective.degrees.sum()
    pulls = np.bincount(result.membership[others[agreed, 0]], objective.weights[own][agreed], len(shares))
    x = objective.degrees[place] / objective.degrees.sum()
    shares[home] -= x
    worth = pulls / objective.total - objective.resolution * ((shares + x) ** part.k - shares**part.k)
    moves = {int(to) + 1: float(worth[to] - worth[home]) for to in np.argsort(-worth, kind="stable") if to != home}
    labels = {column: values.get(node, UNKNOWN) for column, values in part.labels.items()}
    return Person(node, home + 1, labels, groups, dict(partners.most_common()), moves)


def community_shares(result: Result) -> pd.DataFrame:
    """For each community: its people, the groups inside it, the number that chance expects, and its part of Q."""
    objective = objective_behind(result)
    within, _, expected = terms_of(objective, result.membership)
    sizes, total = np.bincount(result.membership), objective.total
    columns = {"people": sizes, "inside": within, "expected": expected * total, "q": within / total - expected}
    return pd.DataFrame({"community": np.arange(len(sizes)) + 1} | columns)


def bridges(result: Result) -> pd.DataFrame:
    """People with groups that span communities, those with the most such groups first."""
    part, count = result.component, len(result.membership)
    spanning = np.bincount(part.edges[~inside(part.edges, result.membership)].ravel(), minlength=count)
    groups = np.bincount(part.edges.ravel())
    table = pd.DataFrame(
        {"node": part.nodes, "community": result.membership + 1, "groups": groups, "spanning": spanning}
    )
    return table[spanning > 0].sort_values(["spanning", "groups"], ascending=[False, True], ignore_index=True)


def surprises(result: Result, column: str | None = None) -> pd.DataFrame:
    """People outside the community that holds more than half of those with their label. The loneliest come first."""
    cells = overlaps(result, column)
    homes = cells[(2 * cells["people"] > cells["of"]) & (cells["label"] != UNKNOWN)]
    homes = homes[["label", "community"]].rename(columns={"community": "most_are_in"})
    labels = label_values(result.component, column)
    people = pd.DataFrame({"node": result.component.nodes, "label": labels, "community": result.membership + 1})
    table = people.merge(homes, on="label").merge(cells, on=["community", "label"])
    table = table[table["community"] != table["most_are_in"]].sort_values("people", kind="stable", ignore_index=True)
    return table[["node", "label", "community", "most_are_in"]]

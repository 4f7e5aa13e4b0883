"""Describes single people and single communities of a result."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from hypermod.analysis.labels import label_values, overlaps
from hypermod.data.edges import Edges
from hypermod.detection import objective_behind
from hypermod.errors import InputError
from hypermod.hypergraph import UNKNOWN
from hypermod.partitions.null_model import over_sizes
from hypermod.result import Result
from hypermod.score import Objective, inside
from hypermod.spectral.inspection import terms_of
from hypermod.support.arrays import Floats, Ints
from hypermod.support.text import as_text


@dataclass(frozen=True)
class Person:
    """One person in a result, as `person` gives them.

    Attributes
    ----------
    node : str
        Their id.
    community : int
        The number of their community, counted from 1.
    labels : dict
        Label column → their value, or "unknown".
    groups : dict
        Each of their groups → how often it met, most often first.
    partners : dict
        Id → the number of meetings together, most first.
    moves : dict
        Each other community → the change in Q if they alone moved there, best first.

    Examples
    --------
    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> person(result, 1).partners
    {'2': 2.0, '3': 2.0, '4': 2.0}
    """

    node: str
    community: int
    labels: dict[str, str]
    groups: dict[tuple[str, ...], float]
    partners: dict[str, float]
    moves: dict[int, float]


def person(result: Result, node: object) -> Person:
    """Return one person's groups and partners, and what moving them to each other community would do to Q.

    Parameters
    ----------
    result : Result
        From `detect`.
    node : object
        Their id.

    Returns
    -------
    Person
        The person, as seen within the result's component.

    Raises
    ------
    InputError
        If nobody in the component has that id.

    Examples
    --------
    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> seven = person(result, 7)
    >>> seven.community, len(seven.groups), round(seven.moves[1], 4)
    (2, 5, -0.134)
    """
    part = result.component
    objective = objective_behind(result)
    node = as_text(node)
    if node not in part.nodes:
        raise InputError(f"There is nobody called {node!r} in this component.")
    place = part.nodes.index(node)
    own = objective.incident[objective.offsets[place] : objective.offsets[place + 1]]
    own = own[np.argsort(-part.weights[own], kind="stable")]
    groups = {tuple(part.nodes[one] for one in part.edges[edge]): float(part.weights[edge]) for edge in own}
    partners: Counter[str] = Counter()
    for group, meetings in groups.items():
        partners.update(dict.fromkeys((other for other in group if other != node), meetings))

    current = int(result.membership[place])
    gains = _gains_by_community(objective, result.membership, place, own)
    moves = {
        int(to) + 1: float(gains[to] - gains[current]) for to in np.argsort(-gains, kind="stable") if to != current
    }
    labels = {column: values.get(node, UNKNOWN) for column, values in part.labels.items()}
    return Person(node, current + 1, labels, groups, dict(partners.most_common()), moves)


def _gains_by_community(objective: Objective, membership: Ints, node: int, own: Ints) -> Floats:
    """Return the gain in Q if the node, starting alone, joined each community. `own` lists the node's edges."""
    edges = objective.members[own]
    others = Edges(edges.starts - np.arange(len(edges.starts)), edges.pins[edges.pins != node])
    agreed = inside(others, membership)
    shares = np.bincount(membership, objective.degrees) / objective.degrees.sum()
    weight_gained = np.bincount(membership[others.firsts()[agreed]], objective.weights[own][agreed], len(shares))
    x = objective.degrees[node] / objective.degrees.sum()
    shares[membership[node]] -= x
    return np.asarray(
        weight_gained / objective.total - over_sizes(objective.null, lambda k: (shares + x) ** k - shares**k)
    )


def community_shares(result: Result) -> pd.DataFrame:
    """Return each community's contribution to Q.

    Parameters
    ----------
    result : Result
        From `detect`.

    Returns
    -------
    pandas.DataFrame
        A row for each community: community, people, the groups inside it, the number expected by chance times γ, and
        q. Groups count by the result's weights, and q adds up to the result's.

    Examples
    --------
    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> community_shares(result)["inside"].tolist()
    [4.0, 4.0, 4.0]
    """
    objective = objective_behind(result)
    terms = terms_of(objective, result.membership)
    unscaled = replace(objective, beta=np.ones(len(objective.beta)))  # β weighs a group in Q, but not in a count
    counts = terms_of(unscaled, result.membership)
    sizes = np.bincount(result.membership)
    q = terms.inside / objective.total - terms.expected
    columns = {"people": sizes, "inside": counts.inside, "expected": counts.expected * unscaled.total, "q": q}
    return pd.DataFrame({"community": np.arange(len(sizes)) + 1} | columns)


def bridges(result: Result) -> pd.DataFrame:
    """List the people who have groups that span communities.

    Parameters
    ----------
    result : Result
        From `detect`.

    Returns
    -------
    pandas.DataFrame
        A row for each: node, community, groups, and how many of those are spanning. Most spanning come first.

    Examples
    --------
    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> bridges(result).values.tolist()[0]
    ['4', 1, 5, 2]
    """
    part = result.component
    count = len(result.membership)
    spanning = np.bincount(part.members[~inside(part.edges, result.membership)].pins, minlength=count)
    groups = np.bincount(part.members.pins)
    table = pd.DataFrame(
        {"node": part.nodes, "community": result.membership + 1, "groups": groups, "spanning": spanning}
    )
    return table[spanning > 0].sort_values(["spanning", "groups"], ascending=[False, True], ignore_index=True)


def surprises(result: Result, column: str | None = None) -> pd.DataFrame:
    """List the people who are outside the community that holds more than half of those with their label.

    Parameters
    ----------
    result : Result
        From `detect`.
    column : str, optional
        A label column. By default, the first.

    Returns
    -------
    pandas.DataFrame
        A row for each: node, label, community and most_are_in. Those with the fewest of their label beside them come
        first.

    Raises
    ------
    InputError
        If the data has no labels, or no such column.

    Examples
    --------
    >>> import hypermod
    >>> data = hypermod.read("example", labels={"class": {node: "3A" if node < 6 else "3B" for node in range(1, 13)}})
    >>> result = hypermod.detect(data.uniform(3).components()[0])
    >>> surprises(result).values.tolist()[0]
    ['5', '3A', 2, 1]
    """
    cells = overlaps(result, column)
    majorities = cells[(2 * cells["people"] > cells["of"]) & (cells["label"] != UNKNOWN)]
    majorities = majorities[["label", "community"]].rename(columns={"community": "most_are_in"})
    labels = label_values(result.component, column)
    people = pd.DataFrame({"node": result.component.nodes, "label": labels, "community": result.membership + 1})
    table = people.merge(majorities, on="label").merge(cells, on=["community", "label"])
    table = table[table["community"] != table["most_are_in"]].sort_values("people", kind="stable", ignore_index=True)
    return table[["node", "label", "community", "most_are_in"]]

"""Compares communities with people's labels."""

import numpy as np
import pandas as pd

from hypermod.component import Component
from hypermod.detection import objective_behind
from hypermod.errors import InputError
from hypermod.hypergraph import UNKNOWN, Hypergraph
from hypermod.result import Result
from hypermod.score import score
from hypermod.support.text import label_in_words, listed, natural_key

_NAMED = 4  # labels in one clause of a sentence


def label_values(part: Component | Hypergraph, column: str | None) -> list[str]:
    """Return each node's value in a label column, which defaults to the first."""
    if not part.labels:
        raise InputError("This data has no labels to compare with.")
    if column is not None and column not in part.labels:
        raise InputError(f"There is no label {column!r}. The labels are {listed(list(part.labels))}.")
    values = part.labels[next(iter(part.labels)) if column is None else column]
    return [values.get(node, UNKNOWN) for node in part.nodes]


def overlaps(result: Result, column: str | None) -> pd.DataFrame:
    """Return the non-empty cells of `crosstab`, largest first. The column "of" has the size of the cell's label."""
    people = pd.DataFrame({"community": result.membership + 1, "label": label_values(result.component, column)})
    cells = people.groupby(["community", "label"]).size().reset_index(name="people")
    cells["of"] = cells.groupby("label")["people"].transform("sum")
    return cells.sort_values("people", ascending=False, kind="stable", ignore_index=True)


def crosstab(result: Result, column: str | None = None) -> pd.DataFrame:
    """Count the people in each community with each label.

    Parameters
    ----------
    result : Result
        From `detect`.
    column : str, optional
        A label column. By default, the first.

    Returns
    -------
    pandas.DataFrame
        A row for each community and a column for each label, ordered by the community that holds most of them.

    Raises
    ------
    InputError
        If the data has no labels, or no such column.

    Examples
    --------
    >>> import hypermod
    >>> data = hypermod.read("example", labels={"class": {node: "3A" if node < 6 else "3B" for node in range(1, 13)}})
    >>> result = hypermod.detect(data.uniform(3).components()[0])
    >>> crosstab(result).values.tolist()
    [[4, 0], [1, 3], [0, 4]]
    """
    return as_crosstab(overlaps(result, column))


def as_crosstab(cells: pd.DataFrame) -> pd.DataFrame:
    """Arrange the rows of `overlaps` as a table, with labels ordered by the community that holds most of each."""
    main_community = cells.drop_duplicates("label").set_index("label")["community"].to_dict()
    table = cells.pivot_table("people", "community", "label", aggfunc="sum", fill_value=0)
    return table[sorted(main_community, key=lambda label: (main_community[label], natural_key(label)))]


def label_scores(result: Result) -> pd.DataFrame:
    """Measure how well the communities agree with each label column.

    Parameters
    ----------
    result : Result
        From `detect`.

    Returns
    -------
    pandas.DataFrame
        A row for each column: label, its number of values, ami, ari, and q, which scores the labels as a partition
        under the result's own resolution or fit.

    Examples
    --------
    >>> import hypermod
    >>> data = hypermod.read("example", labels={"class": {node: "3A" if node < 6 else "3B" for node in range(1, 13)}})
    >>> result = hypermod.detect(data.uniform(3).components()[0])
    >>> label_scores(result)[["label", "values"]].values.tolist()
    [['class', 2]]
    """
    rows = []
    for column, agreement in result.agreement.items():
        values, numbers = np.unique(label_values(result.component, column), return_inverse=True)
        rows.append(
            {"label": column, "values": len(values), **agreement, "q": score(objective_behind(result), numbers)}
        )
    return pd.DataFrame(rows, columns=["label", "values", "ami", "ari", "q"])


def describe(result: Result, column: str | None = None) -> list[str]:
    """Describe in words which labels each community is made of.

    Parameters
    ----------
    result : Result
        From `detect`.
    column : str, optional
        A label column. By default, the first.

    Returns
    -------
    list of str
        A phrase for each of `result.communities`.

    Raises
    ------
    InputError
        If the data has no labels, or no such column.

    Examples
    --------
    >>> import hypermod
    >>> data = hypermod.read("example", labels={"class": {node: "3A" if node < 6 else "3B" for node in range(1, 13)}})
    >>> result = hypermod.detect(data.uniform(3).components()[0])
    >>> describe(result)
    ['most of 3A (4 of 5)', '3 from 3B and 1 from 3A', 'most of 3B (4 of 7)']
    """
    communities: list[list[tuple[str, int, int]]] = [[] for _ in result.communities]
    for community, label, people, of in overlaps(result, column).itertuples(index=False):
        communities[community - 1].append((label, people, of))
    column = next(iter(result.component.labels)) if column is None else column
    return [_made_of(cells, column) for cells in communities]


def _made_of(cells: list[tuple[str, int, int]], column: str) -> str:
    """Describe one community, given each label's people in it and the label's size."""
    whole = sorted((label for label, people, of in cells if people == of > 1 and label != UNKNOWN), key=natural_key)
    parts = [cell for cell in cells if cell[0] not in whole]
    clauses = [f"all of {listed([_in_sentence(column, label) for label in whole], 2 * _NAMED)}"] if whole else []
    for label, people, of in parts[:_NAMED]:
        if label == UNKNOWN:
            clauses.append(f"{people:,} without a label")
        elif of > people > of / 2:
            clauses.append(f"most of {_in_sentence(column, label)} ({people:,} of {of:,})")
        elif _is_plural(label):
            clauses.append(f"{people:,} {label.lower()}" if people > 1 else f"one of the {label.lower()}")
        else:
            clauses.append(f"{people:,} from {label_in_words(column, label)}")
    if rest := sum(people for _, people, _ in parts[_NAMED:]):
        clauses.append(f"{rest:,} more")
    joint = ", and " if len(clauses) > 2 or len(whole) > 1 else " and "
    return joint.join(filter(None, [", ".join(clauses[:-1]), clauses[-1]]))


def _is_plural(label: str) -> bool:
    """Return whether a label is a plural word for people, such as Teachers, and not a subject such as Physics."""
    return label.isalpha() and label.lower().endswith(("ers", "ors", "ents", "ants", "pupils", "nurses"))


def _in_sentence(column: str, label: str) -> str:
    return f"the {label.lower()}" if _is_plural(label) else label_in_words(column, label)

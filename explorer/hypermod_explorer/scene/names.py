"""Names communities: a letter, followed by the user's own name or else by the labels that set it apart."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hypermod import Component, Hypergraph, Result
from hypermod.formats.label_values import is_row_counter
from hypermod.hypergraph import UNKNOWN
from hypermod.support.arrays import Ints
from hypermod.support.text import natural_key, shortened
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.letters import letter
from hypermod_explorer.model.reference import by_community
from hypermod_explorer.model.renames import Renames

PERSON_NAME = "name"  # the label column that holds people's names
MOST_COLUMNS = 30  # label columns that a drawing offers
_LEAST_SHARE = 0.1  # of a community, for a label to be in its name
_MOST_LABELS = 6
_MOSTLY = 2 / 3  # of a community, which the labels in its name must cover
_TIMES_AS_COMMON = 1.5  # inside as outside, for a label to set a community apart; 55% girls against 45% does not
_LEAST_GATHERED = 0.25  # of a mixed community, for it to be named after labels that are mostly there
_LONGEST_COLUMN = 12  # characters of a column's name, in a community's name
_LEAST_MATCH = 0.1  # adjusted mutual information below which no label is called the best match


class CommunityName(NamedTuple):
    number: int  # its letter, as model/letters.py numbers them
    made_of: str = ""
    own: str = ""  # the name that the user gave it

    @property
    def letter(self) -> str:
        return letter(self.number)

    @property
    def short(self) -> str:
        """Return the letter and the user's own name, for places where the labels are in view anyway."""
        return f"{self.letter} · {self.own}" if self.own else self.letter

    @property
    def text(self) -> str:
        """Return the letter and the user's own name, or else the letter and the labels.

        >>> CommunityName(1, "1A 2A 2B").text, CommunityName(1, "1A 2A 2B", "Infants").text, CommunityName(1).text
        ('B · 1A 2A 2B', 'B · Infants', 'B')
        """
        return f"{self.letter} · {self.made_of}" if self.made_of and not self.own else self.short


def class_columns(data: Hypergraph | Component) -> list[str]:
    """Return the label columns to colour by and to compare with: all except people's names."""
    return [column for column in data.labels if column != PERSON_NAME]


def called(data: Hypergraph | Component, node: str) -> str:
    """Return a person's name, or their id if they have none."""
    name = data.labels.get(PERSON_NAME, {}).get(node, UNKNOWN)
    return node if name == UNKNOWN else name


def chosen_column(hypergraph: Hypergraph, wanted: str | None) -> str | None:
    """Return the wanted label column if the data has it, or else the first that is no row counter, or None."""
    columns = class_columns(hypergraph)
    if wanted in columns:
        return wanted
    return next((column for column in columns if not is_row_counter(hypergraph.labels[column].values())), None)


def best_column(result: Result) -> str | None:
    """Return the label column that a result matches best, or None if it matches none much better than chance."""
    columns = [column for column in class_columns(result.component)[:MOST_COLUMNS] if column in result.agreement]
    best = max(columns, key=lambda column: result.agreement[column]["ami"], default=None)
    return best if best and result.agreement[best]["ami"] >= _LEAST_MATCH else None


def column_on_show(analysis: Analysis, wanted: str | None, level: Result | None = None) -> str | None:
    """Return the wanted label column if the data has it, or else the one that the result, or a level, matches best."""
    whole = analysis.dataset.hypergraph
    columns = class_columns(whole)
    if len(columns) > 1 and wanted not in columns:
        wanted = best_column(level or analysis.results[0])
    return chosen_column(whole, wanted)


def made_of(counts: Mapping[str, int], totals: Mapping[str, int], column: str) -> str:
    """Return the labels that set a community apart, or "" if none do.

    `counts` has the community's people by label, and `totals` has everyone on show.

    >>> totals = {"1A": 23, "2A": 24, "2B": 25, "3A": 50, "Teachers": 9}
    >>> made_of({"2B": 25, "1A": 23, "2A": 24, "Teachers": 3}, totals, "class")
    '1A 2A 2B'
    >>> made_of({"4": 20, "5": 20}, {"4": 20, "5": 20, "6": 20}, "class")
    'class 4 & 5'
    """
    size = sum(counts.values())
    common = [label for label, people in counts.items() if people >= _LEAST_SHARE * size and label.lower() != UNKNOWN]
    others = sum(totals.values()) - size if common else 0
    if not common or others < _LEAST_SHARE * size:  # nothing sets nearly everyone apart
        return ""
    typical = [
        label for label in common if counts[label] / size >= _TIMES_AS_COMMON * (totals[label] - counts[label]) / others
    ]
    if len(typical) > _MOST_LABELS:
        return ""
    shared = [label for label in typical if counts[label] > 1]  # one teacher among eight pupils does not name them
    for labels in (shared, typical):
        if sum(counts[label] for label in labels) >= _MOSTLY * size:
            return _written(labels, column)
    gathered = [label for label in typical if counts[label] >= _MOSTLY * totals[label]]
    if sum(counts[label] for label in gathered) >= _LEAST_GATHERED * size:
        return f"with {_written(gathered, column)}"
    return ""


def _written(labels: Sequence[str], column: str) -> str:
    """Join labels so that none runs into the next. Numbers get their column's name, or they would pass for counts."""
    *earlier, last = labels = sorted(labels, key=natural_key)
    together = "".join(labels)
    if not any(map(str.isalpha, together)):
        separator = "; " if "," in together else ", "
        return f"{shortened(column, _LONGEST_COLUMN)} {separator.join(earlier)}{' & ' * bool(earlier)}{last}"
    has_number = not all(any(map(str.isalpha, label)) for label in labels)
    return ("; " if "," in together else ", " if " " in together or has_number else " ").join(labels)


def community_names(
    analysis: Analysis, which: int = 0, column: str | None = None, renames: Renames | None = None
) -> list[CommunityName]:
    """Return the name of each community of `analysis.results[which]`. By default, the best label names them."""
    return all_community_names(analysis, column, renames)[which]


def all_community_names(
    analysis: Analysis, column: str | None = None, renames: Renames | None = None
) -> list[list[CommunityName]]:
    """Return the names of the communities of every result on show."""
    own_names = renames.of(analysis.dataset) if renames else {}
    column = column_on_show(analysis, column) or ""
    results = analysis.results
    labels = results[0].component.labels.get(column, {})
    totals = Counter(labels.get(node, UNKNOWN) for result in results for node in result.component.nodes)

    def name_of(number: int, members: Sequence[str]) -> CommunityName:
        counts = Counter(labels.get(node, UNKNOWN) for node in members) if labels else {}
        own = own_names.get(frozenset(members), "") if own_names else ""
        return CommunityName(number, made_of(counts, totals, column), own)

    lettered = zip(results, by_community(results, analysis.letters), strict=True)
    return [list(map(name_of, numbers, result.communities)) for result, numbers in lettered]


class LabelCounter:
    """Counts labels by community, for any partition of the people in some components."""

    def __init__(self, parts: Sequence[Component]) -> None:
        self._columns: dict[str, tuple[list[str], Ints]] = {}  # the distinct labels, and each node's
        for column in class_columns(parts[0])[:MOST_COLUMNS]:
            numbers: dict[str, int] = {}
            labels = (part.labels[column].get(node, UNKNOWN) for part in parts for node in part.nodes)
            codes = np.array([numbers.setdefault(label, len(numbers)) for label in labels])
            self._columns[column] = list(numbers), codes

    def made_of(self, letters: Ints, wanted: Sequence[int]) -> dict[str, dict[int, str]]:
        """Return the labels that name each wanted community, by label column."""
        if not wanted:
            return {}
        members = np.isin(letters, wanted)
        found = {}
        for column, (labels, codes) in self._columns.items():
            pairs, sizes = np.unique(
                letters[members].astype(np.int64) * len(labels) + codes[members], return_counts=True
            )
            counts: dict[int, dict[str, int]] = {community: {} for community in wanted}
            for pair, size in zip(pairs.tolist(), sizes.tolist(), strict=True):
                counts[pair // len(labels)][labels[pair % len(labels)]] = size
            totals = dict(zip(labels, np.bincount(codes).tolist(), strict=True))
            found[column] = {community: made_of(by_label, totals, column) for community, by_label in counts.items()}
        return found

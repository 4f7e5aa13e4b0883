"""Names communities: a letter, followed by the user's own name or else by the labels that most members have."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hypermod import Component, Hypergraph
from hypermod.formats.label_values import is_row_counter
from hypermod.hypergraph import UNKNOWN
from hypermod.support.arrays import Ints, offsets_of
from hypermod.support.text import natural_key
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.letters import final_letters, letter
from hypermod_explorer.model.renames import Renames

PERSON_NAME = "name"  # the label column that holds people's names
MOST_COLUMNS = 30  # label columns that a drawing offers
_LEAST_SHARE = 0.1  # of a community, for a label to be in its name
_MOST_LABELS = 6
_MOSTLY = 2 / 3  # of a community, which the labels in its name must cover


class CommunityName(NamedTuple):
    number: int  # the position of its letter, with A as 0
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


def made_of(counts: Mapping[str, int]) -> str:
    """The labels that most of a community has, from its people by label. Empty if it is too mixed.

    >>> made_of({"2B": 25, "1A": 23, "2A": 24, "Teachers": 3})
    '1A 2A 2B'
    """
    size = sum(counts.values())
    common = [label for label, people in counts.items() if people >= _LEAST_SHARE * size and label.lower() != UNKNOWN]
    if len(common) > _MOST_LABELS or sum(counts[label] for label in common) < _MOSTLY * size:
        return ""
    together = "".join(common)
    separator = "; " if "," in together else ", " if " " in together else " "
    return separator.join(sorted(common, key=natural_key))


def community_names(
    analysis: Analysis, which: int = 0, column: str | None = None, renames: Renames | None = None
) -> list[CommunityName]:
    """Return the name of each community of `analysis.results[which]`. The label column defaults to the first."""
    return all_community_names(analysis, column, renames)[which]


def all_community_names(
    analysis: Analysis, column: str | None = None, renames: Renames | None = None
) -> list[list[CommunityName]]:
    """Return the names of the communities of every result on show."""
    own_names = renames.of(analysis.dataset) if renames else {}
    column = chosen_column(analysis.dataset.hypergraph, column)
    results = analysis.results
    labels = results[0].component.labels[column] if column else {}
    letters = final_letters(analysis.base_results, results)
    firsts = offsets_of([len(result.membership) for result in results]).tolist()

    def name_of(number: int, members: tuple[str, ...]) -> CommunityName:
        counts = Counter(labels.get(node, UNKNOWN) for node in members) if labels else {}
        return CommunityName(number, made_of(counts), own_names.get(frozenset(members), "") if own_names else "")

    names = []
    for result, first in zip(results, firsts, strict=False):
        numbers = dict(
            zip(result.membership.tolist(), letters[first : first + len(result.membership)].tolist(), strict=True)
        )
        names.append([name_of(numbers[index], tuple(members)) for index, members in enumerate(result.communities)])
    return names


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
            found[column] = {community: made_of(by_label) for community, by_label in counts.items()}
        return found

"""The "Who meets whom" report: a matrix of the contact between each pair of labels."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from hypermod.analysis.mixing import Labelling, matrix_of
from hypermod.hypergraph import UNKNOWN
from hypermod.support.text import label_in_words
from hypermod_explorer.reports.contacts.data import OTHERS, ContactData, percent, pooled, sentences
from hypermod_explorer.reports.contacts.heat_map import ColourScale, heat_map
from hypermod_explorer.reports.pooling import MOST_IN_FULL, pooling_note
from hypermod_explorer.reports.report import MOST_ROWS, Listing, Report, ReportRequest, Row
from hypermod_explorer.scene.contacts import lack_of_times
from hypermod_explorer.scene.durations import duration_text, rounded

_MOST_LISTED = 1_000
_COLUMNS = {"time": "seconds", "contacts": "contacts", "partners": "pairs"}
_NAMES = {"seconds": "time in contact", "contacts": "contacts", "groups": "groups", "pairs": "distinct pairs"}
_WHOLES = {
    "seconds": "contact time is between people of the same",
    "contacts": "contacts are between people of the same",
    "pairs": "the pairs who meet have the same",
}


@dataclass(frozen=True)
class Measure:
    """What the cells of the matrix show: which amount, and what it is divided by."""

    column: str  # of the matrix
    per: str
    is_timed: bool

    def cells(self, matrix: pd.DataFrame) -> pd.DataFrame:
        """Return the value of each pair of labels in both orders, since a value per person depends on the order."""
        turned = matrix.rename(columns={"a": "b", "b": "a", "people_a": "people_b", "people_b": "people_a"})
        both = pd.concat([matrix, turned[turned["a"] != turned["b"]]], ignore_index=True)
        return both[["a", "b"]].assign(value=self._values(both))

    def _values(self, cells: pd.DataFrame) -> pd.Series:
        if self.per == "total":
            return cells[self.column]
        if self.per == "chance":
            return (cells[self.column] / cells[f"expected_{self.column}"]).fillna(0)
        amounts = cells["pair_days" if self.is_timed and self.column == "pairs" else self.column]
        ends = np.where((cells["a"] == cells["b"]) & (self.column != "groups"), 2, 1)
        return amounts * ends / cells["people_a"] / (cells["days"] if self.is_timed else 1)

    def written(self, value: float) -> str:
        if self.per == "chance":
            return f"{rounded(value)}×"
        return duration_text(value) if self.column == "seconds" else rounded(value)

    @property
    def meaning(self) -> str:
        name = _NAMES[self.column]
        if self.per == "total":
            return f"Cells show {name} in total"
        if self.per == "chance":
            return f"Cells show {name} divided by what chance would give"
        name = "distinct partners" if self.column == "pairs" else name
        return f"Cells show {name} per person in the row{', per day' if self.is_timed else ''}"


def report(request: ReportRequest) -> Report:
    return who_meets_whom(ContactData.of(request))


def matrix_table(data: ContactData) -> pd.DataFrame:
    return matrix_of(data.sliced, pooled(data.labelling, _MOST_LISTED), data.totals)


def who_meets_whom(data: ContactData) -> Report:
    measure = _measure_of(data)
    matrix = matrix_table(data)
    drawn = pooled(data.labelling, MOST_IN_FULL + 1)
    has_pool = drawn is not data.labelling
    cells = measure.cells(matrix_of(data.sliced, drawn, data.totals) if has_pool else matrix)
    values = cells.pivot(index="a", columns="b", values="value").loc[drawn.names, drawn.names].to_numpy(float)
    named = values[:-1, :-1] if has_pool and values[:-1, :-1].any() else values
    scale = ColourScale.for_values(named, around_one=measure.per == "chance")  # a pool would swamp the scale
    title = _title(measure, measure.cells(matrix), data.kind)
    chart = heat_map(title, data.kind, drawn.names, data.people(drawn), values, scale, measure.written, has_pool)
    text = sentences(
        f"{measure.meaning}{', coloured on a log scale' if scale.is_log else ''}.",
        _pooling_note(data.labelling, drawn),
        matrix_notes(data),
    )
    return Report(
        matrix_headline(data, matrix),
        text,
        [[chart]],
        key=scale.key(measure.written),
        tables={"matrix": matrix, "chart": cells},
        hint="Click a cell to see its people.",
    )


def matrix_headline(data: ContactData, matrix: pd.DataFrame) -> str:
    column = _measure_of(data).column
    column = "pairs" if column == "groups" else column  # a group can be in many cells, so those do not add up
    is_known = ~(matrix["a"].isin((UNKNOWN, OTHERS)) | matrix["b"].isin((UNKNOWN, OTHERS)))
    known = matrix.loc[is_known, [column, f"expected_{column}"]]
    if not known[column].sum():
        return f"No two people with a known {data.kind} meet here."
    share, by_chance = known[matrix.loc[is_known, "a"] == matrix.loc[is_known, "b"]].sum() / known.sum()
    scope = "" if is_known.all() else f"Where the {data.kind} is known, "
    if len(data.labelling.names) > _MOST_LISTED:
        scope = f"Among the {_MOST_LISTED - 1:,} largest, "
    return f"{scope}{percent(share)} of {_WHOLES[column]} {data.kind}. Chance would give {percent(by_chance)}."


def matrix_notes(data: ContactData) -> str:
    untimed = f"{lack_of_times(data.dataset)}, so groups are counted in place of time and contacts."
    return sentences(data.tick_note or untimed, data.grouping_note)


def matrix_listing(matrix: pd.DataFrame) -> Listing:
    """List the pairs of labels with most contact."""
    columns = [column for column in _NAMES if column in matrix]
    measures = [Measure(column, "total", True) for column in columns]
    fullest = matrix.nlargest(MOST_ROWS, columns[0])[["a", "b", *columns]]
    rows = [Row([a, b, *map(Measure.written, measures, amounts)]) for a, b, *amounts in fullest.itertuples(index=False)]
    return Listing(["Between", "and", *(_NAMES[column].capitalize() for column in columns)], rows)


def _measure_of(data: ContactData) -> Measure:
    column = _COLUMNS[data.view_state.measure]
    is_timed = data.tick is not None
    return Measure(column if is_timed or column == "pairs" else "groups", data.view_state.per, is_timed)


def _title(measure: Measure, cells: pd.DataFrame, kind: str) -> str:
    """Name the two different labels whose cell has the highest value."""
    is_named = ~cells[["a", "b"]].isin((UNKNOWN, OTHERS)).any(axis=1)
    between = cells[is_named & (cells["a"] != cells["b"]) & (cells["value"] > 0)]
    if between.empty:
        return f"Nobody meets anybody of another known {kind}."
    a, b, value = between.loc[between["value"].idxmax()]
    first, second = label_in_words(kind, a), label_in_words(kind, b)
    written = measure.written(value)
    if measure.per == "person":
        return f"People of {first} have the most contact with another {kind}, with {second}: {written} each."
    what = "the most contact with each other"
    if measure.per == "chance":
        what += ", relative to chance"
    elif measure.column == "seconds":
        what = "the most time with each other"
    return f"People of {first} and of {second} have {what}: {written}."


def _pooling_note(labelling: Labelling, drawn: Labelling) -> str:
    if drawn is labelling:
        return ""
    count = len(labelling.names)
    rest = f"{count - len(drawn.names) + 1:,} other values"
    in_table = "them all" if count <= _MOST_LISTED else f"the {_MOST_LISTED - 1:,} largest"
    return f"{pooling_note(rest, int(drawn.sizes[-1]), 'the grey row and column')} The table has {in_table}."

"""Measures the columns of a table by their values, and finds the two that are likeliest to hold people."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from hypermod.formats.tables.numbers import numbers_of
from hypermod.formats.tables.table import Table
from hypermod.formats.tables.times import is_written_time
from hypermod.support.arrays import Floats, Ints

WIDEST_LOG = 12  # columns; the time and the people come early in a log, and wider rows are likelier to be groups
_SAMPLE = 20_000  # rows, taken evenly from the whole table
_DATES_TRIED = 50  # cells; the patterns for dates are slow
_NUMERIC_SHARE = 0.75  # well under 1, so that a bad row is reported and does not change what the column is
_WORDY_SHARE = 0.1  # a few people may have numbers for names
_SENSOR_STEP = 10  # sensors tick every 10 seconds or more, and ids are seldom all that far apart
_SELF_CONTACTS = 0.002  # real logs have a stray self-contact in thousands of rows, but no more
_ID_QUANTILES = (0.02, 0.98)  # the range of the ids, without a few odd ones such as 9999
_CLASH_PENALTY = 0.3  # outweighs the usual position of a column, since nobody meets themselves
_PENALTY_PER_CLASH = 5  # columns that agree in a fifth of the rows are not people, however many values they share
_CLEAR_LIKENESS = 0.5  # two columns of people have at least half of their ids in common
_FEWEST_PEOPLE = 4  # columns with fewer values are codes
_FEWEST_ROWS = 8  # in fewer rows, two columns of codes may differ throughout by chance


class Column:
    """A sample of one column's cells."""

    def __init__(self, table: Table, codes: Ints) -> None:
        self.codes = codes
        self.texts, self._places = table.distinct(codes)

    @cached_property
    def values(self) -> Floats:
        return numbers_of(self.texts)[self._places]

    @cached_property
    def numbers(self) -> Floats:
        return self.values[~np.isnan(self.values)]

    @property
    def numeric(self) -> bool:
        return len(self.numbers) >= _NUMERIC_SHARE * len(self.codes)

    @property
    def wordy(self) -> bool:
        return len(self.numbers) <= _WORDY_SHARE * len(self.codes)

    @cached_property
    def dated(self) -> bool:
        places = self._places[:_DATES_TRIED]
        return 2 * sum(is_written_time(self.texts[place]) for place in places) > len(places)

    @property
    def has_colon(self) -> bool:
        return ":" in self.texts[self._places[0]]

    @property
    def stepped(self) -> bool:
        """Whether the numbers move in a sensor's steps, such as 20 seconds."""
        levels = np.unique(self.numbers)
        if len(levels) < 2 or levels[-1] >= 2**53:  # larger floats are not exact
            return False
        return bool(np.gcd.reduce(np.diff(levels).astype(np.int64)) >= _SENSOR_STEP)

    @property
    def rising(self) -> bool:
        return self.numeric and bool((np.diff(self.numbers) >= 0).all())

    @property
    def numbers_groups(self) -> bool:
        """Whether the column counts up without gaps and gives each number several rows, as numbered groups do."""
        rows = np.bincount(self._places)
        return self.rising and bool(np.ptp(self.numbers) == len(rows) - 1 and rows.min() > 1)

    def share_in(self, *others: "Column") -> float:
        """Return the share of the cells whose value is also in one of the other columns."""
        return float(np.isin(self.codes, np.concatenate([other.codes for other in others])).mean())

    def clashes(self, other: "Column") -> bool:
        """Tell whether more rows than a slip would explain have the same value in both columns."""
        return bool((self.codes == other.codes).mean() > _SELF_CONTACTS)

    def likeness(self, other: "Column") -> float:
        """Score the two columns as the people of a pair: 1 if they have the same values, but never in one row."""
        shared = len(set(self.texts) & set(other.texts)) / len({*self.texts, *other.texts})
        clashing = float((self.codes == other.codes).mean())
        return shared - _CLASH_PENALTY * self.clashes(other) - _PENALTY_PER_CLASH * clashing

    def is_measurement_beside(self, first: "Column", second: "Column") -> bool:
        """Tell whether this column holds times or amounts, and not ids like those of the other two."""
        if self.dated or not self.numeric:
            return self.dated
        if first.wordy and second.wordy:  # unlike "id, class, gender", contacts have people on both sides
            return first.share_in(second) > 0 or self.stepped
        ids = np.concatenate((first.numbers, second.numbers))
        alone_has_fractions = (self.numbers % 1).any() and not (ids % 1).any()
        alone_has_steps = self.stepped and not (first.stepped or second.stepped)
        if not len(ids) or alone_has_fractions or alone_has_steps:
            return True
        low, high = np.quantile(ids, _ID_QUANTILES)
        spread = high - low
        far_from_ids = (self.numbers < max(low - spread, low / 2) - 1) | (self.numbers > high + spread + 1)
        mostly_far = 2 * far_from_ids.sum() >= len(far_from_ids)
        mostly_other_values = 2 * self.share_in(first, second) < 1
        return bool(mostly_far and mostly_other_values and first.share_in(second) > 0)


class ColumnPair(NamedTuple):
    likeness: float
    places: tuple[int, int]


def columns_of(table: Table) -> list[Column]:
    """Sample the first columns, from the rows that have at least the usual number of cells."""
    full = np.flatnonzero(table.sizes >= table.width)
    rows = full[:: len(full) // _SAMPLE + 1]
    return [Column(table, table.column(index)[rows]) for index in range(min(table.width, WIDEST_LOG))]


def column_pairs(columns: Sequence[Column], places: Iterable[int]) -> list[ColumnPair]:
    """Score each pair of the columns at these places as two people."""
    pairs = combinations([place for place in places if place < len(columns)], 2)
    return [ColumnPair(columns[first].likeness(columns[second]), (first, second)) for first, second in pairs]


def evident_people(columns: Sequence[Column], without: Iterable[int] = ()) -> tuple[int, int] | None:
    """Return the places of two columns that clearly hold people, if there are such."""
    if not columns or len(columns[0].codes) < _FEWEST_ROWS:
        return None
    varied = {place for place, column in enumerate(columns) if len(column.texts) >= _FEWEST_PEOPLE}
    best = max(column_pairs(columns, sorted(varied.difference(without))), key=lambda pair: pair.likeness, default=None)
    return best.places if best and best.likeness >= _CLEAR_LIKENESS else None


def as_pair_list(places: tuple[int, int]) -> str:
    """Return the value of --columns that reads these two columns as people, and no others."""
    return ",".join("person" if place in places else "skip" for place in range(max(places) + 1))

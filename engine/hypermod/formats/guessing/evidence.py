"""Telling what the columns of a table without names are, from their values."""

from functools import cached_property
from itertools import combinations

import numpy as np

from hypermod.errors import InputError
from hypermod.formats.format_names import LAYOUTS
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.numbers import numbers_of
from hypermod.formats.tables.table import EMPTY, NO_VALUE, Table
from hypermod.formats.tables.times import UNIX_FROM, is_written_time
from hypermod.support.arrays import Floats, Ints

_SAMPLE = 20_000  # rows, taken evenly from the whole table
_WIDEST_LOG = 12
_MANY_ROWS = 1_000
_ENOUGH_ROWS = 8  # fewer can look like groups of three by accident
Guess = tuple[str, list[str] | None]  # the format, and the roles where it has columns


class Column:
    def __init__(self, table: Table, codes: Ints) -> None:
        self.codes = codes
        self._texts, self._places = table.distinct(codes)

    @cached_property
    def values(self) -> Floats:
        return numbers_of(self._texts)[self._places]

    @cached_property
    def numbers(self) -> Floats:
        return self.values[~np.isnan(self.values)]

    @property
    def numeric(self) -> bool:
        return len(self.numbers) >= 0.75 * len(self.codes)  # so that a bad row is reported, not explained away

    @property
    def wordy(self) -> bool:
        return len(self.numbers) <= 0.1 * len(self.codes)

    @cached_property
    def dated(self) -> bool:
        return sum(is_written_time(self._texts[place]) for place in self._places[:50]) > len(self._places[:50]) / 2

    @property
    def has_colon(self) -> bool:
        return ":" in self._texts[self._places[0]]

    @property
    def stepped(self) -> bool:
        """Whether it moves in a sensor's steps, such as 20 seconds."""
        levels = np.unique(self.numbers)
        return len(levels) > 1 and levels[-1] < 2**53 and np.gcd.reduce(np.diff(levels).astype(np.int64)) >= 10

    @property
    def rising(self) -> bool:
        return self.numeric and bool((np.diff(self.numbers) >= 0).all())

    def share_in(self, *others: "Column") -> float:
        return float(np.isin(self.codes, np.concatenate([other.codes for other in others])).mean())

    def clashes(self, other: "Column") -> bool:
        """Whether more rows than a slip would explain have the same value in both."""
        return bool((self.codes == other.codes).mean() > 0.002)

    def stands_apart(self, first: "Column", second: "Column") -> bool:
        """Whether it holds a measurement, and not ids like the other two."""
        if self.dated or not self.numeric:
            return self.dated
        if first.wordy and second.wordy:  # unlike "id, class, gender", contacts have people on both sides
            return first.share_in(second) > 0 or self.stepped
        ids = np.concatenate((first.numbers, second.numbers))
        if (
            not len(ids)
            or (self.numbers % 1).any() > (ids % 1).any()
            or self.stepped > (first.stepped or second.stepped)
        ):
            return True
        low, high = np.quantile(ids, [0.02, 0.98])
        outside = (self.numbers < max(2 * low - high, low / 2) - 1) | (self.numbers > 2 * high - low + 1)
        return bool(outside.mean() >= 0.5 and self.share_in(first, second) < 0.5 and first.share_in(second) > 0)


def guess_format(table: Table, log: ReadLog) -> Guess:
    """The format that the values clearly point to. Raises where they fit more than one."""
    width = table.width
    even = table.sizes == width
    columns = columns_of(table)
    if width == 3 and even.all() and _are_sorted_triples(*columns):
        return "groups", None
    if 3 <= width <= _WIDEST_LOG and even.mean() >= 0.6:
        guess = _with_measurement(table, columns, log)
        if guess:
            return guess
    if not even.all() or not 2 <= width <= _WIDEST_LOG or any((column.codes == EMPTY).any() for column in columns):
        return "groups", None
    if width > 2 and _is_padded(table, columns):
        return "groups", None
    if width == 2:
        return _two_columns(table, log, *columns)
    if width == 3 and all(column.numeric for column in columns):
        return _three_numbers(table, log, *columns)
    mixed = any(column.numeric for column in columns) and any(column.wordy for column in columns)
    if mixed or any(first.clashes(second) for first, second in combinations(columns, 2)):
        raise _unclear(
            table, log, "its columns are of different kinds, and none is clearly the time", "contacts", "groups"
        )
    return "groups", None


def _is_padded(table: Table, columns: list[Column]) -> bool:
    """Whether rows end in NA twice over, in columns that otherwise hold the people of the first two."""
    *_, before, last = columns
    doubled, _ = table.distinct(last.codes[last.codes == before.codes])
    return len(doubled) == 1 and doubled[0].lower() in NO_VALUE and before.share_in(*columns[:2]) > 0


def columns_of(table: Table) -> list[Column]:
    full = np.flatnonzero(table.sizes >= table.width)
    rows = full[:: len(full) // _SAMPLE + 1]
    return [Column(table, table.column(index)[rows]) for index in range(min(table.width, _WIDEST_LOG))]


def contact_roles(columns: list[Column]) -> list[str] | None:
    """The roles of a contact log's columns, if its time is clear."""
    if len(columns) >= 4:
        for start, person in ((0, 2), (2, 0)):
            span = columns[start : start + 2]
            people = columns[person : person + 2]
            if all(column.stands_apart(*people) for column in span) and not any(one.dated for one in people):
                roles = _span_roles(*span)
                if roles and (span[0].dated or span[1].numbers.max() > people[0].numbers.max(initial=-np.inf)):
                    roles = [*roles, "person", "person"] if start == 0 else ["person", "person", *roles]
                    return with_labels(roles, len(columns))
    time, first, second, *rest = columns
    if len(rest) == 1 and _ends_with_unix_time(time, first, second, rest[0]):
        return ["person", "person", "skip", "time"]
    labelled = len(rest) >= 2 and rest[0].wordy and rest[1].wordy and time.numeric
    if not first.dated and not second.dated and (time.stands_apart(first, second) or labelled):
        return with_labels(["time", "person", "person"], len(columns))
    if second.dated or (second.numeric and second.stands_apart(time, first) and _is_time(second, time, first)):
        return with_labels(["person", "person", "time"], len(columns))
    return with_labels(["person", "time", "person"], len(columns)) if first.dated else None


def _ends_with_unix_time(first: Column, second: Column, weight: Column, time: Column) -> bool:
    """As in the collections of SNAP and Network Repository: i, j, weight, t."""
    if not all(column.numeric for column in (first, second, weight, time)) or (first.rising and first.stepped):
        return False
    return bool(time.numbers.min() >= UNIX_FROM > max(column.numbers.max() for column in (first, second, weight)))


def with_labels(roles: list[str], width: int) -> list[str]:
    """SocioPatterns logs follow the contact with a label for each of its people."""
    extra = width - len(roles)
    return roles + (["label", "label"] + ["skip"] * (extra - 2) if extra >= 2 else ["skip"] * extra)


def _span_roles(first: Column, second: Column) -> list[str] | None:
    if first.dated and second.dated:
        return ["day", "time"] if first.has_colon < second.has_colon else ["start", "end"]
    ordered = first.numeric and second.numeric and (second.values >= first.values).mean() > 0.9
    overlapping = ordered and second.numbers.min() - first.numbers.max() < first.numbers.max() / 2
    return ["start", "end"] if overlapping else None


def _with_measurement(table: Table, columns: list[Column], log: ReadLog) -> Guess | None:
    roles = contact_roles(columns)
    if roles:
        return "contacts", roles
    first, second, third, *rest = columns
    if not third.stands_apart(first, second):
        return None
    if rest or _repeat_share(first, second) > 0.1:
        raise _unclear(table, log, "its third column may be a time or a weight", "contacts", "pairs")
    return "pairs", ["person", "person", "weight"]


def _is_time(column: Column, first: Column, second: Column) -> bool:
    """A pair has one weight, but many times."""
    return bool(column.numbers.min() >= UNIX_FROM or (_repeat_share(first, second) > 0.1 and column.stepped))


def _pair_codes(first: Column, second: Column) -> Ints:
    return first.codes.astype(np.int64) << 32 | second.codes


def _repeat_share(first: Column, second: Column) -> float:
    return 1 - len(np.unique(_pair_codes(first, second))) / len(first.codes)


def _two_columns(table: Table, log: ReadLog, first: Column, second: Column) -> Guess:
    runs = np.unique(first.codes, return_counts=True)[1]
    if first.share_in(second) == 0:
        grouped = runs.max() > 1 or len(np.unique(second.codes)) < len(second.codes)
    else:  # groups and people may both be numbered from 1
        both_ways = np.isin(_pair_codes(first, second), _pair_codes(second, first))
        counted_up = first.rising and np.ptp(first.numbers) == len(runs) - 1 and runs.min() > 1
        grouped = counted_up and not both_ways.all() and not (first.values < second.values).all()
        sizes = np.unique(second.codes, return_counts=True)[1]
        if second.rising and np.ptp(second.numbers) == len(sizes) - 1 and sizes.min() > 1:  # XGI has the group last
            grouped |= first.clashes(second) and not both_ways.all() and not (first.values <= second.values).all()
    if grouped:
        raise _unclear(
            table, log, "its two columns may be pairs of people, or a group and a member", "pairs", "membership"
        )
    return "pairs", ["person", "person"]


def _are_sorted_triples(first: Column, second: Column, third: Column) -> bool:
    """A time or a weight that is on the same side of the ids in every row would not also lie among them."""
    in_order = ((first.values < second.values) & (second.values < third.values)).all()
    return bool(
        in_order
        and len(first.codes) >= _MANY_ROWS
        and first.values.max() > third.values.min()
        and not first.stepped
        and not third.stepped
    )


def _three_numbers(table: Table, log: ReadLog, first: Column, second: Column, third: Column) -> Guess:
    pairs_once = _repeat_share(first, second) == 0
    leading = first.clashes(second)
    trailing = second.clashes(third)
    ends = first.clashes(third)
    if len(table) >= _ENOUGH_ROWS:
        if leading and not trailing and first.rising:
            return "contacts", ["time", "person", "person"]
        if trailing and not leading and pairs_once:
            return "pairs", ["person", "person", "weight"]
        columns = (first, second, third)
        shared = min(one.share_in(*(other for other in columns if other is not one)) for one in columns)
        variety = [len(np.unique(column.codes)) for column in columns]
        if pairs_once and not leading and variety[2] <= 5 and min(variety[:2]) >= 15 and third.numbers.max() <= 10:
            return "pairs", ["person", "person", "weight"]
        in_order = ((first.values < second.values) & (second.values < third.values)).all()
        alike = min(variety) >= 0.6 * max(variety) and len(table) >= 3 * _ENOUGH_ROWS and not first.rising
        if not (leading or trailing or ends) and min(variety) > 2 and (in_order or alike) and shared >= 0.4:
            return "groups", None
    what = "its three columns of numbers may be `t i j`, `i j weight` or groups of three"
    raise _unclear(table, log, what, "contacts", "pairs", "groups")


def _unclear(table: Table, log: ReadLog, why: str, *formats: str) -> InputError:
    alternatives = [Alternative(LAYOUTS[name].capitalize(), {"format": name}) for name in formats]
    return log.unclear(table.name, why, *alternatives)

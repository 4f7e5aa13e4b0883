"""Tells the format of a table without column names, from its values."""

from itertools import combinations

import numpy as np

from hypermod.formats.format_names import LAYOUTS
from hypermod.formats.guessing.columns import WIDEST_LOG, Column, as_pair_list, columns_of, evident_people
from hypermod.formats.guessing.nominations import lists_neighbours
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.table import EMPTY, NO_VALUE, Table, pair_codes
from hypermod.formats.tables.times import UNIX_FROM

_FEWEST_ROWS = 8  # fewer can look like groups of three by accident
_ROWS_OF_ALIKE_COLUMNS = 24  # it takes more rows to show that three columns draw on the same people
_ROWS_OF_SORTED_TRIPLES = 1_000  # in so many rows, no time or weight keeps to one side of the ids by chance
_EVEN_SHARE = 0.6  # of a log's rows have the usual length; the others are then reported as bad rows
_ORDERED_SHARE = 0.9  # of the rows end after they start; the others are then reported as bad rows
_REPEATED_SHARE = 0.1  # a pair has one weight but many times, so a list with more repeated pairs may be a log
_RATING_LEVELS = 5  # a column with so few values, beside ids with many, is a rating
_HIGHEST_RATING = 10  # rating scales end here
_PEOPLE_BESIDE_A_RATING = 15  # three times the levels, so that the columns clearly differ
_ALIKE_VARIETY = 0.6  # columns of members have about as many distinct values as each other
_SHARED_MEMBERS = 0.4  # of a column of members come again in the others; sorted rows keep this well under 1
Guess = tuple[str, list[str] | None]  # the format, and the roles if it has columns


def guess_format(table: Table, log: ReadLog) -> Guess:
    """Return the format that the values clearly point to. Raise with a question if they fit more than one."""
    width = table.width
    even = table.sizes == width
    columns = columns_of(table)
    if width == 3 and even.all() and _are_sorted_triples(*columns):
        return "groups", None
    if 3 <= width <= WIDEST_LOG and even.mean() >= _EVEN_SHARE:
        guess = _with_measurement(table, columns, log)
        if guess:
            return guess
    if not even.all() or not 2 <= width <= WIDEST_LOG or any((column.codes == EMPTY).any() for column in columns):
        return "groups", None
    if width > 2 and _is_padded(table, columns):
        return "groups", None
    if width == 2:
        return _two_columns(table, log, *columns)
    if width == 3 and all(column.numeric for column in columns):
        return _three_numbers(table, log, *columns)
    mixed = any(column.numeric for column in columns) and any(column.wordy for column in columns)
    if mixed or any(first.clashes(second) for first, second in combinations(columns, 2)):
        why = "its columns are of different kinds, and none is clearly the time"
        raise log.unclear(table.name, why, *_formats("contacts", "groups"), *pair_list_readings(columns))
    return "groups", None


def pair_list_readings(columns: list[Column]) -> list[Alternative]:
    """Return the reading as a pair list if two columns clearly hold people, and otherwise none."""
    people = evident_people(columns)
    if people is None:
        return []
    first, second = people
    return [Alternative(f"Columns {first + 1} and {second + 1} are the people", {"columns": as_pair_list(people)})]


def contact_roles(columns: list[Column]) -> list[str] | None:
    """Return the roles of a contact log's columns, or None if it is not clear which is the time."""
    span = _span_and_people(columns) if len(columns) >= 4 else None
    if span:
        return with_labels(span, len(columns))
    first, second, third, *rest = columns
    if len(rest) == 1 and _ends_with_unix_time(first, second, third, rest[0]):
        return ["person", "person", "skip", "time"]
    labelled = len(rest) >= 2 and rest[0].wordy and rest[1].wordy and first.numeric
    if not second.dated and not third.dated and (first.is_measurement_beside(second, third) or labelled):
        return with_labels(["time", "person", "person"], len(columns))
    if third.dated or (third.is_measurement_beside(first, second) and _is_time(third, first, second)):
        return with_labels(["person", "person", "time"], len(columns))
    return with_labels(["person", "time", "person"], len(columns)) if second.dated else None


def with_labels(roles: list[str], width: int) -> list[str]:
    """Fill up the roles of a contact log. SocioPatterns' logs follow a contact with a label for each of its people."""
    extra = width - len(roles)
    return roles + (["label", "label"] + ["skip"] * (extra - 2) if extra >= 2 else ["skip"] * extra)


def membership_roles(first: Column, second: Column) -> list[str]:
    """Return the roles of two bare columns. The group comes first, unless only the second is numbered as groups are."""
    return ["person", "group"] if second.numbers_groups and not first.rising else ["group", "person"]


def _formats(*names: str) -> list[Alternative]:
    return [Alternative(LAYOUTS[name].capitalize(), {"format": name}) for name in names]


def _is_padded(table: Table, columns: list[Column]) -> bool:
    """Tell whether some rows end in NA twice, in columns that otherwise hold the people of the first two."""
    *_, before, last = columns
    doubled, _ = table.distinct(last.codes[last.codes == before.codes])
    return len(doubled) == 1 and doubled[0].lower() in NO_VALUE and before.share_in(*columns[:2]) > 0


def _span_and_people(columns: list[Column]) -> list[str] | None:
    """Return the roles of the first four columns, if they are two times and two people in either order."""
    for times_first in (True, False):
        span, people = (columns[:2], columns[2:4]) if times_first else (columns[2:4], columns[:2])
        if any(one.dated for one in people) or not all(column.is_measurement_beside(*people) for column in span):
            continue
        roles = _span_roles(*span)
        if roles and (span[0].dated or span[1].numbers.max() > people[0].numbers.max(initial=-np.inf)):
            return [*roles, "person", "person"] if times_first else ["person", "person", *roles]
    return None


def _span_roles(first: Column, second: Column) -> list[str] | None:
    if first.dated and second.dated:
        return ["day", "time"] if second.has_colon and not first.has_colon else ["start", "end"]
    ordered = first.numeric and second.numeric and (second.values >= first.values).mean() > _ORDERED_SHARE
    overlapping = ordered and second.numbers.min() - first.numbers.max() < first.numbers.max() / 2
    return ["start", "end"] if overlapping else None


def _ends_with_unix_time(first: Column, second: Column, weight: Column, time: Column) -> bool:
    """Tell whether the columns are i, j, weight and t, as in the collections of SNAP and Network Repository."""
    if not all(column.numeric for column in (first, second, weight, time)) or (first.rising and first.stepped):
        return False
    return bool(time.numbers.min() >= UNIX_FROM > max(column.numbers.max() for column in (first, second, weight)))


def _with_measurement(table: Table, columns: list[Column], log: ReadLog) -> Guess | None:
    """Recognise a contact log or a weighted pair list by a column that is clearly not of ids."""
    roles = contact_roles(columns)
    if roles:
        return "contacts", roles
    first, second, third, *rest = columns
    if not third.is_measurement_beside(first, second):
        return None
    if rest or _repeat_share(first, second) > _REPEATED_SHARE:
        raise log.unclear(table.name, "its third column may be a time or a weight", *_formats("contacts", "pairs"))
    return "pairs", ["person", "person", "weight"]


def _is_time(column: Column, first: Column, second: Column) -> bool:
    """Tell a time from a weight: it is Unix time, or it moves in steps while the pairs repeat."""
    pairs_repeat = _repeat_share(first, second) > _REPEATED_SHARE
    return bool(column.numbers.min() >= UNIX_FROM or (pairs_repeat and column.stepped))


def _repeat_share(first: Column, second: Column) -> float:
    return 1 - len(np.unique(pair_codes(first.codes, second.codes))) / len(first.codes)


def _two_columns(table: Table, log: ReadLog, first: Column, second: Column) -> Guess:
    if not _may_be_membership(first, second):
        return "pairs", ["person", "person"]
    usual = membership_roles(first, second)
    turned = Alternative(f"Column {usual.index('person') + 1} names the groups", {"columns": ",".join(usual[::-1])})
    why = "its two columns may be pairs of people, or a group and a member in either order"
    raise log.unclear(table.name, why, *_formats("pairs", "membership"), turned)


def _may_be_membership(first: Column, second: Column) -> bool:
    if first.share_in(second) == 0:
        return min(len(first.texts), len(second.texts)) < len(first.codes)
    # Groups and people may both be numbered from 1. Pairs are often listed in both directions, or in order.
    if np.isin(pair_codes(first.codes, second.codes), pair_codes(second.codes, first.codes)).all():
        return False
    if first.numbers_groups and not (first.values < second.values).all():
        return True
    return second.numbers_groups and first.clashes(second) and not (first.values <= second.values).all()  # as in XGI


def _rise_along_each_row(first: Column, second: Column, third: Column) -> bool:
    return bool(((first.values < second.values) & (second.values < third.values)).all())


def _are_sorted_triples(first: Column, second: Column, third: Column) -> bool:
    """Tell whether each row is sorted. A time or a weight that is always on one side would not lie among the ids."""
    if len(first.codes) < _ROWS_OF_SORTED_TRIPLES or not _rise_along_each_row(first, second, third):
        return False
    return bool(first.values.max() > third.values.min()) and not first.stepped and not third.stepped


def _three_numbers(table: Table, log: ReadLog, first: Column, second: Column, third: Column) -> Guess:
    readings = _formats("contacts", "pairs", "groups")
    if len(table) >= _FEWEST_ROWS:
        if first.clashes(second) and not second.clashes(third) and first.rising:
            return "contacts", ["time", "person", "person"]
        if _ends_with_weight(first, second, third):
            return "pairs", ["person", "person", "weight"]
        if _are_members([first, second, third], len(table)):
            return "groups", None
    if lists_neighbours(table):
        readings += _formats("adjlist")
    why = "its three columns of numbers may be a time and two people, two people and a weight, or groups of three"
    raise log.unclear(table.name, why, *readings)


def _ends_with_weight(first: Column, second: Column, third: Column) -> bool:
    if _repeat_share(first, second) > 0 or first.clashes(second):
        return False
    is_rating = len(third.texts) <= _RATING_LEVELS and third.numbers.max() <= _HIGHEST_RATING
    many_people = min(len(first.texts), len(second.texts)) >= _PEOPLE_BESIDE_A_RATING
    return second.clashes(third) or bool(is_rating and many_people)


def _are_members(columns: list[Column], rows: int) -> bool:
    """Tell whether three columns draw on the same people, and never have one of them twice in a row."""
    variety = [len(column.texts) for column in columns]
    if min(variety) <= 2 or any(first.clashes(second) for first, second in combinations(columns, 2)):
        return False
    shared = min(one.share_in(*(other for other in columns if other is not one)) for one in columns)
    alike = min(variety) >= _ALIKE_VARIETY * max(variety) and rows >= _ROWS_OF_ALIKE_COLUMNS and not columns[0].rising
    return shared >= _SHARED_MEMBERS and (alike or _rise_along_each_row(*columns))

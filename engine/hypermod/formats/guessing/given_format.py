"""Finds the roles of the columns when the user has named the format, and the header does not name them all."""

from hypermod.errors import InputError
from hypermod.formats.format_names import LAYOUTS
from hypermod.formats.guessing.columns import Column, ColumnPair, column_pairs, columns_of
from hypermod.formats.guessing.evidence import contact_roles, membership_roles, with_labels
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.table import Table

NEEDS = {
    "contacts": "two person columns and a time, or a start and an end",
    "pairs": "two person columns",
    "membership": "one group column and one person column",
    "groups": "at least one person column",
    "adjlist": "one person column and at least one nominee column",
}
# These are added to the likeness of two columns, which is at most 1.
_USUAL_PLACE = 0.2  # decides only where the values say little
_BESIDE_A_RISING_COLUMN = 0.25  # a log in time order is likelier than one with its columns in the usual order
_CLOSE_CALL = 0.25  # a lead that the order of the rows or columns alone could give is pointed out


def roles_for(format: str, body: Table, named: list[str], skipped: int, log: ReadLog) -> list[str] | None:
    """Keep the roles that the header gives, and find the others from the values. The first columns may be skipped."""
    if format == "groups":
        return ["skip"] * skipped + ["person"] * (body.longest - skipped) if skipped else None
    if format == "adjlist":
        rest = named[skipped + 1 :] or ["skip"]
        return [*["skip"] * skipped, "person", *("label" if role == "label" else "nominee" for role in rest)]
    columns = columns_of(body)
    if len(columns) - skipped < (3 if format == "contacts" else 2):
        raise InputError(f"A {LAYOUTS[format]} needs {NEEDS[format]}, but {body.name} has too few columns.")
    roles = named + ["skip"] * (body.width - len(named))
    places = list(range(skipped, len(columns)))
    if format == "membership":
        return _membership(roles, columns, places)
    if format == "pairs":
        return _pair_list(roles, columns, places, has_header=bool(named))
    evident = None if {"person", "time", "start"} & set(roles) else contact_roles(columns[skipped:])
    if evident:
        return ["skip"] * skipped + evident + ["skip"] * (body.width - len(columns))
    return _contact_log(body.name, roles, columns, places, log)


def _membership(roles: list[str], columns: list[Column], places: list[int]) -> list[str]:
    free = [place for place in places if roles[place] in ("skip", "label")]
    missing = [role for role in ("group", "person") if role not in roles]
    if len(missing) == 1 and free and roles.count("person") <= 1:
        roles[free[0]] = missing[0]
        return roles
    roles = ["skip" if role in ("group", "person") else role for role in roles]
    first, second = places[:2]
    roles[first], roles[second] = membership_roles(columns[first], columns[second])
    return roles


def _pair_list(roles: list[str], columns: list[Column], places: list[int], has_header: bool) -> list[str]:
    pairs = _possible_people(roles, columns, places)
    people = max(pairs, key=lambda pair: pair.likeness + _USUAL_PLACE * (pair.places == tuple(places[:2]))).places
    roles = _with_people(roles, people)
    following = people[1] + 1
    may_have_weight = "weight" not in roles and (not has_header or len(places) == 3)
    if may_have_weight and following in places and roles[following] == "skip" and columns[following].numeric:
        roles[following] = "weight"
    return roles


def _contact_log(name: str, roles: list[str], columns: list[Column], places: list[int], log: ReadLog) -> list[str]:
    readings = []
    for likeness, people in _possible_people(roles, columns, places):
        reading = _with_people(roles, people)
        if not {"time", "start"} & set(reading):
            others = [place for place in places if place not in people]
            time = max(others, key=lambda place: _likeness_to_time(columns[place]))
            reading[time] = "time"
            likeness += _BESIDE_A_RISING_COLUMN * (columns[time].rising and len(columns[time].texts) > 1)
        readings.append((likeness + _USUAL_PLACE * (people == tuple(places[1:3])), reading))
    (score, best), *others_scored = sorted(readings, key=lambda one: -one[0])
    close = [reading for other, reading in others_scored[:2] if score - other < _CLOSE_CALL]
    if close:
        advice = log.offer(*(Alternative(", ".join(one), {"columns": ",".join(one)}) for one in [best, *close]))
        log.warnings.append(
            f"It is not clear which columns of {name} are the people. They were read as {', '.join(best)}. {advice}"
        )
    is_bare = set(roles) == {"skip"} and best[:3] == ["time", "person", "person"]
    return with_labels(best[:3], len(best)) if is_bare else best


def _likeness_to_time(column: Column) -> tuple[bool, bool, int]:
    return column.dated, column.numeric, len(column.texts)


def _possible_people(roles: list[str], columns: list[Column], places: list[int]) -> list[ColumnPair]:
    """Score the pairs of columns that agree with the header, or all pairs if none does."""
    named = {place for place, role in enumerate(roles) if role == "person"}
    if len(named) == 2:
        return [ColumnPair(1, (min(named), max(named)))]
    free = [place for place in places if roles[place] in ("person", "skip", "label", "group")]
    agreeing = [pair for pair in column_pairs(columns, free) if not named or named.intersection(pair.places)]
    return agreeing or column_pairs(columns, places)


def _with_people(roles: list[str], people: tuple[int, int]) -> list[str]:
    others = ["skip" if role == "person" else role for role in roles]
    return ["person" if place in people else role for place, role in enumerate(others)]

"""Turns the attributes of nodes into labels, and those of groups into weights and times."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.label_values import means_unknown
from hypermod.formats.log import ReadLog
from hypermod.formats.tables.times import times_if_clear
from hypermod.support.text import as_text, is_missing, tidy

Attributes = Mapping[str, Any]
_TIME_NAMES = ("timestamp", "time", "date", "t")


def id_text(node: object) -> str:
    return tidy(as_text(node))


def add_attributes(node: object, attributes: Attributes, log: ReadLog, blank: str | None = None) -> None:
    for column, value in attributes.items():
        if isinstance(value, dict | list | set | tuple | np.ndarray):
            log.set_aside("nested attributes", 1)
        elif not is_missing(value) and value != blank and not means_unknown(id_text(value), log):
            log.labels.setdefault(str(column), {})[as_text(node)] = id_text(value)


def attributed_groups(
    name: str, groups: Iterable[Iterable[object]], attributes: Sequence[Attributes], nodes: Iterable[str], log: ReadLog
) -> Meetings:
    """Build meetings with the weights and times in the groups' attributes. `nodes` may add people in no group."""
    weights = usable_weights([one.get("weight", 1) for one in attributes], log)
    meetings = Meetings.from_groups(groups, weights=weights)
    columns = {column for one in attributes for column in one} - {"weight"}
    time = next((column for column in _TIME_NAMES if column in columns), None)
    times = times_if_clear(name, [id_text(one.get(time, "")) for one in attributes], log) if time else None
    if times is not None:
        log.notes.append(f"The groups' attribute {time!r} is their time.")
    log.set_aside("attributes of groups", len(columns) - (times is not None))
    return with_people(replace(meetings, times=times), nodes)


def with_people(meetings: Meetings, nodes: Iterable[str]) -> Meetings:
    """Add these ids to the meetings, so that people in no group are counted."""
    return replace(meetings, ids=list(dict.fromkeys((*meetings.ids, *nodes))))


def usable_weights(weights: list[Any], log: ReadLog) -> list[float] | None:
    try:
        if all(math.isfinite(weight) and weight > 0 for weight in weights):
            return weights
    except (TypeError, OverflowError):
        pass
    log.warnings.append("Some edge weights are not numbers above 0, so every group counts once.")
    return None


def expect(value: Any, kind: Any, name: str, where: str) -> Any:
    """Return a part of a JSON document, or raise if it is not of this type."""
    if not isinstance(value, kind):
        words = {dict: "an object", list: "a list"}.get(kind, "an id")
        raise InputError(f"{name}: {where} must be {words}, but it is {value!r:.60}.")
    return value


def member_ids(members: Any, name: str, where: str) -> list[str]:
    """Read a JSON list of ids. A directed group is a list of two lists, and both count as members."""
    expect(members, list, name, where)
    if members and all(isinstance(side, list) for side in members):
        members = [member for side in members for member in side]
    return [id_text(expect(member, str | int | float, name, f"a member of {where}")) for member in members]

"""Recognises nomination sheets: a person a row, followed by the people whom that person names."""

from collections import defaultdict

import numpy as np

from hypermod.formats.guessing.names import (
    is_full_name,
    is_label_name,
    names_many_people,
    names_nominations,
    question_of,
    role_of,
)
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.cell_lists import list_separator, members_in
from hypermod.formats.tables.table import EMPTY, NO_VALUE, Table, whole
from hypermod.support.text import listed

NO_NOMINATION = frozenset({"0", "99", "999", "9999"})  # the codes with which surveys fill an unused answer
_SAMPLE = 2000  # rows
_MOST_COLUMNS = 200
_KEY_COLUMNS = 6  # the person who answers comes early in a sheet
_LISTED_SHARE = 0.9  # without a header, nearly everyone who is named must have a row; a few may have been absent
_KNOWN_SHARE = 0.5  # with a header, half will do, since pupils also name friends in other classes
_NAMED_SHARE = 0.3  # of the people are named by someone; ratings from 1 to 5 would reach only the first few
_SLIP_SHARE = 0.1  # of the rows may name their own person, or someone twice; ratings do so far more often


def lists_neighbours(table: Table) -> bool:
    """Tell whether nobody begins two rows, and nearly everyone in the other columns begins one."""
    begun = np.bincount(table.column(0), minlength=len(table.cells))
    if begun.max() > 1:
        return False
    others = table.rows.values[(table.cell_columns() > 0) & (table.rows.values != EMPTY)]
    return bool(len(others) and begun[others].mean() >= _LISTED_SHARE)


def nominees_in(table: Table, columns: list[int]) -> list[list[str]]:
    """Return the people whom each row names, in a column each or as a list in one."""
    cells = [table.texts(column) for column in columns]
    separator = list_separator(cells[0]) if len(cells) == 1 else None
    if separator:
        return [members_in(cell, separator) for cell in cells[0]]
    return [[column[row] for column in cells if column[row]] for row in range(len(table))]


def nomination_roles(header: list[str], body: Table, log: ReadLog) -> list[str] | None:
    """Return the roles of a nomination sheet, or None if the table is not one.

    The columns of one question, such as friend1 to friend5, must mostly hold the ids of another column.
    """
    top = body.between(0, min(len(body), _SAMPLE))
    questions = _questions(header, top)
    for key, name in enumerate(header[:_KEY_COLUMNS] if questions else ()):
        if not name or role_of(name) not in ("person", "skip") or any(key in columns for columns in questions):
            continue
        answered = [columns for columns in questions if _names_people_of(top, key, columns, header[columns[0]])]
        if answered:
            return _chosen_roles(header, body, key, answered, log)
    return None


def _questions(header: list[str], top: Table) -> list[list[int]]:
    """Group the columns that may hold nominations by the question that they answer."""
    questions = defaultdict(list)
    for index, name in enumerate(header[:_MOST_COLUMNS]):
        question = question_of(name)
        has_no_role = role_of(name) == role_of(question) == "skip" and not is_label_name(question)
        if names_nominations(name) or (question and has_no_role and not names_many_people(question)):
            questions[question].append(index)
    return [
        columns
        for columns in questions.values()
        if len(columns) > 1 or (names_nominations(header[columns[0]]) and list_separator(top.texts(columns[0])))
    ]


def _names_people_of(top: Table, key: int, columns: list[int], name: str) -> bool:
    choosers = [whole(cell) for cell in top.texts(key)]
    people = set(choosers)
    if len(people) < len(choosers) and not names_nominations(name):  # a sheet may have a row for each wave
        return False
    rows = [
        [one for one in map(whole, row) if one in people or not _is_blank(one)] for row in nominees_in(top, columns)
    ]
    named = [one for row in rows for one in row]
    known = [one for one in named if one in people]
    slips = sum(chooser in row or len(set(row)) < len(row) for chooser, row in zip(choosers, rows, strict=True))
    return (
        len(known) >= _KNOWN_SHARE * len(named)
        and len(set(known)) >= _NAMED_SHARE * len(people)
        and slips <= _SLIP_SHARE * len(rows) + names_nominations(name)
    )


def _is_blank(answer: str) -> bool:
    return answer.lower() in NO_VALUE or answer in NO_NOMINATION or answer.startswith("-")


def _chosen_roles(header: list[str], body: Table, key: int, questions: list[list[int]], log: ReadLog) -> list[str]:
    """Return the roles for the sheet's one question. Ask which is meant if there are several."""

    def roles_with(columns: list[int], role: str = "nominee") -> list[str]:
        roles = ["label" if is_label_name(name) or is_full_name(name) else "skip" for name in header]
        roles[key] = "person" if role == "nominee" else "skip"
        return [role if index in columns else other for index, other in enumerate(roles)]

    def reading(words: str, columns: list[int], role: str = "nominee") -> Alternative:
        return Alternative(words, {"columns": ",".join(roles_with(columns, role))})

    titles = [f"{header[columns[0]]} to {header[columns[-1]]}" for columns in questions]
    if len(questions) > 1:
        readings = [reading(f"Only {title}", columns) for title, columns in zip(titles, questions, strict=True)]
        together = reading("All of them together", [index for columns in questions for index in columns])
        why = f"it has nominations for more than one question, in {listed(titles)}"
        raise log.unclear(body.name, why, *readings, together)
    (columns,) = questions
    could_number_groups = body.row(0)[key : key + 1] in (["0"], ["1"])
    if could_number_groups and not names_nominations(header[columns[0]]) and not log.options.format:
        advice = log.offer(reading("They are nominations", columns), reading("They are a group", columns, "person"))
        log.warnings.append(
            f"The columns {titles[0]} of {body.name} were read as the people whom each {header[key]} names, "
            f"but they may be the members of a numbered group. {advice}"
        )
    return roles_with(columns)

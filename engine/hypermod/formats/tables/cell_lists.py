"""Splits cells that hold a list of members, or of Gephi's times."""

import re

from hypermod.support.text import tidy

_LIST_SHARE = 0.2  # of the cells have the separator; the others may hold one member
_BRACKETED = re.compile(r"(?:c|set|frozenset)?[\[({](.*)[\])}]", re.DOTALL)
_SEPARATORS = (";", "|", "\n", " and ", ",", " & ", " / ")
_COMMA_OR_AND = re.compile(r",(?! ?(?:[A-Z]\.[ -]?){1,4}(?:,|$|and |& ))(?: and | & )?| and ")  # but not in "Lee, A."
_NUMBERS = re.compile(r"\d+( +\d+)*")
_QUOTED = re.compile(r"'([^']*)'|\"([^\"]*)\"")
_TIME_LIST = re.compile(r"[\[(]([^\[\]()]*)[\])\[]")


def list_separator(cells: list[str]) -> str | None:
    """Return what separates the members in these cells, or None if they are not lists."""
    for separator in _SEPARATORS:
        share = sum(separator in cell for cell in cells) / len(cells)
        if share >= _LIST_SHARE and separator == " and " and _ends_lists(cells):
            return ","
        if share >= _LIST_SHARE:
            return separator
    if all(map(_NUMBERS.fullmatch, filter(None, cells))) and any(" " in cell for cell in cells):
        return " "
    return next((one for one in _SEPARATORS[:3] if any(one in cell for cell in cells)), None)


def _ends_lists(cells: list[str]) -> bool:
    """Tell whether "and" comes only last, as in "Ann, Bo and Cy", unlike BibTeX's "Lee, Ann and Wu, Bo"."""
    return all("," not in cell.partition(" and ")[2] and cell.count(" and ") < 2 for cell in cells)


def members_in(cell: str, separator: str) -> list[str]:
    bracketed = _BRACKETED.fullmatch(cell)
    if bracketed and bracketed[1].startswith(("'", '"')):
        parts = [single or double for single, double in _QUOTED.findall(bracketed[1])]
    else:
        text = bracketed[1] if bracketed else cell
        parts = _COMMA_OR_AND.split(text) if separator == "," else text.split(separator)
    return list(filter(None, map(tidy, parts)))


def is_timeset(cell: str) -> bool:
    return cell.startswith(("<[", "<(", "<empty>"))


def timeset_lists(cell: str) -> list[list[str]]:
    """Split a cell of Gephi's times, which has instants as <[1, 2, 5]> and intervals as <[1, 2]; [5, 6]>."""
    return [[time.strip() for time in times.split(",")] for times in _TIME_LIST.findall(cell)]

"""Finds the ids that stand for nobody, such as −1 in a Bluetooth scan, or NA that pads a short row."""

import numpy as np

from hypermod.formats.guessing.nominations import NO_NOMINATION
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.table import NO_VALUE, whole
from hypermod.support.arrays import Flags, Ints, Ragged
from hypermod.support.text import listed

_SHARE_WITH_A_ROW = 0.8  # where fewer of the people have a row, 0 or 99 may be one more without
_LONGEST_NUMBER = 18  # digits
_NEGATIVE = frozenset({"-1", "-2", "−1", "−2", "-9", "-99", "-999", "-9999"})


def fillers_of_pairs(ids: list[str], people: Ints, log: ReadLog) -> Flags:
    """Flag the ids that stand for nobody: marks such as −1 or NA that are in only one of the person columns."""
    suspects = _suspects(ids)
    if log.options.missing is not None or not suspects.any():
        return _named(ids, log)
    sides = np.array([np.bincount(column, minlength=len(ids)) > 0 for column in people])
    one_sided = suspects & (sides.sum(axis=0) == 1)
    negative = np.array([one in _NEGATIVE for one in ids])
    return _announced(ids, one_sided & (negative | _among_numbers(ids, suspects)), one_sided | negative & suspects, log)


def fillers_of_groups(ids: list[str], groups: Ragged, log: ReadLog) -> Flags:
    """Flag the members that stand for nobody. A mark that fills two cells at the end of a row is no person."""
    suspects = _suspects(ids) | np.array([one == "0" for one in ids], dtype=bool)
    if log.options.missing is not None or not suspects.any():
        return _named(ids, log)[groups.values]
    full = groups.sizes == groups.sizes.max()
    within_row = np.diff(groups.owners()) == 0
    same = groups.values[:-1] == groups.values[1:]
    followed = np.isin(np.arange(len(ids)), groups.values[:-1][within_row & ~same])
    trailing = suspects & ~followed & (full.mean() > 0.9)
    repeated = np.isin(np.arange(len(ids)), groups.values[:-1][within_row & same])
    possible = trailing & _suspects(ids)
    certain = (trailing & repeated) | (possible & _among_numbers(ids, suspects))
    return _announced(ids, certain, possible | (suspects & repeated), log)[groups.values]


def fillers_of_nominations(ids: list[str], has_row: Flags, log: ReadLog) -> Flags:
    """Flag the ids that fill an unused answer. They have no row of their own, while nearly everyone else has one."""
    codes = np.array([one in NO_NOMINATION for one in ids])
    suspects = (_suspects(ids) | codes) & ~has_row
    if log.options.missing is not None or not suspects.any():
        return _named(ids, log)
    numbers = [int(one) for one in _chosen(ids, ~suspects) if one.isdecimal() and len(one) < _LONGEST_NUMBER]
    among_the_ids = np.array(
        [code and 0 < int(one) <= max(numbers, default=0) + 1 for one, code in zip(ids, codes, strict=True)]
    )
    others_have_rows = has_row[~suspects].mean() >= _SHARE_WITH_A_ROW
    return _announced(ids, suspects & ~among_the_ids & (~codes | others_have_rows), suspects, log)


def _suspects(ids: list[str]) -> Flags:
    """Flag the ids that are usual marks for a missing value."""
    negative = [one for one in ids if one.startswith("-") and one[1:].isdigit()]
    marks = NO_VALUE | _NEGATIVE if _NEGATIVE.issuperset(negative) else NO_VALUE
    return np.array([one.lower() in marks for one in ids], dtype=bool)


def _among_numbers(ids: list[str], suspects: Flags) -> bool:
    others = [one for one, suspect in zip(ids, suspects.tolist(), strict=True) if one and not suspect]
    return len(others) > 3 and all(map(str.isdigit, others))


def _named(ids: list[str], log: ReadLog) -> Flags:
    """Flag the ids that the user gave with --missing."""
    if log.options.missing is None:
        return np.zeros(len(ids), dtype=bool)
    log.relevant.add("missing")
    named = {whole(one.strip()) for one in log.options.missing.split(",")} - {"none", ""}
    fillers = np.array([one in named for one in ids], dtype=bool)
    if fillers.any():
        log.notes.append(f"Taken to stand for nobody: {listed(_chosen(ids, fillers))}.")
    return fillers


def _announced(ids: list[str], certain: Flags, possible: Flags, log: ReadLog) -> Flags:
    """Note the certain fillers, warn about the possible ones, and return the certain ones."""
    if not (certain | possible).any():
        return certain
    log.relevant.add("missing")
    advice = log.offer(
        Alternative("They stand for nobody", {"missing": ",".join(_chosen(ids, certain | possible))}),
        Alternative("They are people", {"missing": "none"}),
    )
    if certain.any():
        log.notes.append(f"Taken to stand for nobody: {listed(_chosen(ids, certain))}.")
    if (possible & ~certain).any():
        doubtful = listed(_chosen(ids, possible & ~certain))
        log.warnings.append(f"{doubtful} may stand for nobody, but counts as a person. {advice}")
    return certain


def _chosen(ids: list[str], which: Flags) -> list[str]:
    return [ids[index] for index in np.flatnonzero(which).tolist()]

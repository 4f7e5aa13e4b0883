"""Reads numbers as people write them, with decimal commas and thousands separators."""

import re

import numpy as np

from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.table import Table
from hypermod.support.arrays import Floats

NUMBER = re.compile(r"[+-]?(\d[\d.,'’ \xa0\u202f]*|[.,]\d+)([eE][+-]?\d+)?")
_BLANK_GROUPING = re.compile(r"(?<=\d)['’ \xa0\u202f](?=\d{3}\b)")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_GROUPED = {mark: re.compile(rf"[+-]?\d{{1,3}}(\{mark}\d{{3}})+([.,]\d+)?") for mark in ".,"}


def numbers_of(texts: list[str], decimal: str | None = None) -> Floats:
    """Return each text's value, or NaN if it is not a number."""
    try:
        if decimal != "comma":
            values = np.array(texts, dtype=np.float64)
            return np.where(np.isfinite(values), values, np.nan)
    except ValueError:
        pass
    point = {"point": ".", "comma": ","}[decimal] if decimal else _decimal_mark(texts)
    return np.array([_number(text, point) for text in texts])


def read_numbers(table: Table, column: int, what: str, log: ReadLog) -> Floats:
    texts, places = table.distinct(table.column(column))
    with_comma = np.array(["," in text for text in texts])
    if not log.options.decimal and all(_EITHER_WAY.fullmatch(text) for text in texts if "," in text):
        cause = f"the comma in the {what} may mark decimals or thousands; say which with --decimal comma or point"
        if with_comma.any():
            log.offer(Alternative("Decimals", {"decimal": "comma"}), Alternative("Thousands", {"decimal": "point"}))
        table.refuse(with_comma[places], cause)
    values = numbers_of(texts, log.options.decimal)[places]
    table.refuse(np.isnan(values), f"the {what} is missing or not a number")
    return values


def read_weights(table: Table, column: int, log: ReadLog) -> Floats:
    weights = read_numbers(table, column, "weight", log)
    table.refuse(weights < 0, "the weight is negative")
    return weights


def _decimal_mark(texts: list[str]) -> str:
    for text in texts:
        if not NUMBER.fullmatch(text):
            continue
        if "." in text and "," in text:
            return max(".,", key=text.rindex)
        if text.count(",") > 1 or text.count(".") > 1:
            return "." if "," in text else ","
    return "," if any("," in text for text in texts) else "."


def _number(text: str, point: str) -> float:
    grouping = "," if point == "." else "."
    text = _BLANK_GROUPING.sub("", text)
    if _GROUPED[grouping].fullmatch(text):
        text = text.replace(grouping, "")
    try:
        value = float(text.replace(point, "."))
    except ValueError:
        return np.nan
    return value if np.isfinite(value) else np.nan

"""Tables, as CSV and as workbooks."""

import csv
import io
import re
from pathlib import Path

import pandas as pd

from hypermod import InputError
from hypermod.support.text import is_missing
from hypermod_explorer.export.request import ResultSet

_FORMULA = re.compile(r"\s*(?![+-]?\d+(\.\d+)?$)[=+@-]|[\t\r]")
_NAME = "community_name"
_MOST_ROWS = 1_048_575  # of a worksheet


def write_csv(result_set: ResultSet, path: Path) -> None:
    path.write_bytes(csv_bytes(_communities(result_set)))


def write_workbook(result_set: ResultSet, path: Path) -> None:
    components = [
        (
            one.component.k,
            one.component.number,
            len(one.membership),
            len(one.component.edges),
            len(one.communities),
            one.q,
        )
        for one in result_set.results
    ]
    columns = ["k", "component", "people", "groups", "communities", "q"]
    about = result_set.hypergraph.about
    facts = {"data": about.title, "credit": about.credit} | result_set.results[0].settings
    sheets = {
        "communities": _communities(result_set),
        "components": pd.DataFrame(components, columns=columns),
        "about": pd.DataFrame({"what": list(facts), "value": list(map(str, facts.values()))}),
    }
    if result_set.letters:
        sheets["letters"] = _letters(result_set)
    path.write_bytes(workbook_bytes(sheets))


def _letters(result_set: ResultSet) -> pd.DataFrame:
    """Return the letter that the page and the figures give each numbered community."""
    rows = [
        (result.component.k, result.component.number, number, letter, len(members))
        for result, letters in zip(result_set.results, result_set.letters, strict=True)
        for number, (letter, members) in enumerate(zip(letters, result.communities, strict=True), 1)
    ]
    return pd.DataFrame(rows, columns=["k", "component", "community", "letter", "people"])


def _communities(result_set: ResultSet) -> pd.DataFrame:
    own = ["node", "k", "component", "community"]
    labels = result_set.hypergraph.labels
    rows = [
        (node, result.component.k, result.component.number, number + 1, *(one.get(node, "") for one in labels.values()))
        for result in result_set.results
        for node, number in zip(result.component.nodes, result.membership.tolist(), strict=True)
    ]
    table = pd.DataFrame(rows, columns=own + [f"{name} (label)" if name in (*own, _NAME) else name for name in labels])
    if result_set.names:
        table[_NAME] = [
            names[number]
            for result, names in zip(result_set.results, result_set.names, strict=True)
            for number in result.membership
        ]
    return table


def csv_bytes(table: pd.DataFrame) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(_inert, row) for row in [table.columns, *table.itertuples(index=False, name=None)])
    text = buffer.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "backslashreplace")  # Excel needs the mark


def _inert(cell: object) -> object:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return "" if is_missing(cell) else f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def workbook_bytes(sheets: dict[str, pd.DataFrame]) -> bytes:
    from xlsxwriter import Workbook

    buffer = io.BytesIO()
    with Workbook(buffer, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for name, table in sheets.items():
            if len(table) > _MOST_ROWS:
                raise InputError(f"A worksheet holds {_MOST_ROWS:,} rows, and this table has {len(table):,}. Use CSV.")
            sheet = book.add_worksheet(name)
            sheet.add_write_handler(str, lambda sheet, *cell: sheet.write_string(*cell))  # never a formula or a link
            sheet.write_row(0, 0, list(table.columns), bold)
            for number, row in enumerate(table.itertuples(index=False, name=None), 1):
                sheet.write_row(number, 0, [None if is_missing(cell) else cell for cell in row])
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, len(table.columns), 13)
    return buffer.getvalue()

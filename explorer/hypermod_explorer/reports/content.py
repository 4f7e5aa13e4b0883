"""A report as the plain data that the scripts in assets/reports take."""

from typing import Any

from hypermod_explorer.reports.chart import Select
from hypermod_explorer.reports.report import Report


def report_content(report: Report) -> dict[str, Any]:
    """Return everything in a report except its charts."""
    listings = [
        {"header": list(one.header), "rows": [[list(row.cells), row.colour, bool(row.action)] for row in one.rows]}
        for one in report.listings
    ]
    return {
        "headline": report.headline,
        "text": f"{report.text} {report.hint}".strip(),
        "key": report.key,
        "listings": listings,
        "tables": list(report.tables),
        "charts": [chart.title or chart.y.label or "chart" for row in report.charts for chart in row],
        "textRows": max((chart.text_rows for row in report.charts for chart in row), default=0),
        "sample": bool(report.sample),
    }


def pair_content(report: Report) -> dict[str, Any]:
    """Return the "Side by side" report with its drawings, and whom each click selects, so that it needs no server."""
    rows = [row for listing in report.listings for row in listing.rows]
    return report_content(report) | {
        "scene": report.pair and report.pair.content,
        "peopleSets": report.people_sets,
        "listed": [row.action.people if isinstance(row.action, Select) else [] for row in rows],
    }

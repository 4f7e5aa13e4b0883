"""The commands that print a report of Explore, Compare or Chance."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from hypermod import InputError
from hypermod.analysis.ensemble import cluster
from hypermod_explorer.cli.options import AsJson, Data, Finding, Reading, Slicing
from hypermod_explorer.cli.terminal import print_json, print_table, progress_bar, say
from hypermod_explorer.cli.viewing import Samples, Scheduler, Viewing, check_target
from hypermod_explorer.export.formats import write_tables
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import DatasetStore
from hypermod_explorer.model.view_state import TABS
from hypermod_explorer.reports.cards import card_of, standouts
from hypermod_explorer.reports.registry import REPORTS
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.state.workspace import Bookmark

_ROWS = 20


@dataclass(frozen=True)
class Printing:
    as_json: AsJson = False
    output: Annotated[
        Path | None,
        Option("-o", "--output", help="Also write the first table as .csv, or all as .xlsx.", metavar="FILE"),
    ] = None

    def check(self, *inputs: str | Path | None) -> None:
        if self.output:
            check_target(self.output, (".csv", ".xlsx"), *inputs)

    def report(
        self, view: Bookmark, make: Callable[[ReportRequest], Report], scheduler: str | None = None, **view_state: Any
    ) -> None:
        with cluster(scheduler) as executor, progress_bar() as progress:
            report = make(ReportRequest(view.analysis, replace(view.view_state, **view_state), progress, executor))
        if self.output:
            write_tables(report.tables, self.output)
        if self.as_json:
            tables = {
                name: json.loads(one.to_json(orient="records", double_precision=15))
                for name, one in report.tables.items()
            }
            return print_json({"headline": report.headline, "text": report.text, "tables": tables})
        say(report.headline, "bold")
        say(report.text)
        listings = [(one.header, [row.cells for row in one.rows]) for one in report.listings]
        if report.tables and not listings:
            table = list(report.tables.values())[-1].round(4)
            listings = [(list(table.columns), list(table.itertuples(index=False)))]
        for header, rows in listings:
            say()
            print_table(header, rows[:_ROWS])
            if len(rows) > _ROWS:
                say("… --json and -o have all the rows.")
        return None


def compare(
    data: Data,
    finding: Finding,
    viewing: Viewing,
    reading: Reading,
    slicing: Slicing,
    printing: Printing,
    by: Annotated[str, Option(help=f"One of: {', '.join(TABS['compare'])}.", metavar="WHAT")] = "labels",
    windows: Annotated[int, Option(help="Across time: so many equal ones. 0 takes days.", min=0, max=12)] = 0,
    scheduler: Scheduler = None,
) -> None:
    """Set the communities against the labels, or follow them across sizes, time or resolution."""
    if by not in TABS["compare"]:
        raise InputError(f"There is no comparison by {by!r}. Choose from: {', '.join(TABS['compare'])}.")
    printing.check(data, reading.labels)
    printing.report(viewing.open(data, reading, slicing, finding)[0], REPORTS[by][0], scheduler, windows=windows)


def stability(
    data: Data,
    finding: Finding,
    viewing: Viewing,
    reading: Reading,
    slicing: Slicing,
    printing: Printing,
    samples: Samples = 100,
    scheduler: Scheduler = None,
) -> None:
    """Is it stable? How often each person stays with their community when groups are left out."""
    printing.check(data, reading.labels)
    printing.report(
        viewing.open(data, reading, slicing, finding)[0], REPORTS["stability"][0], scheduler, samples=samples
    )


def who(
    data: Data,
    finding: Finding,
    viewing: Viewing,
    reading: Reading,
    slicing: Slicing,
    printing: Printing,
    person: Annotated[
        str | None, Argument(help="An id. Without one, the bridges and surprises.", show_default=False)
    ] = None,
) -> None:
    """Describe one person, or list those who span communities or are apart from their class."""
    printing.check(data, reading.labels)
    if person is None:
        return printing.report(viewing.open(data, reading, slicing, finding)[0], standouts)
    view = replace(viewing, component=viewing.component or "all").open(data, reading, slicing, finding)[0]
    if person not in view.analysis.scene.setting["ids"]:
        raise InputError(f"Nobody called {person!r} has a group of {view.analysis.settings.k} here.")
    return printing.report(view, lambda request: card_of(request) or Report(""), selection=(person,))


def lab(
    printing: Printing,
    planted: Annotated[bool, Option("--planted", help="Planted groups under noise, in place of random ones.")] = False,
    seed: Annotated[int, Option(help="Of the samples.", min=0)] = 0,
    scheduler: Scheduler = None,
) -> None:
    """Run the method on simulated hypergraphs, as in the paper's first figure."""
    printing.check()
    with progress_bar() as progress:
        view = Bookmark(analyse(DatasetStore().open("example", progress), Settings(seed=seed), progress))
    printing.report(view, REPORTS["planted" if planted else "lab"][0], scheduler)

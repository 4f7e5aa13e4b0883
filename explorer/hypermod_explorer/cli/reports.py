"""The commands that print a report."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from hypermod import InputError
from hypermod.analysis.ensemble import cluster
from hypermod_explorer.cli.groups import REPORT
from hypermod_explorer.cli.inputs import open_view
from hypermod_explorer.cli.options import (
    AsJson,
    Data,
    DeclaredFlags,
    Given,
    ResultFlags,
    Scheduler,
    output_option,
    view_flags,
)
from hypermod_explorer.cli.output import check_target
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.terminal import print_json, print_table, progress_bar, say
from hypermod_explorer.export.writing import write_tables
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import ALL, SETTINGS, Settings
from hypermod_explorer.model.store import DatasetStore
from hypermod_explorer.model.tabs import PAIR_TAB, REPORTS, TABS, ReportKind
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.reports.cards import card_of, standouts
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.reports.report_cache import make_report
from hypermod_explorer.scene.names import chosen_column
from hypermod_explorer.scene.steps.captions import groups_of

_MOST_ROWS = 20  # rows of a table that are printed; the JSON and the file have all
_COMPARE_OPTIONS = dict.fromkeys(option for name in TABS["compare"] for option in REPORTS[name].options)
_BY_HELP = f"Choose what the communities are compared by: {', '.join(TABS['compare'])}. "
_BY_HELP += "The default is labels, or pair with --pin."
_PERSON_HELP = "The id of the person to describe. Without one, the people who stand out are listed."
_PLANTED_HELP = "Simulate planted communities under growing noise, instead of purely random groups."


@dataclass(frozen=True)
class ReportOutput:
    """The flags that say where a report goes, and the methods that send it there."""

    as_json: AsJson = False
    output: Annotated[
        Path | None, output_option("Also write the first table to a .csv file, or all the tables to an .xlsx file.")
    ] = None

    def check(self, *inputs: str | Path | None) -> None:
        """Refuse an output file that cannot be written, or that is one of the inputs."""
        if self.output:
            check_target(self.output, (".csv", ".xlsx"), *inputs)

    def tab(self, name: str, view: Bookmark, scheduler: str | None) -> None:
        """Make and show the report of the tab with this name."""
        view_state = replace(view.view_state, view=REPORTS[name].view, tab=name)
        self.report(make_report, replace(view, view_state=view_state), scheduler)

    def report(self, make: Callable[[ReportRequest], Report], view: Bookmark, scheduler: str | None = None) -> None:
        """Make a report of the view with `make`, and show it."""
        view_state = view.view_state
        if view_state.tab != "levels":  # a program must be able to count on the label, whatever the result
            view_state = replace(
                view_state, label=chosen_column(view.analysis.dataset.hypergraph, view_state.label) or ""
            )
        with cluster(scheduler) as executor, progress_bar() as progress:
            report = make(ReportRequest(view.analysis, view_state, progress, executor, renames=view.renames))
        self.show(report)

    def show(self, report: Report) -> None:
        """Print the report, and write its tables if a file was named."""
        if self.output:
            write_tables(report.tables, self.output)
        if self.as_json:
            _print_as_json(report)
        else:
            _print(report)


def _print_as_json(report: Report) -> None:
    tables = {
        name: json.loads(one.to_json(orient="records", double_precision=15)) for name, one in report.tables.items()
    }
    print_json({"headline": report.headline, "text": report.text, "tables": tables})


def _print(report: Report) -> None:
    say(report.headline, "bold")
    say(report.text)
    listings = [(one.header, [row.cells for row in one.rows]) for one in report.listings]
    if report.tables and not listings:
        table = [table for name, table in report.tables.items() if name != "letters"][-1].round(4)
        listings = [(list(table.columns), list(table.itertuples(index=False)))]
    for header, rows in listings:
        say()
        print_table(header, rows[:_MOST_ROWS])
        if len(rows) > _MOST_ROWS:
            say("Some rows are not shown. --json and -o have them all.")


def command_for(kind: ReportKind) -> Callable[..., None]:
    """Return the command function for a report that declares a command of its own."""
    flags = view_flags(*kind.options)

    def command(
        data: Data,
        given: ResultFlags,
        given_view: Annotated[Given, flags],
        reading: ReadFlags,
        output: ReportOutput,
        scheduler: Scheduler = None,
    ) -> None:
        output.check(data, reading.labels)
        output.tab(kind.name, open_view(data, reading, given, given_view).view, scheduler)

    return command


def compare(
    data: Data,
    given: ResultFlags,
    given_view: Annotated[Given, view_flags(*_COMPARE_OPTIONS)],
    reading: ReadFlags,
    output: ReportOutput,
    by: Annotated[str, Option(help=_BY_HELP, metavar="WHAT", rich_help_panel=REPORT, show_default=False)] = "",
    scheduler: Scheduler = None,
) -> None:
    by = by or (PAIR_TAB if "pin" in given_view else "labels")
    if by not in TABS["compare"]:
        raise InputError(f"There is no comparison by {by!r}. Choose from: {', '.join(TABS['compare'])}.")
    output.check(data, reading.labels)
    output.tab(by, open_view(data, reading, given, given_view).view, scheduler)


def who(
    data: Data,
    given: ResultFlags,
    given_view: Annotated[Given, view_flags("label")],
    reading: ReadFlags,
    output: ReportOutput,
    person: Annotated[str | None, Argument(help=_PERSON_HELP, show_default=False)] = None,
) -> None:
    output.check(data, reading.labels)
    if person is None:
        output.report(standouts, open_view(data, reading, given, given_view).view)
        return
    view = open_view(data, reading, {"component": ALL} | given, given_view | {"selection": (person,)}).view
    if not any(person in result.component.nodes for result in view.analysis.results):
        raise InputError(f"Nobody called {person!r} is in the {groups_of(view.analysis.settings.k)} here.")
    output.report(lambda request: card_of(request) or Report(""), view)


def lab(
    output: ReportOutput,
    given: Annotated[Given, DeclaredFlags((SETTINGS["seed"],))],
    planted: Annotated[bool, Option("--planted", help=_PLANTED_HELP, rich_help_panel=REPORT)] = False,
    scheduler: Scheduler = None,
) -> None:
    output.check()
    with progress_bar() as progress:
        analysis = analyse(DatasetStore().open("example", progress), Settings(**given), progress)
    output.tab("planted" if planted else "lab", Bookmark(analysis), scheduler)

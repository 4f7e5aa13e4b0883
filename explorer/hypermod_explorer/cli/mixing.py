"""The command that says who meets whom."""

from dataclasses import replace
from functools import cache
from typing import Annotated

from hypermod_explorer.cli.inputs import OpenedChoices, open_choices, with_size
from hypermod_explorer.cli.options import Anonymise, Data, Given, ResultFlags, view_flags
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.reports import ReportOutput
from hypermod_explorer.cli.terminal import progress_bar
from hypermod_explorer.export.anonymising.results import Pseudonyms, check_column
from hypermod_explorer.export.tables.spreadsheets import with_pseudonyms
from hypermod_explorer.model.analysis import Analysis, analyse
from hypermod_explorer.model.selection import slice_of
from hypermod_explorer.reports.contacts.data import ContactData
from hypermod_explorer.reports.contacts.summary import summary_of


def mixing(
    data: Data,
    given: ResultFlags,
    given_view: Annotated[Given, view_flags("label", "group_by", "tick")],
    reading: ReadFlags,
    output: ReportOutput,
    anonymise: Anonymise = False,
) -> None:
    output.check(data, reading.labels)
    chosen = open_choices(data, reading, given, given_view)
    dataset = chosen.dataset
    view_state = replace(chosen.view_state, measure="time")
    contacts = ContactData(dataset, chosen.settings, view_state, cache(lambda: _analysis_of(chosen)))
    if anonymise:
        check_column(dataset.hypergraph, contacts.column)
    names = Pseudonyms(dataset.hypergraph) if anonymise else None
    output.show(summary_of(contacts, lambda table: table if names is None else with_pseudonyms(table, names)))


def _analysis_of(chosen: OpenedChoices) -> Analysis:
    settings = with_size(chosen.settings, slice_of(chosen.dataset, chosen.settings))
    with progress_bar() as progress:
        return analyse(chosen.dataset, settings, progress)

"""The command that says who meets whom."""

from dataclasses import replace
from functools import cache
from typing import Annotated

from hypermod.support.progress import silent
from hypermod_explorer.cli.inputs import OpenedChoices, open_choices, with_size
from hypermod_explorer.cli.options import Anonymise, Data, Given, ResultFlags, view_flags
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.reports import ReportOutput
from hypermod_explorer.cli.terminal import progress_bar, remark
from hypermod_explorer.export.anonymising.copies import AnonymousCopy
from hypermod_explorer.export.anonymising.step import summary_lines
from hypermod_explorer.export.anonymising.views import check_label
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
    view_state = replace(chosen.view_state, view="contacts", tab="mixing", measure="time")
    contacts = ContactData(chosen.dataset, chosen.settings, view_state, cache(lambda: _analysis_of(chosen)))
    output.show(summary_of(_anonymous(contacts) if anonymise else contacts, lambda table: table))
    for line in summary_lines([chosen.dataset] if anonymise else []):
        remark(line, "")


def _anonymous(contacts: ContactData) -> ContactData:
    check_label(contacts.dataset, contacts.view_state)
    copy = AnonymousCopy(contacts.dataset, contacts.settings.without, silent)
    analysis = cache(lambda: copy.analysis(contacts.analysis()))
    return ContactData(copy.dataset, copy.settings(contacts.settings), copy.view_state(contacts.view_state), analysis)


def _analysis_of(chosen: OpenedChoices) -> Analysis:
    settings = with_size(chosen.settings, slice_of(chosen.dataset, chosen.settings))
    with progress_bar() as progress:
        return analyse(chosen.dataset, settings, progress)

"""Combines all the reports on contacts, for `hypermod mixing`."""

from collections.abc import Callable

import pandas as pd

from hypermod_explorer.reports.contacts.alike import alike_groups
from hypermod_explorer.reports.contacts.data import ContactData
from hypermod_explorer.reports.contacts.durations import how_long
from hypermod_explorer.reports.contacts.matrix import matrix_headline, matrix_listing, matrix_notes, matrix_table
from hypermod_explorer.reports.contacts.people import person_by_person, quiet_listings
from hypermod_explorer.reports.report import Report


def summary_of(data: ContactData, renamed: Callable[[pd.DataFrame], pd.DataFrame]) -> Report:
    """Return the four reports as one. `renamed` replaces a table's ids with those to be shown."""
    matrix = matrix_table(data)
    alike = alike_groups(data)
    durations = how_long(data)
    people = person_by_person(data)
    everyone = renamed(people.tables["people"])
    return Report(
        matrix_headline(data, matrix),
        "\n".join((alike.headline, durations.headline, people.headline, matrix_notes(data))),
        listings=[matrix_listing(matrix), *alike.listings, *durations.listings, *quiet_listings(data, everyone)],
        tables={"matrix": matrix, **alike.tables, **durations.tables, "people": everyone},
    )

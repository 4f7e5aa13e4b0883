"""The command that lists the periods in which communities keep apart, and those in which they mix."""

from typing import Annotated

from hypermod import InputError
from hypermod_explorer.cli.inputs import open_choices
from hypermod_explorer.cli.options import Data, DeclaredFlags, Given
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.reports import ReportOutput
from hypermod_explorer.cli.terminal import progress_bar
from hypermod_explorer.model.settings import SETTINGS, Settings
from hypermod_explorer.reports.contacts.periods import listed_periods

_TIME_FLAGS = DeclaredFlags(tuple(SETTINGS[name] for name in ("start", "end", "during")))


def periods(data: Data, given: Annotated[Given, _TIME_FLAGS], reading: ReadFlags, output: ReportOutput) -> None:
    output.check(data, reading.labels)
    chosen = open_choices(data, reading, {}, {})
    dataset = chosen.dataset
    if dataset.hypergraph.times is None:
        raise InputError(f"{dataset.hypergraph.about.title} has no times, so it has no periods.")
    names = chosen.workspace.renames.period_names(dataset)
    with progress_bar() as progress:
        report = listed_periods(dataset, Settings(**given), names, progress)
    output.show(report)

"""The groups in which a command's help lists its options."""

from typing import Any

from typer.core import TyperCommand, TyperOption

from hypermod_explorer.model.declaration import Affects, Declaration
from hypermod_explorer.model.tabs import REPORTS

SERVER = "Server"
OUTPUT = "Output"
COMMUNITIES = "Communities"
SLICE = "Slice"
REPORT = "Report"
DRAWING = "Drawing"
COMPUTING = "Computing"
READING = "Reading"

TITLES = {  # in the order of the help
    SERVER: "Server: how the page is served",
    OUTPUT: "Output: what is printed or written",
    COMMUNITIES: "Communities: how they are found",
    SLICE: "Slice: which times and people are used",
    REPORT: "Report: what is counted and compared",
    DRAWING: "Drawing: what a picture or a film shows",
    COMPUTING: "Computing: where the work runs",
    READING: "Reading: how the files are understood",
}


def group_of(setting: Declaration) -> str:
    """Return the group of a setting's flag, which follows from what the setting affects."""
    if setting.affects & Affects.SLICE:
        return SLICE
    if setting.affects & Affects.RESULTS:
        return COMMUNITIES
    if any(setting.name in report.options for report in REPORTS.values()):
        return REPORT
    return DRAWING


class GroupedCommand(TyperCommand):
    """A command whose help lists its options by group. An option that names no group belongs to Output."""

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        options = [one for one in self.params if isinstance(one, TyperOption)]
        positional = [one for one in self.params if not isinstance(one, TyperOption)]
        for option in options:
            option.rich_help_panel = TITLES[option.rich_help_panel or OUTPUT]
        order = list(TITLES.values())
        options.sort(key=lambda option: order.index(str(option.rich_help_panel)))
        self.params = [*positional, *options]

"""The views and their tabs. A report is declared here once, and gets its tab, its command and its figure from that."""

from dataclasses import dataclass

VIEWS = {"explore": "Explore", "contacts": "Contacts", "learn": "Learn", "compare": "Compare", "chance": "Chance"}


@dataclass(frozen=True)
class ReportKind:
    name: str  # of its tab and its figure, and for `compare --by`
    view: str
    title: str
    function: str  # in hypermod_explorer.reports, which is imported only when it is needed
    options: tuple[str, ...] = ()  # the fields of the view state that it reads
    command: str = ""  # the name of a command of its own, if it is to have one made
    help: str = ""  # of that command
    drawings: bool = True  # whether they stand beside it
    named: bool = False  # it shows the communities' names, so a rename changes it
    simulated: bool = False  # it brings its own data
    ensemble: bool = False  # its samples can run on a cluster


REPORTS = {
    kind.name: kind
    for kind in (
        ReportKind(
            "mixing",
            "contacts",
            "Who meets whom",
            "contacts.matrix.report",
            ("group_by", "label", "measure", "per", "tick"),
            named=True,
        ),
        ReportKind(
            "alike", "contacts", "Groups of one kind", "contacts.alike.report", ("group_by", "label"), drawings=False
        ),
        ReportKind("durations", "contacts", "How long", "contacts.durations.report", ("tick",), drawings=False),
        ReportKind("people", "contacts", "Person by person", "contacts.people.report", ("tick",)),
        ReportKind("labels", "compare", "Against the labels", "labels.against_labels", ("label",), named=True),
        ReportKind("sizes", "compare", "Across sizes", "across.by_size", ("selection",), drawings=False, named=True),
        ReportKind("time", "compare", "Across time", "across.by_time", ("windows", "selection"), named=True),
        ReportKind("resolution", "compare", "Across resolution", "resolution.by_resolution", ("label",), ensemble=True),
        ReportKind("chance", "chance", "Is it real?", "chance.against_chance", ("samples",), ensemble=True),
        ReportKind(
            "stability",
            "chance",
            "Is it stable?",
            "stability.under_resampling",
            ("samples", "label"),
            named=True,
            command="stability",
            help="Is it stable? How often each person stays with their community when groups are left out.",
            ensemble=True,
        ),
        ReportKind("lab", "chance", "Random lab", "labs.at_random", drawings=False, simulated=True, ensemble=True),
        ReportKind(
            "planted",
            "chance",
            "Planted groups",
            "labs.with_planted_groups",
            ("noise",),
            drawings=False,
            simulated=True,
            ensemble=True,
        ),
    )
}

TABS = {view: {kind.name: kind.title for kind in REPORTS.values() if kind.view == view} for view in VIEWS}
TABS["explore"] = {"": ""}
DAY_TAB = "day"
TABS["contacts"][DAY_TAB] = "Play the day"
TABS["learn"] = {"lesson": "Lesson", "steps": "Inside each step", "sandbox": "Sandbox"}
SIMULATED_TABS = tuple(kind.name for kind in REPORTS.values() if kind.simulated)

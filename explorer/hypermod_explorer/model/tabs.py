"""The views and their tabs. A report is declared here once, and gets its tab, its command and its figure from that."""

from dataclasses import dataclass

VIEWS = {"explore": "Explore", "contacts": "Contacts", "learn": "Learn", "compare": "Compare", "chance": "Chance"}


@dataclass(frozen=True)
class ReportKind:
    """The declaration of one report: where it is shown, what makes it, and what it depends on."""

    name: str  # names its tab, its --figure and its `compare --by`
    view: str
    title: str
    function: str  # a dotted name inside hypermod_explorer.reports, imported only when it is needed
    options: tuple[str, ...] = ()  # the fields of the view state that it reads
    command: str = ""  # if given, the report gets a command of this name
    help: str = ""  # the help text of that command
    drawings: bool = True  # whether the drawings of the people stand beside the report
    named: bool = False  # it shows the names of communities or periods, so a rename changes it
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
        ReportKind("periods", "contacts", "Periods", "contacts.periods.report", drawings=False, named=True),
        ReportKind("labels", "compare", "Against the labels", "labels.against_labels", ("label",), named=True),
        ReportKind(
            "pair", "compare", "Side by side", "pair.side_by_side", ("pin", "label"), drawings=False, named=True
        ),
        ReportKind("sizes", "compare", "Across sizes", "across.by_size", ("label", "selection"), named=True),
        ReportKind("time", "compare", "Across time", "across.by_time", ("windows", "label", "selection"), named=True),
        ReportKind("levels", "compare", "Levels", "levels.levels_report", ("label", "selection"), named=True),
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
            help="Measure how often each person stays with their community when some groups are left out.",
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
PAIR_TAB = "pair"
TIME_TAB = "time"
SIZES_TAB = "sizes"
TABS["contacts"][DAY_TAB] = "Play the day"
TABS["learn"] = {"lesson": "Lesson", "steps": "Inside each step", "sandbox": "Sandbox"}
SIMULATED_TABS = tuple(kind.name for kind in REPORTS.values() if kind.simulated)

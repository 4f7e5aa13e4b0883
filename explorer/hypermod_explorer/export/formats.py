"""The export formats and figures, each declared once, for the menu, the command and the download's name."""

from dataclasses import dataclass

from hypermod.errors import InputError
from hypermod_explorer.model.tabs import DAY_TAB, PAIR_TAB, REPORTS, TABS


@dataclass(frozen=True)
class ExportKind:
    """A row of the Export menu."""

    title: str
    description: str  # empty where the figure is chosen
    ids: str  # where it shows ids: "always", "captions" (and in a drawing that names its people) or "never"


@dataclass(frozen=True)
class ExportFormat:
    suffix: str
    name: str  # on its button; empty for another spelling of a suffix, which gets none
    kind: ExportKind
    writer: str  # a function in this package, whose libraries load only when it is needed
    results_only: bool = False  # the writer takes a ResultSet, and not an ExportRequest
    needs_results: bool = True  # without a group size, it is written with the results of every size
    download_ending: str = ""  # if not the suffix
    figure: str = ""  # if it is the format of just this figure


FIGURE = ExportKind("Figure", "", "captions")
FILM = ExportKind("Film", "The run, with captions", "always")
PAGE = ExportKind("Web page", "Drawings and player, offline", "always")
DAY_FILM = ExportKind("Film", "The day, with its clock", "captions")
DAY_PAGE = ExportKind("Web page", "The day and its player, offline", "always")
PAIR_PAGE = ExportKind("Web page", "Both drawings, offline", "always")
TALK = ExportKind("Talk", "The bookmarks with Present, offline", "always")
LESSON = ExportKind("Lesson", "For a class's laptops or tablets, offline", "never")
SLIDES = ExportKind("Slides", "The bookmarks, or this view", "captions")
TABLE = ExportKind("Table", "Who is in which community", "always")
NETWORK = ExportKind("Network", "The groups, or their projection", "always")
TEXT = ExportKind("Methods", "A paragraph with citations", "never")
SAVE = ExportKind("Save", "Data, results and bookmarks", "always")

EVERY_FORMAT = (
    ExportFormat(".svg", "SVG", FIGURE, "figures.files.write_figure"),
    ExportFormat(".pdf", "PDF", FIGURE, "figures.files.write_figure"),
    ExportFormat(".png", "PNG", FIGURE, "figures.files.write_figure"),
    ExportFormat(".mp4", "MP4", FILM, "films.run.write_mp4"),
    ExportFormat(".gif", "GIF", FILM, "films.run.write_gif"),
    ExportFormat(".html", "HTML", PAGE, "pages.run.write_webpage"),
    ExportFormat(".mp4", "MP4", DAY_FILM, "films.day.write_day_mp4", figure=DAY_TAB),
    ExportFormat(".gif", "GIF", DAY_FILM, "films.day.write_day_gif", figure=DAY_TAB),
    ExportFormat(".html", "HTML", DAY_PAGE, "pages.day.write_day_page", figure=DAY_TAB),
    ExportFormat(".html", "HTML", PAIR_PAGE, "pages.pair.write_pair_page", figure=PAIR_TAB),
    ExportFormat(".html", "Talk page", TALK, "pages.talk.write_talk", figure="talk"),
    ExportFormat(".html", "Lesson page", LESSON, "pages.lesson.write_lesson", figure="lesson"),
    ExportFormat(".pptx", "PowerPoint", SLIDES, "slides.powerpoint.write_slides"),
    ExportFormat(".csv", "CSV", TABLE, "tables.spreadsheets.write_csv", results_only=True),
    ExportFormat(".xlsx", "Excel", TABLE, "tables.spreadsheets.write_workbook", results_only=True),
    ExportFormat(".hif", "", NETWORK, "tables.hif.write_hif", results_only=True, needs_results=False),
    ExportFormat(
        ".json",
        "HIF",
        NETWORK,
        "tables.hif.write_hif",
        results_only=True,
        needs_results=False,
        download_ending=".hif.json",
    ),
    ExportFormat(".graphml", "GraphML", NETWORK, "tables.graphml.write_graphml"),
    ExportFormat(".txt", "Text", TEXT, "methods.write_methods"),
    ExportFormat(".hypermod", "Save as .hypermod", SAVE, "saved.writing.write_saved"),
)
FORMATS = {one.suffix: one for one in EVERY_FORMAT if not one.figure}

EACH_SIZE = "each-size"
FIGURES = {"view": "What is on screen", "communities": "Communities beside labels", "steps": "The steps, as panels"}
FIGURES |= {EACH_SIZE: "A panel for each group size", "overview": "Overview of the communities"}
FIGURES |= TABS["contacts"] | {kind.name: kind.title for kind in REPORTS.values()}
EVERY_FIGURE = tuple(dict.fromkeys([*FIGURES, *(one.figure for one in EVERY_FORMAT if one.figure)]))


def format_for(suffix: str, figure: str = "view") -> ExportFormat:
    if figure not in EVERY_FIGURE:
        raise InputError(f"There is no figure {figure!r}. Choose from: {', '.join(EVERY_FIGURE)}.")
    own = {one.suffix: one for one in EVERY_FORMAT if one.figure == figure}
    if suffix not in own and figure not in FIGURES:
        raise InputError(f"The {figure} is written as {' or '.join(own)}, and not as {suffix}.")
    return own.get(suffix) or FORMATS[suffix]

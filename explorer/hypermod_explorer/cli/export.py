"""The `export` command."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from hypermod.analysis.ensemble import cluster
from hypermod.errors import InputError
from hypermod_explorer.cli.groups import DRAWING
from hypermod_explorer.cli.inputs import dataset_of, every_result, letters_of, open_view, warn_of_other_letter
from hypermod_explorer.cli.options import Anonymise, Data, DrawnResultFlags, Given, Scheduler, output_option, view_flags
from hypermod_explorer.cli.output import check_target
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.terminal import progress_bar, remark
from hypermod_explorer.export.anonymising.step import anonymous_results, summary_lines
from hypermod_explorer.export.formats import EVERY_FIGURE, FIGURE, FORMATS, SLIDES, ExportFormat, format_for
from hypermod_explorer.export.options import FigureOptions, width_in_mm
from hypermod_explorer.export.request import ExportRequest, ResultSet
from hypermod_explorer.export.saved import SUFFIX
from hypermod_explorer.export.writing import write
from hypermod_explorer.model.communities import at_scale
from hypermod_explorer.model.selection import slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.tabs import PAIR_TAB
from hypermod_explorer.model.view_state import VIEW_STATE

_TITLE_HELP = "The figure's title. By default it names the data and the slice, which otherwise go in the footer."
_PANELS_HELP = "The drawings in a figure or on slides: 'communities', 'labels' or, by default, 'both'."
_LINKS_HELP = "Draw the links in a figure or on slides as 'lines', as their 'density', or draw 'none'."
_WIDTH_HELP = (
    "The figure's width in millimetres, 254 by default, or one-column (86), two-columns (178) or slide. "
    "Type is at least 7 pt at that width."
)


def _drawing_option(help: str, metavar: str) -> Any:
    return Option(help=help, metavar=metavar, show_default=False, rich_help_panel=DRAWING)


@dataclass(frozen=True)
class FigureFlags:
    title: Annotated[str | None, _drawing_option(_TITLE_HELP, "TEXT")] = None
    panels: Annotated[str | None, _drawing_option(_PANELS_HELP, "WHICH")] = None
    links: Annotated[str | None, _drawing_option(_LINKS_HELP, "HOW")] = None
    width: Annotated[str | None, _drawing_option(_WIDTH_HELP, "MM")] = None

    def options_for(self, format: ExportFormat) -> FigureOptions:
        """Return the options that the flags stand for. A flag that this format would ignore is refused."""
        given = {name: value for name, value in vars(self).items() if value is not None}
        for name in given:
            applies_to_slides = name in ("panels", "links")
            if format.kind is not FIGURE and not (format.kind is SLIDES and applies_to_slides):
                formats = ".svg, .pdf, .png and .pptx" if applies_to_slides else ".svg, .pdf and .png"
                raise InputError(f"--{name} applies only to {formats} files, and not to {format.suffix}.")
        if self.width is not None:
            given["width"] = width_in_mm(self.width)
        return FigureOptions(**given)


def export(
    data: Data,
    output: Annotated[Path, output_option(f"Ends in: {' '.join(FORMATS)}")],
    given: DrawnResultFlags,
    given_view: Annotated[Given, view_flags(*VIEW_STATE)],
    reading: ReadFlags,
    figure_flags: FigureFlags,
    figure: Annotated[str, Option(help=f"What to draw. One of: {', '.join(EVERY_FIGURE)}.", metavar="NAME")] = "view",
    anonymise: Anonymise = False,
    scheduler: Scheduler = None,
) -> None:
    check_target(output, FORMATS, data, reading.labels)
    if figure == "view" and "pin" in given_view:
        figure = PAIR_TAB
    format = format_for(output.suffix.lower(), figure)
    options = figure_flags.options_for(format)
    if format.results_only and "component" not in given and not data.lower().endswith(SUFFIX):
        dataset = dataset_of(data, reading)
        settings = Settings().with_given(given)
        sliced = slice_of(dataset, settings)
        results = every_result(sliced, settings) if format.needs_results or settings.k else []
        warn_of_other_letter(dataset, settings)
        letters = letters_of(dataset, settings, results, settings.scale) if format.suffix == ".xlsx" else []
        result_set = ResultSet(sliced, [at_scale(result, settings.scale) for result in results], letters=letters)
        write(anonymous_results(result_set, dataset) if anonymise else result_set, output)
        remarks = summary_lines([dataset]) if anonymise else []
    else:
        opened = open_view(data, reading, given, given_view)
        with cluster(scheduler) as executor, progress_bar() as progress:
            request = ExportRequest(
                opened.view, opened.workspace, figure, anonymise, progress, executor, options=options
            )
            write(request, output)
        for warning in dict.fromkeys(request.warnings):
            remark(f"Warning: {warning}", "yellow")
        remarks = request.remarks
    for line in remarks:
        remark(line, "")
    remark(f"Wrote {output}.")

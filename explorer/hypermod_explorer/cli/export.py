"""The `export` command."""

from pathlib import Path
from typing import Annotated

from typer import Option

from hypermod.analysis.ensemble import cluster
from hypermod_explorer.cli.inputs import dataset_of, every_result, letters_of, open_view, warn_of_other_letter
from hypermod_explorer.cli.options import Anonymise, Data, Given, ResultFlags, Scheduler, output_option, view_flags
from hypermod_explorer.cli.output import check_target
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.terminal import progress_bar, remark
from hypermod_explorer.export.anonymising.step import anonymous_results, summary_lines
from hypermod_explorer.export.formats import EVERY_FIGURE, FORMATS, format_for
from hypermod_explorer.export.request import ExportRequest, ResultSet
from hypermod_explorer.export.saved import SUFFIX
from hypermod_explorer.export.writing import write
from hypermod_explorer.model.communities import at_scale
from hypermod_explorer.model.selection import slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.view_state import VIEW_STATE


def export(
    data: Data,
    output: Annotated[Path, output_option(f"Ends in: {' '.join(FORMATS)}")],
    given: ResultFlags,
    given_view: Annotated[Given, view_flags(*VIEW_STATE)],
    reading: ReadFlags,
    figure: Annotated[str, Option(help=f"What to draw. One of: {', '.join(EVERY_FIGURE)}.", metavar="NAME")] = "view",
    anonymise: Anonymise = False,
    scheduler: Scheduler = None,
) -> None:
    check_target(output, FORMATS, data, reading.labels)
    format = format_for(output.suffix.lower(), figure)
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
            request = ExportRequest(opened.view, opened.workspace, figure, anonymise, progress, executor)
            write(request, output)
        for warning in dict.fromkeys(request.warnings):
            remark(f"Warning: {warning}", "yellow")
        remarks = request.remarks
    for line in remarks:
        remark(line, "")
    remark(f"Wrote {output}.")

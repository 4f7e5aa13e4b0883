from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Option

from hypermod import InputError
from hypermod.analysis.ensemble import cluster
from hypermod_explorer.cli.options import Data, Finding, Reading, Slicing
from hypermod_explorer.cli.terminal import progress_bar, remark
from hypermod_explorer.cli.viewing import Samples, Scheduler, Viewing, check_target
from hypermod_explorer.export.formats import FIGURES, FORMATS, write
from hypermod_explorer.export.request import ExportRequest, ResultSet
from hypermod_explorer.export.saved.reading import SUFFIX


def export(
    data: Data,
    output: Annotated[Path, Option("-o", "--output", help=f"Ends in: {' '.join(FORMATS)}", metavar="FILE")],
    finding: Finding,
    viewing: Viewing,
    reading: Reading,
    slicing: Slicing,
    figure: Annotated[
        str, Option(help=f"For .svg, .pdf and .png. One of: {', '.join(FIGURES)}.", metavar="NAME")
    ] = "view",
    step: Annotated[
        int | None, Option(help="Of the run, from 0. By default, the result.", min=0, show_default=False)
    ] = None,
    anonymise: Annotated[
        bool, Option("--anonymise", help="Replace the ids, and drop labels that name people.")
    ] = False,
    samples: Samples = 100,
    scheduler: Scheduler = None,
) -> None:
    """Write a figure, a film, a web page, slides, a table, a network, a methods paragraph or a saved file."""
    check_target(output, FORMATS, data, reading.labels)
    if figure not in FIGURES:
        raise InputError(f"There is no figure {figure!r}. Choose from: {', '.join(FIGURES)}.")
    kind = FORMATS[output.suffix.lower()]
    if kind.plain and viewing.component is None and not data.lower().endswith(SUFFIX):
        hypergraph = slicing.of(whole := reading.read(data))
        result_set = ResultSet(
            hypergraph, [] if kind.module == "hif" and finding.k is None else finding.results(hypergraph)
        )
        write(result_set.anonymised(whole) if anonymise else result_set, output)
    else:
        view, workspace = viewing.open(data, reading, slicing, finding)
        view_state = view.view_state if step is None else replace(view.view_state.in_explore(), step=step)
        view = replace(view, view_state=view_state if samples == 100 else replace(view_state, samples=samples))
        with cluster(scheduler) as executor, progress_bar() as progress:
            write(request := ExportRequest(view, workspace, figure, anonymise, progress, executor), output)
        for warning in dict.fromkeys(request.warnings):
            remark(f"Warning: {warning}", "yellow")
    remark(f"Wrote {output}.")

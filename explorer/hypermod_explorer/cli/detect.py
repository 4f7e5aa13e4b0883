from itertools import groupby
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from hypermod import Hypergraph, Result
from hypermod._internal.text import counted, listed
from hypermod_explorer.cli.options import AsJson, Data, Finding, Reading, Slicing
from hypermod_explorer.cli.terminal import print_json, print_table, remark, say
from hypermod_explorer.cli.viewing import check_target, dataset_of
from hypermod_explorer.export.formats import FORMATS, write
from hypermod_explorer.export.request import ResultSet
from hypermod_explorer.scene.captions import decimals

_ROWS_PER_SIZE = 8
_AMI_COLUMNS = 3


def detect(
    data: Data,
    finding: Finding,
    reading: Reading,
    slicing: Slicing,
    as_json: AsJson = False,
    output: Annotated[
        Path | None,
        Option("-o", "--output", help="Also write who is in which community, as .csv or .xlsx.", metavar="FILE"),
    ] = None,
) -> None:
    """Find the communities of each component."""
    if output:
        check_target(output, [suffix for suffix, kind in FORMATS.items() if kind.plain], data, reading.labels)
    hypergraph = slicing.of(dataset_of(data, reading).hypergraph)
    results = finding.results(hypergraph)
    for result in results:
        if result.note:
            remark(f"k = {result.component.k}, component {result.component.number}: {result.note}", "yellow")
    if output:
        write(ResultSet(hypergraph, results), output)
    if as_json:
        print_json({**finding.settings, "results": [_as_json(result) for result in results]})
    else:
        _print_results(hypergraph, results)


def _as_json(result: Result) -> dict[str, Any]:
    part = result.component
    return {
        "k": part.k,
        "component": part.number,
        "nodes": len(part.nodes),
        "edges": len(part.edges),
        "q": result.q,
        "communities": result.communities,
        "agreement": result.agreement,
    } | ({"note": result.note} if result.note else {})


def _print_results(hypergraph: Hypergraph, results: list[Result]) -> None:
    columns, rows, hidden = list(hypergraph.labels)[:_AMI_COLUMNS], [], 0
    for _, run in groupby(results, key=lambda result: result.component.k):
        of_size = list(run)
        hidden += len(of_size[_ROWS_PER_SIZE:])
        for result in of_size[:_ROWS_PER_SIZE]:
            part, agreement = result.component, result.agreement
            amis = [decimals(agreement[column]["ami"], 2) if column in agreement else "" for column in columns]
            counts = (part.k, part.number, len(part.nodes), len(part.edges), len(result.communities))
            rows.append((*counts, decimals(result.q), *amis, listed([len(members) for members in result.communities])))
    header = ("k", "component", "people", "groups", "communities", "Q", *(f"AMI {name}" for name in columns), "sizes")
    say(hypergraph.about.title, "bold")
    print_table(header, rows, numeric=len(header) - 1)
    if hidden:
        say(f"Not shown: {counted(hidden, 'smaller component')}. --json and -o have them all.")

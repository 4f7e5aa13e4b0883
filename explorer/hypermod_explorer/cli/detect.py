from itertools import groupby
from pathlib import Path
from typing import Annotated, Any

from hypermod import Hypergraph, Result
from hypermod._internal.text import counted, listed
from hypermod.pieces import communities_in_pieces
from hypermod_explorer.cli.inputs import dataset_of, every_result
from hypermod_explorer.cli.options import AsJson, Data, EveryComponentFlags, output_option
from hypermod_explorer.cli.output import check_target
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.terminal import print_json, print_table, remark, say
from hypermod_explorer.export.formats import FORMATS
from hypermod_explorer.export.request import ResultSet
from hypermod_explorer.export.writing import write
from hypermod_explorer.model.selection import slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.scene.captions import decimals, pieces_sentence

_ROWS_PER_SIZE = 8
_AMI_COLUMNS = 3


def detect(
    data: Data,
    given: EveryComponentFlags,
    reading: ReadFlags,
    as_json: AsJson = False,
    output: Annotated[Path | None, output_option("Also write who is in which community, as .csv or .xlsx.")] = None,
) -> None:
    """Find the communities of each component."""
    if output:
        check_target(output, [one.suffix for one in FORMATS.values() if one.results_only], data, reading.labels)
    settings = Settings(**given)
    hypergraph = slice_of(dataset_of(data, reading), settings)
    results = every_result(hypergraph, settings)
    for result in results:
        if result.note:
            remark(f"{_name_of(result)}: {result.note}", "yellow")
    if output:
        write(ResultSet(hypergraph, results), output)
    if as_json:
        print_json({**settings.detect_options, "results": [_as_json(result) for result in results]})
    else:
        _print_results(hypergraph, results)


def _name_of(result: Result) -> str:
    return f"k = {result.component.k}, component {result.component.number}"


def _as_json(result: Result) -> dict[str, Any]:
    part = result.component
    content = {
        "k": part.k,
        "component": part.number,
        "nodes": len(part.nodes),
        "edges": len(part.edges),
        "q": result.q,
        "communities": result.communities,
        "agreement": result.agreement,
    }
    note = f"{result.note} {pieces_sentence([result])}".strip()
    if note:
        content["note"] = note
    pieces = communities_in_pieces(result)
    if pieces:
        content["in_pieces"] = [{"community": number + 1, "pieces": count} for number, count in pieces.items()]
    return content


def _print_results(hypergraph: Hypergraph, results: list[Result]) -> None:
    columns = list(hypergraph.labels)[:_AMI_COLUMNS]
    rows = []
    notes = []
    hidden = 0
    for _, run in groupby(results, key=lambda result: result.component.k):
        of_size = list(run)
        hidden += len(of_size[_ROWS_PER_SIZE:])
        for result in of_size[:_ROWS_PER_SIZE]:
            part = result.component
            agreement = result.agreement
            notes += [f"{_name_of(result)}: {sentence}" for sentence in [pieces_sentence([result])] if sentence]
            amis = [decimals(agreement[column]["ami"], 2) if column in agreement else "" for column in columns]
            counts = (part.k, part.number, len(part.nodes), len(part.edges), len(result.communities))
            rows.append((*counts, decimals(result.q), *amis, listed([len(members) for members in result.communities])))
    header = ("k", "component", "people", "groups", "communities", "Q", *(f"AMI {name}" for name in columns), "sizes")
    say(hypergraph.about.title, "bold")
    print_table(header, rows, numeric=len(header) - 1)
    for note in notes:
        say(note, "yellow")
    if hidden:
        say(f"Not shown: {counted(hidden, 'smaller component')}. --json and -o have them all.")

"""The `detect` command."""

from collections import defaultdict
from itertools import groupby
from pathlib import Path
from typing import Annotated, Any

import hypermod
from hypermod import Hypergraph, Result
from hypermod.detection import accepted_scales
from hypermod.partitions.pieces import communities_in_pieces
from hypermod.support.text import counted, listed
from hypermod_explorer.cli.inputs import dataset_of, every_result, letters_of, printed_settings, warn_of_other_letter
from hypermod_explorer.cli.options import AsJson, Data, EveryComponentFlags, output_option
from hypermod_explorer.cli.output import check_target
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.terminal import print_json, print_table, remark, say
from hypermod_explorer.export.formats import FORMATS
from hypermod_explorer.export.request import ResultSet
from hypermod_explorer.export.writing import write
from hypermod_explorer.model.analysis import DRAWN_UP_TO
from hypermod_explorer.model.communities import at_scale
from hypermod_explorer.model.selection import slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.scene.levels import labels_alike, paper_sentence
from hypermod_explorer.scene.steps.captions import beyond_the_paper, decimals, pieces_sentence

_ROWS_PER_SIZE = 8
_AMI_COLUMNS = 3


def detect(
    data: Data,
    given: EveryComponentFlags,
    reading: ReadFlags,
    as_json: AsJson = False,
    output: Annotated[Path | None, output_option("Also write who is in which community, as .csv or .xlsx.")] = None,
) -> None:
    if output:
        check_target(output, [one.suffix for one in FORMATS.values() if one.results_only], data, reading.labels)
    settings = Settings().with_given(given)
    dataset = dataset_of(data, reading)
    hypergraph = slice_of(dataset, settings)
    warn_of_other_letter(dataset, settings)
    best = every_result(hypergraph, settings)
    results = [at_scale(result, settings.scale) for result in best]
    _print_notes(results, settings)
    needs_letters = as_json or (output and output.suffix.lower() == ".xlsx")
    letters = letters_of(dataset, settings, best, settings.scale) if needs_letters else []
    if output:
        write(ResultSet(hypergraph, results, letters=letters), output)
    if as_json:
        found = [_as_json(result) | _fit_as_json(result, first) for result, first in zip(results, best, strict=True)]
        for content, own in zip(found, letters, strict=False):
            content["letters"] = own
        print_json(printed_settings(settings) | {"results": found})
    else:
        _print_results(hypergraph, results)
        _print_levels(best)
        if beyond_the_paper(settings):
            say(beyond_the_paper(settings))


def _name_of(result: Result) -> str:
    return f"k = {result.component.k}, component {result.component.number}"


def _print_notes(results: list[Result], settings: Settings) -> None:
    """Print each distinct note once for each size, with the components that it applies to."""
    numbers = defaultdict(list)
    for result in results:
        if result.note and result.component.number <= _ROWS_PER_SIZE:
            numbers[result.component.k, result.note + _instead(result, settings)].append(result.component.number)
    for (k, note), components in numbers.items():
        noun = "component" if len(components) == 1 else "components"
        remark(f"k = {k}, {noun} {', '.join(map(str, components))}: {note}", "yellow")


def _instead(result: Result, settings: Settings) -> str:
    """Where no scale stands out, give the paper's result. On large data, only say how to get it."""
    if not settings.is_fitted or result.membership.any() or result.component.number > 1:
        return ""
    if len(result.membership) > DRAWN_UP_TO[0]:
        return " For the paper's result, leave out --resolution auto."
    return f" {paper_sentence(hypermod.detect(result.component, record=False))}"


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


def _fit_as_json(result: Result, best: Result) -> dict[str, Any]:
    if result.fit is None:
        return {}
    scales = [{"communities": len(one.communities), "evidence": one.evidence} for one in accepted_scales(best)]
    levels = [{"communities": level.communities, "q": level.q, "fit": level.fit} for level in best.levels]
    return {"fit": result.fit, "scales": scales, "levels": levels, "scored_by": result.scored_by}


def _print_levels(results: list[Result]) -> None:
    for result in results:
        if result.levels and result.component.number <= _ROWS_PER_SIZE:
            say(f"{_name_of(result)}. Levels, coarse to fine:")
            for level, alike in zip(result.levels, labels_alike(result.levels), strict=True):
                support = "adds evidence" if level.rank else "the main level, evidence"
                found = counted(len(level.communities), "community") + (f" (like {alike})" if alike else "")
                say(f"  --scale {level.rank + 1}: {found}, {support} {level.evidence:,.0f}")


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

"""Names the bands of an alluvial diagram, with the letters and colours that those people have everywhere else."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import count

import numpy as np
import pandas as pd

from hypermod import Result
from hypermod.analysis.across import Columns
from hypermod.hypergraph import UNKNOWN
from hypermod.partitions.matching import match_by_overlap
from hypermod_explorer.model.reference import letters_for, reference_for
from hypermod_explorer.reports.alluvial import FlowColumn
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.scene.names import CommunityName, made_of

Bands = dict[str, Sequence[str]]  # the members of each community, by its cell in the table of flows


def named_columns(
    request: ReportRequest, results: Columns, table: pd.DataFrame, captions: Mapping[str, str]
) -> list[FlowColumn]:
    """Return a column for each heading of the results. `table` is their table of flows."""
    column = request.column or ""
    labels = request.analysis.sliced.labels.get(column, {})
    own_names = request.renames.of(request.analysis.dataset)
    columns = []
    for (heading, found), letters in zip(results.items(), _letters(request, results), strict=True):
        bands = _bands(found)
        totals = Counter(labels.get(node, UNKNOWN) for members in bands.values() for node in members)
        names = {}
        for (band, members), number in zip(bands.items(), letters, strict=True):
            counts = Counter(labels.get(node, UNKNOWN) for node in members)
            names[band] = CommunityName(number, made_of(counts, totals, column), own_names.get(frozenset(members), ""))
        columns.append(FlowColumn(captions.get(heading, heading), table[heading].tolist(), names))
    return columns


def _bands(results: Sequence[Result]) -> Bands:
    return {
        f"{result.component.number}-{number}": members
        for result in results
        for number, members in enumerate(result.communities, 1)
    }


def _letters(request: ReportRequest, results: Columns) -> list[list[int]]:
    """Return the letter of each community in each column."""
    analysis = request.analysis
    reference = reference_for(analysis.dataset, analysis.settings, request.progress)
    if reference.paper:
        by_component = (letters_for(reference, found) if found else [] for found in results.values())
        return [[number for letters in column for number in letters] for column in by_component]
    drawn = [node for result in analysis.results for node in result.component.nodes]
    return _carried_on(dict(zip(drawn, analysis.letters.tolist(), strict=True)), list(map(_bands, results.values())))


def _carried_on(letter_of: dict[str, int], columns: Sequence[Bands]) -> list[list[int]]:
    """Letter each column after the letters that its people last had, for data that has no reference to match."""
    fresh = count(max(letter_of.values()) + 1)
    letters = []
    for bands in columns:
        communities = list(bands.values())
        known = [(letter_of[node], place) for place, one in enumerate(communities) for node in one if node in letter_of]
        matched = match_by_overlap(*np.array(known, dtype=np.int64).reshape(-1, 2).T)
        letters.append([matched[place] if place in matched else next(fresh) for place in range(len(communities))])
        letter_of |= {node: number for number, one in zip(letters[-1], communities, strict=True) for node in one}
    return letters

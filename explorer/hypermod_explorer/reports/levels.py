"""The Levels report: the whole tree of fitted levels, as an icicle chart and as a table of people."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hypermod import Result
from hypermod.component import ALL as ALL_SIZES
from hypermod.hypergraph import UNKNOWN
from hypermod.score import AUTO
from hypermod.support.arrays import Floats, Ints
from hypermod.support.text import counted, listed, shortened
from hypermod_explorer.model.analysis import Analysis, analyse
from hypermod_explorer.model.communities import at_scale
from hypermod_explorer.model.reference import by_community
from hypermod_explorer.reports.chart import ACCENT, INK, PAPER, Axis, Chart, Choose, Select, Shape, Text, box
from hypermod_explorer.reports.report import Listing, Report, ReportRequest, Row
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour
from hypermod_explorer.scene.levels import labels_alike, no_scale_sentences, paper_sentence
from hypermod_explorer.scene.names import CommunityName, column_on_show, made_of
from hypermod_explorer.scene.steps.captions import decimals, groups_of

_HINT = "Click a community to select its people, or a heading to show that level."
_LINES = (20, 34)  # the fewest and the most lines of text that the chart is tall
_WIDTH = 84  # characters that fit across the chart on a laptop
_HEADING_LINES = 1.7
_STRIP = 0.1  # of a column's width: the part of a block that has its community's full colour
_WASH = 0.3  # opacity of the rest of the block, on which the name must be readable
_GAP = 0.08  # lines between two blocks
_SMALLEST_BLOCK = 1 / 1000  # share of the people; a smaller block would be under a pixel tall


@dataclass(frozen=True)
class _Level:
    result: Result
    names: list[CommunityName]  # of each community
    alike: str  # the label column that it is like, if any
    show: Choose
    is_on_show: bool

    @property
    def heading(self) -> str:
        count = f"{len(self.names):,}"
        return f"{count} · like {self.alike}" if self.alike else counted(len(self.names), "community")


def levels_report(request: ReportRequest) -> Report:
    """Describe the levels of the fit on show. If the result on show is not fitted, fit all sizes together."""
    fitted = _fitted(request)
    main = fitted.base_results[0]
    if not main.levels:
        paper = analyse(fitted.dataset, request.analysis.settings.by_the_paper, request.progress).results[0]
        headline, _, tried = no_scale_sentences(main).partition(". ")
        return Report(f"{headline.rstrip('.')}.", f"{request.scope}{tried} {paper_sentence(paper)}")
    levels = _levels(request, fitted)
    text = f"Beyond the paper: the levels are fitted to the {groups_of(main.component.k)}, without the labels."
    if len(levels) > 1:
        text += " Each community lies inside the one to its left."
    return Report(
        _headline(levels),
        f"{request.scope}{text} {main.note}".strip(),
        [[_icicle(levels, set(request.view_state.selection))]],
        listings=[_listing(levels)],
        tables={"levels": _table_of_people(levels), "communities": _table_of_communities(levels)},
        hint=_HINT if fitted is request.analysis else f"The drawing shows another result. {_HINT}",
    )


def _fitted(request: ReportRequest) -> Analysis:
    analysis = request.analysis
    if analysis.settings.is_fitted:
        return analysis
    k = ALL_SIZES if len(analysis.sliced.edge_counts) > 1 else analysis.settings.k
    return analyse(analysis.dataset, analysis.settings.changed(k=k, resolution=AUTO), request.progress)


def _levels(request: ReportRequest, fitted: Analysis) -> list[_Level]:
    results = fitted.base_results[0].levels
    own_names = request.renames.of(fitted.dataset)
    settings = {name: getattr(fitted.settings, name) for name in ("k", "component", *fitted.settings.detect_options)}
    levels = []
    for result, alike in zip(results, labels_alike(results), strict=True):
        scale = result.rank + 1
        every_component = [at_scale(main, scale) for main in fitted.base_results]
        numbers = by_community(every_component, fitted.letters_in(every_component))[0]
        column = column_on_show(fitted, request.view_state.label or alike, result) or ""
        labels = result.component.labels.get(column, {})
        totals = Counter(labels.get(node, UNKNOWN) for node in result.component.nodes)
        names = []
        for number, members in zip(numbers, result.communities, strict=True):
            counts = Counter(labels.get(node, UNKNOWN) for node in members)
            names.append(CommunityName(number, made_of(counts, totals, column), own_names.get(frozenset(members), "")))
        is_on_show = fitted is request.analysis and fitted.settings.scale == scale
        levels.append(_Level(result, names, alike, Choose(settings | {"scale": scale}), is_on_show))
    return levels


def _headline(levels: Sequence[_Level]) -> str:
    counts = [f"{len(level.names):,}" + (f" (like {level.alike})" if level.alike else "") for level in levels]
    if len(levels) == 1:
        return f"One level stands out, with {levels[0].heading.replace(' · ', ' communities ')}."
    return f"The communities nest in {len(levels)} levels, of {listed(counts, len(counts))}."


def _icicle(levels: Sequence[_Level], chosen: set[str]) -> Chart:
    """Draw a column for each level, in which a community is as tall as its people and beside its parent."""
    people = len(levels[0].result.membership)
    fewest, most = _LINES
    lines = int(np.clip(1.25 * len(levels[-1].names), fewest, most))
    order = _tree_order(levels)
    edges = np.append(0, np.cumsum(_heights(levels[-1].result.membership, lines)[order])).tolist()
    line = edges[-1] / lines
    top = -_HEADING_LINES * line
    chart = Chart("", Axis(0, len(levels), ticks={}), Axis(edges[-1], top, ticks={}), text_rows=lines + 2)
    characters = _WIDTH // len(levels)
    for place, level in enumerate(levels):
        tip = f"{counted(len(level.names), 'community')}: {_support(level.result)}"
        button = box(place + 0.01, top, place + 0.99, -0.3 * line)
        chart.shapes.append(Shape(button, ACCENT, 1 if level.is_on_show else 0.12, tip, level.show))
        heading = shortened(level.heading, characters)
        chart.texts.append(Text(place + 0.5, (top - 0.3 * line) / 2, heading, PAPER if level.is_on_show else INK))
        _, starts = np.unique(level.result.membership[order], return_index=True)
        for name, members, start in zip(level.names, level.result.communities, starts.tolist(), strict=True):
            if len(members) < _SMALLEST_BLOCK * people:
                break
            height = edges[start + len(members)] - edges[start]
            gap = min(_GAP * line, height / 4)
            upper, lower = edges[start] + gap / 2, edges[start] + height - gap / 2
            colour = community_colour(name.number) if len(members) > 1 else ALONE
            strength = 1 if not chosen or chosen.intersection(members) else 0.3
            tip = f"{name.text}: {counted(len(members), 'person')}"
            for left, right, alpha in ((0.01, _STRIP, strength), (_STRIP, 0.99, _WASH * strength)):
                block = box(place + left, upper, place + right, lower)
                chart.shapes.append(Shape(block, colour, alpha, tip, Select(members)))
            if height >= 0.7 * line:
                words = _caption(name, len(members), characters, height / line)
                chart.texts.append(Text(place + _STRIP + 0.03, (upper + lower) / 2, words, INK, "left"))
    return chart


def _heights(finest: Ints, lines: int) -> Floats:
    """Return each person's height: 1, or more in a community too small for its name, if there is a line for each."""
    sizes = np.bincount(finest)
    least = len(finest) / lines if len(sizes) <= lines else 0
    return np.asarray(np.maximum(1, least / sizes)[finest])


def _tree_order(levels: Sequence[_Level]) -> Ints:
    """Return the people in an order that keeps every community together, with siblings in the order of their names."""
    keys = [np.array([name.number for name in level.names])[level.result.membership] for level in levels]
    return np.lexsort(keys[::-1])


def _caption(name: CommunityName, size: int, characters: int, lines: float) -> str:
    """Return as much of a community's name and size as fits in its block."""
    whole = f"{name.text} ({size:,})"
    if len(whole) <= characters:
        return whole
    brief = f"{name.letter} ({size:,})"
    words = name.own or name.made_of
    return f"{brief}\n{shortened(words, characters)}" if words and lines >= 2 else brief


def _support(level: Result) -> str:
    return f"{'adds' if level.rank else 'the main level, with'} {level.evidence:,.0f} nats of evidence"


def _listing(levels: Sequence[_Level]) -> Listing:
    rows = []
    for place, level in enumerate(levels, 1):
        result = level.result
        alike = f"{level.alike}, ARI {decimals(result.agreement[level.alike]['ari'], 2)}" if level.alike else ""
        evidence = f"{'+' * bool(result.rank)}{result.evidence:,.0f}"
        cells = [f"{place}{'' if result.rank else ' (main)'}", alike, f"{len(level.names):,}", evidence]
        rows.append(Row(cells, action=level.show))
    return Listing(["Level", "Like", "Communities", "Evidence, nats"], rows)


def _table_of_people(levels: Sequence[_Level]) -> pd.DataFrame:
    """Return a row for each person, with their letter at each level, from coarse to fine."""
    table = {"node": list(levels[0].result.component.nodes)}
    for place, level in enumerate(levels, 1):
        letters = [name.letter for name in level.names]
        table[f"level_{place}"] = [letters[number] for number in level.result.membership.tolist()]
    return pd.DataFrame(table)


def _table_of_communities(levels: Sequence[_Level]) -> pd.DataFrame:
    rows = []
    for place, level in enumerate(levels):
        result = level.result
        _, first_members = np.unique(result.membership, return_index=True)
        above = levels[place - 1]
        for number, (name, member) in enumerate(zip(level.names, first_members.tolist(), strict=True)):
            parent = above.names[above.result.membership[member]].letter if place else ""
            size = len(result.communities[number])
            rows.append((place + 1, result.rank + 1, number + 1, name.letter, parent, size, name.text))
    return pd.DataFrame(rows, columns=["level", "scale", "community", "letter", "parent", "people", "name"])

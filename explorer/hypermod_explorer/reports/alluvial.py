"""The alluvial diagram: how communities merge and split from one column to the next."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hypermod.support.text import counted
from hypermod_explorer.reports.chart import ACCENT, INK, SOFT, Action, Axis, Chart, Point, Select, Shape, Text, box
from hypermod_explorer.reports.pooling import MOST_IN_FULL
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour
from hypermod_explorer.scene.names import CommunityName
from hypermod_explorer.theme import THEME

ABSENT = ""  # the band of the people who have no group in a column
POOLED = "pooled"
ABSENT_COLOUR = THEME.neutral.absent_flow
_EASE = np.linspace(0, 1, 17)
_FEWEST_LINES = 20  # lines of text that a diagram is tall, at least
_SPARE_LINES = 1.15  # lines for each band, so that large bands still look larger than their names
_SLANTED_LINES = 6  # further lines that slanted ticks take below the diagram
_GAP = 0.2  # lines between two bands
_WIDTH = 104  # characters that fit across the diagram on a laptop
_LONGEST_NAME = 40  # characters
_LEAST_ROOM = 12  # characters; with fewer beside a column, its bands get only their letters
_BAR = 0.012  # half of a band's width, as a share of the diagram's
_WIDEST_BAR = 0.08  # the most that this can be, as a share of the distance between columns


@dataclass(frozen=True)
class FlowColumn:
    """One partition of the people. `bands` has each person's key in `names`, or ABSENT or POOLED."""

    heading: str
    bands: list[str]
    names: Mapping[str, CommunityName]

    def colour_of(self, band: str) -> str:
        if band in (ABSENT, POOLED):
            return ALONE if band else ABSENT_COLOUR
        return community_colour(self.names[band].number)

    def where(self, band: str) -> str:
        if band in (ABSENT, POOLED):
            return "in pooled communities" if band else "without a group"
        component = band.partition("-")[0]
        return f"in {self.names[band].text}" + ("" if component == "1" else f", of component {component}")


def with_small_pooled(columns: Sequence[FlowColumn]) -> list[FlowColumn]:
    """Pool the communities that are not among the largest of any column.

    A community is pooled in every column or in none. It is known by its letter, and also by its people, in case
    they have another letter in the next column.
    """
    shown = set()
    for column in columns:
        sizes = Counter(filter(None, column.bands))
        shown |= {column.names[band].number for band, _ in sizes.most_common(MOST_IN_FULL)}
    continuations = [letters for left, right in pairwise(columns) for letters in _continuations(left, right)]
    while more := {one for letters in continuations if letters & shown for one in letters - shown}:
        shown |= more

    def pooled(column: FlowColumn) -> FlowColumn:
        names = {band: name for band, name in column.names.items() if name.number in shown}
        return FlowColumn(
            column.heading, [band if band in names or not band else POOLED for band in column.bands], names
        )

    return list(map(pooled, columns))


def _continuations(left: FlowColumn, right: FlowColumn) -> list[set[int]]:
    """Return the letters of each two neighbouring communities that both have most of their people in common."""
    left_sizes, right_sizes = Counter(left.bands), Counter(right.bands)
    return [
        {left.names[source].number, right.names[target].number}
        for (source, target), shared in Counter(zip(left.bands, right.bands, strict=True)).items()
        if source and target and 2 * shared > max(left_sizes[source], right_sizes[target])
    ]


def alluvial(
    people: Sequence[str], columns: Sequence[FlowColumn], between: Sequence[tuple[str, Action]], chosen: set[str]
) -> Chart:
    """Draw named bands joined by ribbons, with words from `between` above each gap, and what a click on them does.

    If some people are `chosen`, only the ribbons that hold them are strong.
    """
    members = _untangled(columns)
    lines = max(_FEWEST_LINES, round(_SPARE_LINES * max(map(len, members))))
    line = _line_height(members, lines)
    tops = [_tops(of_column, line, lines * line) for of_column in members]
    x = _x_axis(columns, members)
    chart = Chart("", x, Axis(lines * line, -1.3 * line, ticks={}), text_rows=lines + 1 + _SLANTED_LINES * x.slanted)
    half = min(_BAR * (x.high - x.low), _WIDEST_BAR)
    for place, column in enumerate(columns):
        is_inner = 0 < place < len(columns) - 1
        room = (1 - 3 * half) * _WIDTH / (x.high - x.low) if is_inner else _outer_room(columns)
        captions = _captions(column, members[place], room)
        for band, rows in members[place].items():
            top = tops[place][band]
            tip = f"{_one_line(column)}: {counted(len(rows), 'person')} {column.where(band)}"
            bar = box(place - half, top, place + half, top + len(rows))
            chart.shapes.append(Shape(bar, column.colour_of(band), 1, tip, Select([people[row] for row in rows])))
            beside, align = (place + 1.4 * half, "left") if place else (-1.4 * half, "right")
            ink = INK if band in column.names else SOFT
            chart.texts.append(Text(beside, top + len(rows) / 2, captions[band], ink, align))
    for place, (words, action) in enumerate(between):
        ends = (place + half, place + 1 - half)
        chart.shapes += _ribbons(people, columns[place : place + 2], tops[place : place + 2], ends, chosen)
        if words and action:
            reach = min(0.46, len(words) * (x.high - x.low) / _WIDTH)
            button = box(place + 0.5 - reach, -1.3 * line, place + 0.5 + reach, -0.1 * line)
            chart.shapes.append(Shape(button, ACCENT, 0.12, "Click to see these two side by side.", action))
        chart.texts.append(Text(place + 0.5, -0.7 * line, words))
    return chart


def _untangled(columns: Sequence[FlowColumn]) -> list[dict[str, list[int]]]:
    """Return each column's bands with their people, ordered by where those people are in the next column."""
    members: list[dict[str, list[int]]] = [defaultdict(list) for _ in columns]
    for of_column, column in zip(members, columns, strict=True):
        for person, band in enumerate(column.bands):
            of_column[band].append(person)
    heights = np.zeros(len(columns[0].bands))
    forwards = range(len(columns))
    for place in [*forwards, *reversed(forwards), *forwards]:
        rows = members[place]
        order = sorted(rows, key=lambda b: (b == ABSENT, b == POOLED, heights[rows[b]].mean(), -len(rows[b])))
        members[place] = {band: rows[band] for band in order}
        top = 0
        for band in order:
            if band != ABSENT:  # those people keep the height that they had
                heights[rows[band]] = top + len(rows[band]) / 2
            top += len(rows[band])
    return members


def _slot(size: int, line: float) -> float:
    """Return the height that a band takes, in people. A small band still gets a whole line for its name."""
    return max(size + _GAP * line, line)


def _line_height(members: Sequence[Mapping[str, Collection[int]]], lines: int) -> float:
    """Return the least height of a line of text, in people, at which every column fits in this many lines."""
    line = 0.0
    while True:
        needed = max(sum(_slot(len(rows), line) for rows in column.values()) for column in members) / lines
        if needed < 1.001 * line:
            return needed
        line = needed


def _tops(members: Mapping[str, Collection[int]], line: float, height: float) -> dict[str, float]:
    """Return where each band of a column begins, with the column centred in the height."""
    slots = [_slot(len(rows), line) for rows in members.values()]
    middles = np.cumsum(slots) - np.array(slots) / 2 + (height - sum(slots)) / 2
    return {
        band: middle - len(rows) / 2 for (band, rows), middle in zip(members.items(), middles.tolist(), strict=True)
    }


def _captions(column: FlowColumn, members: Mapping[str, Collection[int]], room: float) -> dict[str, str]:
    """Return the words beside each band: its name and its number of people, as far as so many characters allow."""
    captions = {}
    for band, rows in members.items():
        name = column.names.get(band)
        full, brief = (name.text, name.letter) if name else (band or "no group", band)
        count = f" ({len(rows):,})"
        words = full if len(full + count) <= room else brief  # never cut, since part of a list of classes would mislead
        captions[band] = words + count if room >= _LEAST_ROOM else brief
    return captions


def _x_axis(columns: Sequence[FlowColumn], members: Sequence[Mapping[str, Collection[int]]]) -> Axis:
    """Return an axis with a tick at each column, and room for the names on the outer sides."""
    outer = (_captions(columns[end], members[end], _outer_room(columns)) for end in (0, -1))
    left, right = (max(map(len, captions.values())) + 3 for captions in outer)
    gaps = max(len(columns) - 1, 1)
    character = gaps / (_WIDTH - left - right)
    ticks = {float(place): column.heading for place, column in enumerate(columns)}
    longest = max(len(line) for heading in ticks.values() for line in heading.splitlines())
    is_slanted = longest * character > 0.9
    if is_slanted:  # second lines would run into the next tick
        ticks = {float(place): _one_line(column) for place, column in enumerate(columns)}
    return Axis(-left * character, gaps + right * character, ticks=ticks, slanted=is_slanted)


def _outer_room(columns: Sequence[FlowColumn]) -> int:
    """Return how many characters the names of the first and the last column may take. Many columns leave fewer."""
    return max(_LONGEST_NAME - 2 * len(columns), _LONGEST_NAME // 2)


def _ribbons(
    people: Sequence[str],
    pair: Sequence[FlowColumn],
    tops: Sequence[Mapping[str, float]],
    ends: Point,
    chosen: set[str],
) -> list[Shape]:
    left, right = pair
    shared = defaultdict(list)
    for person, source, target in zip(people, left.bands, right.bands, strict=True):
        shared[source, target].append(person)
    leaving, arriving = map(dict, tops)
    ribbons = []
    for source, target in sorted(shared, key=lambda bands: (tops[0][bands[0]], tops[1][bands[1]])):
        ids = shared[source, target]
        colour = right.colour_of(target) if source == ABSENT else left.colour_of(source)
        alpha = 0.2 if ABSENT in (source, target) and source != target else 0.42
        if chosen:
            alpha = 0.85 if chosen.intersection(ids) else 0.1
        outline = _outline((ends[0], leaving[source]), (ends[1], arriving[target]), len(ids))
        route = f"{left.where(source)} at {_one_line(left)}, {right.where(target)} at {_one_line(right)}"
        ribbons.append(Shape(outline, colour, alpha, f"{counted(len(ids), 'person')}: {route}", Select(ids)))
        leaving[source] += len(ids)
        arriving[target] += len(ids)
    return ribbons


def _one_line(column: FlowColumn) -> str:
    return column.heading.replace("\n", " ")


def _outline(start: Point, end: Point, thickness: float) -> list[Point]:
    xs = (start[0] + (end[0] - start[0]) * _EASE).tolist()
    ys = (start[1] + (end[1] - start[1]) * _EASE**2 * (3 - 2 * _EASE)).tolist()
    return [*zip(xs, ys, strict=True), *zip(reversed(xs), (y + thickness for y in reversed(ys)), strict=True)]

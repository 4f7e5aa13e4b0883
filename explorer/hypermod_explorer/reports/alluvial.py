"""The alluvial diagram: how communities merge and split from one column to the next."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import count, pairwise

import numpy as np
import pandas as pd

from hypermod.partitions.matching import match_by_overlap
from hypermod.support.text import counted
from hypermod_explorer.reports.chart import Axis, Chart, Point, Select, Shape, Text, box
from hypermod_explorer.scene.drawing.colours import ALONE, channels, community_colour
from hypermod_explorer.scene.names import CommunityName
from hypermod_explorer.theme import THEME

ABSENT = ""
SMALL = "small"
ABSENT_COLOUR = THEME.neutral.absent_flow
_MOST_BANDS = 10
_EASE = np.linspace(0, 1, 17)
_ON_BRIGHT = "#000000"  # not the theme's inks, since a band has its colour in both themes
_ON_DIM = "#fafafa"  # not the theme's inks, since a band has its colour in both themes
Names = dict[str, dict[str, CommunityName]]  # heading → band → name


def bands_of(flows: pd.DataFrame) -> dict[str, list[str]]:
    """Each person's band under each heading: their community if it is one of the largest."""
    bands = {}
    for heading in flows.columns[1:]:
        sizes = Counter(cell for cell in flows[heading].tolist() if cell)
        kept = {community for community, size in sizes.most_common(_MOST_BANDS) if size > 1}
        bands[heading] = [cell if cell in kept or not cell else SMALL for cell in flows[heading].tolist()]
    return bands


def matched_letters(
    bands: Mapping[str, list[str]], first: str, known: Sequence[int | None]
) -> dict[str, dict[str, int]]:
    """A community takes the letter of the one that it overlaps most: in the drawing, and then next door.

    `known` is each person's letter in the drawing, and `first` the heading to begin from.
    """
    headings = list(bands)
    start = headings.index(first) if first in headings else 0
    letters: dict[str, dict[str, int]] = {}
    latest: dict[str, list[int | None]] = {}  # each person's letter there, or if they have none, the last that they had
    for place in [*range(start, len(headings)), *reversed(range(start))]:
        beside = headings[place - 1 if place > start else min(place + 1, start)]
        before = known if place == start else latest[beside]
        own = bands[headings[place]]
        names = [name for name, _ in Counter(own).most_common() if name not in (ABSENT, SMALL)]
        pairs = [
            (number, names.index(band))
            for number, band in zip(before, own, strict=True)
            if number is not None and band not in (ABSENT, SMALL)
        ]
        matched = match_by_overlap(*np.array(pairs, dtype=np.int64).reshape(-1, 2).T)
        used = {*known, *(number for column in letters.values() for number in column.values())}
        spare = (number for number in count() if number not in used)
        letters[headings[place]] = {
            name: matched[index] if index in matched else next(spare) for index, name in enumerate(names)
        }
        latest[headings[place]] = list(map(letters[headings[place]].get, own, before))
    return letters


def band_colour(names: Mapping[str, CommunityName], band: str) -> str:
    return community_colour(names[band].number) if band in names else ALONE if band else ABSENT_COLOUR


def alluvial(people: Sequence[str], bands: Mapping[str, list[str]], names: Names, chosen: set[str]) -> Chart:
    """If some people are `chosen`, only the ribbons that hold them are strong."""
    headings = list(bands)
    gap = 0.018 * len(people)
    half = 0.04 * len(headings) ** 0.75
    height = len(people) + gap * (max(len(set(column)) for column in bands.values()) - 1)
    ticks = {float(place): heading for place, heading in enumerate(headings)}
    x = Axis(-half - 0.12, len(headings) - 1 + half + 0.12, ticks=ticks, slanted=len("".join(headings)) > 60)
    chart = Chart("", x, Axis(height * 1.01, -0.01 * height, ticks={}))
    tops: dict[str, dict[str, float]] = {}
    for place, (heading, members) in enumerate(_untangled(bands).items()):
        order = list(members)
        top = (height - len(people) - gap * (len(order) - 1)) / 2
        tops[heading] = {}
        for band in order:
            ids = [people[person] for person in members[band]]
            colour = band_colour(names[heading], band)
            tip = f"{heading}: {counted(len(ids), 'person')} {_where(names[heading], band)}"
            chart.shapes.append(
                Shape(box(place - half, top, place + half, top + len(ids)), colour, 1, tip, Select(ids))
            )
            if len(ids) > 0.042 * height:
                is_bright = np.dot(channels(colour), (0.299, 0.587, 0.114)) > THEME.names.dark_ink_above
                words = f"{names[heading][band].letter} {len(ids):,}" if band in names[heading] else f"{len(ids):,}"
                chart.texts.append(Text(place, top + len(ids) / 2, words, _ON_BRIGHT if is_bright else _ON_DIM))
            tops[heading][band] = top
            top += len(ids) + gap

    for place, (left, right) in enumerate(pairwise(headings)):
        ribbons = defaultdict(list)
        for name, *pair in zip(people, bands[left], bands[right], strict=True):
            ribbons[tuple(pair)].append(name)
        leaving = dict(tops[left])
        arriving = dict(tops[right])
        for source, target in sorted(ribbons, key=lambda pair: (tops[left][pair[0]], tops[right][pair[1]])):
            ids = ribbons[source, target]
            colour = band_colour(names[right], target) if source == ABSENT else band_colour(names[left], source)
            alpha = 0.22 if ABSENT in (source, target) and source != target else 0.5
            alpha = alpha if not chosen else 0.85 if chosen.intersection(ids) else 0.1
            outline = _ribbon((place + half, leaving[source]), (place + 1 - half, arriving[target]), len(ids))
            ends = f"{_where(names[left], source)} at {left}, {_where(names[right], target)} at {right}"
            tip = f"{counted(len(ids), 'person')}: {ends}"
            chart.shapes.append(Shape(outline, colour, alpha, tip, Select(ids)))
            leaving[source] += len(ids)
            arriving[target] += len(ids)
    return chart


def _untangled(bands: Mapping[str, list[str]]) -> dict[str, dict[str, list[int]]]:
    """Each column's bands with their people, in order of where those people are in the column next to it."""
    columns: dict[str, dict[str, list[int]]] = {heading: defaultdict(list) for heading in bands}
    for heading, column in bands.items():
        for person, band in enumerate(column):
            columns[heading][band].append(person)
    heights = np.zeros(len(next(iter(bands.values()))))
    for heading in [*bands, *list(bands)[::-1], *bands]:
        members = columns[heading]
        order = sorted(members, key=lambda b: (b == ABSENT, b == SMALL, heights[members[b]].mean(), -len(members[b])))
        columns[heading] = {band: members[band] for band in order}
        top = 0
        for band in order:
            if band != ABSENT:  # those keep the height that they had
                heights[members[band]] = top + len(members[band]) / 2
            top += len(members[band])
    return columns


def _where(names: Mapping[str, CommunityName], band: str) -> str:
    if band in (ABSENT, SMALL):
        return "in small communities" if band else "without a group"
    component = band.partition("-")[0]
    return f"in {names[band].short}" + ("" if component == "1" else f", of component {component}")


def _ribbon(start: Point, end: Point, thickness: float) -> list[Point]:
    xs = (start[0] + (end[0] - start[0]) * _EASE).tolist()
    ys = (start[1] + (end[1] - start[1]) * _EASE**2 * (3 - 2 * _EASE)).tolist()
    return [*zip(xs, ys, strict=True), *zip(reversed(xs), (y + thickness for y in reversed(ys)), strict=True)]

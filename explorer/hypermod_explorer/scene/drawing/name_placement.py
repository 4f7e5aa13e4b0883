"""Decides where names are written on a drawing. assets/theatre/name-placement.js is tested against this module.

A name stands beside one of its people, as near to their middle as there is room, and where most of those around it are
its own. Only a short name with no such room may cover a few people. People who are scattered among others get no name.
The largest sets go first, with their short names, and then get their full names where those cover nobody.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hypermod.support.arrays import Floats, Ints
from hypermod_explorer.theme import THEME

Measure = Callable[[str, float], float]  # the width of some text at a font size
_RULES = THEME.group_names
_SIDES = np.array([(x, y) for y in (-1, 0, 1) for x in (-1, 0, 1) if x or y])
_DIRECTIONS = np.array([(x, y) for y in range(-2, 3) for x in range(-2, 3) if x * x + y * y >= 4])


class Canvas(NamedTuple):
    """The area of a drawing. All lengths in this module are pixels, measured from the top left."""

    width: float
    height: float
    node_size: float
    kept_clear: Sequence[tuple[float, float, float, float]] = ()  # the middle, width and height of other things
    name_size: float = 0  # above 0 to fix the font size, as in print
    shows_ids: bool = False  # if so, no name may cover anybody


class PlacedName(NamedTuple):
    x: float  # of its middle
    y: float
    width: float
    height: float
    key: int
    lines: list[str]
    size: float


class _Cluster(NamedTuple):
    key: int
    middle: Floats
    size: int
    anchors: Floats  # the people whom its name may stand beside


class _People(NamedTuple):
    points: Floats
    groups: Ints
    size: float


def place_names(
    points: Floats, groups: Ints, names: Mapping[int, Sequence[str]], canvas: Canvas, measure: Measure
) -> list[PlacedName]:
    """Place as many names as fit. `names` has each group's short name, and its full one if that differs."""
    in_view = ((points >= 0) & (points <= (canvas.width, canvas.height))).all(axis=1)
    clusters = _clusters(points[in_view], groups[in_view], groups, names, canvas)
    size = _RULES.size_share * min(canvas.width, canvas.height)
    size *= _RULES.crowded_share if len(clusters) > _RULES.crowded_above else 1
    size = canvas.name_size or float(np.clip(math.floor(size), _RULES.smallest, _RULES.largest))
    placed: dict[int, PlacedName] = {}
    for form in (0, 1):
        for cluster in clusters:
            if form >= len(names[cluster.key]) or (form and cluster.key not in placed):
                continue
            name = _sized(cluster.key, names[cluster.key][form], size, canvas, measure)
            others = [other[:4] for other in placed.values() if other.key != cluster.key]
            ink = sum(width * height for _, _, width, height in [*others, name[:4]])
            if ink > _RULES.most_ink * canvas.width * canvas.height:
                continue
            if name.width + 2 * _RULES.gap > canvas.width or len(name.lines) > _RULES.most_lines:
                continue
            most_covered = 0 if form or canvas.shows_ids else _RULES.most_covered * cluster.size
            spots = _free_spots(name, cluster, np.reshape([*others, *canvas.kept_clear], (-1, 4)), canvas)
            costs = _costs(name, spots, cluster, _People(points, groups, canvas.node_size), most_covered)
            if np.isfinite(costs).any():
                x, y = spots[costs.argmin()].tolist()
                placed[cluster.key] = name._replace(x=x, y=y)
    return list(placed.values())


def wrapped(text: str, size: float, width: float, measure: Measure) -> list[str]:
    """Break text between words into lines of at most this width."""
    lines: list[str] = []
    for word in text.split():
        if lines and measure(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _clusters(
    points: Floats, groups: Ints, everyone: Ints, names: Mapping[int, Sequence[str]], canvas: Canvas
) -> list[_Cluster]:
    """Return the named groups in view whose people lie together, largest first."""
    keys, sizes = np.unique(groups, return_counts=True)
    fewest = 2 if canvas.shows_ids else _RULES.fewest_people
    largest = [int(keys[place]) for place in np.argsort(-sizes, kind="stable") if sizes[place] >= fewest]
    clusters = []
    for key in [key for key in largest if key in names][: _RULES.most]:
        members = groups == key
        middle = np.median(points[members], axis=0)
        away = np.hypot(*(points - middle).T)
        radius = float(np.median(away[members]))
        share_here = members[away <= radius + _RULES.slack].mean()
        share_overall = np.mean(everyone == key)
        if share_overall < 1 and share_here >= share_overall + _RULES.gathered * (1 - share_overall):
            core = points[members & (away <= _RULES.core * radius + _RULES.slack)]  # without the strays
            clusters.append(_Cluster(key, middle, int(members.sum()), _anchors_among(core)))
    return clusters


def _anchors_among(members: Floats) -> Floats:
    """Return the people whom a name may stand beside: the outermost in each direction, and a sample of all."""
    outermost = (members[:, None] * _DIRECTIONS).sum(axis=2).argmax(axis=0)
    sample = np.arange(0, len(members), math.ceil(len(members) / _RULES.anchors))
    return np.asarray(members[np.union1d(outermost, sample)])


def _sized(key: int, text: str, size: float, canvas: Canvas, measure: Measure) -> PlacedName:
    lines = wrapped(text, size, _RULES.widest * canvas.width, measure)
    width = max((measure(line, size) for line in lines), default=0) + 2 * _RULES.padding * size
    return PlacedName(0, 0, width, len(lines) * _RULES.leading * size, key, lines, size)


def _free_spots(name: PlacedName, cluster: _Cluster, taken: Floats, canvas: Canvas) -> Floats:
    """Return the points around the cluster's anchors at which a name can be centred, clear of all that is taken."""
    half = np.array([name.width, name.height]) / 2
    spots = cluster.anchors[:, None] + _SIDES * (half + canvas.node_size / 2 + _RULES.gap)
    margin = half + _RULES.gap
    spots = np.clip(spots.reshape(-1, 2), margin, (canvas.width, canvas.height) - margin)
    overlaps = (np.abs(spots[:, None] - taken[:, :2]) < half + taken[:, 2:] / 2 + _RULES.gap).all(axis=2)
    return np.asarray(spots[~overlaps.any(axis=1)])


def _costs(name: PlacedName, spots: Floats, cluster: _Cluster, people: _People, most_covered: float) -> Floats:
    """Return how bad each spot is, in font sizes from the cluster's middle. One that will not do costs infinity."""
    is_own = people.groups == cluster.key
    x, y = people.points.T
    costs = np.full(len(spots), np.inf)
    for place, (spot_x, spot_y) in enumerate(spots.tolist()):
        clearance = np.maximum(abs(x - spot_x) - name.width / 2, abs(y - spot_y) - name.height / 2) - people.size / 2
        is_near = clearance < _RULES.near * name.size
        own = np.count_nonzero(is_near & is_own)
        others = np.count_nonzero(is_near) - own
        covered = np.count_nonzero(clearance < 0)
        if covered <= most_covered and others < own:
            away = math.sqrt((spot_x - cluster.middle[0]) ** 2 + (spot_y - cluster.middle[1]) ** 2) / name.size
            costs[place] = away + _RULES.covered_cost * covered + _RULES.others_cost * others / (own + others)
    return costs

"""Decides where names are written on a drawing. assets/theatre/name-placement.js is tested against this module.

A name goes to the middle of its people who are in view, or as near as there is room. People who are scattered among
others get none. The largest sets go first, with their short names, and then get their full names where those fit.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hypermod.support.arrays import Floats, Ints
from hypermod_explorer.theme import THEME

Measure = Callable[[str, float], float]  # the width of some text at a font size
_RULES = THEME.group_names
_STEPS = range(-_RULES.steps, _RULES.steps + 1)
_GRID = np.array([(x, y) for y in _STEPS for x in _STEPS if math.hypot(x, y) <= _RULES.steps])
_OFFSETS = _GRID[np.argsort((_GRID**2).sum(axis=1), kind="stable")] / _RULES.steps  # in a disc, from its middle out


class Canvas(NamedTuple):
    """The area of a drawing. All lengths in this module are pixels, measured from the top left."""

    width: float
    height: float
    node_size: float = 0  # above 0 if names must not cover people
    kept_clear: Sequence[tuple[float, float, float, float]] = ()  # the middle, width and height of other things
    name_size: float = 0  # above 0 to fix the font size, as in print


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
    radius: float  # holds half of its people
    extent: float  # holds them all


def place_names(
    points: Floats, groups: Ints, names: Mapping[int, Sequence[str]], canvas: Canvas, measure: Measure
) -> list[PlacedName]:
    """Place as many names as fit. `names` has each group's short name, and its full one if that differs."""
    in_view = ((points >= 0) & (points <= (canvas.width, canvas.height))).all(axis=1)
    clusters = _clusters(points[in_view], groups[in_view], groups, names, canvas)
    size = _RULES.size_share * min(canvas.width, canvas.height)
    size *= _RULES.crowded_share if len(clusters) > _RULES.crowded_above else 1
    size = canvas.name_size or float(np.clip(math.floor(size), _RULES.smallest, _RULES.largest))
    people = [(x, y, canvas.node_size, canvas.node_size) for x, y in points.tolist()] if canvas.node_size else []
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
            if name.width > canvas.width or len(name.lines) > _RULES.most_lines:
                continue
            spots = _free_spots(name, cluster, np.reshape([*others, *people, *canvas.kept_clear], (-1, 4)), canvas)
            if canvas.node_size:  # beside its people, it must not be nearer to somebody else
                nearest = np.linalg.norm(spots[:, None] - points, axis=2).argmin(axis=1)
                spots = spots[groups[nearest] == cluster.key]
            if len(spots):
                placed[cluster.key] = name._replace(x=float(spots[0, 0]), y=float(spots[0, 1]))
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
    fewest = 2 if canvas.node_size else _RULES.fewest_people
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
            clusters.append(_Cluster(key, middle, radius, float(away[members].max())))
    return clusters


def _sized(key: int, text: str, size: float, canvas: Canvas, measure: Measure) -> PlacedName:
    lines = wrapped(text, size, _RULES.widest * canvas.width, measure)
    width = max((measure(line, size) for line in lines), default=0) + 2 * _RULES.padding * size
    return PlacedName(0, 0, width, len(lines) * _RULES.leading * size, key, lines, size)


def _free_spots(name: PlacedName, cluster: _Cluster, taken: Floats, canvas: Canvas) -> Floats:
    """Return the points at which a name can be centred without covering anything, nearest to its people first."""
    half = np.array([name.width, name.height]) / 2
    reach = max(cluster.radius, _RULES.least_reach * name.size)
    if canvas.node_size:
        reach = cluster.extent + canvas.node_size + name.width / 2
    spots = np.clip(cluster.middle + reach * _OFFSETS, half, (canvas.width, canvas.height) - half)
    overlaps = (np.abs(spots[:, None] - taken[:, :2]) < half + taken[:, 2:] / 2 + _RULES.gap).all(axis=2)
    return np.asarray(spots[~overlaps.any(axis=1)])

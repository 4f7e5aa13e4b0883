"""Places on the stage for the people of a bisection or a merge, and the shape of a pass's curve."""

import heapq
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hypermod.support.arrays import Floats, Ints
from hypermod_explorer.scene.steps.keyframes import Point

AXIS_END = 0.82  # the axis runs from −AXIS_END to AXIS_END
_TALLEST_STACK = 0.85  # leaves room on the stage for the names above and the words below
_LEAST_REACH = 0.3  # of the axis's longer side, for its shorter one, so that a name fits on each side of the cut
_CLEARANCE = 0.65  # in dot widths, between the cut and the nearest dot's centre
_WIDEST_DOT = 0.2
_DOT_SCALE = 0.7  # a dot is about this wide, divided by the square root of the number of people drawn
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))
_DISC_PITCH = 0.58  # in dot widths; at this pitch the dots of a sunflower spiral just touch
_LARGEST_RADIUS = 0.36  # so that two discs and their gap fit the stage
_GAIN_SHARE = 0.45  # of a curve's height, for the part above zero


def dot_width(people_drawn: int) -> float:
    """Estimate how wide a person's dot is on the stage."""
    return min(_WIDEST_DOT, _DOT_SCALE / people_drawn**0.5)


class AxisPlaces(NamedTuple):
    places: Floats
    zero: float  # the x of the cut
    is_linear: bool  # otherwise x follows the entries' cube roots


def along_axis(vector: Floats, dot: float) -> AxisPlaces:
    """Place the entries of a vector along an axis. Dots that would overlap are stacked, upward from y = 0.

    A singular vector often has a few large entries and many tiny ones. Where a linear scale would pile those
    higher than the stage has room for, a cube-root scale spreads them out. Both keep the order and the signs.
    """
    xs, zero = _spread(vector, dot)
    rows = _stacked_rows(xs, dot)
    root_xs, root_zero = _spread(np.cbrt(vector), dot)
    root_rows = _stacked_rows(root_xs, dot)
    is_linear = (rows.max() + 1) * dot <= _TALLEST_STACK or rows.max() <= root_rows.max()
    if not is_linear:
        xs, zero, rows = root_xs, root_zero, root_rows
    pitch = min(dot, _TALLEST_STACK / (rows.max() + 1))
    return AxisPlaces(np.column_stack((xs, 0.7 * dot + pitch * rows)), zero, bool(is_linear))


def _spread(values: Floats, dot: float) -> tuple[Floats, float]:
    """Return the x of each value and of zero. No dot touches the cut, and 0 counts as positive, as in the method."""
    least_reach = _LEAST_REACH * np.abs(values).max() or 1
    below = max(-values.min(), least_reach)
    above = max(values.max(), least_reach)
    clearance = _CLEARANCE * dot
    scale = 2 * (AXIS_END - clearance) / (below + above)
    zero = -AXIS_END + clearance + below * scale
    return zero + values * scale + np.where(values < 0, -clearance, clearance), float(zero)


def _stacked_rows(xs: Floats, dot: float) -> Ints:
    """Give each dot, from left to right, the lowest row in which it overlaps no other."""
    rows = np.zeros(len(xs), dtype=np.int32)
    free = list(range(len(xs)))
    occupied: deque[tuple[float, int]] = deque()
    for index in np.argsort(xs, kind="stable").tolist():
        while occupied and occupied[0][0] <= xs[index] - dot:
            heapq.heappush(free, occupied.popleft()[1])
        row = heapq.heappop(free)
        rows[index] = row
        occupied.append((xs[index], row))
    return rows


def two_discs(ties: Sequence[Floats], dot: float, gap: float) -> tuple[Floats, list[float], float]:
    """Pack two communities into discs side by side. Return the places, the centres' x and the larger radius.

    `ties` says how strongly each member is tied to the other community. The most tied stand nearest the gap.
    """
    pitch = min(_DISC_PITCH * dot, _LARGEST_RADIUS / max(map(len, ties)) ** 0.5)
    radii = [pitch * len(side) ** 0.5 + dot / 2 for side in ties]
    centres = [-radii[1] - gap / 2, radii[0] + gap / 2]
    places = []
    for side, centre, towards_gap in zip(ties, centres, (1, -1), strict=True):
        turns = np.arange(len(side))
        spiral = pitch * np.sqrt(turns + 0.5) * np.exp(1j * _GOLDEN_ANGLE * turns)
        spiral = spiral[np.argsort(towards_gap * spiral.real)]
        ranks = np.argsort(np.argsort(side, kind="stable"))
        places.append(np.column_stack((centre + spiral.real[ranks], spiral.imag[ranks])))
    return np.concatenate(places), centres, max(radii)


def gain_curve(running_gains: Floats, peak: int, peak_x: float) -> list[Point]:
    """Fit a running gain, which starts at 0, into the unit square, with its peak at `peak_x`.

    A pass often gains a little in a few moves, and then loses a lot in hundreds. So that both can be seen, each
    side of the peak and each side of zero has a scale of its own.
    """
    last = len(running_gains) - 1
    xs = np.interp(np.arange(last + 1), (0, peak, last), (0, peak_x, 1))
    high = running_gains.max()
    low = running_gains.min()
    zero = 1 - _GAIN_SHARE if low < 0 else 0
    gains = np.maximum(running_gains, 0) / (high or 1)
    losses = np.minimum(running_gains, 0) / (low or 1)
    return as_points(np.column_stack((xs, zero + (1 - zero) * gains - zero * losses)))


def as_points(places: Floats) -> list[Point]:
    """Round places to well under a pixel, as plain data."""
    return [(x, y) for x, y in places.round(3).tolist()]

"""Rounded outlines around the members of groups, which keep clear of everybody else."""

import numpy as np
import shapely
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import KDTree, distance_matrix

from hypermod.data.edges import Edges
from hypermod.support.arrays import Floats, Ints

# Lengths are in node widths. Nodes are at least 1 apart.
_NEAREST = 0.62  # distance from a member's centre to the innermost outline
_FARTHEST = 1.12  # and to the outermost
_TIGHTEST = 0.54  # and to an outline that a non-member squeezes
_CLEARANCE = 0.5  # from the centre of somebody who is not a member
_THINNEST = 0.06  # half the width of a band between two members
_WIDEST = 0.3  # half the width of a band between two members
_BENDS = (0, 0.5, -0.5, 1, -1, 1.5, -1.5, 2.2, -2.2, 3, -3)  # sideways shifts of a band's middle, in the order tried
_MOST_BEND = 0.7  # as a share of the band's length
_ALONG = np.linspace(0, 1, 25)[:, None]
_FILLET = 0.35  # radius that rounds the inner corners
_ARC_PIECES = 12  # in a quarter circle
_MOST_SHARED = 0.4  # of all the outlines' length may touch another; the worked example has 0.2, and a tangle over 0.5
_LINES_ACROSS = 300  # lines that fit side by side across a drawing on a laptop
_THINNEST_LINE = 0.05  # the width of a line once the drawing is zoomed in on a few people
_SAMPLES = np.arange(100) / 100  # places along an outline at which it is tested


def outlines_of(edges: Ints | Edges, positions: Floats) -> list[Floats]:
    """Return an outline for each edge. Edges that share two members get different radii, so that none coincide."""
    members = [set(edge) for edge in edges.tolist()]
    rings: list[int] = []
    for edge in members:
        taken = {ring for ring, other in zip(rings, members, strict=False) if len(edge & other) > 1}
        rings.append(min(set(range(len(taken) + 1)) - taken))
    step = min(0.13, (_FARTHEST - _NEAREST) / max(*rings, 1))
    return [
        _outline(positions[nodes], np.delete(positions, nodes, axis=0), _NEAREST + ring * step)
        for nodes, ring in zip(edges, rings, strict=True)
    ]


def can_be_told_apart(outlines: list[Floats], positions: Floats | None = None) -> bool:
    """Return whether most of the outlines' length is clear of the other outlines.

    That is judged with all of `positions` in view, or without them, zoomed in on the outlines.
    """
    line = _THINNEST_LINE if positions is None else float(np.ptp(positions, axis=0).max()) / _LINES_ACROSS
    rings = np.array([shapely.LinearRing(outline) for outline in outlines])
    points = shapely.line_interpolate_point(rings[:, None], _SAMPLES, normalized=True).ravel()
    point, ring = shapely.STRtree(rings).query(points, "dwithin", line)
    touching = np.unique(point[point // len(_SAMPLES) != ring])
    return len(touching) <= _MOST_SHARED * len(points)


def distinct_among(outlines: list[Floats], most: int) -> list[int]:
    """Return the places of the first few outlines that can be told apart, passing over those that would spoil that."""
    chosen: list[int] = []
    for place in range(len(outlines)):
        if len(chosen) < most and can_be_told_apart([outlines[one] for one in (*chosen, place)]):
            chosen.append(place)
    return chosen


def _outline(members: Floats, others: Floats, radius: float) -> Floats:
    """Outline the members' convex hull, or, if a non-member is in the way, circles around them joined by bands."""
    margin = radius + max(_BENDS) + _CLEARANCE
    others = others[((others > members.min(axis=0) - margin) & (others < members.max(axis=0) + margin)).all(axis=1)]
    hull = shapely.MultiPoint(members).convex_hull
    room = shapely.distance(hull, shapely.points(others)).min(initial=np.inf) - _CLEARANCE
    if room >= _TIGHTEST:
        return _border(hull.buffer(min(radius, room), quad_segs=_ARC_PIECES))

    tree = KDTree(others)
    radii = np.clip(tree.query(members)[0] - _CLEARANCE, _TIGHTEST, radius)
    loops = shapely.buffer(shapely.points(members), radii, quad_segs=_ARC_PIECES).tolist()
    ends = members[np.transpose(minimum_spanning_tree(distance_matrix(members, members) + 1).nonzero())]
    shape = shapely.union_all([*loops, *(_band(start, end, tree, _BENDS) for start, end in ends)])
    if shapely.get_num_interior_rings(shape):  # bent bands have crossed; straight ones cannot
        shape = shapely.union_all([*loops, *(_band(start, end, tree, (0,)) for start, end in ends)])
    plain = shapely.Polygon(_border(shape))
    swollen = shapely.Polygon(_border(plain.buffer(_FILLET, quad_segs=_ARC_PIECES)))
    smooth = swollen.buffer(-_FILLET, quad_segs=_ARC_PIECES)
    gained = shapely.contains_xy(smooth, *others.T) & ~shapely.contains_xy(plain, *others.T)
    return _border(smooth if isinstance(smooth, shapely.Polygon) and not gained.any() else plain)


def _band(start: Floats, end: Floats, others: KDTree, bends: tuple[float, ...]) -> shapely.Polygon:
    """Return the least bent band between two members that avoids everyone else.

    In a crowd it is as thin as a line, and passes under people as a link does.
    """
    along = end - start
    length = float(np.linalg.norm(along))
    side = np.array([-along[1], along[0]]) / max(length, 1e-9)
    bends = tuple(bend for bend in bends if abs(bend) <= _MOST_BEND * length)
    paths = [shapely.LineString(start + _ALONG * along + 4 * _ALONG * (1 - _ALONG) * bend * side) for bend in bends]
    near = shapely.points(others.data[others.query_ball_point((start + end) / 2, length / 2 + max(_BENDS) + 1)])
    rooms = np.array([shapely.distance(path, near).min(initial=np.inf) for path in paths]) - _CLEARANCE
    roomy = np.flatnonzero(rooms >= _WIDEST / 2)
    if len(roomy):
        best = int(roomy[0])
    elif rooms.max() > _THINNEST:
        best = int(rooms.argmax())
    else:
        best = 0
    return paths[best].buffer(float(np.clip(rooms[best], _THINNEST, _WIDEST)), quad_segs=_ARC_PIECES)


def _border(shape: shapely.Geometry) -> Floats:
    return shapely.get_coordinates(shapely.get_exterior_ring(shapely.simplify(shape, 0.004)))[:-1]

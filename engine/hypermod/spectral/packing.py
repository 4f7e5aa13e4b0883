"""The objective as the spectral method's kernels take it."""

from typing import NamedTuple

from hypermod.data.weights import in_units, unit_of
from hypermod.partitions.null_model import NullModel, expected, power, slope
from hypermod.score import Objective
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import inlined


class PackedObjective(NamedTuple):
    """An objective as plain arrays. Weights and degrees are in units that keep their products from overflowing."""

    starts: Ints  # edge e has the nodes pins[starts[e]:starts[e + 1]]
    pins: Ints
    weights: Floats
    degrees: Floats
    offsets: Ints  # node i is in the edges incident[offsets[i]:offsets[i + 1]]
    incident: Ints
    total: float  # of the weights
    volume: float  # of the degrees
    unit: float
    null: NullModel


def packed(objective: Objective) -> PackedObjective:
    unit = unit_of(objective.counts)
    members = objective.members
    return PackedObjective(
        members.starts,
        members.pins,
        in_units(objective.weights, unit),
        in_units(objective.degrees, unit),
        objective.offsets,
        objective.incident,
        objective.total / unit,
        float(objective.sizes @ objective.totals) / unit,
        unit,
        objective.null,
    )


@inlined
def span(objective: PackedObjective, edge: int) -> tuple[int, int]:
    """Return where an edge's pins start and end. At one size that needs no look-up."""
    k = objective.null.k
    if k:
        return edge * k, edge * k + k
    return objective.starts[edge], objective.starts[edge + 1]


@inlined
def join_cost(objective: PackedObjective, first: float, second: float) -> float:
    """Return how much the expected share of inside edges grows when two volumes are put together."""
    null = objective.null
    k = null.k
    scale = 1.0 / objective.volume
    a = first * scale
    b = second * scale
    if k == 0:
        return expected(null, a + b) - expected(null, a) - expected(null, b)
    if k <= 3:
        return float(null.resolution * k * a * b * (a + b if k == 3 else 1.0))
    return null.resolution * (power(a + b, k) - power(a, k) - power(b, k))


@inlined
def marginal_cost(objective: PackedObjective, volume: float) -> float:
    """Return the rise in the expected share for each unit of degree added to this volume.

    That share is convex, so joining costs a node at least this much, and leaving saves it at most this much. Over many
    sizes, such a bound rules out most moves far more quickly than their gains could be worked out.
    """
    return slope(objective.null, volume / objective.volume) / objective.volume

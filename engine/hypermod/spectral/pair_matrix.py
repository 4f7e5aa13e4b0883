"""The matrix whose leading eigenvector splits a community with groups of several sizes.

With s = ±1 for the two sides, ΔQ is about ½·sᵀMs. A group of k adds 1 / 2(k−1) of its weight to each of its pairs,
chance takes away a multiple of x·xᵀ, and the diagonal makes each row add up to 0. That counts a broken group exactly if
one member leaves it, as is always so for pairs and triples. For pairs alone, M is Newman's matrix.
"""

from typing import NamedTuple

import numpy as np

from hypermod.score import Objective, inside
from hypermod.support.arrays import Flags, Floats, Ints
from hypermod.support.jit import leaf


class PairMatrix(NamedTuple):
    """M + shift·I over a community's members. The shift leaves no eigenvalue below 0."""

    inner: Flags  # which edges are inside the community
    starts: Ints  # of those edges
    pins: Ints
    weights: Floats  # of each pair in an edge
    shares: Floats  # x
    chance: float  # the multiple of x·xᵀ
    diagonal: Floats
    shift: float


def pair_matrix(objective: Objective, members: Ints) -> PairMatrix:
    local = np.full(len(objective.degrees), -1, dtype=np.int32)
    local[members] = np.arange(len(members))
    inner = inside(objective.members, local >= 0) & (local[objective.members.firsts()] >= 0)
    edges = objective.members[inner].mapped(local)
    weights = objective.weights[inner] / objective.total * _pair_share(edges.sizes)
    shares = objective.degrees[members] / objective.degrees.sum()
    sizes = objective.sizes
    chance = float(
        objective.null.coefficients @ (_pair_share(sizes) * sizes * (sizes - 1) * shares.sum() ** (sizes - 2))
    )
    row_sums = np.bincount(edges.pins, np.repeat(weights * edges.sizes, edges.sizes), len(members))
    shift = float(row_sums.max())
    diagonal = shift - row_sums + chance * shares.sum() * shares
    return PairMatrix(inner, edges.starts, edges.pins, weights, shares, chance, diagonal, shift)


def _pair_share(sizes: Ints) -> Floats:
    return np.asarray(0.5 / (sizes - 1.0))


def pair_product(matrix: PairMatrix, z: Floats) -> Floats:
    out: Floats = matrix.diagonal * z - matrix.chance * float((matrix.shares * z).sum()) * matrix.shares
    _add_pairs(matrix, z, out)
    return out


@leaf
def _add_pairs(matrix: PairMatrix, z: Floats, out: Floats) -> None:
    for edge in range(len(matrix.weights)):
        total = 0.0
        for pin in range(matrix.starts[edge], matrix.starts[edge + 1]):
            total += z[matrix.pins[pin]]
        for pin in range(matrix.starts[edge], matrix.starts[edge + 1]):
            out[matrix.pins[pin]] += matrix.weights[edge] * total

"""Splitting a community by the signs of its leading singular vector."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from hypermod.score import Objective, inside
from hypermod.spectral.flattening import flatten, gram_product, number_faces
from hypermod.spectral.packing import PackedObjective, join_cost
from hypermod.spectral.pair_matrix import pair_matrix, pair_product
from hypermod.spectral.partition import Partition
from hypermod.support.arrays import Flags, Floats, Ints
from hypermod.trace import Phase, Step

DENSE_UP_TO = 48  # members; a full eigendecomposition is quicker here, and sees repeated values
NEGLIGIBLE = 1e-9  # relative; values this close are equal, and entries this small are zero
LANCZOS_RESTARTS = 300


Product = Callable[[Floats], Floats]


class SplitProblem(NamedTuple):
    """The symmetric matrix whose leading eigenvector splits a community. No eigenvalue is below 0."""

    product: Product
    reported: Callable[[float], float]  # from its eigenvalue to the figure that the step records
    cut: Callable[[Flags], float]  # the weight of the edges that are broken if these members leave


def split_problems(objective: Objective, arrays: PackedObjective) -> Callable[[Ints], SplitProblem]:
    """Return a function from members to their problem: the paper's at one size, and a matrix of pairs at several."""
    if objective.null.k:
        faces = number_faces(arrays.pins.reshape(-1, arrays.null.k), len(arrays.degrees))
        return partial(_at_one_size, arrays, faces)
    return partial(_at_several_sizes, objective, arrays)


def _at_one_size(arrays: PackedObjective, faces: Ints, members: Ints) -> SplitProblem:
    flat = flatten(arrays, faces, members)

    def singular_value(value: float) -> float:
        return math.sqrt(max(value, 0.0)) / flat.sparse_scale * arrays.unit if flat.sparse_scale else math.inf

    def cut(leaves: Flags) -> float:
        return float(flat.weights[~inside(flat.edges, leaves)].sum())

    return SplitProblem(partial(gram_product, flat), singular_value, cut)


def _at_several_sizes(objective: Objective, arrays: PackedObjective, members: Ints) -> SplitProblem:
    matrix = pair_matrix(objective, members)

    def cut(leaves: Flags) -> float:
        sides = np.zeros(len(arrays.degrees), dtype=bool)
        sides[members] = leaves
        return float(arrays.weights[matrix.inner & ~inside(objective.members, sides)].sum())

    return SplitProblem(partial(pair_product, matrix), lambda value: max(value - matrix.shift, 0.0), cut)


def bisect(partition: Partition, community: int, problem_of: Callable[[Ints], SplitProblem]) -> tuple[int, int]:
    """Propose the sign split, and keep it if Q rises. Returns the halves; the second may be empty."""
    arrays = partition.packed
    members = partition.members(community)
    fresh = partition.unused_number()
    problem = problem_of(members)
    eigenvalue, vector = leading_vector(problem.product, len(members), partition.exact)

    leaves = vector < 0
    degrees = arrays.degrees[members]
    gain = join_cost(arrays, degrees[leaves].sum(), degrees[~leaves].sum()) - problem.cut(leaves) / arrays.total

    nodes, keep = members[leaves], gain > partition.tolerance
    if keep:
        partition.move(nodes, fresh)
    partition.log(
        Step(
            Phase.BISECTION,
            community,
            partition.q + gain if keep else partition.q,
            nodes,
            np.full_like(nodes, community),
            np.full_like(nodes, fresh),
            np.array([gain]),
            len(nodes) if keep else 0,
            vector,
            problem.reported(eigenvalue),
        )
    )
    return community, fresh


def leading_vector(product: Product, count: int, exact: bool) -> tuple[float, Floats]:
    """Return the largest eigenvalue and its vector.

    Where that value repeats, the vector is the one that power iteration reaches from a fixed start. Its
    largest entry, or the first of several, is positive.
    """
    start = np.random.default_rng(0).standard_normal(count)
    value, vector = (
        _dense(product, start) if count <= DENSE_UP_TO else _lanczos(product, start, 1e-13 if exact else 1e-4)
    )
    size = np.abs(vector)
    vector = np.where(size > NEGLIGIBLE * size.max(), vector, 0.0) / np.linalg.norm(vector)
    vector *= np.sign(vector[np.argmax(size >= (1 - NEGLIGIBLE) * size.max())])
    return value, vector


def _dense(product: Product, start: Floats) -> tuple[float, Floats]:
    values, vectors = np.linalg.eigh(np.array([product(unit) for unit in np.eye(len(start))]))
    leading = vectors[:, values >= values[-1] - NEGLIGIBLE * abs(values[-1])]
    return float(values[-1]), leading @ (leading.T @ start)


def _lanczos(product: Product, start: Floats, tolerance: float) -> tuple[float, Floats]:
    # At large k the entries are near 1/(k−1)!, far below ARPACK's absolute tolerance unless scaled.
    scale = float(np.abs(product(start)).max())
    if scale < np.finfo(float).tiny:
        return 0.0, start
    operator = LinearOperator((len(start),) * 2, lambda z: product(z) / scale, dtype=float)
    try:
        values, vectors = eigsh(operator, 1, which="LA", v0=start, tol=tolerance, maxiter=LANCZOS_RESTARTS, rng=0)
    except ArpackNoConvergence:
        # The top values are then all but equal, as on a long ring, and any blend of their vectors serves.
        values, vectors = eigsh(operator, 1, which="LA", v0=start, tol=1e-3, rng=0)
    return float(values[0]) * scale, vectors[:, 0]

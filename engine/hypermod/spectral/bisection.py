"""Splitting a community by the signs of its leading singular vector."""

import math

import numpy as np
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from hypermod._internal.arrays import Floats, Ints
from hypermod.score import TOLERANCE
from hypermod.spectral.flattening import Flattening, flatten, gram_product
from hypermod.spectral.moves import join_cost
from hypermod.spectral.partition import Partition
from hypermod.trace import Phase, Step

DENSE_UP_TO = 48  # members; a full eigendecomposition is quicker here, and sees repeated values
NEGLIGIBLE = 1e-9  # relative; values this close are equal, and entries this small are zero
LANCZOS_RESTARTS = 300


def bisect(partition: Partition, community: int, faces: Ints) -> tuple[int, int]:
    """Propose the sign split, and keep it if Q rises. Returns the halves; the second may be empty."""
    objective, members, fresh = partition.objective, partition.members(community), partition.unused_number()
    flat = flatten(objective, faces, members)
    singular_value, vector = leading_vector(flat, partition.exact)

    leaves = vector < 0
    sides = leaves[flat.edges]
    cut = flat.weights[(sides != sides[:, :1]).any(axis=1)].sum() / objective.total
    gain = join_cost(objective, flat.degrees[leaves].sum(), flat.degrees[~leaves].sum()) - float(cut)

    nodes, keep = members[leaves], gain > TOLERANCE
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
            singular_value,
        )
    )
    return community, fresh


def leading_vector(flat: Flattening, exact: bool = True) -> tuple[float, Floats]:
    """The largest singular value of E′ and its left vector.

    Where that value repeats, the vector is the one that power iteration reaches from a fixed start. Its
    largest entry, or the first of several, is positive.
    """
    count = len(flat.degrees)
    start = np.random.default_rng(0).standard_normal(count)
    value, vector = _dense(flat, start) if count <= DENSE_UP_TO else _lanczos(flat, start, 1e-13 if exact else 1e-4)
    size = np.abs(vector)
    vector = np.where(size > NEGLIGIBLE * size.max(), vector, 0.0) / np.linalg.norm(vector)
    vector *= np.sign(vector[np.argmax(size >= (1 - NEGLIGIBLE) * size.max())])
    return math.sqrt(max(value, 0.0)) / flat.sparse_scale if flat.sparse_scale else math.inf, vector


def _dense(flat: Flattening, start: Floats) -> tuple[float, Floats]:
    values, vectors = np.linalg.eigh(np.array([gram_product(flat, unit) for unit in np.eye(len(start))]))
    leading = vectors[:, values >= values[-1] - NEGLIGIBLE * abs(values[-1])]
    return float(values[-1]), leading @ (leading.T @ start)


def _lanczos(flat: Flattening, start: Floats, tolerance: float) -> tuple[float, Floats]:
    # At large k the entries are near 1/(k−1)!, far below ARPACK's absolute tolerance unless scaled.
    scale = float(np.abs(gram_product(flat, start)).max())
    if scale < np.finfo(float).tiny:
        return 0.0, start
    operator = LinearOperator((len(start),) * 2, lambda z: gram_product(flat, z) / scale, dtype=float)
    try:
        values, vectors = eigsh(operator, 1, which="LA", v0=start, tol=tolerance, maxiter=LANCZOS_RESTARTS, rng=0)
    except ArpackNoConvergence:
        # The top values are then all but equal, as on a long ring, and any blend of their vectors serves.
        values, vectors = eigsh(operator, 1, which="LA", v0=start, tol=1e-3, rng=0)
    return float(values[0]) * scale, vectors[:, 0]

"""The product z ↦ E′E′ᵀz for one community, without the tensor. docs/method.md gives the formula."""

import math
from typing import NamedTuple

import numpy as np

from hypermod.spectral.packing import PackedObjective
from hypermod.support.arrays import Flags, Floats, Ints
from hypermod.support.jit import leaf


class Flattening(NamedTuple):
    """E′E′ᵀ / (k−1)!² as a sparse part, a diagonal and a few outer products, over a community's members."""

    edges: Ints  # those inside the community
    weights: Floats
    faces: Ints  # faces[e, p] numbers the set that edge e leaves without its member p
    face_sums: Floats  # scratch space
    sparse_scale: float  # 1 / (k−1)!
    degrees: Floats
    correction: Floats  # r, on the hyperdiagonal
    cross: Floats  # h − a; at k = 2, γx
    square: float  # g


def number_faces(edges: Ints, node_count: int) -> Ints:
    """Give equal (k−1)-sets equal numbers. Sets are compared by a 64-bit hash, which costs O(km)."""
    if edges.shape[1] == 2:
        return edges[:, ::-1]
    tokens = np.random.default_rng(0).integers(2**64, size=node_count, dtype=np.uint64)[edges]
    hashes = tokens.sum(axis=1, keepdims=True, dtype=np.uint64) - tokens
    return np.unique(hashes.ravel(), return_inverse=True)[1].reshape(edges.shape).astype(np.int32)


def flatten(objective: PackedObjective, faces: Ints, members: Ints) -> Flattening:
    k = objective.null.k
    gamma = objective.null.resolution
    count = len(members)
    every_edge = objective.pins.reshape(-1, k)
    local = np.full(len(objective.degrees), -1, dtype=np.int32)
    local[members] = np.arange(count)
    inner = np.flatnonzero(_all_inside(every_edge, local, np.empty(len(faces), dtype=np.bool_)))
    edges, weights = local[every_edge[inner]], objective.weights[inner]
    degrees, volume = objective.degrees[members], objective.degrees.sum()
    x = degrees / volume

    inner_degrees = np.bincount(edges.ravel(), np.repeat(weights, k), count)
    correction = inner_degrees - gamma * degrees * (degrees.sum() / volume) ** (k - 1)
    if k == 2:
        cross = gamma * x
    else:
        shares = x[edges]
        others = (weights * shares.prod(axis=1))[:, None] / shares
        cross = gamma * (correction * x ** (k - 1) - np.bincount(edges.ravel(), others.ravel(), count))
    used = np.zeros(int(faces.max()) + 1, dtype=np.int32)
    used[inner_faces := faces[inner]] = 1
    numbers = used.cumsum(dtype=np.int32)
    return Flattening(
        edges,
        weights,
        numbers[inner_faces] - 1,
        np.zeros(numbers[-1]),
        math.exp(-math.lgamma(k)),
        degrees,
        correction,
        cross,
        float(gamma**2 * (x @ x) ** (k - 1)),
    )


def gram_product(flat: Flattening, z: Floats) -> Floats:
    """Return E′E′ᵀz / (k−1)!²."""
    if flat.edges.shape[1] == 2:
        _matrix_twice(flat, z, np.empty_like(z), out := np.empty_like(z))
        return out
    return _tensor_product(flat, z, np.empty_like(z))


@leaf
def _all_inside(edges: Ints, local: Ints, out: Flags) -> Flags:
    for edge in range(len(edges)):
        out[edge] = True
        for place in range(edges.shape[1]):
            if local[edges[edge, place]] < 0:
                out[edge] = False
                break
    return out


@leaf
def _dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for index in range(len(first)):
        total += first[index] * second[index]
    return total


@leaf
def _matrix_product(flat: Flattening, z: Floats, out: Floats) -> Floats:
    expected = _dot(flat.cross, z)
    for node in range(len(z)):
        out[node] = -flat.degrees[node] * expected - flat.correction[node] * z[node]
    for edge in range(len(flat.edges)):
        first, second = flat.edges[edge, 0], flat.edges[edge, 1]
        out[first] += flat.weights[edge] * z[second]
        out[second] += flat.weights[edge] * z[first]
    return out


@leaf
def _matrix_twice(flat: Flattening, z: Floats, once: Floats, out: Floats) -> None:
    _matrix_product(flat, _matrix_product(flat, z, once), out)


@leaf
def _tensor_product(flat: Flattening, z: Floats, out: Floats) -> Floats:
    along_degrees = _dot(flat.degrees, z)
    per_degree = _dot(flat.cross, z) + flat.square * along_degrees
    for node in range(len(z)):
        out[node] = flat.degrees[node] * per_degree + flat.cross[node] * along_degrees
        out[node] += flat.correction[node] * flat.correction[node] * z[node]
    for face in range(len(flat.face_sums)):
        flat.face_sums[face] = 0.0
    for edge in range(len(flat.edges)):
        for place in range(flat.edges.shape[1]):
            flat.face_sums[flat.faces[edge, place]] += flat.weights[edge] * z[flat.edges[edge, place]]
    for edge in range(len(flat.edges)):
        weight = flat.weights[edge] * flat.sparse_scale
        for place in range(flat.edges.shape[1]):
            out[flat.edges[edge, place]] += weight * flat.face_sums[flat.faces[edge, place]]
    return out

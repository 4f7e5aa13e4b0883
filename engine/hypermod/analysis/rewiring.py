"""Makes random hypergraphs with given degrees, by repeatedly swapping members between edges."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hypermod.data.edges import Edges, with_pins
from hypermod.support.arrays import Ints
from hypermod.support.jit import inlined, leaf

SWAPS_PER_PLACE = 10  # tries; each involves two places, so a place is missed with odds of e⁻²⁰
_LEAST_SWAPS = 2_000  # in a tiny hypergraph, many tries are skipped
_AT_A_TIME = 1_000_000  # swaps drawn at once, which bounds the memory
Hashes = NDArray[np.uint64]


def rewired(edges: Ints | Edges, random: np.random.Generator, swaps_per_place: float = SWAPS_PER_PLACE) -> Any:
    """Return randomly rewired edges. Each size is rewired separately, so nodes keep their degree at each size."""
    blocks = [_at_one_size(matrix, random, swaps_per_place) for _, matrix in Edges.of(edges).by_size()]
    return with_pins(edges, np.concatenate(blocks, axis=None))


def _at_one_size(edges: Ints, random: np.random.Generator, swaps_per_place: float) -> Ints:
    """Rewire edges of one size, keeping the degrees and never repeating a member or an edge.

    A swap that would repeat one is skipped but counts as a try. So the chain is symmetric, and favours none
    of the hypergraphs that it can reach.
    """
    edges = edges.astype(np.int32)
    tokens = random.integers(2**64, size=int(edges.max()) + 1, dtype=np.uint64)
    hashes = tokens[edges].sum(axis=1, dtype=np.uint64)
    heads = np.full(2 * len(edges), -1)  # the first edge in each bucket of the hash table
    chain = np.empty(len(edges), dtype=np.int64)  # the next edge in each edge's bucket
    tries = max(round(swaps_per_place * edges.size), _LEAST_SWAPS)
    for done in range(0, tries, _AT_A_TIME):
        places = random.integers(edges.size, size=(min(_AT_A_TIME, tries - done), 2))
        _swap(edges, places, tokens, hashes, heads, chain)
    return np.sort(edges, axis=1)


@leaf
def _swap(edges: Ints, places: Ints, tokens: Hashes, hashes: Hashes, heads: Ints, chain: Ints) -> None:
    """Try each swap in `places`, which holds pairs of positions in the flattened edges.

    An edge's hash is the sum of its members' random tokens. A chained hash table finds repeated edges.
    """
    k = edges.shape[1]
    for bucket in range(len(heads)):
        heads[bucket] = -1
    for edge in range(len(edges)):
        _link(edge, hashes, heads, chain)
    for turn in range(len(places)):
        one, here = places[turn, 0] // k, places[turn, 0] % k
        other, there = places[turn, 1] // k, places[turn, 1] % k
        leaving = edges[one, here]
        arriving = edges[other, there]
        repeats = False
        for place in range(k):
            repeats |= edges[one, place] == arriving or edges[other, place] == leaving
        first = hashes[one] - tokens[leaving] + tokens[arriving]
        second = hashes[other] - tokens[arriving] + tokens[leaving]
        if repeats or _holds(first, hashes, heads, chain) or _holds(second, hashes, heads, chain):
            continue
        _unlink(one, hashes, heads, chain)
        _unlink(other, hashes, heads, chain)
        edges[one, here] = arriving
        edges[other, there] = leaving
        hashes[one] = first
        hashes[other] = second
        _link(one, hashes, heads, chain)
        _link(other, hashes, heads, chain)


@inlined
def _bucket(key: np.uint64, heads: Ints) -> np.int64:
    return np.int64(key % np.uint64(len(heads)))


@inlined
def _holds(key: np.uint64, hashes: Hashes, heads: Ints, chain: Ints) -> bool:
    edge = heads[_bucket(key, heads)]
    while edge >= 0 and hashes[edge] != key:
        edge = chain[edge]
    return bool(edge >= 0)


@inlined
def _link(edge: int, hashes: Hashes, heads: Ints, chain: Ints) -> None:
    bucket = _bucket(hashes[edge], heads)
    chain[edge] = heads[bucket]
    heads[bucket] = edge


@inlined
def _unlink(edge: int, hashes: Hashes, heads: Ints, chain: Ints) -> None:
    bucket = _bucket(hashes[edge], heads)
    before = heads[bucket]
    if before == edge:
        heads[bucket] = chain[edge]
        return
    while chain[before] != edge:
        before = chain[before]
    chain[before] = chain[edge]

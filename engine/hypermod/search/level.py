"""A hypergraph whose nodes may stand for many, with the same Q for every partition of them."""

from typing import NamedTuple

import numpy as np

from hypermod.partitions.null_model import NullModel, expected
from hypermod.score import Objective
from hypermod.support.arrays import Flags, Floats, Ints, Ragged
from hypermod.support.jit import kernel, leaf


class Level(NamedTuple):
    """One level of contraction. Its weights are shares of m, and its volumes are shares of all degrees.

    An edge's `riders` is the volume of members left out because they are in no other edge. They belong to
    the edge's community while it has one, and stand alone otherwise.
    """

    starts: Ints  # edge e has the nodes pins[starts[e]:starts[e + 1]]
    pins: Ints
    offsets: Ints  # node i is in the edges incident[offsets[i]:offsets[i + 1]]
    incident: Ints
    weights: Floats
    riders: Floats
    volumes: Floats
    null: NullModel


def level_of(objective: Objective) -> Level:
    """Return the objective's own hypergraph as a level, with nothing contracted."""
    members = objective.members
    weights = objective.weights / objective.total
    shares = objective.degrees / objective.degrees.sum()
    no_riders = np.zeros(len(weights))
    return Level(
        members.starts, members.pins, objective.offsets, objective.incident, weights, no_riders, shares, objective.null
    )


def finest(objective: Objective, kept: Flags) -> Level:
    """Return the level of the kept nodes. Each other node must be in just one edge, and becomes a rider of it."""
    whole = level_of(objective)
    riding = np.where(kept, 0.0, whole.volumes)
    riders = np.concatenate([riding[matrix].sum(axis=1) for _, matrix in objective.members.by_size()])
    numbers = np.cumsum(kept, dtype=np.int32) - 1
    pins = Ragged(whole.starts, numbers[whole.pins]).keep_values(kept[whole.pins])
    attached = pins.sizes > 0  # an edge of riders alone is a community whatever the others do
    if not attached.all():
        pins = pins.keep_rows(attached)
    raw = whole._replace(
        starts=pins.offsets,
        pins=pins.values,
        weights=whole.weights[attached],
        riders=riders[attached],
        volumes=whole.volumes[kept],
    )
    return contract(raw, np.arange(len(raw.volumes), dtype=np.int32))


def _tokens(count: int) -> Ints:
    """Return a random number for each node, from which edges get their hashes."""
    return np.random.default_rng(0).integers(2**63, size=count)


_FEW_TOKENS = _tokens(1_000)  # for small levels, seeding a generator would take longer than contracting


def contract(level: Level, clusters: Ints) -> Level:
    """Return the level with a node for each cluster. Edges inside a cluster are dropped, and equal edges add up."""
    count, edge_count = int(clusters.max()) + 1, len(level.weights)
    out = Level(
        starts=np.zeros(edge_count + 1, dtype=np.int64),
        pins=np.empty_like(level.pins),
        offsets=np.zeros(count + 2, dtype=np.int64),
        incident=np.empty_like(level.pins),
        weights=np.zeros(edge_count),
        riders=np.zeros(edge_count),
        volumes=np.bincount(clusters, level.volumes, count).astype(np.float64),
        null=level.null,
    )
    tokens = _FEW_TOKENS[:count] if count <= len(_FEW_TOKENS) else _tokens(count)
    edges = _contract_edges(level, clusters, tokens, out)
    pins = out.starts[edges]
    return Level(
        starts=out.starts[: edges + 1].copy(),
        pins=out.pins[:pins].copy(),
        offsets=out.offsets[:-1],
        incident=out.incident[:pins].copy(),
        weights=out.weights[:edges].copy(),
        riders=out.riders[:edges].copy(),
        volumes=out.volumes,
        null=level.null,
    )


@kernel
def _contract_edges(level: Level, clusters: Ints, tokens: Ints, out: Level) -> int:
    """Fill in `out` and return its number of edges. Equal edges are found by a 64-bit hash of their nodes."""
    slots = 2 * len(level.weights) + 1
    table, hashes, seen = (np.empty(slots, np.int32), np.empty(slots, np.int64), np.empty(len(tokens), np.int32))
    for slot in range(slots):
        table[slot] = -1
    for node in range(len(seen)):
        seen[node] = -1
    count = 0
    for edge in range(len(level.weights)):
        end, key = out.starts[count], 0
        for pin in range(level.starts[edge], level.starts[edge + 1]):
            node = clusters[level.pins[pin]]
            if seen[node] != edge:
                seen[node], out.pins[end] = edge, node
                end, key = end + 1, key ^ tokens[node]
        if end - out.starts[count] == 1:
            out.volumes[out.pins[end - 1]] += level.riders[edge]
            continue
        slot = key % slots
        while table[slot] >= 0 and hashes[slot] != key:
            slot = (slot + 1) % slots
        if table[slot] < 0:
            table[slot], hashes[slot] = count, key
            count += 1
            out.starts[count] = end
        out.weights[table[slot]] += level.weights[edge]
        out.riders[table[slot]] += level.riders[edge]
    _index_pins(out, count)
    return count


@leaf
def _index_pins(out: Level, edge_count: int) -> None:
    for pin in range(out.starts[edge_count]):
        out.offsets[out.pins[pin] + 2] += 1
    for node in range(2, len(out.offsets)):
        out.offsets[node] += out.offsets[node - 1]
    for edge in range(edge_count):
        for pin in range(out.starts[edge], out.starts[edge + 1]):
            out.incident[out.offsets[out.pins[pin] + 1]] = edge
            out.offsets[out.pins[pin] + 1] += 1


@leaf
def tally(level: Level, membership: Ints, volumes: Floats) -> float:
    """Fill in each community's volume, and return Q, less a constant of the level."""
    for community in range(len(volumes)):
        volumes[community] = 0.0
    for node in range(len(membership)):
        volumes[membership[node]] += level.volumes[node]
    total = 0.0
    for edge in range(len(level.weights)):
        community, whole = membership[level.pins[level.starts[edge]]], True
        for pin in range(level.starts[edge] + 1, level.starts[edge + 1]):
            whole &= membership[level.pins[pin]] == community
        if whole:
            total += level.weights[edge]
            volumes[community] += level.riders[edge]
    for volume in volumes:
        total -= level.null.resolution * volume**level.null.k if level.null.k else expected(level.null, volume)
    return total


def value(level: Level, membership: Ints) -> float:
    return tally(level, membership, np.empty(len(membership)))


def renumbered(labels: Ints) -> Ints:
    """Return the same partition, numbered from 0 without gaps."""
    numbers = np.empty(len(labels), dtype=np.int32)
    if _renumber_by_counting(labels.astype(np.int64), np.zeros(len(labels) + 1, dtype=np.int32), numbers):
        return numbers
    return np.unique(labels, return_inverse=True)[1].astype(np.int32)


@leaf
def _renumber_by_counting(labels: Ints, ranks: Ints, numbers: Ints) -> bool:
    """Fill in `numbers` without sorting, and return False if some label is no index of `ranks`, which starts at 0."""
    for label in labels:
        if not 0 <= label < len(ranks):
            return False
        ranks[label] = 1
    used = 0
    for label in range(len(ranks)):
        if ranks[label]:
            ranks[label] = used
            used += 1
    for node in range(len(labels)):
        numbers[node] = ranks[labels[node]]
    return True

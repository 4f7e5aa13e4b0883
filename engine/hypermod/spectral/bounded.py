"""A refinement pass for large hypergraphs, after Fiduccia and Mattheyses.

Candidates wait in a heap, and a gain is worked out again only when it reaches the top or a partner moves.
The pass ends once it has gone a while without a new best.
"""

import heapq

import numpy as np

from hypermod.score import TOLERANCE
from hypermod.spectral.moves import PartitionArrays, Pass, best_gain, best_target, move, two_lightest
from hypermod.spectral.packing import PackedObjective, span
from hypermod.support.arrays import Flags, Ints
from hypermod.support.jit import inlined, kernel

PATIENCE = 1_000  # moves without a new best, after which a pass ends
WORTH_ANOTHER_PASS = 1e-4  # the least gain in Q after which passes repeat
_STALE = 0.05  # of an edge; a move this far behind the next in line goes back into the heap


@inlined
def _loss(
    objective: PackedObjective, state: PartitionArrays, node: int, allowed: Flags, lightest: tuple[int, int]
) -> float:
    other = lightest[1] if state.membership[node] == lightest[0] else lightest[0]
    return -best_gain(objective, state, node, allowed, other)


@kernel
def bounded_pass(
    objective: PackedObjective, state: PartitionArrays, communities: Ints, allowed: Flags, moves: Pass, patience: int
) -> int:
    """Make one pass, record its moves in `moves`, and return how many were made."""
    lightest, slack = two_lightest(state.volumes, communities), _STALE / len(objective.weights)
    queued = np.empty(len(state.membership))  # each node's latest entry in the heap, or -inf if it has none
    for node in range(len(queued)):
        queued[node] = -np.inf
    for node in moves.nodes:
        queued[node] = _loss(objective, state, node, allowed, lightest)
    heap = [(queued[node], node) for node in moves.nodes]
    heapq.heapify(heap)
    made = best_at = 0
    total = best = 0.0
    while heap and made - best_at < patience:
        entry, node = heapq.heappop(heap)
        if entry != queued[node]:
            continue
        queued[node] = _loss(objective, state, node, allowed, lightest)
        if heap and queued[node] > heap[0][0] + slack:
            heapq.heappush(heap, (queued[node], node))
            continue
        queued[node] = -np.inf
        moves.nodes[made], moves.sources[made] = node, state.membership[node]
        moves.targets[made], moves.gains[made] = best_target(objective, state, node, communities)
        move(objective, state, node, moves.targets[made])
        total, made = total + moves.gains[made], made + 1
        if total > best + TOLERANCE:
            best, best_at = total, made
        lightest = two_lightest(state.volumes, communities)
        for slot in range(objective.offsets[node], objective.offsets[node + 1]):
            start, end = span(objective, objective.incident[slot])
            for pin in range(start, end):
                partner = objective.pins[pin]
                if queued[partner] > -np.inf:
                    loss = _loss(objective, state, partner, allowed, lightest)
                    if loss < queued[partner] - slack:
                        queued[partner] = loss
                        heapq.heappush(heap, (loss, partner))
    return made

"""Multilevel Fruchterman–Reingold layout, with Barnes–Hut repulsion."""

import numpy as np
from scipy.spatial import KDTree

from hypermod.partitions.projection import Graph, graph_of
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import leaf
from hypermod.support.progress import Progress

_COARSEST = 12  # nodes
_OPENING = 1.0  # a box is opened while its diagonal exceeds this share of its distance
_GRAVITY = 0.6  # keeps loose nodes and separate parts in the picture
_SLACK_FROM = 10.0  # the length beyond which a link pulls no harder
_LEAST_SHRINKAGE = 0.95  # coarsening stops when a level keeps more than this share of the nodes
_PAIRED_DISCOUNT = 0.4  # a tie to a node that is already paired counts for this much
_X, _Y, _MASS, _LEFT, _RIGHT, _BOTTOM, _TOP = range(7)


def force_layout(graph: Graph, seed: int, progress: Progress, effort: float = 1.0) -> Floats:
    """Coarsen the graph by pairing nodes, then lay out each level from the coarsest to the finest."""
    random = np.random.default_rng(seed)
    levels: list[tuple[Graph, Floats]] = [(graph, np.ones(graph.node_count))]
    parents = []
    while (count := levels[-1][0].node_count) > _COARSEST:
        parent = np.full(count, -1, dtype=np.int32)
        coarse_count = _pair_up(*levels[-1], random.permutation(count), parent)
        if coarse_count > _LEAST_SHRINKAGE * count:
            break
        parents.append(parent)
        levels.append(_contract(*levels[-1], parent, coarse_count))

    positions: Floats = random.standard_normal((levels[-1][0].node_count, 2)) * np.sqrt(graph.node_count)
    work = sum(level.node_count for level, _ in levels)
    done = 0
    for level, masses in reversed(levels):
        rounds = int(effort * np.clip(3e7 / (40 * level.node_count + len(level.neighbours)), 20, 120))
        gap = np.sqrt(graph.node_count / level.node_count)  # between two neighbours at this level
        for turn, step in enumerate(np.geomspace(2, 0.06, rounds) * gap):
            progress("Placing people", (done + level.node_count * turn / rounds) / work)
            if turn % 3 == 0:  # the tree's boxes are measured afresh each round, so its order may lag
                order = KDTree(positions, leafsize=1).indices
            boxes = np.empty((4 * len(order), 7))
            stack = np.empty((64, 3), np.int64)
            _relax(level, masses, order, positions, boxes, stack, step)
        done += level.node_count
        if parents:
            parent = parents.pop()
            positions = positions[parent] + random.standard_normal((len(parent), 2)) * 0.3
    return positions


def _contract(graph: Graph, masses: Floats, parent: Ints, count: int) -> tuple[Graph, Floats]:
    """Merge the nodes that share a parent, and return the coarser graph and its masses."""
    first, second = parent[graph.owners()], parent[graph.neighbours]
    once = first < second
    coarse_masses = np.bincount(parent, masses).astype(np.float64)
    return graph_of(first[once], second[once], graph.weights[once], count), coarse_masses


@leaf
def _pair_up(graph: Graph, masses: Floats, order: Ints, parent: Ints) -> int:
    """Join each node to its most strongly tied neighbour, preferring one that is still single."""
    count = 0
    for node in order:
        if parent[node] >= 0:
            continue
        partner, best = node, 0.0
        for slot in range(graph.offsets[node], graph.offsets[node + 1]):
            other = graph.neighbours[slot]
            tie = graph.weights[slot] / masses[other] * (1.0 if parent[other] < 0 else _PAIRED_DISCOUNT)
            if tie > best:
                partner, best = other, tie
        if parent[partner] < 0:
            parent[partner] = count
            count += 1
        parent[node] = parent[partner]
    return count


@leaf
def _measure(masses: Floats, order: Ints, positions: Floats, boxes: Floats, stack: Ints) -> None:
    """Fill in each box's centre, mass and bounds, in the tree that halves `order`. Box b has children 2b and 2b + 1."""
    for box in range(len(boxes)):
        boxes[box, _MASS] = 0.0
    stack[0, 0], stack[0, 1], stack[0, 2] = 1, 0, len(order)  # a box, and its range of `order`
    height = 1
    while height:
        height -= 1
        box, start, end = stack[height, 0], stack[height, 1], stack[height, 2]
        if end - start > 1:
            height = _push_halves(stack, height, box, start, end)
            continue
        x, y = positions[order[start], 0], positions[order[start], 1]
        boxes[box, _X] = boxes[box, _LEFT] = boxes[box, _RIGHT] = x
        boxes[box, _Y] = boxes[box, _BOTTOM] = boxes[box, _TOP] = y
        boxes[box, _MASS] = masses[order[start]]
    for box in range(len(boxes) // 2 - 1, 0, -1):
        a, b = 2 * box, 2 * box + 1
        if boxes[a, _MASS] > 0:
            boxes[box, _MASS] = mass = boxes[a, _MASS] + boxes[b, _MASS]
            for axis in range(2):
                low, high = _LEFT + 2 * axis, _RIGHT + 2 * axis
                boxes[box, axis] = (boxes[a, axis] * boxes[a, _MASS] + boxes[b, axis] * boxes[b, _MASS]) / mass
                boxes[box, low] = min(boxes[a, low], boxes[b, low])
                boxes[box, high] = max(boxes[a, high], boxes[b, high])


@leaf
def _push_halves(stack: Ints, height: int, box: int, start: int, end: int) -> int:
    middle = (start + end) // 2
    stack[height, 0], stack[height, 1], stack[height, 2] = 2 * box, start, middle
    stack[height + 1, 0], stack[height + 1, 1], stack[height + 1, 2] = 2 * box + 1, middle, end
    return height + 2


@leaf
def _relax(
    graph: Graph, masses: Floats, order: Ints, positions: Floats, boxes: Floats, stack: Ints, step: float
) -> None:
    """Move each node towards the balance of its forces, by at most `step`."""
    _measure(masses, order, positions, boxes, stack)
    slack = _SLACK_FROM**2 + boxes[1, _MASS] / 200  # a longer link pulls no harder, so a few cannot drown the rest
    for place in range(len(order)):
        node = order[place]
        x, y = positions[node, 0], positions[node, 1]
        fx, fy = -_GRAVITY * x, -_GRAVITY * y
        stiffness = _GRAVITY
        stack[0, 0], stack[0, 1], stack[0, 2] = 1, 0, len(order)
        height = 1
        while height:
            height -= 1
            box, start, end = stack[height, 0], stack[height, 1], stack[height, 2]
            dx, dy = x - boxes[box, _X], y - boxes[box, _Y]
            square = dx * dx + dy * dy + 1e-4
            wide, tall = boxes[box, _RIGHT] - boxes[box, _LEFT], boxes[box, _TOP] - boxes[box, _BOTTOM]
            own = start <= place < end
            if end - start > 1 and (own or wide * wide + tall * tall > _OPENING * square):
                height = _push_halves(stack, height, box, start, end)
            elif not own:
                fx, fy = fx + boxes[box, _MASS] * dx / square, fy + boxes[box, _MASS] * dy / square
        for slot in range(graph.offsets[node], graph.offsets[node + 1]):
            other = graph.neighbours[slot]
            dx, dy = positions[other, 0] - x, positions[other, 1] - y
            square = dx * dx + dy * dy
            tension = graph.weights[slot] / masses[node] * np.sqrt(square) / (1 + square / slack)
            fx += tension * dx
            fy += tension * dy
            stiffness += tension
        scale = min(1 / stiffness, step / (np.sqrt(fx * fx + fy * fy) + 1e-12))
        positions[node, 0], positions[node, 1] = x + scale * fx, y + scale * fy

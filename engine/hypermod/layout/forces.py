"""Multilevel Fruchterman–Reingold, with Barnes–Hut repulsion."""

import numpy as np
from scipy.spatial import KDTree

from hypermod.partitions.projection import Graph, graph_of
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import leaf
from hypermod.support.progress import Progress

_COARSEST = 12  # nodes
_OPENING = 1.0  # a box is opened while its diagonal exceeds this share of its distance
_GRAVITY = 0.6  # keeps loose nodes and separate parts in the picture
_SLACK_FROM = 10.0
_X, _Y, _MASS, _LEFT, _RIGHT, _BOTTOM, _TOP = range(7)


def force_layout(graph: Graph, seed: int, progress: Progress, effort: float = 1.0) -> Floats:
    random = np.random.default_rng(seed)
    levels: list[tuple[Graph, Floats]] = [(graph, np.ones(graph.node_count))]
    parents = []
    while (count := levels[-1][0].node_count) > _COARSEST:
        parent = np.full(count, -1, dtype=np.int32)
        coarse_count = _pair_up(*levels[-1], random.permutation(count), parent)
        if coarse_count > 0.95 * count:
            break
        parents.append(parent)
        levels.append(_contract(*levels[-1], parent, coarse_count))

    positions: Floats = random.standard_normal((levels[-1][0].node_count, 2)) * np.sqrt(graph.node_count)
    work, done = sum(level.node_count for level, _ in levels), 0
    for level, masses in reversed(levels):
        rounds = int(effort * np.clip(3e7 / (40 * level.node_count + len(level.neighbours)), 20, 120))
        gap = np.sqrt(graph.node_count / level.node_count)  # between two neighbours at this level
        for turn, step in enumerate(np.geomspace(2, 0.06, rounds) * gap):
            progress("Placing people", (done + level.node_count * turn / rounds) / work)
            if turn % 3 == 0:  # the tree's boxes are measured afresh each round, so its order may lag
                order = KDTree(positions, leafsize=1).indices
            _relax(level, masses, order, positions, np.empty((4 * len(order), 7)), np.empty((64, 3), np.int64), step)
        done += level.node_count
        if parents:
            parent = parents.pop()
            positions = positions[parent] + random.standard_normal((len(parent), 2)) * 0.3
    return positions


def _contract(graph: Graph, masses: Floats, parent: Ints, count: int) -> tuple[Graph, Floats]:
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
            tie = graph.weights[slot] / masses[other] * (1.0 if parent[other] < 0 else 0.4)
            if tie > best:
                partner, best = other, tie
        if parent[partner] < 0:
            parent[partner] = count
            count += 1
        parent[node] = parent[partner]
    return count


@leaf
def _measure(masses: Floats, order: Ints, positions: Floats, boxes: Floats, stack: Ints) -> None:
    """Fill the boxes of the tree that halves `order` again and again. Box b has children 2b and 2b + 1."""
    for box in range(len(boxes)):
        boxes[box, _MASS] = 0.0
    stack[0, 0], stack[0, 1], stack[0, 2], height = 1, 0, len(order), 1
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
                boxes[box, low], boxes[box, high] = (
                    min(boxes[a, low], boxes[b, low]),
                    max(boxes[a, high], boxes[b, high]),
                )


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
        fx, fy, stiffness = -_GRAVITY * x, -_GRAVITY * y, _GRAVITY
        stack[0, 0], stack[0, 1], stack[0, 2], height = 1, 0, len(order), 1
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
            fx, fy, stiffness = fx + tension * dx, fy + tension * dy, stiffness + tension
        scale = min(1 / stiffness, step / (np.sqrt(fx * fx + fy * fy) + 1e-12))
        positions[node, 0], positions[node, 1] = x + scale * fx, y + scale * fy

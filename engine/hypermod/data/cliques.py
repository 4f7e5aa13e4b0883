"""Turning contacts into groups, which are the maximal cliques of the contacts at each timestamp."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.errors import LimitError
from hypermod.support.arrays import Floats, Ints, Ragged, offsets_of, run_starts
from hypermod.support.jit import kernel, leaf
from hypermod.support.progress import Progress, silent

BATCH = 200_000  # vertices between two reports of progress
_DONE, _TOO_MANY, _TOO_SLOW, _FULL = range(4)
_BUFFER = 4_000_000  # members that one call of the kernel can write
_ALLOCATION_STEPS = 50  # what making a new pool costs, in steps along edges


class ContactGraph(NamedTuple):
    """The contact graphs of all timestamps as one graph, with a vertex for each person at each time."""

    offsets: Ints
    neighbours: Ints
    marks: Ints  # scratch space


def groups_of_contacts(
    ids: Sequence[str], first: Ints, second: Ints, times: Floats, progress: Progress = silent
) -> tuple[Meetings, int]:
    """Return the meetings that contacts between different people imply, and the number of repeated contacts."""
    instants = np.unique(times[run_starts(times)])
    people = max(len(ids), 1)
    vertices, ends = _numbered((np.searchsorted(instants, times) * people + np.stack((first, second))).ravel())
    graph = _graph(ends[: len(first)], ends[len(first) :], len(vertices))
    del ends  # a long log's arrays are large, so each is freed as soon as possible
    bounds = np.searchsorted(vertices, np.arange(len(instants) + 1) * people)
    repeats = len(first) - len(graph.neighbours) // 2
    cliques = _maximal_cliques(graph, bounds, instants, progress)
    del graph
    groups = Ragged(cliques.offsets, (vertices % people).astype(np.int32)[cliques.values])
    met_at = instants[vertices[cliques.values[cliques.offsets[:-1]]] // people]
    return Meetings(ids, groups, met_at, from_contacts=True), repeats


def _numbered(keys: Ints) -> tuple[Ints, Ints]:
    """Return the distinct keys and each key's index among them. A stable sort is quick on a log that is in order."""
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    starts = run_starts(keys)
    places = np.empty(len(keys), dtype=np.int32)
    places[order] = np.cumsum(starts, dtype=np.int32) - 1
    return keys[starts], places


def _graph(first: Ints, second: Ints, count: int) -> ContactGraph:
    arcs = np.concatenate((first, second), dtype=np.int64)
    arcs <<= 32
    arcs |= np.concatenate((second, first))
    arcs.sort(kind="stable")
    arcs = arcs[run_starts(arcs)]
    offsets = offsets_of(np.bincount(arcs >> 32, minlength=count))
    return ContactGraph(offsets, arcs.astype(np.int32), np.zeros(count, dtype=np.int8))


def _maximal_cliques(graph: ContactGraph, bounds: Ints, instants: Floats, progress: Progress) -> Ragged:
    sizes = [np.empty(0, np.int32)]
    members = [np.empty(0, np.int32)]
    size_buffer = np.empty(_BUFFER, np.int32)
    member_buffer = np.empty(_BUFFER, np.int32)
    moment = total = 0
    while moment < len(instants):
        progress("Finding groups", float(bounds[moment] / bounds[-1]))
        status, reached, count, written = _search_timestamps(
            graph, bounds, moment, size_buffer, member_buffer, limits.GROUPS_AT_ONCE, limits.CLIQUE_STEPS
        )
        if status in (_TOO_MANY, _TOO_SLOW) or reached == moment:
            what = {
                _TOO_MANY: f"{limits.GROUPS_AT_ONCE:,} groups",
                _TOO_SLOW: f"{limits.CLIQUE_STEPS:,} steps of the search for groups",
                _FULL: f"{_BUFFER:,} places in groups",
            }[status]
            raise LimitError(
                f"The contacts at time {instants[reached]:.15g} are past the limit of {what} in one timestamp. "
                "Check the time column, or use a smaller bin width."
            )
        sizes.append(size_buffer[:count].copy())
        members.append(member_buffer[:written].copy())
        moment = reached
        total += written
        limits.check(total, limits.CELLS, "places in groups")
    return Ragged(offsets_of(np.concatenate(sizes)), np.concatenate(members))


@kernel
def _search_timestamps(
    graph: ContactGraph, bounds: Ints, moment: int, sizes: Ints, members: Ints, most_groups: int, most_steps: int
) -> tuple[int, int, int, int]:
    """Find the cliques of a batch of timestamps by Bron–Kerbosch with pivots, stopping early if the output is full.

    Return a status, the first timestamp that is not done, and how much of `sizes` and `members` is filled.
    """
    count = written = 0
    clique = np.empty(len(graph.marks), np.int32)
    stop = bounds[moment] + BATCH
    while moment < len(bounds) - 1 and bounds[moment] < stop:
        done_count = count
        done_written = written
        steps = 0
        for root in range(bounds[moment], bounds[moment + 1]):
            around = graph.neighbours[graph.offsets[root] : graph.offsets[root + 1]]
            pool: Ints = np.empty(len(around), np.int32)
            stack: list[tuple[Ints, int, Any, int]] = [(pool, _later_first(graph, root, around, pool), root, 0)]
            while stack:
                # pool[:open_count] may still join the clique; the rest of the pool has been tried already
                pool, open_count, vertex, depth = stack.pop()
                clique[depth] = vertex
                if len(pool) == 0:
                    if written + depth >= len(members):
                        return _FULL, moment, done_count, done_written
                    for place in range(depth + 1):
                        members[written + place] = clique[place]
                    sizes[count] = depth + 1
                    count += 1
                    written += depth + 1
                elif open_count == len(pool) == 1:  # a shortcut that spares going through a hub's neighbours
                    stack.append((pool[:0], 0, np.int64(pool[0]), depth + 1))
                elif open_count:
                    branches = np.empty(open_count, np.int32)
                    branch_count, cost = _mark_branches(graph, pool, open_count, branches)
                    steps += cost
                    for branch in branches[:branch_count]:
                        degree = graph.offsets[branch + 1] - graph.offsets[branch]
                        child = np.empty(min(degree, len(pool)), np.int32)
                        child_open, child_size = _narrow(graph, branch, child)
                        stack.append((child[:child_size], child_open, np.int64(branch), depth + 1))
                        steps += 2 * degree + _ALLOCATION_STEPS
                    for other in pool:
                        graph.marks[other] = 0
                if count - done_count > most_groups or steps > most_steps:
                    return _TOO_SLOW if steps > most_steps else _TOO_MANY, moment, count, written
        moment += 1
    return _DONE, moment, count, written


_OPEN = 1
_CLOSED = 2


@leaf
def _later_first(graph: ContactGraph, root: int, around: Ints, pool: Ints) -> int:
    """Fill the pool with the root's neighbours, those of higher degree first, and return how many those are."""
    front = 0
    back = len(pool)
    own = graph.offsets[root + 1] - graph.offsets[root]
    for other in around:
        degree = graph.offsets[other + 1] - graph.offsets[other]
        if degree > own or (degree == own and other > root):
            pool[front] = other
            front += 1
        else:
            back -= 1
            pool[back] = other
    return front


@leaf
def _mark_branches(graph: ContactGraph, pool: Ints, open_count: int, branches: Ints) -> tuple[int, int]:
    """Mark the pool, and list its open vertices that are not next to the pivot. Return their number and the cost."""
    marks = graph.marks
    offsets = graph.offsets
    for index in range(len(pool)):
        marks[pool[index]] = _OPEN if index < open_count else _CLOSED
    pivot = pool[0]
    most = -1
    cost = len(pool)
    for index in range(len(pool) - 1, -1, -1):
        covered = 0
        for slot in range(offsets[pool[index]], offsets[pool[index] + 1]):
            covered += marks[graph.neighbours[slot]] == _OPEN
        cost += offsets[pool[index] + 1] - offsets[pool[index]]
        if covered > most:
            pivot = pool[index]
            most = covered
        if covered == open_count - (index < open_count):
            break
    for slot in range(offsets[pivot], offsets[pivot + 1]):
        marks[graph.neighbours[slot]] *= -1
    count = 0
    for index in range(open_count):
        if marks[pool[index]] == _OPEN:
            branches[count] = pool[index]
            count += 1
    for slot in range(offsets[pivot], offsets[pivot + 1]):
        marks[graph.neighbours[slot]] *= -1
    return count, cost


@leaf
def _narrow(graph: ContactGraph, branch: int, child: Ints) -> tuple[int, int]:
    """Copy the marked neighbours of `branch` into `child`, open ones first, and then close `branch`.

    Return how many of them are open, and how many there are in all.
    """
    size = open_count = 0
    for mark in (_OPEN, _CLOSED):
        open_count = size
        for slot in range(graph.offsets[branch], graph.offsets[branch + 1]):
            if graph.marks[graph.neighbours[slot]] == mark:
                child[size] = graph.neighbours[slot]
                size += 1
    graph.marks[branch] = _CLOSED
    return open_count, size

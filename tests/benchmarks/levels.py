"""The fitted levels of every labelled data set, beside Leiden and Infomap on the clique projection.

A cell has the ARI with the labels, and in brackets the number of communities. Each peer makes ten trials and keeps the
best by its own score. Times are CPU times, without building the component or the peers' projection.
"""

import random
import time
from dataclasses import replace
from functools import partial

import numpy as np

import hypermod
from hypermod.data.weights import edge_weights
from hypermod.partitions.agreement import adjusted_rand_index
from hypermod.partitions.projection import project
from tests import shapes
from tests.benchmarks.labelled import REAL, SIMULATED, load
from tests.benchmarks.measure import header, isolated, row
from tests.support import largest

TRIALS = 10
LARGE = 10_000  # people; with more, hypermod gets one seed, Leiden a short trial, and Infomap no multilevel run
HUGE = 50_000  # people; with more, ten trials of Infomap would take minutes, and it gets one


def cpu_timed(action):
    start = time.process_time()
    value = action()
    return value, time.process_time() - start


def compile_kernels():
    for data in (shapes.courses(), shapes.uneven(0, 4, 10, 20)):
        hypermod.detect(largest(data, "all"), resolution="auto")


def fitted(part, seed=0):
    """Return the levels' memberships, the main one's, how they were scored, and the time."""
    result, seconds = cpu_timed(lambda: hypermod.detect(part, resolution="auto", seed=seed))
    return [level.membership for level in result.levels], result.membership, result.scored_by, seconds


def fitted_afresh(part):
    compile_kernels()
    return fitted(part)


def links_of(part, weights):
    """Return the projection's pairs and their weights. Each group adds its weight / (k − 1) to each of its pairs."""
    graph = project(part.edges, edge_weights(part.weights, weights) / (part.members.sizes - 1), len(part.nodes))
    return np.column_stack(graph.links()).tolist(), graph.weights[graph.owners() < graph.neighbours].tolist()


def leiden(pairs, weights, is_large):
    import igraph

    random.seed(0)
    graph = igraph.Graph(edges=pairs)
    trials, iterations = (1, 2) if is_large else (TRIALS, -1)  # −1 goes on until nothing changes
    runs = [graph.community_leiden("modularity", weights, n_iterations=iterations) for _ in range(trials)]
    return np.array(max(runs, key=lambda run: graph.modularity(run.membership, weights)).membership)


def infomap(pairs, weights, two_level, trials=TRIALS):
    """Return the memberships of Infomap's levels, and the time."""
    from infomap import Infomap

    peer = Infomap(two_level=two_level, num_trials=trials, silent=True, seed=1)
    peer.add_links((*pair, weight) for pair, weight in zip(pairs, weights, strict=True))
    found, seconds = cpu_timed(peer.run)
    paths = found.multilevel_modules()
    return list(np.array([paths[node] for node in sorted(paths)]).T), seconds


def agreement(labels, membership):
    return adjusted_rand_index(membership[labels >= 0], labels[labels >= 0])


def cell(labels, membership):
    return f"{agreement(labels, membership):z.2f} ({len(np.unique(membership)):,})"


def spread(values, style=""):
    low, high = format(min(values), style), format(max(values), style)
    return low if low == high else f"{low} to {high}"


def peers(part, labels):
    """Return the peers' cells, and the time of Infomap's quicker run."""
    is_large = len(part.nodes) > LARGE
    is_weighted = part.weights.max() > 1 and not is_large
    by_leiden, by_infomap, own_levels, times = [], [], [], []
    for weighting in ("log", "meetings") if is_weighted else ("meetings",):
        links = links_of(part, weighting)
        by_leiden.append(cell(labels, leiden(*links, is_large)))
        (modules,), seconds = infomap(*links, two_level=True, trials=1 if len(part.nodes) > HUGE else TRIALS)
        by_infomap.append(cell(labels, modules))
        times.append(seconds)
        if not is_large:
            own_levels += infomap(*links, two_level=False)[0]
    best_level = cell(labels, max(own_levels, key=partial(agreement, labels))) if own_levels else "not run"
    return (", ".join(by_leiden), ", ".join(by_infomap), best_level), min(times)


def run():
    compile_kernels()
    header("data", "labels", "main level", "best level", "Leiden", "Infomap", "Infomap's best level")
    details = []
    for name in REAL | SIMULATED:
        part, labels = load(name)
        part = replace(part, labels={})
        if len(part.nodes) > LARGE:
            first, memory = isolated(fitted_afresh, part)
            runs, peak = [first], f", {memory:.0f} MB"
        else:
            runs, peak = [fitted(part, seed) for seed in range(TRIALS)], ""
        levels, main, scored_by, _ = runs[0]
        seconds = float(np.median([run[3] for run in runs]))
        theirs, their_seconds = peers(part, labels)
        best = max(levels or [main], key=partial(agreement, labels))
        way = ", by pairs" if scored_by == "pairs" else ""
        row(name, len(np.unique(labels[labels >= 0])), cell(labels, main) + way, cell(labels, best), *theirs)

        counts = ", ".join(("**{}**" if level is main else "{}").format(level.max() + 1) for level in levels)
        over_seeds = (
            spread([agreement(labels, run[1]) for run in runs], "z.2f"),
            spread([run[1].max() + 1 for run in runs]),
            spread([len(run[0]) for run in runs]),
        )
        times = f"{seconds:.2g} s{peak}", f"{seconds / their_seconds:.2g}"
        details.append((name, f"{len(part.nodes):,}", counts or "none", *over_seeds, *times))
    print()
    header("data", "people", "levels", "ARI, ten seeds", "communities", "number of levels", "time", "÷ Infomap's")
    for cells in details:
        row(*cells)

"""Each gives its Q, by hypermod's score, and its time. Compiling and building inputs are not timed."""

import random
import warnings

import numpy as np

from hypermod import detect, hypermodularity
from hypermod.datasets.generators import planted
from hypermod.partitions.agreement import agreement
from hypermod.partitions.projection import project
from hypermod.score import objective_of, score
from tests.benchmarks.measure import median_time, timed
from tests.support import in_hypernetx, largest


def warm_up(method):
    for nodes in (100, 2100):
        detect(largest(planted(nodes, 4, 3 * nodes)), method, effort=0.01)


def spectral(part):
    warm_up("spectral")
    result, seconds = timed(lambda: detect(part))
    return {"q": result.q, "seconds": median_time(lambda: detect(part), 9) if seconds < 0.2 else seconds}


def search(part, seeds=1, effort=1):
    """The lowest Q and the longest time over the seeds."""
    warm_up("search")
    runs = [timed(lambda seed=seed: detect(part, "search", seed=seed, effort=effort)) for seed in range(seeds)]
    return {"q": min(r.q for r, _ in runs), "seconds": max(s for _, s in runs), "agreement": runs[0][0].agreement}


def leiden(part):
    import igraph

    random.seed(0)
    links = project(part.edges, np.ones(len(part.edges)), len(part.nodes))
    graph = igraph.Graph(len(part.nodes), np.column_stack(links.links()))
    weights = links.weights[links.owners() < links.neighbours].tolist()
    found, seconds = timed(lambda: graph.community_leiden("modularity", weights, n_iterations=-1))
    membership = np.array(found.membership)
    return {"q": score(objective_of(part), membership), "seconds": seconds, "agreement": agreement(part, membership)}


def hypernetx(part):
    from hypernetx.algorithms import hypergraph_modularity as peer

    warnings.simplefilter("ignore")
    random.seed(0)
    np.random.seed(0)  # noqa: NPY002 - the one HyperNetX draws from
    theirs = in_hypernetx(part)
    found, seconds = timed(lambda: peer.last_step(theirs, peer.kumar(theirs), peer.strict))
    return {"q": hypermodularity(part, found), "seconds": seconds}

"""All sizes at a fitted scale, beside Leiden and Infomap on the projection with the same log weights.

Each cell has the ARI with the labels, the number of communities, the time and the peak memory. Teachers are left out
of the ARI. Building the component, and for the peers its projection, is not timed.
"""

import random
from dataclasses import replace

import numpy as np

import hypermod
from hypermod.data.weights import edge_weights
from hypermod.datasets.generators import ring, school
from hypermod.partitions.agreement import adjusted_rand_index
from hypermod.partitions.projection import project
from tests.benchmarks.measure import header, isolated, row, timed
from tests.support import dataset, largest, real


def uneven(seed, classes, smallest, largest_class, **options):
    """Class sizes are spread evenly on a logarithmic scale."""
    sizes = np.exp(np.random.default_rng(seed).uniform(np.log(smallest), np.log(largest_class), classes))
    return school(sizes.astype(int).tolist(), seed=seed, **options)


def contacts(name, labels):
    return hypermod.read(real(f"sociopatterns/{name}"), labels=real(f"sociopatterns/{labels}"))


CASES = {
    "primary school": lambda: dataset("primary"),
    "high school 2013": lambda: dataset("high"),
    "high school 2011": lambda: contacts("highschool_2011.csv.gz", "highschool_2011_metadata.txt"),
    "workplace 2013": lambda: contacts("workplace_InVS_tij.dat.zip", "workplace_InVS_metadata.txt"),
    "simulated school": lambda: hypermod.read("simulated-school"),
    "simulated, 60 classes of 25": lambda: school([25] * 60),
    "simulated, 30 classes of 5 to 100": lambda: uneven(101, 30, 5, 100, groups_per_person=30),
    "simulated, 30 classes of 8 to 45, 70% noise": lambda: uneven(102, 30, 8, 45, noise=0.7),
    "simulated, 30 classes of 8 to 45, in years": lambda: uneven(103, 30, 8, 45, noise=0.2, in_year=0.2),
    "simulated, 600 classes of 25": lambda: school([25] * 600, groups_per_person=90),
}


def fitted(part):
    hypermod.detect(largest(school([20] * 4), "all"), resolution="auto")  # compiles
    hypermod.detect(largest(ring(9)), "search")
    result, seconds = timed(lambda: hypermod.detect(part, resolution="auto"))
    return result.membership, seconds


def links_of(part):
    """Each group adds its weight / (k − 1) to each of its pairs."""
    graph = project(part.edges, edge_weights(part.weights, "log") / (part.members.sizes - 1), len(part.nodes))
    return np.column_stack(graph.links()).tolist(), graph.weights[graph.owners() < graph.neighbours].tolist()


def leiden(part):
    import igraph

    random.seed(0)
    pairs, weights = links_of(part)
    graph = igraph.Graph(len(part.nodes), pairs)
    found, seconds = timed(lambda: graph.community_leiden("modularity", weights, n_iterations=-1))
    return np.array(found.membership), seconds


def infomap(part):
    from infomap import Infomap

    peer = Infomap(two_level=True, silent=True, seed=1)
    peer.add_links((*pair, weight) for pair, weight in zip(*links_of(part), strict=True))
    found, seconds = timed(peer.run)
    modules = found.modules()
    return np.array([modules[node] for node in range(len(part.nodes))]), seconds


def cell(part, membership, seconds, memory):
    labels = next(iter(part.labels.values()))
    values = np.array([labels.get(node, "") for node in part.nodes])
    known = ~np.isin(values, ["", "Teachers", "teacher"])
    ari = adjusted_rand_index(membership[known], np.unique(values[known], return_inverse=True)[1])
    return f"{ari:.2f} ({len(np.unique(membership))}), {seconds:.2g} s, {memory:.0f} MB"


def run():
    header("data", "people", "groups", "fitted scale", "Leiden", "Infomap", "time ÷ Leiden's", "÷ Infomap's")
    for name, load in CASES.items():
        part = largest(load(), "all")
        runs = [isolated(contender, replace(part, labels={})) for contender in (fitted, leiden, infomap)]
        cells = [cell(part, *found, memory) for found, memory in runs]
        ours, *theirs = (seconds for (_, seconds), _ in runs)
        row(name, f"{len(part.nodes):,}", f"{len(part.edges):,}", *cells, *(f"{ours / one:.3g}" for one in theirs))

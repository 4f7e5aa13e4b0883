"""Simulated hypergraphs of many shapes, each with its planted communities as the first label."""

import networkx as nx
import numpy as np

from hypermod import Hypergraph
from hypermod.datasets.generators import school


def uneven(seed, classes, smallest, largest_class, **options):
    """Return a school whose class sizes are spread evenly on a logarithmic scale."""
    sizes = np.exp(np.random.default_rng(seed).uniform(np.log(smallest), np.log(largest_class), classes))
    return school(sizes.astype(int).tolist(), seed=seed, **options)


def courses(tracks=8, people=60, groups=240, sizes=(15, 30), own=0.75, seed=0):
    """Return courses. Each draws the share `own` of its people from one track, and the rest from the others."""
    random = np.random.default_rng(seed)
    track_of = np.arange(tracks * people) // people
    rows = []
    for number in range(groups):
        size = random.integers(sizes[0], sizes[1] + 1)
        is_own = track_of == number % tracks
        inside = random.choice(np.flatnonzero(is_own), round(own * size), replace=False)
        outside = random.choice(np.flatnonzero(~is_own), size - len(inside), replace=False)
        rows.append([*inside.tolist(), *outside.tolist()])
    return labelled(rows, track_of)


def contacts(sizes, inside, outside, meetings=(20, 2), spread=1.5, seed=0):
    """Return pairs with heavy-tailed weights, as in an office or a village.

    A person has about `inside` partners in their own community and `outside` in the others. `meetings` has the median
    weight of each kind of pair, and `spread` is the standard deviation of its logarithm.
    """
    random = np.random.default_rng(seed)
    community_of = np.repeat(np.arange(len(sizes)), sizes)
    count = len(community_of)
    activity = random.lognormal(-0.125, 0.5, count)
    first, second = np.triu_indices(count, 1)
    is_inside = community_of[first] == community_of[second]
    chance = np.where(is_inside, inside / np.asarray(sizes)[community_of[first]], outside / count)
    met = random.random(len(first)) < chance * activity[first] * activity[second]
    weights = np.ceil(np.where(is_inside[met], *meetings) * random.lognormal(0, spread, met.sum()))
    return labelled(np.column_stack((first[met], second[met])).tolist(), community_of, weights)


def papers(sizes, groups, mean_size=3.0, own=0.85, spread=1.0, seed=0):
    """Return sparse groups with a few very active people, as in co-authorship or shopping trips.

    Each member comes from the group's own community with the chance `own`, and otherwise from everybody.
    """
    return labelled(*_paper_rows(sizes, groups, mean_size, own, spread, seed))


def teams_in_a_crowd(seed, teams=6, members=6, meetings=15):
    """Return five large, sparse communities, and a few tight teams that each meet with one guest at a time."""
    rows, community_of = _paper_rows([1500] * 5, 2500, 4, 0.7, 1.7, seed)
    random = np.random.default_rng(seed)
    for team in range(teams):
        people = len(community_of) + team * members + np.arange(members)
        for _ in range(meetings):
            present = random.choice(people, members - 1, replace=False).tolist()
            rows.append([*present, rows[random.integers(1200)][0]])
        rows.append([int(people[0]), rows[team][0]])
    return labelled(rows, np.append(community_of, 5 + np.arange(teams * members) // members))


def _paper_rows(sizes, groups, mean_size, own, spread, seed):
    random = np.random.default_rng(seed)
    community_of = np.repeat(np.arange(len(sizes)), sizes)
    activity = random.lognormal(0, spread, len(community_of))
    everybody = activity / activity.sum()
    rows = []
    for community in community_of[random.choice(len(activity), groups, p=everybody)]:
        local = activity * (community_of == community)
        chances = own * local / local.sum() + (1 - own) * everybody
        size = 1 + random.geometric(1 / (mean_size - 1))
        rows.append(random.choice(len(activity), size, replace=False, p=chances).tolist())
    return rows, community_of


def lfr(people, mixing, seed=0):
    """Return the graph of Lancichinetti, Fortunato and Radicchi, whose degrees and sizes follow power laws."""
    limits = {"average_degree": 15, "max_degree": 50, "min_community": 15, "max_community": 100}
    graph = nx.LFR_benchmark_graph(people, 2.5, 1.5, mixing, seed=seed, **limits)
    community_of = np.array([min(graph.nodes[node]["community"]) for node in range(people)])
    return labelled([pair for pair in graph.edges if pair[0] != pair[1]], community_of)


def labelled(rows, community_of, weights=None):
    return Hypergraph(rows, weights=weights, labels={"planted": dict(enumerate(community_of.tolist()))})

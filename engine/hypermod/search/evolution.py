"""A population of partitions, improved by recombination within a budget of counted work."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

import numpy as np

from hypermod.score import TOLERANCE
from hypermod.search.cycles import Attempt, visits_for
from hypermod.search.level import Level, value
from hypermod.support.arrays import Ints

_WORK = 4_000_000  # a level's size times the attempts on it, at effort 1
_NODE_COST = 8  # in pins
_POPULATION = 6
_HEARTBEAT = 0.2  # seconds between reports; the clock decides nothing else


class Candidate(NamedTuple):
    value: float
    membership: Ints
    origin: str


class Stopped(Exception):
    """Ends the attempts that are under way when the search is given up."""


def evolve(
    level: Level, resolution: float, seed: int, effort: float, report: Callable[[float], None]
) -> Iterator[Candidate]:
    """Yield the best partition of each generation. `report` is told the share of the budget that is spent."""
    budget = max(effort * _WORK / (len(level.pins) + _NODE_COST * len(level.volumes)), 4 * effort)
    size = int(np.clip(min(_POPULATION * effort**0.5, budget / 8), 1, 200)) * 2
    generations = max(round(budget / size), 2)
    stop = threading.Event()

    def check() -> None:
        if stop.is_set():
            raise Stopped

    def make(generation: int, place: int, population: list[Candidate]) -> Candidate:
        attempt = Attempt(np.random.default_rng((seed, generation, place)), visits_for(level), resolution, check)
        if not population:
            membership, origin = attempt.fresh(level), "fresh start"
        else:
            own, mate = population[place], population[(place + 1 + attempt.random.integers(size - 1)) % size]
            if abs(own.value - mate.value) <= TOLERANCE:  # twins have nothing to teach each other
                mate = candidate(attempt.fresh(level), "fresh start")
                own, mate = (mate, own) if mate.value > own.value else (own, mate)
            membership, origin = attempt.recombined(level, own.membership, mate.membership), "recombination"
        return candidate(membership, origin)

    def candidate(membership: Ints, origin: str) -> Candidate:
        return Candidate(value(level, membership), membership, origin)

    population: list[Candidate] = []
    best, idle = -np.inf, 0
    with ThreadPoolExecutor(cores()) as pool:
        try:
            for generation in range(generations):
                jobs = [pool.submit(make, generation, place, population) for place in range(size)]
                while waiting := wait(jobs, _HEARTBEAT).not_done:
                    report((generation + 1 - len(waiting) / size) / generations)
                report((generation + 1) / generations)
                population = [job.result() for job in jobs]
                leader = max(population, key=lambda one: one.value)
                idle = 0 if leader.value > best + TOLERANCE else idle + 1
                best = leader.value
                yield leader
                agreed = all(one.value >= best - TOLERANCE for one in population)
                if idle + agreed >= 2 * effort**0.5 or (agreed and generations == 2):
                    return
        finally:
            stop.set()


def cores() -> int:
    """Return how many cores this process may use, given its affinity and any container's CPU quota."""
    from loky import cpu_count  # slow to import, and not needed for the first picture

    return int(cpu_count())

"""Finding communities."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from numbers import Integral
from typing import Literal

import numpy as np

from hypermod._internal.progress import Progress, silent
from hypermod.component import Component
from hypermod.errors import InputError
from hypermod.fitting import fitted
from hypermod.methods import by_search, restarted, run_method, runs_paper_first
from hypermod.result import Result
from hypermod.score import AUTO, Objective, membership_of, objective_of, ranked
from hypermod.trace import Trace
from hypermod.weighting import weights_named

METHODS = ("spectral", "search")
MOST_EFFORT = 1_000


class _NotGiven(str):
    """A default that can be told from the same text given on purpose."""


_USUAL_METHOD = _NotGiven("spectral")


def objective_behind(result: Result) -> Objective:
    return result._objective


def detect(
    part: Component,
    method: str = _USUAL_METHOD,
    *,
    resolution: float | Literal["auto"] = 1.0,
    weighted: bool = False,
    weights: str | None = None,
    seed: int = 0,
    effort: float = 1.0,
    start: Iterable[Iterable[object]] | None = None,
    record: bool = True,
    progress: Progress = silent,
) -> Result:
    """Find communities that maximise `hypermodularity` in one component.

    "spectral" is del Genio's method, which has no randomness. "search" often finds a higher Q; its answer
    depends on `seed` and `effort`, but not on the machine's speed or cores. `start`, as lists of ids, is the
    partition to begin from in place of one community. `record=False` leaves out the trace, and changes nothing else.

    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> result.q, result.communities[0]
    (0.63623046875, ['1', '2', '3', '4'])
    """
    is_fitted = resolution == AUTO
    if method is _USUAL_METHOD:
        method = "search" if is_fitted else "spectral"
    check_settings(method, seed, effort)
    weights = weights_named(weights, weighted, "log" if is_fitted else "once")
    objective = objective_of(part, 1.0 if resolution == AUTO else resolution, weights=weights)

    together = np.zeros(len(part.nodes), dtype=np.int32)
    trace = Trace(len(together), 0.0, ()) if record else None
    given = None if start is None else ranked(membership_of(part, start))
    blank = Result(part, method, 0.0, together, trace, resolution=resolution, weights=weights, start=given)
    if is_fitted or method == "search":
        blank = replace(blank, seed=seed, effort=effort)
    return fitted(blank, objective, progress) if is_fitted else run_method(blank, objective, progress)


def search_after(paper: Result, seed: int, effort: float, progress: Progress) -> Result:
    """What `detect` finds by "search" with the settings of this spectral result, with a trace that goes on from it.

    In a large component the search owes nothing to the paper's method, and can end below it. A step whose origin
    is "restart" then leads back to the first partition. A fitted result is found afresh, with a trace of its own,
    since the search may fit another Q.
    """
    start = replace(paper, method="search", seed=seed, effort=effort, note="", scales=(), rank=0)
    if paper.resolution == AUTO:
        return fitted(start, objective_of(paper.component, weights=paper.weights), progress)
    objective = objective_behind(paper)
    return by_search(start if runs_paper_first(paper) else restarted(start, objective), objective, progress)


def search_further(start: Result, objective: Objective, seed: int, effort: float, progress: Progress) -> Result:
    """The search's result, or the start if nothing beats it. The trace goes on from the start's."""
    return by_search(replace(start, method="search", seed=seed, effort=effort), objective, progress)


def accepted_scales(result: Result) -> list[Result]:
    """A fitted result and its other scales, best first. It is empty if no scale stands out, or none was fitted."""
    return [result, *result.scales] if result.fit is not None and result.membership.any() else []


def for_each(parts: Iterable[Component], find: Callable[[Component], Result]) -> Iterator[Result]:
    """`find` on every component, but once for each shape: thousands of tiny components have only a few."""
    known: dict[tuple[int | str, bytes, bytes], Result] = {}
    for part in parts:
        shape = part.k, part.edges.tobytes(), part.weights.tobytes()
        if shape not in known:
            known[shape] = find(part)
        scales = tuple(replace(scale, component=part) for scale in known[shape].scales)
        yield replace(known[shape], component=part, scales=scales)


def check_settings(method: str, seed: int, effort: float) -> None:
    if method not in METHODS:
        raise InputError(f"There is no method {method!r}. Choose from: {', '.join(METHODS)}.")
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"The seed must be a whole number from 0 up, not {seed}.")
    if not 0 < effort <= MOST_EFFORT:
        raise InputError(f"The effort must be above 0 and at most {MOST_EFFORT:,}, not {effort}.")

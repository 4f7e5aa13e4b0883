"""Finding communities."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from numbers import Integral
from typing import Literal

import numpy as np

from hypermod.component import Component
from hypermod.data.weights import weights_named
from hypermod.errors import InputError
from hypermod.fit.fitting import fitted
from hypermod.methods import by_search, restarted, run_method, runs_paper_first
from hypermod.result import Result
from hypermod.result import objective_behind as objective_behind
from hypermod.score import AUTO, membership_of, objective_of, ranked
from hypermod.support.progress import Progress, silent
from hypermod.trace import Trace

METHODS = ("spectral", "search")
MOST_EFFORT = 1_000


class _NotGiven(str):
    """A default that can be told from the same text given on purpose."""


_USUAL_METHOD = _NotGiven("spectral")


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

    Parameters
    ----------
    part : Component
        A connected component, of one group size or of all.
    method : {"spectral", "search"}
        "spectral" is del Genio's method, which has no randomness. "search" often finds a higher Q. If none is given,
        it is "spectral", or with a fitted resolution "search".
    resolution : float or "auto"
        The resolution γ. "auto" fits β and γ for each size to the data, and gives the main one of up to four nested
        `levels`, or one community if no scale stands out. That goes beyond the paper, and never looks at labels.
    weighted : bool
        True is the same as `weights="meetings"`.
    weights : {"once", "meetings", "log"}, optional
        A group counts once, as often as it met, or log₂(1 + meetings) times. If none is given, it is "once", or with
        a fitted resolution "log".
    seed : int
        The random seed for the search and the fit. Their answers do not depend on the machine's speed or cores.
    effort : float
        How much work the search does, above 0 and up to 1,000.
    start : iterable of iterables, optional
        Lists of ids: the partition to begin from in place of one community. A fit then starts from no other, and gives
        one level.
    record : bool
        False leaves out the trace, and changes nothing else.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.

    Returns
    -------
    Result
        The communities, their Q, and how they were found.

    Raises
    ------
    InputError
        If `part` is not a component, `start` is no partition of it, or a setting cannot be used.

    Examples
    --------
    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> result.q, result.communities[0]
    (0.63623046875, ['1', '2', '3', '4'])
    >>> fitted = hypermod.detect(hypermod.read("simulated-school").components()[0], resolution="auto")
    >>> len(fitted.communities), [len(level.communities) for level in fitted.levels[:2]]
    (8, [4, 8])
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
    """Run the search with the settings of a spectral result, and continue that result's trace.

    In a large component the search does not begin from the paper's result, and can end below it. A step whose origin
    is "restart" then leads back to the first partition. A fitted result is found afresh, with a trace of its own,
    since the search may fit another Q.
    """
    start = replace(paper, method="search", seed=seed, effort=effort, note="", scales=(), rank=0)
    if paper.resolution == AUTO:
        return fitted(start, objective_of(paper.component, weights=paper.weights), progress)
    objective = objective_behind(paper)
    return by_search(start if runs_paper_first(paper) else restarted(start, objective), objective, progress)


def accepted_scales(result: Result) -> list[Result]:
    """Return a fitted result and then its other levels, or nothing if no scale stands out or none was fitted."""
    return [result, *result.scales] if result.fit is not None and result.membership.any() else []


def for_each(parts: Iterable[Component], find: Callable[[Component], Result]) -> Iterator[Result]:
    """Yield each component's result. Components with the same edges share one run, since tiny ones often repeat."""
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

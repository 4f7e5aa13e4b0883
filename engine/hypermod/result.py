"""The communities found in a component."""

from dataclasses import dataclass
from functools import cached_property
from html import escape
from typing import Any, Literal

import numpy as np

from hypermod.component import ALL, Component
from hypermod.data.weights import weights_named
from hypermod.partitions.agreement import agreement
from hypermod.score import AUTO, Fit, Objective, is_fit_by_pairs, objective_of
from hypermod.support.arrays import Ints, Ragged
from hypermod.support.text import counted, listed
from hypermod.trace import Trace

_MOST_LABELS = 5  # in the table for notebooks


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The communities found in one component.

    Attributes
    ----------
    component : Component
        The component that was partitioned.
    method : str
        "spectral" or "search".
    q : float
        The hypermodularity. It cannot be compared between two resolutions, or two fits.
    membership : ndarray
        For each node of the component, its place in `communities`.
    trace : Trace or None
        The steps of the run, if recorded. For a fitted result it is worked out on first use: up to 1,000 people
        the paper's schedule under its `fit`, and then one step to the level, if it is not there yet.
    note : str
        Where the run departed from the method as stated, that it was scored by pairs, or that no scale stands out.
    resolution : float or "auto"
        The resolution that was given to `detect`.
    weighted : bool
        Whether `weights` is "meetings".
    seed, effort : int, float
        The seed and the effort of the search or the fit.
    start : ndarray or None
        The membership that `detect` was told to begin from.
    weights : str
        "once", "meetings" or "log".
    fit : dict or None
        For a fitted result, size → {"beta": β, "gamma": γ}.
    evidence : float or None
        For a fitted result, the support for it in nats: for the main level, over one community, and for another, what
        it adds to the main level and any level between them. It is 0 if no scale stands out.
    scales : tuple of Result
        For the main level, the other levels, best supported first, each with its own fit and trace.
    rank : int
        0 for the main level, and from 1 for those in its `scales`.

    Examples
    --------
    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> result
    <Result of spectral at k=3: 3 communities of 4, 4 and 4, Q=0.6362>
    """

    component: Component
    method: str
    q: float
    membership: Ints
    trace: Trace | None
    note: str = ""
    resolution: Any = 1.0
    weighted: bool = False
    seed: int = 0
    effort: float = 1.0
    start: Ints | None = None
    weights: str = ""
    fit: Fit | None = None
    evidence: float | None = None
    scales: tuple["Result", ...] = ()
    rank: int = 0

    def __post_init__(self) -> None:
        weights = weights_named(self.weights or None, self.weighted)
        object.__setattr__(self, "weights", weights)
        object.__setattr__(self, "weighted", weights == "meetings")

    @property
    def settings(self) -> dict[str, Any]:
        """The arguments with which `detect` runs the same method again."""
        names = ["method", "resolution", "weighted", "seed", "effort"]
        if self.weights == "log" or self.resolution == AUTO:  # otherwise `weighted` says it all
            names.append("weights")
        return {name: getattr(self, name) for name in names}

    @property
    def scored_by(self) -> Literal["groups", "pairs"]:
        """Whether Q counts whole "groups", or their "pairs", as a fit does where few groups are whole in anything."""
        return "pairs" if is_fit_by_pairs(self.fit, self.component) else "groups"

    @property
    def levels(self) -> tuple["Result", ...]:
        """This result and its `scales`, from coarse to fine, each nested in the one before.

        It is empty if nothing was fitted, or no scale stands out. A result from `scales` lists only itself.
        """
        if self.fit is None or not self.membership.any():
            return ()
        levels = [self]
        for scale in self.scales:  # in a file saved by an earlier release, they need not be nested
            if all(_are_nested(scale.membership, level.membership) for level in levels):
                levels.append(scale)
        return tuple(sorted(levels, key=lambda level: int(level.membership.max())))

    @cached_property
    def communities(self) -> list[list[str]]:
        """The communities as lists of ids, largest first."""
        nodes, count = self.component.nodes, int(self.membership.max()) + 1
        members = Ragged.from_pairs(self.membership, np.arange(len(nodes)), count)
        return [[nodes[node] for node in members.row(number).tolist()] for number in range(count)]

    @cached_property
    def agreement(self) -> dict[str, dict[str, float]]:
        """For each label column, {"ami": adjusted mutual information, "ari": adjusted Rand index}."""
        return agreement(self.component, self.membership)

    def to_frame(self) -> Any:
        """Return the partition as a table.

        Returns
        -------
        pandas.DataFrame
            A row for each person: node, k, component, community (from 1) and the labels.

        Examples
        --------
        >>> import hypermod
        >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
        >>> list(result.to_frame().columns)
        ['node', 'k', 'component', 'community']
        """
        import pandas as pd

        part = self.component
        own = {"node": part.nodes, "k": part.k, "component": part.number, "community": self.membership + 1}
        labels = {
            f"{name} (label)" if name in own else name: [values.get(node) for node in part.nodes]
            for name, values in part.labels.items()
        }
        return pd.DataFrame(own | labels)

    def __repr__(self) -> str:
        found, sizes = counted(len(self.communities), "community"), listed(list(map(len, self.communities)))
        return f"<Result of {self.method} at k={self.component.k}: {found} of {sizes}, Q={self.q:.4f}>"

    def _repr_html_(self) -> str:
        """Return a short table for notebooks."""
        part = self.component
        groups = counted(len(part.edges), "group") + (" of all sizes" if part.k == ALL else f" of {part.k}")
        facts = [
            ("Data", f"{counted(len(part.nodes), 'person')} in {groups}"),
            ("Method", self.method + (", at a fitted scale" if self.fit else f", γ = {self.resolution:g}")),
            ("Sizes", listed(list(map(len, self.communities)))),
        ]
        if len(self.levels) > 1:
            facts.append(("Levels", f"{listed([len(level.communities) for level in self.levels])} communities"))
        for column, scores in list(self.agreement.items())[:_MOST_LABELS]:
            facts.append((f"Against {column}", f"ARI {scores['ari']:.2f}, AMI {scores['ami']:.2f}"))
        if self.note:
            facts.append(("Note", self.note))
        left = 'style="text-align: left"'
        rows = "".join(f"<tr><th {left}>{escape(name)}</th><td {left}>{escape(text)}</td></tr>" for name, text in facts)
        heading = f"{counted(len(self.communities), 'community')}, Q = {self.q:.4f}"
        # These classes keep notebooks from typesetting a label between dollar signs as a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore"><strong>{heading}</strong><table>{rows}</table></div>'

    @cached_property
    def _objective(self) -> Objective:
        resolution = self.resolution if self.fit is None else 1.0
        return objective_of(self.component, resolution, weights=self.weights, fit=self.fit)


def objective_behind(result: Result) -> Objective:
    """Return the objective under which the result has its Q."""
    return result._objective


def _are_nested(first: Ints, second: Ints) -> bool:
    """Return whether one partition divides the other's communities further, and joins none of them."""
    coarse, fine = sorted((int(first.max()) + 1, int(second.max()) + 1))
    overlaps = len(np.unique(first.astype(np.int64) << 32 | second))
    return coarse < fine == overlaps

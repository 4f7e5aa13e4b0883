"""How much a group counts."""

import math

import numpy as np

from hypermod.errors import InputError
from hypermod.support.arrays import Floats

WEIGHTS = ("once", "meetings", "log")
_UNIT_STEP = 64  # powers of two
_LIGHTEST = 1e-100  # in units; this is nothing to Q, and its square is still a number


def weights_named(weights: str | None, weighted: bool, default: str = "once") -> str:
    """One of WEIGHTS, from the two arguments that can give it."""
    if weights is None:
        return "meetings" if weighted else default
    if not isinstance(weights, str) or weights not in WEIGHTS:
        raise InputError(f"There are no weights {weights!r:.60}. Choose from: {', '.join(WEIGHTS)}.")
    if weighted and weights != "meetings":
        raise InputError(f"weighted=True means weights='meetings', so it cannot go with weights={weights!r}.")
    return weights


def edge_weights(meetings: Floats, weights: str) -> Floats:
    """What each group counts for, given how often it met."""
    if weights == "once":
        return np.ones(len(meetings))
    return meetings if weights == "meetings" else np.log1p(meetings) / math.log(2)


def unit_of(weights: Floats) -> float:
    """A power of two in which the weights can be multiplied without overflow or underflow. It is 1 for usual ones."""
    exponent = math.frexp(weights.max())[1]
    return math.ldexp(1.0, math.trunc((exponent - 1) / _UNIT_STEP) * _UNIT_STEP)


def in_units(weights: Floats, unit: float) -> Floats:
    return np.asarray(np.maximum(weights / unit, _LIGHTEST))

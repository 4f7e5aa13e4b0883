"""How much a group counts."""

import math

import numpy as np

from hypermod.errors import InputError
from hypermod.support.arrays import Floats

WEIGHTS = ("once", "meetings", "log")
_UNIT_STEP = 64  # units are this many powers of two apart, so ordinary weights keep the unit 1
_LIGHTEST = 1e-100  # in units; too small to change Q, but its square does not underflow


def weights_named(weights: str | None, weighted: bool, default: str = "once") -> str:
    """Return the one of WEIGHTS that the arguments `weights` and `weighted` choose between them."""
    if weights is None:
        return "meetings" if weighted else default
    if not isinstance(weights, str) or weights not in WEIGHTS:
        raise InputError(f"There are no weights {weights!r:.60}. Choose from: {', '.join(WEIGHTS)}.")
    if weighted and weights != "meetings":
        raise InputError(f"weighted=True means weights='meetings', so it cannot go with weights={weights!r}.")
    return weights


def edge_weights(meetings: Floats, weights: str) -> Floats:
    """Return the weight of each group, given how often it met."""
    if weights == "once":
        return np.ones(len(meetings))
    return meetings if weights == "meetings" else np.log1p(meetings) / math.log(2)


def unit_of(weights: Floats) -> float:
    """Return a power of two to divide the weights by, so that their products cannot overflow. It is usually 1."""
    exponent = math.frexp(weights.max())[1]
    return math.ldexp(1.0, math.trunc((exponent - 1) / _UNIT_STEP) * _UNIT_STEP)


def in_units(weights: Floats, unit: float) -> Floats:
    return np.asarray(np.maximum(weights / unit, _LIGHTEST))

"""The share of the groups that chance would put inside a community, from its share of the degrees."""

from collections.abc import Callable
from typing import Any, NamedTuple

from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import inlined

_NEGLIGIBLE = 1e-40  # a power of a share; larger groups add still less


class NullModel(NamedTuple):
    """The null term of Q. A community with a share X of the degrees costs the sum of `coefficients · X^sizes`."""

    sizes: Ints  # ascending
    coefficients: Floats
    k: int  # the only size, or 0 if there are several; kernels then take a shorter way
    resolution: float  # the sum of the coefficients, which at one size is γ


def over_sizes(null: NullModel, term: Callable[[int], Any]) -> Any:
    """Return the sum, over the sizes k, of each size's coefficient times `term(k)`."""
    pairs = zip(null.sizes.tolist(), null.coefficients.tolist(), strict=True)
    return sum(coefficient * term(k) for k, coefficient in pairs)


@inlined
def power(base: float, exponent: int) -> float:
    """Raise a number to a whole power by repeated squaring."""
    result = 1.0
    while exponent:
        if exponent & 1:
            result *= base
        base *= base
        exponent >>= 1
    return result


@inlined
def expected(null: NullModel, share: float) -> float:
    """Return the null term of a community with this share of the degrees."""
    total = 0.0
    raised = 1.0
    exponent = 0
    for index in range(len(null.sizes)):
        step = null.sizes[index] - exponent
        raised *= share if step == 1 else power(share, step)
        exponent += step
        total += null.coefficients[index] * raised
        if raised < _NEGLIGIBLE:
            break
    return total


@inlined
def slope(null: NullModel, share: float) -> float:
    """Return the derivative of `expected` with respect to the share."""
    total = 0.0
    for index in range(len(null.sizes)):
        total += null.coefficients[index] * null.sizes[index] * power(share, null.sizes[index] - 1)
    return total


@inlined
def expected_rise(null: NullModel, share: float, added: float) -> float:
    """Return how much a community's null term grows when its share of the degrees grows by `added`."""
    if null.k:
        return null.resolution * (power(share + added, null.k) - power(share, null.k))
    return expected(null, share + added) - expected(null, share)

"""How inner loops are compiled. This is the only module that imports Numba.

It uses two things that Numba does not promise to keep: the option `_nrt`, and the event "numba:compile".
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile on first use and cache on disk. No fastmath: gains are compared to 1e-14."""
    return _compiled(function)


def leaf(function: Function) -> Function:
    """A kernel that allocates nothing, and so can skip counting references to its arrays at each call."""
    return _compiled(function, _nrt=False)


def inlined(function: Function) -> Function:
    """A small leaf, pasted into its callers: handing over tuples of arrays would cost more than its work."""
    return _compiled(function, _nrt=False, forceinline=True)


def _compiled(function: Function, **options: bool) -> Function:
    compile_with = partial(numba.njit, nogil=True, error_model="numpy", **options)
    try:
        return cast(Function, compile_with(cache=True)(function))
    except RuntimeError:  # neither the install nor the user's cache folder can be written
        return cast(Function, compile_with()(function))


@contextmanager
def on_compile(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify` whenever a kernel that is not in the cache starts to compile."""

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            notify()

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield

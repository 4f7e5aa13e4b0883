"""How inner loops are compiled. This is the only module that imports Numba.

It uses two things that Numba does not promise to keep: the option `_nrt`, and the event "numba:compile".
"""

import hashlib
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])
KERNELS: list[Any] = []  # of the modules that have been imported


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
        KERNELS.append(compile_with(cache=True)(function))
    except RuntimeError:  # neither the install nor the user's cache folder can be written
        KERNELS.append(compile_with()(function))
    return cast(Function, KERNELS[-1])


def cache_stamp() -> Path | None:
    """A file to mark that these kernels, as they are now, are all in the cache. None if there is no cache."""
    folder = KERNELS[0].stats.cache_path
    if not folder:
        return None
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    facts = [numba.__version__, sys.version, *(path.stat().st_mtime_ns for path in sources)]
    return Path(folder, f"complete-{hashlib.sha256(repr(facts).encode()).hexdigest()[:16]}")


@contextmanager
def on_compile(notify: Callable[[float], None]) -> Iterator[None]:
    """Whenever one of these kernels starts to compile, call `notify` with the share of them that are ready."""

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, started: Any) -> None:
            if started.data["dispatcher"] in KERNELS:
                notify(sum(bool(one.signatures) for one in KERNELS) / len(KERNELS))

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield

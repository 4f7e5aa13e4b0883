"""How inner loops are compiled. This is the only module that imports Numba.

It uses three things that Numba does not promise to keep: the option `_nrt`, the event "numba:compile", and the source
stamp of a function's cache. Each has a test.
"""

import hashlib
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])
KERNELS: list[Any] = []  # the compiled functions of the modules that have been imported
_PACKAGE = Path(__file__).parents[1]
_IMPORTED_MODULE = re.compile(rb"(?m)^from hypermod\.([\w.]+) import")


def kernel(function: Function) -> Function:
    """Compile a function on first use, and cache it on disk. Fastmath is off, since gains are compared to 1e-14."""
    return _compiled(function)


def leaf(function: Function) -> Function:
    """Compile a function that allocates nothing, and so need not count references to its arrays at each call."""
    return _compiled(function, _nrt=False)


def inlined(function: Function) -> Function:
    """Compile a small function into its callers, where passing tuples of arrays would cost more than its work."""
    return _compiled(function, _nrt=False, forceinline=True)


def _compiled(function: Function, **options: bool) -> Function:
    compile_with = partial(numba.njit, nogil=True, error_model="numpy", **options)
    try:
        dispatcher = compile_with(cache=True)(function)
        # Numba stamps the cache with the function's own file alone, although the code of its callees is compiled in.
        dispatcher._cache._cache_file._source_stamp = _sources_digest()
    except RuntimeError:  # neither the install nor the user's cache folder can be written
        dispatcher = compile_with()(function)
    KERNELS.append(dispatcher)
    return cast(Function, dispatcher)


@cache
def _sources_digest() -> str:
    """Return a hash of all modules that define kernels, and of those that they import, which may hold constants."""
    sources = {path: path.read_bytes() for path in _PACKAGE.rglob("*.py")}
    with_kernels = {path for path, source in sources.items() if b"from hypermod.support.jit import" in source}
    names = {name.decode() for path in with_kernels for name in _IMPORTED_MODULE.findall(sources[path])}
    imported = {_PACKAGE.joinpath(*name.split(".")).with_suffix(".py") for name in names}
    content = b"".join(sources.get(path, b"") for path in sorted(with_kernels | imported))
    return hashlib.sha256(content).hexdigest()[:16]


def cache_stamp() -> Path | None:
    """Return the path of the file that marks the cache as complete for today's kernels, or None without a cache."""
    folder = KERNELS[0].stats.cache_path
    if not folder:
        return None
    facts = [numba.__version__, sys.version, _sources_digest()]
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

"""Pausing Python's garbage collector while hypermod starts."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Collect nothing during the block, and exempt what it has made from later collections.

    Imported modules live until the process ends, so searching them for garbage only slows the start.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()

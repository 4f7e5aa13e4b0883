"""Many independent runs, on any executor. A run depends on its number alone, so where it runs changes nothing."""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from importlib.util import find_spec
from numbers import Integral
from typing import Any, TypeVar

import numpy as np

from hypermod.component import Component
from hypermod.data.edges import Edges, in_order
from hypermod.errors import InputError
from hypermod.search.evolution import cores
from hypermod.support.arrays import Floats, Ints
from hypermod.support.progress import Progress, silent

Value = TypeVar("Value")
Answer = TypeVar("Answer")
Watch = Callable[[Any], None]  # is given the answer so far, now and then

MOST_SAMPLES = 100_000
_WORTH_A_POOL = 8_000  # edges over all runs; less is done before processes could start
_EDGES_PER_BATCH = 600
_UNDER_WAY = 256  # batches
_HEARTBEAT, _BETWEEN_LOOKS, _IDLE = 0.2, 1.0, 120  # seconds
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_PACKAGE = "hypermod"
_spare_pools: list[Any] = []
_lock = threading.Lock()


@dataclass(frozen=True)
class Ensemble:
    name: str
    executor: Executor | None = None
    progress: Progress = silent
    watch: Watch | None = None

    def run(
        self, task: Callable[[int], Value], count: int, edges: int, summary: Callable[[list[Value]], Answer]
    ) -> Answer:
        """The summary of `task` for each number up to `count`, each on about so many edges."""
        values: list[Value] = []
        is_due = now_and_then()
        for batch in self._batches(task, count, edges):
            values += batch
            self.progress(f"{self.name}: {len(values):,} of {count:,}", len(values) / count)
            if self.watch and batch and len(values) < count and is_due():
                self.watch(summary(values))
        return summary(values)

    def _batches(self, task: Callable[[int], Value], count: int, edges: int) -> Iterator[list[Value]]:
        """In order, with an empty one at each heartbeat."""
        if self.executor is None and count * (edges + 20) < _WORTH_A_POOL:
            yield from ([task(number)] for number in range(count))
            return
        size = int(np.clip(_EDGES_PER_BATCH // edges, 1, 8))
        waiting = [range(first, min(first + size, count)) for first in reversed(range(0, count, size))]
        futures: list[Future[list[Value]]] = []
        with nullcontext(self.executor) if self.executor else _local_pool() as executor:
            try:
                while waiting or futures:
                    while waiting and len(futures) < _UNDER_WAY:
                        futures.append(executor.submit(_each, task, waiting.pop()))
                    yield futures.pop(0).result() if wait(futures[:1], _HEARTBEAT, FIRST_COMPLETED).done else []
            except BrokenExecutor:
                raise InputError("A worker process ended unexpectedly, perhaps for lack of memory.") from None
            finally:
                for future in futures if self.executor else ():
                    future.cancel()


def now_and_then() -> Callable[[], bool]:
    """Whether it is time to show the answer so far. Showing takes time too, so it is not done at every chance."""
    last = time.monotonic()

    def is_due() -> bool:
        nonlocal last
        due = time.monotonic() > last + _BETWEEN_LOOKS
        last = time.monotonic() if due else last
        return due

    return is_due


def _each(task: Callable[[int], Value], numbers: range) -> list[Value]:
    return [task(number) for number in numbers]


@contextmanager
def _local_pool() -> Iterator[Executor]:
    """Processes for one ensemble alone, so that giving up can end them. A pool that finishes is kept warm."""
    from loky import ProcessPoolExecutor

    with _lock:
        pool = _spare_pools.pop() if _spare_pools else ProcessPoolExecutor(cores(), timeout=_IDLE, env=_ONE_THREAD)
    finished = False
    try:
        yield pool
        finished = True
    finally:
        with _lock:
            if finished and not _spare_pools:
                _spare_pools.append(pool)
            else:
                pool.shutdown(wait=False, kill_workers=True)


@contextmanager
def cluster(address: str | None) -> Iterator[Executor | None]:
    """The executor of a Dask scheduler, or without an address None, which means local cores."""
    if not address:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError("A scheduler needs Dask. Install hypermod with its extra: hypermod[dask].") from None
    try:
        client = Client(address, timeout=5, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address} ({str(error).splitlines()[0]}).") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=30)
        except TimeoutError:
            raise InputError(f"The Dask scheduler at {address} has no workers.") from None
        _check_installed(client, address)
        yield client.get_executor(pure=False)


def _check_installed(client: Any, address: str) -> None:
    """The scheduler unpickles each task too. It is asked with a function that every Python has."""
    if client.run_on_scheduler(find_spec, _PACKAGE) is None:
        raise InputError(f"Install hypermod on the Dask scheduler at {address}: it needs it, as its workers do.")
    if None in client.run(find_spec, _PACKAGE).values():
        raise InputError(f"Install hypermod on every worker of the Dask scheduler at {address}.")


def check_samples(samples: int, seed: int) -> None:
    if not isinstance(samples, Integral) or not 1 <= samples <= MOST_SAMPLES:
        raise InputError(f"The number of samples must be from 1 to {MOST_SAMPLES:,}, not {samples}.")
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"The seed must be a whole number from 0 up, not {seed}.")


def in_one_piece(edges: Ints | Edges, weights: Floats) -> Component:
    """Edges to be scored together, connected or not. Every number up to the highest must be in one."""
    ordered, order = in_order(edges)
    count = int(Edges.of(ordered).pins.max()) + 1
    return Component(tuple(map(str, range(count))), ordered, weights[order], {})

"""Running many independent samples on any executor. A run depends only on its number, not on where it runs."""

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
Watch = Callable[[Any], None]  # a callback that receives the summary of the runs so far

MOST_SAMPLES = 100_000
_WORTH_A_POOL = 8_000  # edges over all runs; smaller work finishes before worker processes could start
_RUN_OVERHEAD = 20  # the fixed cost of a run, counted in edges
_EDGES_PER_BATCH = 600  # small runs are sent to a worker together, to save messages
_MOST_RUNS_PER_BATCH = 8
_MOST_BATCHES_SUBMITTED = 256
_HEARTBEAT = 0.2  # seconds between progress reports, at which the work can be cancelled
_BETWEEN_LOOKS = 1.0  # seconds between summaries of the runs so far
_IDLE = 120  # seconds after which an idle worker process ends
_CONNECT_SECONDS = 5
_WAIT_FOR_WORKER_SECONDS = 30
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_PACKAGE = "hypermod"
_spare_pools: list[Any] = []
_lock = threading.Lock()


@dataclass(frozen=True)
class Ensemble:
    """A set of independent runs, with the executor that does them and the callbacks that follow them."""

    name: str
    executor: Executor | None = None
    progress: Progress = silent
    watch: Watch | None = None

    def run(
        self, task: Callable[[int], Value], count: int, edges: int, summary: Callable[[list[Value]], Answer]
    ) -> Answer:
        """Run `task` on each number below `count`, and return the summary. `edges` is the rough size of one run."""
        values: list[Value] = []
        is_due = now_and_then()
        for batch in self._batches(task, count, edges):
            values += batch
            self.progress(f"{self.name}: {len(values):,} of {count:,}", len(values) / count)
            if self.watch and batch and len(values) < count and is_due():
                self.watch(summary(values))
        return summary(values)

    def _batches(self, task: Callable[[int], Value], count: int, edges: int) -> Iterator[list[Value]]:
        """Yield the runs' values in order, batch by batch. While waiting, yield an empty batch at each heartbeat."""
        if self.executor is None and count * (edges + _RUN_OVERHEAD) < _WORTH_A_POOL:
            yield from ([task(number)] for number in range(count))
            return
        size = int(np.clip(_EDGES_PER_BATCH // edges, 1, _MOST_RUNS_PER_BATCH))
        waiting = [range(first, min(first + size, count)) for first in reversed(range(0, count, size))]
        futures: list[Future[list[Value]]] = []
        with nullcontext(self.executor) if self.executor else _local_pool() as executor:
            try:
                while waiting or futures:
                    while waiting and len(futures) < _MOST_BATCHES_SUBMITTED:
                        futures.append(executor.submit(_run_batch, task, waiting.pop()))
                    is_ready = wait(futures[:1], _HEARTBEAT, FIRST_COMPLETED).done
                    yield futures.pop(0).result() if is_ready else []
            except BrokenExecutor:
                raise InputError("A worker process ended unexpectedly, perhaps for lack of memory.") from None
            finally:
                if self.executor:  # a local pool is ended as a whole instead
                    for future in futures:
                        future.cancel()


def now_and_then() -> Callable[[], bool]:
    """Return a function that says whether it is time to show the summary so far, which is too slow to do always."""
    last = time.monotonic()

    def is_due() -> bool:
        nonlocal last
        due = time.monotonic() > last + _BETWEEN_LOOKS
        if due:
            last = time.monotonic()
        return due

    return is_due


def _run_batch(task: Callable[[int], Value], numbers: range) -> list[Value]:
    return [task(number) for number in numbers]


@contextmanager
def _local_pool() -> Iterator[Executor]:
    """Give a process pool to one ensemble alone, so that cancelling can kill it. A pool that finishes is reused."""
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
    """Give the executor of the Dask scheduler at this address. With no address, give None, for local cores."""
    if not address:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError("A scheduler needs Dask. Install hypermod with its extra: hypermod[dask].") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address} ({str(error).splitlines()[0]}).") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WAIT_FOR_WORKER_SECONDS)
        except TimeoutError:
            raise InputError(f"The Dask scheduler at {address} has no workers.") from None
        _check_installed(client, address)
        yield client.get_executor(pure=False)


def _check_installed(client: Any, address: str) -> None:
    """Refuse a cluster that lacks hypermod. The scheduler needs it as well, because it unpickles each task."""
    if client.run_on_scheduler(find_spec, _PACKAGE) is None:
        raise InputError(f"Install hypermod on the Dask scheduler at {address}: it needs it, as its workers do.")
    if None in client.run(find_spec, _PACKAGE).values():
        raise InputError(f"Install hypermod on every worker of the Dask scheduler at {address}.")


def check_samples(samples: int, seed: int) -> None:
    """Raise an InputError unless the number of samples and the seed are valid."""
    if not isinstance(samples, Integral) or not 1 <= samples <= MOST_SAMPLES:
        raise InputError(f"The number of samples must be from 1 to {MOST_SAMPLES:,}, not {samples}.")
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"The seed must be a whole number from 0 up, not {seed}.")


def in_one_piece(edges: Ints | Edges, weights: Floats) -> Component:
    """Return the edges as one Component, connected or not. Their nodes must be numbered from 0 without gaps."""
    ordered, order = in_order(edges)
    count = int(Edges.of(ordered).pins.max()) + 1
    return Component(tuple(map(str, range(count))), ordered, weights[order], {})

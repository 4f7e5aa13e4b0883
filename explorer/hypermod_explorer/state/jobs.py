"""Work off the event loop, where a newer job always replaces an older one."""

import logging
import threading
import time
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from hypermod import InputError
from hypermod.support.jit import on_compile
from hypermod.support.progress import Progress

Value = TypeVar("Value")
Dispatch = Callable[[Callable[[], None]], object]  # runs a function on the page's event loop

COMPILING = "Compiling the engine for this machine"
JOB_LOG = logging.getLogger("hypermod.jobs")
_BETWEEN_REPORTS = 0.15  # seconds


class Status(NamedTuple):
    task: str
    share: float | None  # done, if known


STARTING = Status("Working", None)


class Cancelled(Exception):
    """Raised from a job's progress report, to unwind it."""


class Jobs:
    def __init__(self, dispatch: Dispatch, report: Progress) -> None:
        self._dispatch = dispatch
        self._report = report
        self._stop = threading.Event()
        self._own = threading.local()

    def cancel(self) -> None:
        self._stop.set()

    def post(self, callback: Callable[[], None]) -> None:
        """From a job's own thread: run this on the page, unless the job has been replaced by then."""
        self._own.deliver(callback)

    def start(
        self, work: Callable[[Progress], Value], done: Callable[[Value], None], failed: Callable[[str], None]
    ) -> None:
        self.cancel()
        stop = self._stop = threading.Event()
        reported = 0.0

        def deliver(callback: Callable[[], None]) -> None:
            if not stop.is_set():  # asked again on arrival, since a newer job may start in between
                self._dispatch(lambda: None if stop.is_set() else callback())

        def finish(callback: Callable[[], None]) -> None:
            def last() -> None:
                stop.set()  # against a report that is still on its way
                try:
                    callback()
                except Exception as error:  # in showing the answer: say so, and leave no stale picture unexplained
                    failed(_explained(error))

            deliver(last)

        def progress(task: str, share: float | None) -> None:
            nonlocal reported
            if stop.is_set():
                raise Cancelled
            if time.monotonic() > reported + _BETWEEN_REPORTS:
                reported = time.monotonic()
                deliver(lambda: self._report(task, share))

        def run() -> None:
            self._own.deliver = deliver
            try:
                with on_compile(lambda share: deliver(lambda: self._report(COMPILING, share))):
                    value = work(progress)
                finish(lambda: done(value))
            except Cancelled:
                pass
            except Exception as error:
                message = _explained(error)
                finish(lambda: failed(message))

        threading.Thread(target=run, daemon=True).start()


def _explained(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for this."
    JOB_LOG.error("A job failed", exc_info=error)
    return f"hypermod has hit a fault of its own ({type(error).__name__}: {error}). The terminal has the details."
